"""The peak drift of the roof and of every storey at a point of an IDA curve."""

from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.compiled.job import CompiledJob
from quakesheet.analysis.history import Run, Shaking
from quakesheet.analysis.ida import IdaCurve, Point
from quakesheet.analysis.opensees import procedures
from quakesheet.analysis.opensees.jobs import HistoryJob, build
from quakesheet.analysis.running import Answer, Job, JobFailed, Steps
from quakesheet.analysis.versions import folder_digest
from quakesheet.units import Array


@dataclass(frozen=True)
class RoofJob:
    """A history repeated for the roof's peak displacement, which the storeys' own peaks do not add up to."""

    history: Job

    @property
    def key(self) -> str:
        return f"{self.history.key}-roof-{folder_digest('analysis/roof.py')}"

    @property
    def seconds(self) -> float:
        return self.history.seconds

    def run(self) -> Answer:
        job = self.history
        if isinstance(job, CompiledJob):
            sways = np.zeros((job.excitation.acceleration.size, job.frame.floors.size))
            return {"outcome": job.run(sways)["outcome"], "roof": float(np.abs(sways[:, -1]).max())}
        assert isinstance(job, HistoryJob)
        ops, made = build(job.model)
        roofs = [0.0]
        outcome, _ = procedures.shake(
            ops,
            made.floors,
            job.model.heights,
            job.model.tolerances,
            job.excitation.dt,
            (job.scale * job.excitation.acceleration).tolist(),
            job.runaway_drift,
            lambda: roofs.append(abs(ops.nodeDisp(made.floors[-1], 1))),
        )
        return {"outcome": outcome, "roof": max(roofs)}


def drifts_at(shaking: Shaking, curve: IdaCurve, point: Point) -> Steps[Array]:
    """The largest drift, the roof's (NaN if its history is lost), then each storey's.

    A point between two runs is interpolated as the curve is.
    """
    stood = curve.standing
    above = next((i for i, run in enumerate(stood) if run.intensity >= point.intensity), len(stood) - 1)
    upper = yield from _drifts(shaking, stood[above])
    low = stood[above - 1].intensity if above else 0.0
    share = (point.intensity - low) / (stood[above].intensity - low)
    lower = (yield from _drifts(shaking, stood[above - 1])) if above and share < 1 else np.zeros_like(upper)
    return lower + share * (upper - lower)


def _drifts(shaking: Shaking, run: Run) -> Steps[Array]:
    try:
        answer = yield RoofJob(shaking.job(run.intensity, run.solver))
        roof = answer["roof"] if answer["outcome"] == "converged" else np.nan
    except JobFailed:
        roof = np.nan
    return np.array([run.drift, roof / sum(shaking.model.heights), *run.storey_drifts])
