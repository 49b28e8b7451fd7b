"""Incremental dynamic analysis of one record: which intensities to run, and what the curve then shows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from quakesheet.analysis.history import MAX_UNRESOLVED_RUNS, Run, Shaking
from quakesheet.analysis.running import Steps
from quakesheet.analysis.solvers import Solver

LADDER = 1.3
"""Intensities climb through the powers of this, so that all records and designs meet at the same ones."""
ELASTIC_RUNGS = 10
"""The first run is this far below the ladder's start, to give the elastic slope."""
MOST_DESCENTS = 3
MOST_RUNGS = 24
COLLAPSE_RESOLUTION = 1.04
LIMIT_RESOLUTION = 1.08
"""Of the intensities at yield and near collapse."""
FILLS = 1
MOST_RUNS = 45
USUAL_RUNS = 18
YIELD_DEPARTURE = 0.1
DRIFT_CAP = 0.08
SLOPE_SHARE = 0.2


@dataclass(frozen=True)
class Point:
    drift: float
    intensity: float


@dataclass(frozen=True)
class IdaCurve:
    record: str
    record_intensity: float
    """Sa(T1) of the record unscaled."""
    runs: tuple[Run, ...]
    """By intensity."""
    yield_point: Point
    near_collapse: Point
    collapse_intensity: float
    collapsed: bool
    """If false the record was never brought to collapse, and its capacities are only lower bounds."""

    @property
    def standing(self) -> list[Run]:
        return standing(self.runs)

    @property
    def bracketed(self) -> bool:
        """Whether a collapse lies close above the last run that stood, with no unresolved gap between."""
        return _first_collapse(self.runs) <= LIMIT_RESOLUTION * self.standing[-1].intensity

    def is_bound(self, point: Point) -> bool:
        """Whether the analyses ended at this point, and not the frame: its capacity is then only a lower bound."""
        return not self.bracketed and point.intensity >= self.standing[-1].intensity


def standing(runs: Sequence[Run]) -> list[Run]:
    """The runs that stood, below the first collapse."""
    ceiling = _first_collapse(runs)
    stood = (run for run in runs if run.outcome == "converged" and run.intensity < ceiling)
    return sorted(stood, key=lambda run: run.intensity)


def _first_collapse(runs: Sequence[Run]) -> float:
    return min((run.intensity for run in runs if run.outcome == "collapsed"), default=math.inf)


def trace(
    shaking: Shaking,
    yield_intensity: float,
    solver: Solver,
    elastic_drift: float = math.inf,
    drift_cap: float = DRIFT_CAP,
    slope_share: float = SLOPE_SHARE,
) -> Steps[tuple[Run, ...]]:
    """Climbs to collapse, brackets it, yield and near-collapse, then fills the widest gap in drift.

    `yield_intensity` is only a guess of where to start: higher modes can yield a frame far below it. So the
    run that gives the elastic slope is repeated lower down until it stands within `elastic_drift`.
    """
    start = math.floor(math.log(0.7 * yield_intensity, LADDER))
    runs: list[Run] = []
    for descent in range(1, MOST_DESCENTS + 1):
        runs.append((yield from shaking.run(LADDER ** (start - descent * ELASTIC_RUNGS), solver)))
        if runs[-1].outcome == "converged" and runs[-1].drift <= elastic_drift:
            break
    for rung in range(start, start + MOST_RUNGS):
        given_up = [run.outcome for run in runs[-MAX_UNRESOLVED_RUNS:]] == [
            "unresolved"
        ] * MAX_UNRESOLVED_RUNS
        if given_up or math.isfinite(_first_collapse(runs)):
            break
        runs.append((yield from shaking.run(LADDER**rung, solver)))
    fills = 0
    while len(runs) < MOST_RUNS and standing(runs):
        intensity = (
            _bracket_collapse(runs)
            or _bracket_yield(runs)
            or _bracket_near_collapse(runs, drift_cap, slope_share)
        )
        if intensity is None and fills < FILLS:
            intensity, fills = _fill(runs), fills + 1
        if intensity is None:
            break
        runs.append((yield from shaking.run(intensity, solver)))
    return tuple(sorted(runs, key=lambda run: run.intensity))


def _between(low: float, high: float, runs: Sequence[Run]) -> float | None:
    """The middle of a gap, or a place beside it if the solver failed there."""
    tried = [run.intensity for run in runs]
    for share in (0.5, 0.7, 0.3):
        intensity = low * (high / low) ** share
        if not any(math.isclose(intensity, each, rel_tol=1e-6) for each in tried):
            return intensity
    return None


def _bracket_collapse(runs: Sequence[Run]) -> float | None:
    low, high = standing(runs)[-1].intensity, _first_collapse(runs)
    return _between(low, high, runs) if COLLAPSE_RESOLUTION < high / low < math.inf else None


def _bracket_yield(runs: Sequence[Run]) -> float | None:
    stood = standing(runs)
    last = _last_elastic(stood)
    if last + 1 == len(stood) or stood[last + 1].intensity / stood[last].intensity < LIMIT_RESOLUTION:
        return None
    return _between(stood[last].intensity, stood[last + 1].intensity, runs)


def _bracket_near_collapse(runs: Sequence[Run], drift_cap: float, slope_share: float) -> float | None:
    """Slopes are chords, so the true point may lie on either side of the one found so far."""
    stood = standing(runs)
    found = _near_collapse(stood, drift_cap, slope_share).intensity
    for low, high in reversed(list(pairwise(run.intensity for run in stood))):
        wide = low <= found <= high and high / low > LIMIT_RESOLUTION
        if wide and (intensity := _between(low, high, runs)):
            return intensity
    return None


def _fill(runs: Sequence[Run]) -> float | None:
    gaps = [(a, b) for a, b in pairwise(standing(runs)) if b.intensity / a.intensity > COLLAPSE_RESOLUTION]
    if not gaps:
        return None
    low, high = max(gaps, key=lambda gap: abs(gap[1].drift - gap[0].drift))
    return _between(low.intensity, high.intensity, runs)


def _flexibilities(stood: Sequence[Run]) -> list[float]:
    """The drift gained for each unit of intensity on the way to each run, over the elastic one."""
    gains = np.diff([0.0, *(run.drift for run in stood)]) / np.diff([0.0, *(run.intensity for run in stood)])
    return (gains / gains[0]).tolist()


def _last_elastic(stood: Sequence[Run]) -> int:
    elastic = [
        1 / (1 + YIELD_DEPARTURE) <= each <= 1 / (1 - YIELD_DEPARTURE) for each in _flexibilities(stood)
    ]
    return [*elastic, False].index(False) - 1


def _near_collapse(stood: Sequence[Run], drift_cap: float, slope_share: float) -> Point:
    points = [Point(run.drift, run.intensity) for run in stood]
    last = max(i for i, each in enumerate(_flexibilities(stood)) if each * slope_share <= 1)
    for below, above in pairwise([Point(0.0, 0.0), *points[: last + 1]]):
        if above.drift >= drift_cap:
            reached = np.interp(drift_cap, [below.drift, above.drift], [below.intensity, above.intensity])
            return Point(drift_cap, float(reached))
    return points[last]


def read_curve(
    record: str, record_intensity: float, runs: tuple[Run, ...], drift_cap: float, slope_share: float
) -> IdaCurve | None:
    """None if no run stood.

    Yield is the last point before the slope leaves the elastic one by 10 %. Near-collapse is the last point
    reached with at least `slope_share` of it, or where the drift first reaches the cap, whichever comes first.
    """
    stood = standing(runs)
    if not stood:
        return None
    points = [Point(run.drift, run.intensity) for run in stood]
    near_collapse = _near_collapse(stood, drift_cap, slope_share)
    yield_point = min(points[_last_elastic(stood)], near_collapse, key=lambda point: point.intensity)
    collapse = _first_collapse(runs)
    collapsed = math.isfinite(collapse)
    bracket = math.sqrt(points[-1].intensity * collapse) if collapsed else points[-1].intensity
    return IdaCurve(record, record_intensity, runs, yield_point, near_collapse, bracket, collapsed)
