import math
from statistics import NormalDist, geometric_mean, stdev

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from quakesheet.hazard import read_hazard
from quakesheet_addin.functions import FUNCTIONS

Y = np.geomspace(0.001, 10, 9)
LEVELS = np.array([0.1, 0.5, 1.0])


def qs(name, *arguments):
    return FUNCTIONS[f"QS_{name}"].evaluate(*arguments)


@given(st.floats(1.5, 4), st.floats(0.2, 3), st.floats(0, 0.7))
def test_the_failure_rate_on_a_power_law(r, median, dispersion):
    expected = 1e-4 * median**-r * math.exp((r * dispersion) ** 2 / 2)
    assert qs("FAILURE_RATE", Y, 1e-4 * Y**-r, median, dispersion) == pytest.approx(expected, rel=1e-5)


@given(st.floats(1.5, 4), st.floats(0.8, 1.3), st.floats(0.01, 0.06))
def test_rates_by_drift_meet_the_closed_form(r, b, capacity):
    data = Y, 1e-4 * Y**-r, LEVELS, 0.03 * LEVELS**b, 0.3
    exceeded = 1e-4 * (capacity / 0.03) ** (-r / b) * math.exp((r / b * 0.3) ** 2 / 2)
    failed = exceeded * math.exp((r / b * 0.2) ** 2 / 2)
    assert qs("DEMAND_RATE", *data, capacity) == pytest.approx(exceeded, rel=1e-5)
    assert qs("FAILURE_RATE_DRIFT", *data, capacity, 0.2) == pytest.approx(failed, rel=1e-5)
    assert qs("FAILURE_RATE_CORNELL", 1e-4, r, 0.03, b, 0.3, capacity, 0.2) == pytest.approx(failed)


def test_a_drift_that_only_collapses_reach_has_their_rate():
    data = Y, 1e-4 * Y**-3, LEVELS, 0.01 * LEVELS, 0.2
    collapses = 1e-4 * 0.8**-3 * math.exp((3 * 0.4) ** 2 / 2)
    assert qs("DEMAND_RATE", *data, 0.2, 0.8, 0.4) == pytest.approx(collapses, rel=1e-5)
    assert qs("FAILURE_RATE_DRIFT", *data, 0.2, 0.1, 0.8, 0.4) == pytest.approx(collapses, rel=1e-5)


def test_reading_the_hazard_in_either_order():
    for y in (Y, Y[::-1]):
        assert qs("HAZARD_RATE", y, 1e-4 * y**-3, [0.2, 2]) == pytest.approx([0.0125, 1.25e-5])
        assert qs("HAZARD_INTENSITY", y, 1e-4 * y**-3, 1250) == pytest.approx(0.5)


def test_real_hazard_curves_pass_and_their_slips_do_not(data):
    rate = FUNCTIONS["QS_FAILURE_RATE"].in_cell
    for curve in read_hazard(data / "hazard" / "mexico-city.gra", site=1, unit="gal").curves:
        y, rates, median = curve.intensities, curve.rates, curve.intensity(1e-3)
        assert isinstance(rate(y, rates, median, 0.3), float)
        for slip in ((rates, y), (y, 1 / rates), (981 * y, rates)):
            assert isinstance(rate(*slip, median, 0.3), str)


def test_the_design_spectrum():
    assert qs("DESIGN_SPECTRUM_2004", [0, 2, 6], "iii b") == pytest.approx([0.11, 0.45, 0.45 / 4])
    own = [0.4, 0.1, 1, 2, 1]
    assert qs("DESIGN_SPECTRUM_2004", [0.5, 4], own, 3, 1.5) == pytest.approx([1.5 * 0.25 / 2, 1.5 * 0.2 / 3])


@pytest.mark.parametrize(("unit", "size"), [("g", 1), ("gal", 980.665), ("M/S²", 9.80665)])
def test_the_spectrum_of_a_step(unit, size):
    overshoot = 1 + math.exp(-math.pi * 0.02 / math.sqrt(1 - 0.02**2))
    found = qs("RESPONSE_SPECTRUM", [0.2 * size] * 300, 0.01, unit, [0, 1], 0.02)
    assert found == pytest.approx([0.2, 0.2 * overshoot], rel=1e-4)


def test_the_fits():
    levels, fell = np.array([0.4, 0.8, 1.2, 1.6]), [0, 4, 11, 17]
    best = optimize.minimize(
        lambda p: -stats.binom.logpmf(fell, 20, stats.norm.cdf(np.log(levels / p[0]) / p[1])).sum(),
        [1, 0.4],
        method="Nelder-Mead",
    )
    assert qs("FRAGILITY_FIT", levels, 20, fell) == pytest.approx(best.x, rel=1e-3)
    assert qs("FRAGILITY_FIT_IDA", levels) == pytest.approx([geometric_mean(levels), stdev(np.log(levels))])
    mean, sigma = stats.norm.fit(stats.CensoredData(np.log(levels[:3]), right=np.log(levels[3:])))
    expected = [math.exp(mean), sigma * math.sqrt(4 / 3)]
    assert qs("FRAGILITY_FIT_IDA", levels, [1, 1, 1, 0]) == pytest.approx(expected, rel=1e-3)


def test_short_equations():
    assert qs("PROBABILITY", 1 / 475, 50) == pytest.approx(0.1, abs=1e-4)
    assert qs("BETA", 0.00135) == pytest.approx(3, abs=1e-3)
    assert qs("CONFIDENCE", 1, 3, 1, 0.4) == pytest.approx(NormalDist().cdf(0.6))
    assert qs("RECORDS_NEEDED", 0.4, 0.1) == pytest.approx(16)
    assert qs("RECORDS_NEEDED", 0.4, 0.1, 0.95) == pytest.approx(16 * 1.96**2, rel=1e-4)
    assert qs("DAMAGE_INDEX", [0, 0.012, 0.1], 0.004, 0.036) == pytest.approx([0, 0.25, 1])
    assert qs("PRESENT_VALUE", -121, 2, 0.1) == pytest.approx(-100)
    assert qs("PRESENT_VALUE_ANNUAL", 2, 50) == pytest.approx(integrate.quad(lambda t: 2 / 1.05**t, 0, 50)[0])
    assert qs("INITIAL_COST", 100, 10_000) == pytest.approx(330_000 * 1.4 * 1.2 * 1.15)


def test_each_damage_cost_and_their_total():
    deaths = 995.3 / 189 * 0.05 / 0.75
    parts = {
        "REPAIR": 1e6 / 4,
        "CONTENTS": 0.5e6 / 2,
        "RENT": 250 * 24 * 1000 / 4,
        "LIVES": deaths * 3.9e6 / 16,
        "INJURIES": 16.8 * (390_000 + 0.9 * 23_000) / 4,
    }
    assert {part: qs(f"DAMAGE_COST_{part}", 0.5, 1e6, 1000) for part in parts} == pytest.approx(parts)
    assert qs("DAMAGE_COST", 0.5, 1e6, 1000) == pytest.approx(sum(parts.values()))


@pytest.mark.parametrize(
    "constants",
    [
        [["monthly_rent", 10], ["Rebuild_Months ", 6], [None, None]],
        [["monthly_rent", 10], ["rebuild_months", 6]],
        [["monthly_rent", "rebuild_months"], [10, 6]],
        [["monthly_rent", "rebuild_months", None], [10, 6, None]],
    ],
)
def test_constants_down_or_across(constants):
    assert qs("DAMAGE_COST_RENT", 1, 1e6, 1000, constants) == 60_000


def test_the_life_cycle_cost_is_the_discounted_integral_of_the_damage_cost():
    drifts = np.array([0.002, 0.01, 0.05])

    def annual(drift):
        return qs("DAMAGE_COST", (drift - 0.004) / 0.036, 1e7, 3000) * 2 * 4e-7 * drift**-3

    yearly = integrate.quad(annual, 0.004, 0.04, points=[0.0292])[0]
    yearly += qs("DAMAGE_COST", 1, 1e7, 3000) * 4e-7 * 0.04**-2
    data = drifts, 4e-7 * drifts**-2, 0.004, 0.04, 1e7, 3000
    assert qs("LIFECYCLE_COST", *data, 30, 0) == pytest.approx(30 * yearly, rel=1e-5)
    assert qs("LIFECYCLE_COST", *data) == pytest.approx(yearly * (1 - 1.05**-50) / math.log(1.05), rel=1e-5)
