"""Do the recommended method's 90 % intervals miss the truth one time in twenty on each side? On made-up records.

For a finer count: uv run python tests/verification/test_collapse_intervals.py TRIALS
"""

import math
import sys
from pathlib import Path

import numpy as np
import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))

from made_up import Population
from quakesheet import cost, reliability
from quakesheet.hazard import HazardCurve
from quakesheet.studies.collapse_statistics import CollapseStatistics
from quakesheet.studies.redrawn import redrawn_ratios
from quakesheet.studies.resampling import draw_records, percentile_interval
from quakesheet.studies.response import Response

K, R, MODELLING = 2e-4, 3.0, 0.35
INTENSITIES = np.geomspace(0.02, 20, 10)
HAZARD = HazardCurve(INTENSITIES, K * INTENSITIES**-R)
COSTS, EXPOSURE = cost.CostModel(), cost.Exposure(29.6e6, 6912, 0.003, 0.04)
POPULATION = Population(reserve=1.2)


def estimate(curves):
    statistics = CollapseStatistics(Response(None, None, (), tuple(curves)), MODELLING, (0.003, 0.04))
    demand = statistics.demand()
    rate = reliability.failure_rate_by_intensity(HAZARD, demand.collapse).value
    return statistics, np.array([rate, cost.expected_damage(HAZARD, demand, EXPOSURE, COSTS).total])


def true_rate():
    """k m^−r exp(r² σ²/2), for the population's collapse intensity."""
    p = POPULATION
    median = p.reserve * (p.capacity / p.a) ** (1 / p.b)
    variance = (p.demand_dispersion**2 + p.capacity_dispersion**2) / p.b**2 + MODELLING**2
    return K * median**-R * math.exp(R**2 * variance / 2)


def truths():
    return true_rate(), estimate(POPULATION.curves(8000, np.random.default_rng(0)))[1][1]


def misses(records, trials):
    """The shares of trials with the truth below and above the interval, for the rate and the damage."""
    random, truth, found = np.random.default_rng(records), truths(), []
    for trial in range(trials):
        statistics, values = estimate(POPULATION.curves(records, random))
        ratios = redrawn_ratios(statistics, draw_records(records, 200, trial), HAZARD, EXPOSURE, COSTS)
        spans = [percentile_interval(value * each) for value, each in zip(values, ratios, strict=True)]
        found.append([(true < span.low, true > span.high) for span, true in zip(spans, truth, strict=True)])
    return np.mean(found, axis=0)


def test_many_records_give_the_closed_form():
    _, (rate, _) = estimate(POPULATION.curves(4000, np.random.default_rng(1)))
    assert rate == pytest.approx(true_rate(), rel=0.06)


@pytest.mark.slow
@pytest.mark.parametrize("records", [7, 13])
def test_misses_fall_on_both_sides(records, trials=200):
    found = misses(records, trials)
    assert found == pytest.approx(np.full((2, 2), 0.05), abs=3 * math.sqrt(0.05 * 0.95 / trials))
    assert found.min() > 0


if __name__ == "__main__":
    for count in (7, 13, 30):
        print(
            count,
            "records; [below, above] for the rate and the damage:",
            misses(count, int(sys.argv[1])).tolist(),
        )
