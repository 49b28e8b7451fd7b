"""A response history in the compiled solver, as a job for the runner."""

from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.compiled.packing import LAWS, Packed, fresh, pack
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.running import Answer
from quakesheet.analysis.versions import job_key
from quakesheet.structure.model import FrameModel
from quakesheet.units import Array

SECONDS_PER_MEMBER_STEP = 7e-8
OUTCOMES = ("converged", "collapsed", "unresolved")


@dataclass(frozen=True)
class CompiledJob:
    key: str
    frame: Packed
    excitation: Excitation
    scale: float
    runaway_drift: float

    @staticmethod
    def supports(model: FrameModel) -> bool:
        """Every member must have springs of a law that is compiled, and every column span just one storey."""
        ends = [(model.joints[m.start], model.joints[m.end]) for m in model.members if m.vertical]
        stacked = all((a.frame, a.x, a.level + 1) == (b.frame, b.x, b.level) for a, b in ends)
        return stacked and model.laws <= set(LAWS) and all(member.springs for member in model.members)

    @classmethod
    def of(
        cls, model: FrameModel, excitation: Excitation, scale: float, runaway_drift: float
    ) -> "CompiledJob":
        key = job_key("compiled", model.digest, excitation.digest, scale, runaway_drift)
        return cls(key, pack(model), excitation, scale, runaway_drift)

    @property
    def seconds(self) -> float:
        return SECONDS_PER_MEMBER_STEP * self.frame.members.size * self.excitation.steps

    def run(self) -> Answer:
        return self._run(np.zeros((0, 0)))

    def traced(self) -> tuple[Answer, Array]:
        """With a row for each step that was solved: the floors' sways, the base shear, the dampers' forces."""
        columns = self.frame.floors.size + 1 + self.frame.dampers.size
        trace = np.full((self.excitation.acceleration.size, columns), np.nan)
        trace[0] = 0.0
        answer = self._run(trace)
        return answer, trace[~np.isnan(trace[:, 0])]

    def _run(self, trace: Array) -> Answer:
        from quakesheet.analysis.compiled.stepping import history

        frame, work = fresh(self.frame)
        ground = self.scale * self.excitation.acceleration
        outcome = history(frame, work, self.excitation.dt, ground, float(self.runaway_drift), trace)
        return {
            "outcome": OUTCOMES[outcome],
            "drifts": frame.floors["peak"].tolist(),
            "devices": frame.dampers["peak"].tolist(),
        }
