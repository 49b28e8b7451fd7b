import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import chdtrc, ndtr

from limit_state_cases import difference, rp22, run, standard, three_correlated
from quakesheet.analysis.running import RunOptions
from quakesheet.errors import InputError
from quakesheet.reliability.limit_states import Correlation, LimitState, Variable
from quakesheet.reliability.limit_states.form import index_slopes
from quakesheet.studies.limit_state import LimitStateInputs, assess_limit_state, study


def warned(result, words):
    return any(words in warning.en for warning in result.warnings)


def assert_finds(result, exact):
    assert abs(result.failure_probability - exact) < 4 * result.answer.error < 0.25 * exact


@settings(max_examples=8)
@given(
    st.floats(0.3, 4),
    st.floats(0.1, 0.5),
    st.floats(-0.5, 0.5),
    st.sampled_from(["R-S", "1E9*(R/S-1)", "LN(R/S)"]),
)
def test_form_is_exact_for_two_lognormals_however_g_is_written(ratio, v, rho, g):
    variables = [Variable("R", "lognormal", ratio, 0.2 * ratio), Variable("S", "lognormal", 1, v)]
    r, s = math.log1p(0.04), math.log1p(v**2)
    exact = (math.log(ratio) - r / 2 + s / 2) / math.sqrt(r + s - 2 * math.log1p(rho * 0.2 * v))
    result = run(LimitState(g, variables, [Correlation("R", "S", rho)]), 1000, 5000)
    assert (result.form.index, result.sorm_index) == pytest.approx((exact, exact), abs=1e-4)
    assert abs(result.answer.tail - ndtr(-abs(exact))) < 4 * result.answer.error


def test_the_design_point_and_the_sensitivities_of_a_linear_margin():
    variables = [Variable("R", "normal", 20, 3), Variable("k", "constant", 2), Variable("S", "normal", 3, 2)]
    result = run(state := LimitState("R-k*S", variables))
    assert not result.warnings
    assert result.cornell.index == pytest.approx(2.8)
    assert result.form.sensitivities == pytest.approx((-0.6, 0, 0.8))
    assert result.form.values == pytest.approx((14.96, 2, 7.48))
    assert index_slopes(state, result.form, "mean") == pytest.approx((0.2, -7.48 / 5, -0.4))
    by_deviation = index_slopes(state, result.form, "deviation")
    assert by_deviation[::2] == pytest.approx((-14 * 3 / 125, -14 * 8 / 125)) and by_deviation[1] is None


def test_nothing_depends_on_the_order_of_correlated_variables():
    state = three_correlated()
    one, other = (run(each, 1000, 1000) for each in (state, replace(state, variables=state.variables[::-1])))
    assert one.form.sensitivities == pytest.approx(other.form.sensitivities[::-1], abs=1e-4)
    assert (one.sorm_index, one.cornell.index) == pytest.approx(
        (other.sorm_index, other.cornell.index), abs=1e-4
    )


def _total(first, last):
    return f"({'+'.join(f'x{n}' for n in range(first, last + 1))})/SQRT({last - first + 1})"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("g", "count", "index", "exact"),
    [
        ("4.5-ABS(x1)", 1, 4.5, 2 * ndtr(-4.5)),
        ("MIN(5-x1, 5-x2)", 2, 5, 2 * ndtr(-5)),
        ("MIN(1E6*(4.5-x1), 5-x2)", 2, 4.5, ndtr(-4.5) + ndtr(-5)),
        (f"MIN(1000*(5-{_total(1, 10)}), 5-{_total(11, 20)})", 20, 5, 2 * ndtr(-5)),
        ("25-SUMSQ(x1, x2, x3)", 3, 5, chdtrc(3, 25)),
    ],
)
def test_several_design_points_are_all_sampled_and_told_of(g, count, index, exact):
    result = run(standard(g, count))
    assert result.form.index == pytest.approx(index) and warned(result, "several design points")
    assert warned(result, "methods disagree") == (exact > 1.3 * ndtr(-index))
    assert_finds(result, exact)


@pytest.mark.slow
def test_a_series_system_has_a_design_point_for_each_of_its_many_modes():
    result = run(standard(f"4.8-MAX({', '.join(f'ABS(x{n})' for n in range(1, 26))})", 25), 1000)
    assert len(result.design_points) == 50 and not result.search_is_incomplete
    assert_finds(result, 50 * ndtr(-4.8))


def test_a_search_cut_short_cannot_say_that_a_target_is_met():
    result = run(standard("30-SUMSQ(x1, x2, x3, x4)", 4), 1000, 5000, target_index=4)
    assert result.answer.index_interval[0] > 4 and warned(result, "did not find every way")
    assert "incomplete" in result.verdict.en and "More samples" in result.verdict.en


def test_a_coefficient_of_variation_given_as_the_deviation_is_told_of():
    def state(deviation):
        return LimitState(
            "R-S", [Variable("R", "lognormal", 280, deviation), Variable("S", "normal", 200, 20)]
        )

    assert warned(run(state(0.15), 1000, 1000), "deviation of R") and not run(state(42)).warnings


def test_a_saddle_of_the_distance_is_not_a_design_point():
    result = run(standard("3-x2-0.5*x1^2"))
    assert [point.index for point in result.design_points] == pytest.approx([math.sqrt(5)] * 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("g", "exact"),
    [
        ("IF(x1+x2>6, -1, 1)+0*x3", ndtr(-6 / math.sqrt(2))),
        ("MAX(3-x1, 2*(2.5-x2))+0*x3", ndtr(-3) * ndtr(-2.5)),
        ("MIN(4.5-x3, MAX(3-x1, 2*(2.5-x2)))", ndtr(-3) * ndtr(-2.5) + ndtr(-4.5)),
    ],
)
def test_a_search_that_does_not_converge_gives_no_index_and_sampling_still_does(g, exact):
    result = run(standard(g, 3))
    assert result.form is result.sorm_index is None and warned(result, "did not converge")
    assert not result.search_is_incomplete
    assert_finds(result, exact)


def test_a_corner_has_no_second_order():
    result = run(standard("MAX(3-x1, 3-x2)"))
    assert result.sorm_index is None and warned(result, "corner") and warned(result, "methods disagree")
    assert_finds(result, ndtr(-3) ** 2)


@pytest.mark.parametrize("g", ["1+x1^2", "EXP(x1)", "MAX(3-x1, 0)", "(x1-3)^2", "-1-x1^2"])
def test_a_margin_that_never_changes_sign_has_no_index(g):
    result = run(standard(g, 1), target_index=3)
    assert ("NOT meet" if g.startswith("-") else "This meets") in result.verdict.en
    assert result.form is result.reliability_index is result.failure_probability is None
    assert "below 1.5E-04" in result.verdict.en and ("FAILED" in result.verdict.en) is g.startswith("-")


def test_a_small_region_that_the_search_misses_is_caught_by_monte_carlo():
    result = run(standard("IF(ABS(x1+2.1)<0.05, -1, 5-x1)", 1), 100_000, 100_000)
    assert result.form is None and warned(result, "failed nearer") and not warned(result, "did not converge")
    assert_finds(result, ndtr(-2.05) - ndtr(-2.15))


def test_monte_carlo_wins_a_conflict():
    whole, half = run(standard("2-ABS(x1)", 1)), run(standard("2-x1", 1))
    result = replace(whole, importance_history=half.importance_history)
    assert result.samplings_conflict and result.method == "monte_carlo" and not whole.samplings_conflict
    assert any("missed a way of failing" in warning.en for warning in study.warnings(result))


@pytest.mark.parametrize("index", [1.0, 9.0])
def test_means_that_already_fail(index):
    result = run(standard(f"x1-{index}", 1), target_index=3)
    assert (result.cornell.index, result.form.index, result.sorm_index) == pytest.approx([-index] * 3)
    assert result.reliability_index == pytest.approx(-index, abs=0.03)
    assert result.form.sensitivities == (-1,) and result.failure_probability > 0.8
    assert warned(result, "already negative") and "NOT meet" in result.verdict.en


def test_undefined_samples_count_as_failures_even_where_monte_carlo_sees_none():
    result = run(standard("4.5-x2+0*SQRT(x1+4.6)"), 1000)
    assert_finds(result, ndtr(-4.5) + ndtr(-4.6))
    assert result.answer.undefined == pytest.approx(ndtr(-4.6), rel=0.1) and warned(result, "no value")


@pytest.mark.parametrize(("target", "said"), [(1.3, "This meets"), (1.5, "NOT meet"), (None, "More samples")])
def test_the_verdict_weighs_the_error_against_the_target(target, said):
    target = target or run(difference()).reliability_index
    assert said in run(difference(), target_index=target).verdict.en


@pytest.mark.slow
def test_workers_and_the_cache_change_no_figure(monkeypatch, tmp_path):
    inputs, reports = LimitStateInputs(rp22(), 5001, 3001), []
    monkeypatch.setattr(study, "_WORTH_WORKERS", 0)
    options = RunOptions(jobs=1, cache=tmp_path, progress=reports.append)
    result = assess_limit_state(inputs)
    assert result == assess_limit_state(inputs, options) == assess_limit_state(inputs, options)
    assert reports[-1].fraction == 1 and result.monte_carlo.tally.samples == 5001
    other = replace(inputs, state=standard("2-x1+0*x2"))
    assert assess_limit_state(other, options) == assess_limit_state(other)
    assert assess_limit_state(replace(inputs, seed=2)).failure_probability != result.failure_probability


def test_too_few_samples_are_refused():
    with pytest.raises(InputError, match="importance_samples"):
        LimitStateInputs(rp22(), importance_samples=10)
