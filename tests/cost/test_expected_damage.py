from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from brute_force import COARSE, DEMANDS, FLAT_STRETCHES, below, collapse_chance, demands, hazards, slices
from quakesheet.cost import (
    CostModel,
    Exposure,
    SimulationOptions,
    annuity_factor,
    damage_costs,
    damage_index,
    expected_damage,
    expected_damage_from_curve,
    initial_cost,
    present_value,
)
from quakesheet.errors import InputError
from quakesheet.reliability import DemandModel, Lognormal, demand_hazard, failure_rate_by_intensity

MODEL = CostModel()
EXPOSURE = Exposure(30e6, 7000, 0.0031, 0.035)
TOTAL_LOSS = np.array(astuple(damage_costs(1, 30e6, 7000, MODEL)))
ANNUITY = annuity_factor(50, 0.05)


def costs_at(drifts):
    index = np.clip((drifts - 0.0031) / (0.035 - 0.0031), 0, 1)
    repair = np.where(index >= 0.7, 1, index**2 / 1.2)
    return ANNUITY * TOTAL_LOSS[:, None] * np.array([repair, index, index**2, index**4, index**2])


@pytest.mark.parametrize("hazard", [COARSE, FLAT_STRETCHES])
@pytest.mark.parametrize("name", ["usual", "plateau", "falling ends"])
def test_matches_a_double_sum_over_intensity_and_drift(hazard, name):
    demand = DEMANDS[name]
    y, rates = slices(hazard, 3000)
    edges = np.linspace(0.0031, 0.035, 501)
    collapsed = collapse_chance(demand, y)
    standing = 1 - below(edges[:, None], demand.median(y), demand.dispersion(y))
    exceeded = (collapsed + (1 - collapsed) * standing) @ rates
    expected = (
        costs_at((edges[1:] + edges[:-1]) / 2) @ -np.diff(exceeded) + ANNUITY * TOTAL_LOSS * exceeded[-1]
    )
    assert astuple(expected_damage(hazard, demand, EXPOSURE, MODEL)) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize("dispersion", [0, 1e-12, 1e-5])
def test_certain_drifts_match_a_single_sum(dispersion):
    certain = DEMANDS["certain"]
    demand = DemandModel(certain.levels, certain.medians, dispersion, certain.collapse)
    y, rates = slices(COARSE)
    expected = costs_at(np.where(y >= 0.61, 1, demand.median(y))) @ rates
    assert astuple(expected_damage(COARSE, demand, EXPOSURE, MODEL)) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("name", DEMANDS)
def test_both_routes_agree(name):
    drifts = np.linspace(0.0031, 0.035, 1001)
    by_curve = expected_damage_from_curve(
        drifts, demand_hazard(COARSE, DEMANDS[name], drifts), EXPOSURE, MODEL
    )
    direct = expected_damage(COARSE, DEMANDS[name], EXPOSURE, MODEL)
    assert astuple(direct) == pytest.approx(astuple(by_curve), rel=2e-4)


@given(hazards(), demands(), st.sampled_from([1.00001, 1.001, 1.05]) | st.floats(1.5, 30))
def test_cost_lies_between_total_loss_at_collapse_and_at_yield(hazard, demand, ductility):
    drifts = [0.0031, 0.0031 * ductility]
    costs = np.array(astuple(expected_damage(hazard, demand, Exposure(30e6, 7000, *drifts), MODEL)))
    at_yield, at_collapse = demand_hazard(hazard, demand, drifts)
    rates = costs / TOTAL_LOSS / ANNUITY
    assert np.all((at_collapse * (1 - 1e-5) <= rates) & (rates <= at_yield * (1 + 1e-5)))


def test_collapse_costs_as_total_loss():
    collapse = Lognormal(0.6, 0.4)
    costs = expected_damage(COARSE, DemandModel([0.1, 1], [0.001, 0.001], 0, collapse), EXPOSURE, MODEL)
    rate = failure_rate_by_intensity(COARSE, collapse).value
    assert astuple(costs) == pytest.approx(ANNUITY * TOTAL_LOSS * rate)


def test_a_flat_curve_is_all_collapse():
    costs = expected_damage_from_curve([0.001, 0.01], [1e-3, 1e-3], EXPOSURE, MODEL)
    assert astuple(costs) == pytest.approx(ANNUITY * TOTAL_LOSS * 1e-3)


def test_a_zero_rate_ends_the_curve():
    costs = expected_damage_from_curve([0.001, 0.005, 0.01, 0.02], [1e-3, 1e-3, 0, 0], EXPOSURE, MODEL)
    assert astuple(costs) == pytest.approx(costs_at(np.array([0.01]))[:, 0] * 1e-3)
    assert expected_damage_from_curve([0.001, 0.003], [0.1, 0], EXPOSURE, MODEL).total == 0


def test_rebuilding_starts_at_its_threshold_despite_rounding():
    assert damage_index([0, 0.015, 0.5], 0.01, 0.02) == pytest.approx([0, 0.5, 1])
    assert damage_costs(0.699, 100, 500, MODEL).repair == pytest.approx(100 * 0.699**2)
    assert damage_costs(np.nextafter(0.7, 0), 100, 500, MODEL).repair == pytest.approx(120)


@given(st.floats(0, 100), st.just(0.0) | st.floats(0, 0.3))
def test_annuity_is_the_integral_of_present_values(years, interest):
    nodes, weights = np.polynomial.legendre.leggauss(30)
    values = [present_value(1, years * (node + 1) / 2, interest) for node in nodes]
    assert annuity_factor(years, interest) == pytest.approx(years / 2 * weights @ values)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: CostModel(interest_rate=5, steel_price=-1), r"(?s)steel_price.*0\.05 for 5 %"),
        (lambda: initial_cost(-1, 0, MODEL), "concrete_m3"),
        (lambda: Exposure(1e6, 500, 0.03, 0.003), "swapped"),
        (lambda: Exposure(1e6, 500, 0.3, 6), "0.02 for 2 %"),
        (lambda: damage_costs(26, 1e6, 500, MODEL), "from 0 to 1"),
        (lambda: expected_damage_from_curve([0.005, 0.01], [0.1, 0.01], EXPOSURE, MODEL), "above the yield"),
        (lambda: expected_damage_from_curve([0.001, 0.01], [10, 100], EXPOSURE, MODEL), "return periods"),
        (lambda: SimulationOptions(lives=1), "lives"),
        (lambda: SimulationOptions(event_rate=0), "event_rate"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call()
