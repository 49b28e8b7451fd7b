"""The audit: a few of the compiled solver's histories, repeated in OpenSees.

OpenSees has to reach the very peaks that the study used, but it stops soon after the last of them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.history import Run, Shaking
from quakesheet.analysis.ida import IdaCurve
from quakesheet.analysis.running import Answer, JobFailed, Runner, Steps, Task
from quakesheet.analysis.solvers import History
from quakesheet.analysis.trace import Trace, TracedJob
from quakesheet.text import Text

TOLERANCE = 0.01
NEAR = 1.2
"""A run will do for a drift if its own is within this factor."""
SHORTLIST = 4
SECONDS_PAST_PEAK = 2.0
USUAL_SHARE = 0.4
"""Of a record's steps, that an audited run takes."""


@dataclass(frozen=True)
class AuditRun:
    frame: str
    record: str
    fast: Run
    opensees: Run

    @property
    def difference(self) -> float | None:
        """The largest relative difference of a storey's or a device's peak; None if OpenSees's did not stand."""
        if self.opensees.outcome != "converged":
            return None
        ours, theirs = (run.storey_drifts + run.device_displacements for run in (self.fast, self.opensees))
        return float(np.abs(np.divide(ours, theirs) - 1).max())

    @property
    def agrees(self) -> bool:
        return self.difference is not None and self.difference <= TOLERANCE


@dataclass(frozen=True)
class Candidate:
    """A run of the compiled solver that may be audited, with the names of its frame and record."""

    frame: str
    record: str
    shaking: Shaking
    run: Run

    @property
    def job(self) -> History:
        return self.shaking.job(self.run.intensity, "opensees")


def shortlist_runs(
    curves: Sequence[IdaCurve], costs: Sequence[float], count: int
) -> list[list[tuple[int, Run]]]:
    """For each of `count` drifts from mildly to strongly inelastic, a few runs near it, with their curves' indices.

    Runs within `NEAR` of the drift count as equally near, and those of the curves with the least `costs`
    come first. No run is in two lists.
    """
    left = [(i, run) for i, curve in enumerate(curves) for run in curve.standing if run.solver == "fast"]
    mild = 1.5 * np.median([curve.yield_point.drift for curve in curves])
    # On a curve that flattens early, near-collapse is itself only mildly inelastic.
    farthest = np.median([max(run.drift for run in curve.standing) for curve in curves])
    strong = max(mild, 0.8 * np.median([curve.near_collapse.drift for curve in curves]), 0.5 * farthest)
    lists: list[list[tuple[int, Run]]] = []
    count = min(count, len(left))
    for target in np.geomspace(strong, mild, count).tolist():
        misfits = [max(abs(math.log(run.drift / target)), math.log(NEAR)) for _, run in left]
        least = min(misfits)
        nearest = [each for each, misfit in zip(left, misfits, strict=True) if misfit == least]
        # Each curve keeps only its most inelastic one.
        by_curve = dict(sorted(nearest, key=lambda each: (costs[each[0]], each[1].drift)))
        lists.append(list(by_curve.items())[: min(SHORTLIST, len(left) // (count - len(lists)))])
        left = [each for each in left if each not in lists[-1]]
    return lists[::-1]


def last_peak(trace: Trace, braces: tuple[tuple[int, float], ...]) -> Answer:
    """The step by which every storey and device has had its peak. `braces` has each damper's storey and stiffness."""
    sways = trace.storey_sways
    devices = [
        sways[:, storey - 1] - forces / stiffness
        for (storey, stiffness), forces in zip(braces, trace.damper_forces.T, strict=True)
    ]
    return {"step": int(np.abs(np.column_stack((sways, *devices))).argmax(axis=0).max())}


def _shortened(candidate: Candidate) -> Steps[Candidate]:
    """With its record cut a little after the compiled solver's last peak."""
    shaking, whole = candidate.shaking, candidate.shaking.excitation
    braces = tuple((damper.storey, damper.brace_stiffness) for damper in shaking.model.dampers)
    try:
        answer = yield TracedJob(shaking.job(candidate.run.intensity, "fast"), last_peak, (braces,))
    except JobFailed:
        return candidate
    end = answer["step"] + math.ceil(SECONDS_PAST_PEAK / whole.dt)
    return replace(
        candidate, shaking=replace(shaking, excitation=Excitation(whole.dt, whole.acceleration[: end + 1]))
    )


def start_audit(shortlists: Sequence[Sequence[Candidate]], runner: Runner) -> list[Candidate]:
    """Takes the quickest of each list, of different records if possible, and sets OpenSees to work on them."""
    tasks = [
        Task(_shortened(each), each.shaking.job(1.0, "fast").seconds) for some in shortlists for each in some
    ]
    shortened = iter(
        runner.run(tasks, Text("Choosing the audit", "Selección de la auditoría")) if tasks else ()
    )
    chosen: list[Candidate] = []
    # The last list goes first: the times of strong runs differ most.
    for some in reversed([list(islice(shortened, len(some))) for some in shortlists]):
        used = [each.record for each in chosen]
        chosen.append(min(some, key=lambda each: (used.count(each.record), each.job.seconds)))
    runner.start(sorted((each.job for each in chosen), key=lambda job: -job.seconds))
    return chosen[::-1]


def finish_audit(chosen: Sequence[Candidate], runner: Runner) -> tuple[AuditRun, ...]:
    def repeat(each: Candidate) -> Steps[AuditRun]:
        repeated = yield from each.shaking.run(each.run.intensity, "opensees")
        return AuditRun(each.frame, each.record, each.run, repeated)

    tasks = [Task(repeat(each), each.job.seconds) for each in chosen]
    return tuple(runner.run(tasks, Text("Audit in OpenSees", "Auditoría en OpenSees"))) if tasks else ()


def repeat_in_opensees(
    chosen: Sequence[tuple[str, str, Shaking, Run]], runner: Runner
) -> tuple[AuditRun, ...]:
    """Each is the name of a frame, that of a record, their shaking, and the compiled solver's run."""
    return finish_audit(start_audit([[Candidate(*each)] for each in chosen], runner), runner)
