"""Costs against the figures of Orellana (2017) and independently computed values."""

from dataclasses import astuple

import numpy as np
import pytest

from quakesheet.cost import (
    CostModel,
    Exposure,
    SimulationOptions,
    annuity_factor,
    damage_costs,
    expected_damage,
    expected_damage_from_curve,
    initial_cost,
    simulate_lives,
)
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel, cornell_rate

MODEL = CostModel()
EXPOSURE = Exposure(29.6e6, 6912, 0.003, 0.0617)
EXPECTED = (99_396, 402_248, 129_388, 53_808, 148_791)
DRIFTS = [0.001, 0.01, 0.03]
RATES = [cornell_rate(2e-4, 3, 0.02, 1.1, 0.3, drift) for drift in DRIFTS]


def test_orellana_initial_cost():
    cost = initial_cost(4086.02, 551_120, MODEL)
    assert round(cost.materials / 1e6, 3) == 15.337
    assert cost.total == pytest.approx(1.932 * cost.materials)
    # The publication rounds the factor to 1.93.
    assert round(cost.total * 1.93 / 1.932 / 1e6, 2) == 29.60


def test_orellana_moderate_damage():
    costs = damage_costs(0.26, 29.6e6, 6912, MODEL)
    assert [round(cost / 1e6, 2) for cost in astuple(costs)] == [2.00, 3.85, 2.80, 0.39, 3.22]
    assert costs.total / 1e6 == pytest.approx(12.26, abs=0.01)


def test_orellana_total_loss():
    costs, deaths = damage_costs(1, 29.6e6, 6750, MODEL), MODEL.deaths(6750)
    assert round(deaths * 0.75 / 0.05) == 315
    assert costs.rent == pytest.approx(40.5e6)
    # The publication rounds the deaths to 21.
    assert costs.lives * round(deaths) / deaths == pytest.approx(81.9e6)
    assert round(costs.injuries / 1e6, 2) == 46.57


def test_annuity_factor():
    assert annuity_factor(50, 0.05) == pytest.approx(18.7086, abs=5e-5)


def test_expected_costs_from_the_demand_hazard():
    costs = expected_damage_from_curve(DRIFTS, RATES, EXPOSURE, MODEL)
    assert astuple(costs) == pytest.approx(EXPECTED, abs=0.5)
    assert costs.total == pytest.approx(833_631, abs=1)


@pytest.mark.parametrize("points", [2, 15])
def test_expected_costs_from_the_hazard(points):
    y = np.geomspace(0.005, 3, points)
    demand = DemandModel(y, 0.02 * y**1.1, 0.3)
    costs = expected_damage(HazardCurve(y, 2e-4 * y**-3), demand, EXPOSURE, MODEL)
    assert astuple(costs) == pytest.approx(EXPECTED, abs=0.5)


def test_simulated_mean():
    result = simulate_lives(DRIFTS, RATES, EXPOSURE, MODEL, SimulationOptions())
    assert abs(result.mean - 833_631) < 3 * result.standard_error < 0.06 * 833_631
