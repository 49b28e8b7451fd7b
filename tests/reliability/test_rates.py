import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr

from brute_force import (
    COARSE,
    DEMANDS,
    FLAT_STRETCHES,
    below,
    collapse_chance,
    demands,
    dispersions,
    hazards,
    slices,
)
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import (
    DemandModel,
    Lognormal,
    cornell_rate,
    demand_hazard,
    failure_rate_by_drift,
    failure_rate_by_intensity,
)


def close(value, rel=1e-6):
    return pytest.approx(value, rel=rel, abs=0)


def assert_matches_slices(hazard, demand, capacity):
    y, rates = slices(hazard)
    collapsed = collapse_chance(demand, y)
    spread = np.hypot(demand.dispersion(y), capacity.dispersion)
    by_drift = (1 - collapsed) * below(demand.median(y), capacity.median, spread) * rates
    failing = collapsed * rates + by_drift
    outside = (y < demand.levels[0]) | (y > demand.levels[-1])
    rate = failure_rate_by_drift(hazard, demand, capacity)
    assert rate.value == close(failing.sum(), 2e-4)
    assert rate.beyond_hazard == pytest.approx(
        failing[y > hazard.intensities[-1]].sum() / rate.value, abs=3e-4
    )
    assert rate.beyond_demand == pytest.approx(by_drift[outside].sum() / rate.value, abs=3e-4)


@pytest.mark.slow
@pytest.mark.parametrize("hazard", [COARSE, FLAT_STRETCHES])
@pytest.mark.parametrize("name", DEMANDS)
@pytest.mark.parametrize("capacity", [Lognormal(0.01, 0), Lognormal(0.02, 0.3)])
def test_rate_and_its_shares_match_brute_force(hazard, name, capacity):
    assert_matches_slices(hazard, DEMANDS[name], capacity)


@pytest.mark.slow
@given(hazards(), demands(), dispersions)
def test_any_rate_matches_brute_force(hazard, demand, dispersion):
    assert_matches_slices(hazard, demand, Lognormal(0.0071, dispersion))


@pytest.mark.slow
@pytest.mark.parametrize("name", DEMANDS)
def test_demand_hazard_matches_brute_force_in_any_order(name):
    drifts = np.random.default_rng(1).permutation(np.geomspace(0.0011, 0.07, 14))
    y, rates = slices(COARSE)
    expected = [DEMANDS[name].exceedance(drift, y) @ rates for drift in drifts]
    assert demand_hazard(COARSE, DEMANDS[name], drifts) == close(expected, 2e-4)


def test_rate_by_drift_is_the_capacity_integrated_over_the_demand_hazard():
    demand, capacity = DEMANDS["usual"], Lognormal(0.03, 0.25)
    scores, weights = np.polynomial.hermite_e.hermegauss(40)
    rates = demand_hazard(COARSE, demand, 0.03 * np.exp(0.25 * scores))
    assert failure_rate_by_drift(COARSE, demand, capacity).value == close(rates @ weights / weights.sum())


@given(st.floats(0.5, 8), st.floats(0.02, 500), st.just(1e-9) | st.floats(0.001, 1))
def test_rate_by_intensity_on_a_power_law_cut_at_its_first_point(r, median, dispersion):
    y = np.array([0.1, 1.0])
    rate = failure_rate_by_intensity(HazardCurve(y, 1e-4 * y**-r), Lognormal(median, dispersion))
    z = np.log(y / median) / dispersion
    whole = 1e-4 * median**-r * np.exp((r * dispersion) ** 2 / 2)
    above = 1e-4 * y**-r * ndtr(z) + whole * ndtr(-z - r * dispersion)
    assert rate.value == close(above[0])
    assert rate.beyond_hazard == pytest.approx(above[1] / above[0], abs=1e-6)
    assert rate.at_first_point == pytest.approx(ndtr(z[0]), abs=1e-6)
    assert rate.beyond_demand == 0


@given(st.floats(1, 5), st.floats(0.7, 1.5), dispersions, dispersions, st.floats(0.005, 0.5))
def test_power_laws_give_cornells_rate(r, b, demand_dispersion, capacity_dispersion, capacity):
    y, levels = np.array([1e-14, 1.0]), np.array([0.1, 0.2])
    demand = DemandModel(levels, 0.02 * levels**b, demand_dispersion)
    rate = failure_rate_by_drift(
        HazardCurve(y, 1e-4 * y**-r), demand, Lognormal(capacity, capacity_dispersion)
    )
    assert rate.value == close(
        cornell_rate(1e-4, r, 0.02, b, demand_dispersion, capacity, capacity_dispersion)
    )


@pytest.mark.parametrize("hazard", [COARSE, FLAT_STRETCHES, HazardCurve([0.1, 0.29, 0.31], [1, 1e-2, 1e-60])])
@pytest.mark.parametrize("median", [0.15, 0.3, 0.4, 0.5])
def test_a_certain_capacity_reads_the_hazard_curve(hazard, median):
    assert failure_rate_by_intensity(hazard, Lognormal(median, 0)).value == close(hazard.rate(median))


def test_nothing_is_counted_below_the_first_point():
    rate = failure_rate_by_intensity(COARSE, Lognormal(0.001, 0))
    assert (rate.value, rate.at_first_point) == close((0.5, 1))


def test_a_drift_equal_to_the_capacity_fails_but_does_not_exceed_it():
    demand = DemandModel([0.1, 0.2, 0.4, 0.8], [0.005, 0.01, 0.01, 0.02], 0)
    assert failure_rate_by_drift(COARSE, demand, Lognormal(0.01, 0)).value == close(COARSE.rate(0.2))
    assert demand_hazard(COARSE, demand, [0.01]) == close([COARSE.rate(0.4)])


def test_a_capacity_never_reached_leaves_only_collapse():
    capacity, collapse = Lognormal(0.05, 0), Lognormal(0.9, 0.4)
    standing = failure_rate_by_drift(COARSE, DemandModel([0.1, 0.2], [0.01, 0.01], 0), capacity)
    assert (standing.value, standing.beyond_hazard, standing.beyond_demand) == (0, 0, 0)
    falling = failure_rate_by_drift(COARSE, DemandModel([0.1, 0.2], [0.01, 0.01], 0, collapse), capacity)
    assert falling.value == close(failure_rate_by_intensity(COARSE, collapse).value)
    assert falling.beyond_demand == 0


@given(hazards(), demands())
def test_points_added_on_the_curve_change_nothing(hazard, demand):
    y = np.unique([*hazard.intensities, *np.geomspace(0.0213, 7, 40)])
    drifts = np.geomspace(0.0011, 0.1, 9)
    finer = demand_hazard(HazardCurve(y, hazard.rate(y)), demand, drifts)
    assert demand_hazard(hazard, demand, drifts) == close(finer, 1e-5)
