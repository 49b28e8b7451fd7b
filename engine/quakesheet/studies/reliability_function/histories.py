"""One simulated frame under one record: the scales to run, and the index of each history."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

import numpy as np

from quakesheet.analysis.history import MAX_UNRESOLVED_RUNS, Run, Shaking
from quakesheet.analysis.linear import Modes
from quakesheet.analysis.running import Answer, Steps
from quakesheet.analysis.solvers import Solver
from quakesheet.analysis.trace import Trace, TracedJob
from quakesheet.reliability.stiffness_loss import stiffness_loss

LADDER = 1.25
MOST_RUNGS = 24
RESOLUTION = 1.03
"""A gap between intensities is not split once it is this narrow."""
WIDEST_GAP = 0.3
"""Of the index, between two histories that stood."""
LINEAR = 0.002
"""A frame is elastic while its response follows the scale as closely as this."""
MOST_RUNS = 45
USUAL_RUNS = 10


@dataclass(frozen=True)
class Sample:
    """A history, with the roof's peak displacement and the base shear at that instant, in its sense."""

    run: Run
    roof: float | None = None
    base_shear: float | None = None
    index: float | None = None
    """1 if it collapsed; None if it is unresolved."""


def initial_stiffness(modes: Modes) -> float:
    """K0, base shear over roof displacement under first-mode forces: the pushover's first slope."""
    mode = modes.fundamental
    return float((2 * math.pi / mode.period) ** 2 * mode.participation / mode.shape[-1])


def at_peak_roof(trace: Trace, heights: tuple[float, ...]) -> Answer:
    peak = int(np.abs(trace.sways[:, -1]).argmax())
    roof = float(trace.sways[peak, -1])
    if trace.outcome == "unresolved" or not math.isfinite(roof + trace.base_shears[peak]):
        return {"outcome": "unresolved", "drifts": []}
    return {
        "outcome": trace.outcome,
        "drifts": (np.abs(trace.storey_sways).max(axis=0) / heights).tolist(),
        "roof": abs(roof),
        "base_shear": math.copysign(1.0, roof) * float(trace.base_shears[peak]),
    }


def sample(shaking: Shaking, stiffness: float, intensity: float, solver: Solver) -> Steps[Sample]:
    heights = (shaking.model.heights,)
    run, answer = yield from shaking.solve(
        intensity, solver, lambda job: TracedJob(job, at_peak_roof, heights)
    )
    if run.outcome != "converged":
        return Sample(run, index=1.0 if run.outcome == "collapsed" else None)
    roof, shear = answer["roof"], answer["base_shear"]
    return Sample(run, roof, shear, stiffness_loss(shear / roof, stiffness))


def cover_range(
    shaking: Shaking, stiffness: float, start: float, least_index: float, solver: Solver
) -> Steps[tuple[Sample, ...]]:
    """From `start`, down to below `least_index` and up to collapse; then into the gaps. By intensity."""
    samples: list[Sample] = []
    for rung in range(MOST_RUNGS):
        samples.insert(0, (yield from sample(shaking, stiffness, start / LADDER**rung, solver)))
        if _is_given_up(samples[:MAX_UNRESOLVED_RUNS]) or any(
            loss < least_index for _, loss in losses(samples)[:1]
        ):
            break
    for rung in range(1, MOST_RUNGS):
        if _is_given_up(samples[-MAX_UNRESOLVED_RUNS:]) or any(each.index == 1 for each in samples):
            break
        samples.append((yield from sample(shaking, stiffness, start * LADDER**rung, solver)))
    while len(samples) < MOST_RUNS and (intensity := _in_a_gap(samples, least_index)):
        samples.append((yield from sample(shaking, stiffness, intensity, solver)))
        samples.sort(key=lambda each: each.run.intensity)
    return tuple(samples)


def losses(samples: Sequence[Sample]) -> list[tuple[float, float]]:
    """The intensity and index of the resolved histories, from the lowest, with 0 for those that are elastic.

    Higher modes give even an elastic frame an index, the same at every scale, though it has lost nothing.
    """
    resolved = [each for each in samples if each.index is not None]
    linear = len(list(takewhile(lambda each: _in_proportion(each, resolved[0]), resolved)))
    elastic = linear if linear > 1 else 0
    return [(each.run.intensity, (each.index or 0.0) * (at >= elastic)) for at, each in enumerate(resolved)]


def _in_proportion(one: Sample, other: Sample) -> bool:
    if not (one.roof and other.roof and one.base_shear and other.base_shear):
        return False
    scale = one.run.intensity / other.run.intensity
    ratios = one.roof / other.roof, one.base_shear / other.base_shear
    return all(math.isclose(ratio, scale, rel_tol=LINEAR) for ratio in ratios)


def _is_given_up(samples: Sequence[Sample]) -> bool:
    return sum(each.index is None for each in samples) >= MAX_UNRESOLVED_RUNS


def _in_a_gap(samples: Sequence[Sample], least_index: float) -> float | None:
    """The middle of the lowest gap that is too wide, up to the first collapse; or beside it, if that failed."""
    for (low, below), (high, above) in pairwise(losses(samples)):
        if below == 1:
            break
        is_wide = above == 1 or (above >= least_index and above - below > WIDEST_GAP)
        failures = sum(low < each.run.intensity < high for each in samples)
        if is_wide and high / low > RESOLUTION and failures < 3:
            return low * (high / low) ** (0.5, 0.3, 0.7)[failures]
    return None
