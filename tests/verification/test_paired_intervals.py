"""Do the recommended method's 90 % intervals hold the truth when they compare two designs? On made-up records.

For a finer count: uv run python tests/verification/test_paired_intervals.py TRIALS
"""

import math
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))

from made_up import Population
from quakesheet import cost, reliability
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import Lognormal
from quakesheet.studies.collapse_statistics import CollapseStatistics
from quakesheet.studies.ida_statistics import HeldSample
from quakesheet.studies.redrawn import redrawn_ratios
from quakesheet.studies.resampling import draw_records, percentile_interval
from quakesheet.studies.response import Response
from quakesheet.studies.retrofit.rating import redrawn_by_intensity

INTENSITIES = np.geomspace(0.02, 20, 10)
HAZARD = HazardCurve(INTENSITIES, 2e-4 * INTENSITIES**-3.0)
COSTS, EXPOSURE = cost.CostModel(), cost.Exposure(29.6e6, 6912, 0.003, 0.04)
MODELLING, ULTIMATE = 0.35, Lognormal(0.02, 0.28)
BARE = Population(reserve=1.2)
CASES = {
    "retrofit": (Population(a=0.012, demand_dispersion=0.35, reserve=1.2), 0.6),
    "like designs": (Population(a=0.018, reserve=1.2), 0.95),
}
"""The second design, and the correlation between the two designs' responses to one record."""


def paired_curves(case, count, random):
    other, correlation = CASES[case]
    first, own = random.standard_normal((2, count, 2))
    second = correlation * first + math.sqrt(1 - correlation**2) * own
    return BARE.curves_at(first), other.curves_at(second)


def figures(curves, draws):
    """The rates of collapse and of the ultimate drift, and the damage cost: as they are, and by draw."""
    statistics = CollapseStatistics(Response(None, None, (), tuple(curves)), MODELLING, (0.003, 0.04))
    statistics.failure_drifts = HeldSample.of(statistics.failure_drifts, ULTIMATE)
    demand = statistics.demand()
    values = np.array(
        [
            reliability.failure_rate_by_intensity(HAZARD, demand.collapse).value,
            reliability.failure_rate_by_drift(HAZARD, demand, ULTIMATE).value,
            cost.expected_damage(HAZARD, demand, EXPOSURE, COSTS).total,
        ]
    )
    ratios = (
        redrawn_by_intensity(statistics.collapses, draws, HAZARD),
        *redrawn_ratios(statistics, draws, HAZARD, EXPOSURE, COSTS),
    )
    return np.column_stack((values, values[:, None] * ratios))


def compared(case, records, random, resamples=200, seed=0):
    """The two ratios of rates, the damage avoided, and its share. Column 0 is the estimate, and the rest are draws."""
    draws = draw_records(records, resamples, seed)
    before, after = (figures(curves, draws) for curves in paired_curves(case, records, random))
    return np.array([*(after[:2] / before[:2]), before[2] - after[2], 1 - after[2] / before[2]])


def misses(case, records, trials):
    """The shares of trials with the truth below, and above, the interval of each figure of `compared`."""
    truths, random, found = truth(case), np.random.default_rng(records), []
    for trial in range(trials):
        spans = [percentile_interval(row[1:]) for row in compared(case, records, random, seed=trial)]
        found.append([(true < span.low, true > span.high) for span, true in zip(spans, truths, strict=True)])
    return np.mean(found, axis=0)


@cache
def truth(case):
    return compared(case, 8000, np.random.default_rng(0), resamples=0)[:, 0]


@pytest.mark.slow
def test_paired_misses_fall_on_both_sides(trials=150):
    found = misses("retrofit", 7, trials)
    assert found == pytest.approx(np.full((4, 2), 0.05), abs=3 * math.sqrt(0.05 * 0.95 / trials))
    assert found.min() > 0


if __name__ == "__main__":
    print("[below, above] for the ratios of collapse and ultimate rates, the damage avoided, and its share")
    for name in CASES:
        for count in (7, 13):
            print(name, count, "records:", misses(name, count, int(sys.argv[1])).round(3).tolist())
