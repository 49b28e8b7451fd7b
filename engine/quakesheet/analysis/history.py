"""One response history, in the compiled solver or in OpenSees."""

import math
from dataclasses import dataclass
from typing import Literal

from quakesheet.analysis.compiled.job import CompiledJob
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.opensees.jobs import HistoryJob
from quakesheet.analysis.running import Job, JobFailed, Steps
from quakesheet.structure.model import FrameModel

Solver = Literal["fast", "opensees"]
Outcome = Literal["converged", "collapsed", "unresolved"]


@dataclass(frozen=True)
class Run:
    """`collapsed` means that the drift ran away. `unresolved` means that the solver failed, and no more."""

    intensity: float
    outcome: Outcome
    storey_drifts: tuple[float, ...]
    """Peaks, until the run ended."""
    solver: Solver

    @property
    def drift(self) -> float:
        return max(self.storey_drifts, default=0.0)


@dataclass(frozen=True)
class Shaking:
    """A model under a record whose own intensity, unscaled, is `intensity`."""

    model: FrameModel
    excitation: Excitation
    intensity: float
    runaway_drift: float

    def job(self, intensity: float, solver: Solver) -> Job:
        # Rounded, so that the last bits of a spectrum do not change the job's key.
        scale = float(f"{intensity / self.intensity:.9g}")
        if solver == "fast":
            return CompiledJob.of(self.model, self.excitation, scale, self.runaway_drift)
        return HistoryJob(self.model, self.excitation, scale, self.runaway_drift)

    def run(self, intensity: float, solver: Solver) -> Steps[Run]:
        """What the compiled solver cannot finish goes to OpenSees."""
        try:
            answer = yield self.job(intensity, solver)
            run = Run(intensity, answer["outcome"], tuple(answer["drifts"]), solver)
        except JobFailed:
            run = Run(intensity, "unresolved", (), solver)
        if not all(map(math.isfinite, run.storey_drifts)):
            run = Run(intensity, "unresolved", (), solver)
        if run.outcome == "unresolved" and solver == "fast":
            return (yield from self.run(intensity, "opensees"))
        return run
