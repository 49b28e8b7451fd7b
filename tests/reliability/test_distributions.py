import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from quakesheet.errors import InputError
from quakesheet.reliability import (
    DemandModel,
    Lognormal,
    confidence,
    cornell_rate,
    fit_censored,
    fit_fragility,
    probability,
    reliability_index,
)


def test_lognormal_matches_scipy():
    ours, theirs, x = Lognormal(0.8, 0.4), stats.lognorm(0.4, scale=0.8), [0, 0.1, 0.8, 3]
    assert ours.cdf(x) == pytest.approx(theirs.cdf(x))
    assert ours.mean == pytest.approx(theirs.mean())
    assert Lognormal(2, 0).cdf([1.9, 2, 2.1]).tolist() == [0, 1, 1]


def test_fit_by_log_moments():
    fit = Lognormal.fit(np.exp([1, 2, 3]))
    assert (fit.median, fit.dispersion) == pytest.approx((math.e**2, 1))
    assert Lognormal.fit([0.3]) == Lognormal(0.3, 0)
    assert fit_censored([1, 2, 5], [False] * 3) == Lognormal.fit([1, 2, 5])
    assert fit_censored([2, 2, 1], [False, False, True]) == Lognormal(2, 0)


def most_likely(log_likelihood):
    options = {"xatol": 1e-7, "fatol": 1e-11}
    found = optimize.minimize(
        lambda p: -log_likelihood(*np.exp(p)), [0, -1], method="Nelder-Mead", options=options
    )
    return np.exp(found.x)


@pytest.mark.parametrize("seen", [1, 2, 10, 19])
def test_censored_fit_matches_a_direct_search(seen):
    values = np.sort(np.random.default_rng(seen).lognormal(0, 0.4, 20))
    values = np.minimum(values, values[seen])
    median, dispersion = most_likely(
        lambda m, s: (
            stats.norm.logpdf(np.log(values[:seen] / m), scale=s).sum()
            + stats.norm.logsf(np.log(values[seen:] / m), scale=s).sum()
        )
    )
    fit = fit_censored(values, [i >= seen for i in range(20)])
    assert (fit.median, fit.dispersion) == pytest.approx((median, dispersion * math.sqrt(20 / 19)), rel=1e-5)


@given(st.floats(0.01, 100), st.integers(1, 998), st.integers(1, 998), st.floats(1.001, 3))
def test_fragility_passes_through_two_stripes(y, few, more, ratio):
    counts = [min(few, more), max(few, more) + 1]
    fit = fit_fragility([y, ratio * y], 1000, counts)
    assert fit.cdf([y, ratio * y]) == pytest.approx(np.divide(counts, 1000), rel=1e-6)


def test_demand_between_and_beyond_its_levels():
    demand = DemandModel([0.4, 0.1, 1.6], [0.004, 0.001, 0.064], [0.4, 0.2, 0.5], Lognormal(0.4, 0.3))
    assert demand.median([0.05, 0.2, 0.8, 3.2]) == pytest.approx([0.0005, 0.002, 0.016, 0.256])
    assert demand.dispersion([0.05, 0.2, 3.2]) == pytest.approx([0.2, 0.3, 0.5])
    assert demand.exceedance(0.004, 0.4) == pytest.approx(0.75)
    law = demand.power_law(low=0.4)
    assert (law.a, law.b, law.dispersion) == pytest.approx((0.025, 2, math.sqrt(0.205)))
    assert demand.power_law(high=0.4).b == pytest.approx(1)
    assert demand.power_law().b == pytest.approx(1.5)


@given(st.floats(-5, 37))
def test_reliability_index_in_the_tails(beta):
    assert reliability_index(math.erfc(beta / math.sqrt(2)) / 2) == pytest.approx(beta, abs=1e-8)


def test_limiting_values():
    assert (reliability_index(0), reliability_index(1)) == (math.inf, -math.inf)
    assert probability(1e-20, 50) == pytest.approx(5e-19, rel=1e-12, abs=0)
    assert [confidence(factor, 3, 1, 0) for factor in (0.9, 1, 1.1)] == [0, 0.5, 1]


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (Lognormal, (0, 0.3), "median: found “0”"),
        (Lognormal, (1, math.nan), "dispersion"),
        (Lognormal, (None, 0.3), "an empty value"),
        (Lognormal.fit, ([],), "too few"),
        (Lognormal.fit, ([1, "x"],), "samples, value 2"),
        (Lognormal.fit, ([[1, 2], [3, 4]],), "single column"),
        (Lognormal.fit, ([[1, 2], [3]],), "samples, value 1"),
        (fit_fragility, ([1, 2], 10, [0, 0]), "no analysis collapsed"),
        (fit_fragility, ([1, 2], 10, [10, 10]), "every analysis collapsed"),
        (fit_fragility, ([1, 2, 3], 10, [0, 4, 10]), "does not fix the dispersion"),
        (fit_fragility, ([1, 2], 10, [6, 3]), "does not grow"),
        (fit_fragility, ([1, 2], 10, [3, 3]), "does not grow"),
        (fit_fragility, ([1, 2], 10, [3, 11]), "11 collapses in 10"),
        (fit_fragility, ([1, 2], 10, [0.1, 0.5]), "whole number"),
        (fit_censored, ([1, 2], [True, True]), "lower bound"),
        (fit_censored, ([1, 2], [True]), "length"),
        (DemandModel, ([0.1], [0.01], [0.3]), "at least 2"),
        (DemandModel, ([0.1, 0.1], [0.01, 0.02], 0.3), "appears twice"),
        (DemandModel, ([0.1, 0.2], [0.01, None], 0.3), "medians, value 2"),
        (DemandModel([0.1, 0.2], [0.01, 0.02], 0.3).power_law, (0.15,), "widen"),
        (cornell_rate, (2e-4, -3, 0.02, 1, 0.3, 0.04), "r: found"),
        (cornell_rate, (2e-4, 3, 0.02, 1, 30, 0.04), "too large"),
        (probability, (-1, 50), "rate"),
        (reliability_index, (5,), "from 0 to 1"),
        (confidence, (0, 3, 1, 0.2), "factor"),
    ],
)
def test_bad_input_is_named_in_both_languages(function, arguments, words):
    with pytest.raises(InputError, match=words) as caught:
        function(*arguments)
    (problem,) = caught.value.problems
    assert problem.text.es != problem.text.en
