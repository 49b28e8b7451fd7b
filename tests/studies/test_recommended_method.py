"""Collapse in average Sa, beside the published method."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import frames
from made_up_frames import CONDITIONS, SCALES, SUBJECT, response
from quakesheet.analysis.ida import Point
from quakesheet.errors import InputError
from quakesheet.hazard import HazardCurve, SiteHazard, example_site
from quakesheet.hazard.averaging import average_hazard
from quakesheet.motions import response_spectrum
from quakesheet.studies import AssessmentInputs, CollapseOptions, assess, cautions, plan_assessment
from quakesheet.studies.evaluation import evaluate

LEVELS = np.geomspace(1e-3, 100, 12)


def judged(found, conditions=CONDITIONS, period=0.8):
    return evaluate(SUBJECT, found, conditions, measure=conditions.average_sa(period))


def said(result):
    return " ".join(text.en for text in cautions.about_result(result))


def power_law_site(spectrum, periods):
    """Each period's curve is 1e-3 (y / Sa)^−3."""
    return SiteHazard(
        "made up", periods, [HazardCurve(LEVELS, 1e-3 * (LEVELS / sa) ** -3.0) for sa in spectrum]
    )


@pytest.mark.slow
@given(st.floats(0.3, 2.5))
def test_designs_that_collapse_at_the_same_scales_get_the_same_rate_whatever_their_periods(period):
    quick = replace(CONDITIONS, analysis=replace(CONDITIONS.analysis, resamples=0))
    one, other = (judged(response(each), quick) for each in (0.8, period))
    assert other.failure_rate == pytest.approx(one.failure_rate, rel=1e-6)
    assert other.damage_cost == pytest.approx(one.damage_cost, rel=0.05)


def test_the_published_method_tells_those_same_designs_apart():
    rates = [judged(response(period)).near_collapse_rate for period in (0.8, 1.4)]
    assert max(rates) > 3 * min(rates)


@pytest.mark.parametrize("modelling", [0.0, 0.35])
def test_the_rate_is_the_closed_form_in_average_sa(modelling):
    site = power_law_site([0.4, 0.4], (0.01, 5.0))
    result = judged(response(0.8), replace(CONDITIONS, hazard=site, collapse=CollapseOptions(modelling)))
    averages = [
        np.log(response_spectrum(each, np.linspace(0.16, 2.4, 29))).mean() for each in CONDITIONS.records
    ]
    logs = np.log(SCALES) + averages
    expected = 1e-3 * (math.exp(logs.mean()) / 0.4) ** -3 * math.exp(4.5 * (logs.var(ddof=1) + modelling**2))
    assert result.failure_rate == result.collapse_rate == pytest.approx(expected, rel=1e-4)
    assert result.failure_rate_interval.low < result.failure_rate < result.failure_rate_interval.high


def test_either_method_gives_both_rates():
    recommended, published = (
        judged(response(0.8), replace(CONDITIONS, method=m)) for m in ("recommended", "published")
    )
    assert published.failure_rate == published.near_collapse_rate == recommended.near_collapse_rate
    assert recommended.failure_rate == published.collapse_rate != published.failure_rate


def test_a_flat_stretch_of_one_curve_moves_only_the_published_figures_and_is_warned_of():
    sound = response(0.8)
    early = replace(sound.curves[0], near_collapse=Point(0.008, sound.curves[0].near_collapse.intensity / 5))
    flawed = replace(sound, curves=(early, *sound.curves[1:]))
    before, after = judged(sound), judged(flawed)
    assert (after.failure_rate, after.damage_cost) == (before.failure_rate, before.damage_cost)
    assert (after.exposure.yield_drift, after.exposure.collapse_drift) == pytest.approx((0.005, 0.05))
    assert "under 1 of 5 records: under burst 0 at a drift of 0.0080" in said(after.published)
    assert "slope rule" not in said(after) + said(before.published)


def test_the_records_fit_is_measured_against_the_site():
    periods = np.linspace(0.16, 2.4, 29)
    mean = np.exp(np.log([response_spectrum(record, periods) for record in CONDITIONS.records]).mean(axis=0))
    fitting, tilted = (
        judged(response(0.8), replace(CONDITIONS, hazard=power_law_site(mean * tilt, periods)))
        for tilt in (1.0, periods)
    )
    assert fitting.collapse.misfit < 1e-6 and tilted.collapse.misfit == pytest.approx(np.log(periods).std())
    assert tilted.collapse.rates_by_period == pytest.approx(
        fitting.collapse.rates_by_period * periods**3, rel=1e-3
    )
    assert "do not fit the site: at 0.16 s" in said(tilted) and "do not fit" not in said(fitting)
    assert fitting.collapse.spread > 5 and "differ much from one another" in said(fitting)


def test_an_absurd_scale_is_named():
    assert "burst 1 (×55)" in said(judged(response(0.8, SCALES * [1, 10, 1, 1, 1])))
    assert "scaled over" not in said(judged(response(0.8)))


@given(st.sampled_from(["firm", "soft", "SCT"]), st.floats(0.1, 1.5), st.floats(1e-5, 0.4))
def test_the_average_hazard_is_the_mean_of_the_uniform_hazard_spectrum(name, start, rate):
    site, periods = example_site(name), np.linspace(start, 2 * start, 9)
    expected = math.exp(np.mean([math.log(site.curve(period).intensity(rate)) for period in periods]))
    assert average_hazard(site, periods).intensity(rate) == pytest.approx(expected, rel=1e-6)


def test_a_hazard_of_average_sa_is_used_as_it_is_and_needs_its_band():
    curve = HazardCurve(LEVELS, 1e-3 * (LEVELS / 0.4) ** -3.0)
    site = SiteHazard("average", (), (curve,), averaged=True)
    with pytest.raises(InputError, match="over which periods"):
        replace(CONDITIONS, hazard=site)
    with pytest.raises(InputError, match="only assessment"):
        site.curve(1.0)
    given_curve = judged(
        response(0.8), replace(CONDITIONS, hazard=site, collapse=CollapseOptions(band=(0.16, 2.4)))
    )
    by_period = judged(response(0.8), replace(CONDITIONS, hazard=power_law_site([0.4, 0.4], (0.01, 5.0))))
    assert given_curve.hazard == curve and given_curve.collapse.spread is None
    assert given_curve.failure_rate == pytest.approx(by_period.failure_rate, rel=1e-4)


def test_a_lone_curve_is_read_at_the_buildings_period_and_says_so():
    lone = SiteHazard("lone", (), (HazardCurve(LEVELS, 1e-3 * LEVELS**-3.0),))
    result = judged(response(0.8), replace(CONDITIONS, hazard=lone))
    assert result.collapse.measure.band == (0.8, 0.8) and "not an average" in said(result)


def test_a_band_beyond_the_hazard_is_refused_before_any_analysis():
    conditions = replace(CONDITIONS, collapse=CollapseOptions(band=(0.5, 4.0)))
    with pytest.raises(InputError) as caught:
        plan_assessment(AssessmentInputs(frames.building(), conditions, frames.by_sections()))
    assert [problem.field for problem in caught.value.problems] == ["band_end"]


@pytest.mark.slow
def test_a_real_frame_is_judged_again_without_a_new_analysis(cached):
    inputs = AssessmentInputs(frames.building(), frames.conditions(), frames.by_sections())
    published = assess(inputs, cached)
    study = assess(replace(inputs, conditions=replace(inputs.conditions, method="recommended")), cached)
    assert study.effort.computed == 0 and "chance of collapse" in study.verdict.en
    assert study.result.near_collapse_rate == published.result.failure_rate
    assert study.result.exposure.collapse_drift == study.result.response.pushover.ultimate.drift


def test_curves_whose_rates_differ_only_by_rounding_are_averaged():
    sizes, levels = (0.31, 0.77, 0.53, 0.11), np.geomspace(0.02, 5, 8)
    curves = tuple(HazardCurve(levels * s, 2e-3 * s**2.5 * (levels * s) ** -2.5) for s in sizes)
    assert 8 < np.unique([curve.rates for curve in curves]).size <= 32
    site = SiteHazard("site", (0.0, 0.3, 1.0, 3.0), curves)
    measure = replace(CONDITIONS, hazard=site).average_sa(0.8)
    expected = np.exp(np.mean([np.log(site.curve(t).intensity(1e-3)) for t in measure.periods]))
    assert measure.hazard.intensity(1e-3) == pytest.approx(expected)


def test_a_cut_collapse_rate_is_warned_of_beside_the_published_one():
    def result(first):
        levels = np.geomspace(first, 3, 12)
        curves = tuple(HazardCurve(levels, 2e-3 * (levels / s) ** -2.5) for s in (0.31, 0.77, 0.1, 0.01))
        site = SiteHazard("site", (0.0, 0.3, 1.0, 3.0), curves)
        conditions = replace(CONDITIONS, hazard=site, method="published")
        return judged(response(SUBJECT.period), conditions, SUBJECT.period)

    cut, whole = result(2), result(0.0005)
    assert result(0.05).collapse_rate == pytest.approx(whole.collapse_rate, rel=0.02)
    assert cut.collapse_rate < 0.8 * whole.collapse_rate
    assert "too low: Yield, Near collapse, Collapse." in said(cut)
    assert "too low" not in said(whole)


def test_a_curve_that_starts_late_does_not_cut_the_average():
    levels = np.geomspace(0.05, 10, 8)
    curves = [HazardCurve(levels, 1e-3 * (levels / sa) ** -3.0) for sa in (1.0, 0.04)]
    average = average_hazard(SiteHazard("", (0.5, 2.0), curves), np.array([0.5, 2.0]))
    assert (average.intensities[0], average.rate(0.2)) == pytest.approx((0.05, 1e-3))
