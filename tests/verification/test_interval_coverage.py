"""Do the 90 % intervals hold the true value nine times in ten? On made-up records, where it is known."""

import numpy as np
import pytest

from made_up import Population
from quakesheet import cost, reliability
from quakesheet.hazard import HazardCurve
from quakesheet.studies.ida_statistics import IdaStatistics
from quakesheet.studies.redrawn import redrawn_ratios
from quakesheet.studies.resampling import CONFIDENCE, draw_records, interval

INTENSITIES = np.geomspace(0.02, 20, 10)
HAZARD = HazardCurve(INTENSITIES, 2e-4 * INTENSITIES**-3.0)
COSTS = cost.CostModel()
TRIALS = 200
# Cornell's closed form, which is exact for this hazard and population.
TRUE_RATE = 5.32536e-5


def estimate(curves):
    statistics = IdaStatistics(curves)
    demand, ((start,), (end,)) = statistics.demand(), statistics.damage_ranges(statistics.everyone)
    exposure = cost.Exposure(29.6e6, 6912, start, end)
    rate = reliability.failure_rate_by_drift(HAZARD, demand, statistics.near_collapse().drift).value
    return statistics, exposure, np.array([rate, cost.expected_damage(HAZARD, demand, exposure, COSTS).total])


def true_cost():
    drifts = np.array([0.003, 0.1])
    rates = 2e-4 * (drifts / 0.02) ** (-3 / 1.1) * np.exp((3 / 1.1 * 0.3) ** 2 / 2)
    exposure = cost.Exposure(29.6e6, 6912, 0.003, 0.04 * np.exp(0.25**2 / 2))
    return cost.expected_damage_from_curve(drifts, rates, exposure, COSTS).total


@pytest.mark.slow
def test_many_records_give_the_true_values():
    *_, values = estimate(Population().curves(4000, np.random.default_rng(0)))
    assert values == pytest.approx([TRUE_RATE, true_cost()], rel=0.06)


@pytest.mark.slow
@pytest.mark.parametrize("records", [7, 13])
def test_coverage(records):
    random, truths, covered = np.random.default_rng(records), (TRUE_RATE, true_cost()), []
    for trial in range(TRIALS):
        statistics, exposure, values = estimate(Population().curves(records, random))
        ratios = redrawn_ratios(statistics, draw_records(records, 50, trial), HAZARD, exposure, COSTS)
        found = [interval(value, value * each, records) for value, each in zip(values, ratios, strict=True)]
        covered.append([each.low <= truth <= each.high for each, truth in zip(found, truths, strict=True)])
    three_errors = 3 * np.sqrt(CONFIDENCE * (1 - CONFIDENCE) / TRIALS)
    assert np.mean(covered, axis=0) == pytest.approx([CONFIDENCE] * 2, abs=three_errors)


@pytest.mark.parametrize("reserve", [1.1, 4.0])
def test_the_grid_agrees_with_the_exact_integrals_draw_by_draw(reserve):
    curves = Population(reserve=reserve).curves(7, np.random.default_rng(1))
    statistics, exposure, own = estimate(curves)
    draws = draw_records(7, 10, seed=1)
    exact = [estimate([curves[index] for index in draw])[2] / own for draw in draws]
    quick = np.transpose(redrawn_ratios(statistics, draws, HAZARD, exposure, COSTS))
    assert quick == pytest.approx(np.array(exact), rel=0.01)
