"""One response history, in the compiled solver or in OpenSees."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from quakesheet.analysis.demands import DemandKind, Peaks, damper_peaks, drift_peaks
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.running import Answer, Job, JobFailed, Steps
from quakesheet.analysis.solvers import (
    HISTORIES,
    History,
    Solver,
    able_solvers,
    first_solver,
    solvers_in_turn,
)
from quakesheet.errors import InputError, Problem
from quakesheet.structure.model import FrameModel
from quakesheet.text import Text

Outcome = Literal["converged", "collapsed", "unresolved"]
MAX_UNRESOLVED_RUNS = 4
"""A climb through rising intensities is given up after this many unresolved histories in a row."""


@dataclass(frozen=True)
class Run:
    """`collapsed` means that the drift ran away. `unresolved` means that the solver failed, and no more."""

    intensity: float
    outcome: Outcome
    peaks: Peaks
    """Of each demand, until the run ended."""
    solver: Solver

    def peaks_of(self, kind: DemandKind) -> tuple[float, ...]:
        """From the ground up."""
        return tuple(peak for demand, peak in self.peaks.items() if demand.kind == kind)

    def largest(self, kind: DemandKind) -> float:
        return max(self.peaks_of(kind), default=0.0)

    @property
    def storey_drifts(self) -> tuple[float, ...]:
        return self.peaks_of("storey_drift")

    @property
    def device_displacements(self) -> tuple[float, ...]:
        return self.peaks_of("damper_displacement")

    @cached_property
    def drift(self) -> float:
        return self.largest("storey_drift")

    def __hash__(self) -> int:
        return hash((self.intensity, self.outcome, self.drift))


@dataclass(frozen=True)
class Shaking:
    """A model under a record whose own intensity, unscaled, is `intensity`."""

    model: FrameModel
    excitation: Excitation
    intensity: float
    runaway_drift: float

    def job(self, intensity: float, solver: Solver) -> History:
        solver, able = first_solver(self.model, solver), able_solvers(self.model)
        if solver not in able:
            other = next(iter(able), "fast")
            text = Text(
                f"The solver “{solver}” does not have this frame's hinges. Choose “{other}”.",
                f"El motor “{solver}” no tiene las articulaciones de este marco. Elija “{other}”.",
            )
            raise InputError(Problem(text, "solver"))
        # Rounded, so that the last bits of a spectrum do not change the job's key.
        scale = float(f"{intensity / self.intensity:.9g}")
        return HISTORIES[solver].of(self.model, self.excitation, scale, self.runaway_drift)

    def run(self, intensity: float, solver: Solver) -> Steps[Run]:
        run, _ = yield from self.solve(intensity, solver, lambda history: history)
        return run

    def solve(
        self, intensity: float, wanted: Solver, job_of: Callable[[History], Job]
    ) -> Steps[tuple[Run, Answer]]:
        """Tries the solvers in turn until one resolves the history.

        `job_of` may wrap the history in a job that tells more. Its answer must hold the outcome and the drifts.
        """
        for solver in solvers_in_turn(self.model, wanted):
            run, answer = Run(intensity, "unresolved", {}, solver), Answer()
            try:
                answer = yield job_of(self.job(intensity, solver))
            except JobFailed:
                continue
            if all(map(math.isfinite, answer["drifts"])):
                of_dampers = (
                    damper_peaks(self.model.dampers, answer["devices"]) if "devices" in answer else {}
                )
                run = Run(intensity, answer["outcome"], drift_peaks(answer["drifts"]) | of_dampers, solver)
            if run.outcome != "unresolved":
                break
        return run, answer
