import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.errors import InputError
from quakesheet.hazard import EXAMPLE_SITES, HazardCurve, SiteHazard, example_site, hazard_from_table


def power_curve(k, r, intensities):
    return HazardCurve(intensities, k * np.array(intensities) ** -r)


@st.composite
def curves(draw):
    falls = [*draw(st.lists(st.sampled_from([1, 1, 0.5, 0.1]), max_size=5)), 0.5]
    rates = np.cumprod([draw(st.sampled_from([1, 0.5, 0.003])), *draw(st.permutations(falls))])
    return HazardCurve(draw(st.floats(0.001, 0.1)) * draw(st.floats(1.2, 3)) ** np.arange(len(rates)), rates)


@given(st.floats(1e-3, 50))
def test_a_power_law_is_exact_inside_and_beyond_the_table(y):
    curve = power_curve(1e-4, 2.5, [0.1, 0.3, 1])
    assert curve.rate(y) == pytest.approx(1e-4 * y**-2.5, rel=1e-9, abs=0)
    assert curve.intensity(curve.rate(y)) == pytest.approx(y)
    assert curve.power_law(y) == pytest.approx((1e-4, 2.5))


def test_flat_and_zero_tails():
    curve = HazardCurve([0.1, 0.2, 0.4, 0.8], [0.1, 0.01, 0.01, 0])
    assert curve.intensities.tolist() == [0.1, 0.2, 0.4]
    assert curve.rate([0.3, 0.8]) == pytest.approx([0.01, 0.001])
    assert curve.intensity(0.01) == pytest.approx(0.4)
    copy = pickle.loads(pickle.dumps(curve))
    assert copy == curve and not copy.rates.flags.writeable


@pytest.mark.parametrize(
    ("intensities", "rates", "cause"),
    [
        ([1], [1], "two points"),
        ([1, 2], [1, 1], "two points"),
        ([1, 2], [1], "2 intensities"),
        ([0, 1], [2, 1], "greater than zero"),
        ([2, 1], [2, 1], "low to high"),
        ([1, 2], [1, np.nan], "a number"),
        ([1, 2], [50, 475], "return period"),
        ([1, 2, 3], [0.1, 0, 0.01], "rises"),
        (["a", 1], [2, 1], "numbers only"),
    ],
)
def test_bad_curves(intensities, rates, cause):
    with pytest.raises(InputError, match=cause):
        HazardCurve(intensities, rates)


@given(st.floats(1, 4), st.floats(1e-6, 1))
def test_a_spectrum_falling_as_one_over_period_is_interpolated_exactly(period, rate):
    site = SiteHazard(
        "a", (1, 4), (power_curve(1e-4, 2, [0.1, 1]), power_curve(1e-4 / 16, 2, [0.01, 0.05, 0.6]))
    )
    assert site.curve(period).intensity(rate) == pytest.approx((1e-4 / rate) ** 0.5 / period)


@given(curves(), curves(), st.floats(1.01, 1.99))
def test_an_interpolated_curve_lies_between_its_neighbours(short, long, period):
    curve = SiteHazard("a", (1, 2), (short, long)).curve(period)
    rates = np.geomspace(curve.rates[0], curve.rates[-1], 20)[1:-1] * 1.0001
    low, high = np.sort([short.intensity(rates), long.intensity(rates)], axis=0)
    assert np.all((low * 0.9999 <= curve.intensity(rates)) & (curve.intensity(rates) <= high * 1.0001))


@pytest.mark.parametrize("name", EXAMPLE_SITES)
def test_example_sites(name):
    site = example_site(name.upper())
    assert site.curve(1.0) is site.curves[4]
    levels = [0.005, 0.1, 1, 5]
    assert site.curve(1.00001).rate(levels) == pytest.approx(site.curve(1).rate(levels), rel=1e-3)
    assert ["illustrative" in warning.en for warning in site.warnings(1.8)] == [True]
    with pytest.raises(InputError, match="outside"):
        site.curve(3.1)


def test_a_table_in_any_order():
    site = hazard_from_table(
        [1, 0, None, 1, 0], [400, "100,0", "", 200, 200], [0.001, 0.01, None, 0.01, 0.001], "a", "gal"
    )
    assert site.periods == (0, 1)
    assert site.uniform_hazard(0.01) * 980.665 == pytest.approx([100, 200])
    assert site.curve(0.5).intensity(0.01) * 980.665 == pytest.approx(100 * 2**0.5)


def test_a_single_curve_in_the_wrong_unit_warns_twice():
    first, second = hazard_from_table([None, None], [100, 400], [0.01, 0.001], "a").warnings(7)
    assert "no period" in first.en and "implausible" in second.en


@pytest.mark.parametrize(
    ("periods", "intensities", "rates", "places"),
    [
        ([1, None, 1], [0.1, 0.2, "x"], [-1, 0.1, 0.01], [(0, "rate"), (1, "period"), (2, "intensity")]),
        ([1, 1, 1], [0.3, 0.1, 0.2], [0.0105, 0.1, 0.01], [(0, "rate")]),
        ([1, 1, 2], [0.1, 0.2, 0.1], [50, 475, 0.1], [(1, "rate"), (2, "rate")]),
    ],
)
def test_problems_point_at_the_rows_as_typed(periods, intensities, rates, places):
    with pytest.raises(InputError) as caught:
        hazard_from_table(periods, intensities, rates, "a")
    assert [(p.row, p.column) for p in caught.value.problems] == places
