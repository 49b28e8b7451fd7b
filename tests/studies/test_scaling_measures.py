from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet import reliability
from quakesheet.analysis.demands import drift_peaks
from quakesheet.analysis.history import Run
from quakesheet.analysis.ida import read_curve
from quakesheet.errors import InputError
from quakesheet.hazard import HazardCurve
from quakesheet.hazard.conversion import convert_hazard
from quakesheet.motions import Record, spectral_acceleration
from quakesheet.motions.measures import MEASURES, record_intensity
from quakesheet.structure.regular.variation import Variation
from quakesheet.studies import AssessmentInputs, DriftLimit, assess
from quakesheet.studies.converted import Conversion
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.studies.frame_confidence import ConfidenceOptions, about_confidence, find_confidence
from quakesheet.studies.frame_measures import about_measure
from quakesheet.studies.ida_statistics import IdaStatistics
from quakesheet.studies.rescaling import modal_periods
from quakesheet.studies.simple_system import SimpleSystem, compare_on_simple_system

RECORDS = [frames.record(seed) for seed in range(7)]
POWER_LAW = HazardCurve([0.001, 10], [2e-4 * 0.001**-3, 2e-4 * 10**-3])
INPUTS = AssessmentInputs(
    frames.building(),
    frames.conditions(7),
    frames.by_sections(),
    drift_limits=(DriftLimit("own", 0.012, allowed_rate=0.003),),
    all_loadings=False,
)


@pytest.fixture(scope="module")
def by_sa(cached):
    return assess(INPUTS, cached)


@pytest.fixture(scope="module")
def by_strength(by_sa, cached):
    return assess(replace(INPUTS, measure="yield_strength"), cached)


def test_an_elastic_system_scatters_only_as_the_ratio_of_the_measures():
    options = EfficiencyOptions((100, 1000), error=0.05, confidence=0.95)
    for found in compare_on_simple_system(RECORDS, SimpleSystem(1.0, strength=50), POWER_LAW, options):
        ratio, spread = found.scaling.median_ratio, found.scaling.ratio_dispersion
        assert found.medians == pytest.approx(found.intensities / ratio / 50, rel=5e-3)
        assert found.dispersions == pytest.approx([spread] * 2, abs=2e-3)
        assert found.records_needed == pytest.approx((1.959964 * found.dispersions / 0.05) ** 2)


def test_the_yield_strength_leaves_no_scatter_at_its_own_ductility():
    options, system = EfficiencyOptions((475,)), SimpleSystem(1.0, 0.1, hardening=0)
    (level,) = compare_on_simple_system(RECORDS, system, POWER_LAW, options)[2].intensities
    sa, _, own, _ = compare_on_simple_system(RECORDS, replace(system, strength=level), POWER_LAW, options)
    assert own.medians[0] == pytest.approx(3, rel=5e-3)
    assert own.dispersions[0] < 5e-3 < 0.1 < sa.dispersions[0]


def test_two_storeys_add_their_second_mode():
    # Equal floors and storeys: φ = (1, g) and (1, −1/g), with g the golden ratio and T1/T2 = g².
    g, record = (1 + 5**0.5) / 2, RECORDS[0]
    first, second = spectral_acceleration(record, 1.0), spectral_acceleration(record, g**-2) / g**4
    one, two = (1 + g) / (1 + g**2), (1 - 1 / g) / (1 + g**-2)
    drift = max(np.hypot(one * first, two * second), np.hypot(one * first / g, two * second * g))
    found = SimpleSystem(1.0, 10.0, storeys=2).ductilities(record, np.ones(1))
    assert found[0] == pytest.approx(drift / one / 10, rel=3e-3)


def test_one_record_has_no_dispersion_to_compare():
    with pytest.raises(InputError, match="two records"):
        compare_on_simple_system(RECORDS[:1], SimpleSystem(1.0, 0.2), POWER_LAW)


def test_a_drift_that_sa_fixes_keeps_its_rate_in_any_measure():
    """Drift is 0.01 Sa, and collapse comes at 16 g. Read with equal weights, the rates would be 2.2 times higher."""
    logs = np.linspace(-1, 1, 9)
    logs *= 0.3 / logs.std(ddof=1)
    curves = []
    for ratio in np.exp(logs):
        runs = [
            Run(ratio * sa, "converged", drift_peaks((0.01 * sa,)), "fast") for sa in (0.01, 0.1, 1, 15.99)
        ]
        curves.append(read_curve("", ratio, (*runs, Run(ratio * 16.01, "collapsed", {}, "fast")), 0.2, 0.2))
    hazard = convert_hazard(POWER_LAW, 1.0, 0.3)
    statistics = IdaStatistics(curves, 9, Conversion(POWER_LAW, hazard, logs, 9))
    demand = statistics.demand()
    assert reliability.demand_hazard(hazard, demand, [0.003]) == pytest.approx(POWER_LAW.rate(0.3), rel=0.01)
    collapse = reliability.failure_rate_by_intensity(hazard, demand.collapse)
    assert collapse.value == pytest.approx(POWER_LAW.rate(16), rel=0.01)


@pytest.mark.slow
def test_another_measure_needs_no_analysis_and_scales_each_record_by_its_own(by_sa, by_strength):
    assert by_strength.effort.computed == 0
    response = by_strength.result.response
    for record, curve, shaking in zip(RECORDS, response.curves, response.shakings, strict=True):
        run = curve.standing[-3]
        scaled = Record("", record.dt, record.acceleration * run.intensity / curve.record_intensity)
        assert record_intensity(scaled, "yield_strength", modal_periods(response.modes)) == pytest.approx(
            run.intensity
        )
        assert frames.drive(shaking.run(run.intensity, "fast")).drift == pytest.approx(run.drift)
    for name in ("drift", "ida_drift", "ida_collapse", "intensity"):
        assert getattr(by_strength.performance, name) == getattr(by_sa.performance, name)


@pytest.mark.slow
def test_the_four_measures_give_nearly_the_same_demand_hazard(by_sa, by_strength):
    assert tuple(by_sa.measures) == MEASURES
    assert by_sa.measures["sa"].failure_rate == by_sa.result.failure_rate
    assert by_sa.measures["yield_strength"].failure_rate == by_strength.result.failure_rate
    for found in by_sa.measures.values():
        assert found.demand_rates == pytest.approx(by_sa.result.demand_rates, rel=0.2)
    assert by_strength.result.damage_cost == pytest.approx(by_sa.result.damage_cost, rel=0.1)


@pytest.mark.slow
def test_the_interval_counts_the_uncertainty_of_the_conversion(by_sa, by_strength):
    """The same draws of the same records must move the rate alike, whatever the measure."""
    first, second = (np.log(each.result.resampled_rates) for each in (by_sa, by_strength))
    assert np.corrcoef(first, second)[0, 1] > 0.9
    assert second.std() == pytest.approx(first.std(), rel=0.25)


@pytest.mark.slow
def test_measures_that_disagree_are_reported(by_sa):
    compared = dict(by_sa.measures)
    assert not list(about_measure("sa_damped", compared))
    compared["sa_damped"] = replace(compared["sa_damped"], failure_rate=by_sa.result.failure_rate / 2)
    assert len(list(about_measure("sa_damped", compared))) == 1
    assert not list(about_measure("sa", compared))


@pytest.mark.slow
def test_simulated_frames_take_the_measure_at_the_mean_frames_modes(cached):
    inputs = replace(
        INPUTS, conditions=frames.conditions(3), variation=Variation(frames=6), measure="sa_modal"
    )
    found = assess(inputs, cached)
    modes = modal_periods(found.uncertainty.mean.response.modes)
    own = [record_intensity(record, "sa_modal", modes) for record in RECORDS[:3]]
    assert [curve.record_intensity for curve in found.result.response.curves] == pytest.approx(own * 2)
    assert found.result.hazard == found.uncertainty.mean.hazard != found.uncertainty.nominal.hazard
    assert found.measures["sa_modal"].failure_rate == found.result.failure_rate
    assert found.uncertainty.nominal.response.scaling.measure == "sa_modal"


@pytest.mark.slow
def test_the_groups_share_out_the_records(by_sa):
    found, curves = by_sa.bands, by_sa.result.response.curves
    narrow = [
        curve.near_collapse.intensity for curve, one in zip(curves, found.bands.narrow, strict=True) if one
    ]
    assert found.narrow.records == len(narrow) == 7 - found.broad.records
    assert found.narrow.near_collapse.intensity.median == pytest.approx(np.exp(np.log(narrow).mean()))
    # A spectrum that is high at the degraded periods brings the frame down sooner.
    assert found.narrow.near_collapse.intensity.median < found.broad.near_collapse.intensity.median
    assert np.corrcoef(found.bands.epsilons, found.slope_ratios)[0, 1] < 0


def test_one_record_gives_no_groups_and_no_count_of_records(cached):
    found = assess(replace(INPUTS, conditions=frames.conditions(1), measure="sa_damped"), cached)
    assert found.bands is None
    assert np.isnan(found.measures["sa"].efficiency.records_needed).all()
    assert found.result.failure_rate == pytest.approx(found.measures["sa"].failure_rate, rel=0.05)


@pytest.mark.slow
def test_the_factor_is_near_one_where_the_allowed_rate_is_the_integrated_one(by_sa):
    result = by_sa.result
    yielding, failing, own = (state.by_drift.value for state in result.limit_states)
    certain, limits = ConfidenceOptions(yielding, failing, 0, 0, 0, 0), [DriftLimit("own", 0.012, 0, own)]
    factors = [check.factor for check in find_confidence(result, limits, certain, 0.15)]
    assert factors[::2] == pytest.approx([1, 1], rel=0.25)
    # Near collapse, drift is far from a power law, and the closed form errs on the safe side.
    assert factors[1] < 1
    assert [check.allowed_rate for check in by_sa.confidence] == [0.02, 0.0004, 0.003]


@pytest.mark.slow
def test_an_allowed_rate_beyond_the_hazard_curve_is_reported(by_sa):
    checks = find_confidence(by_sa.result, INPUTS.drift_limits, ConfidenceOptions(0.02, 1e-6), 0.15)
    said = [text.en for text in about_confidence(by_sa.result, checks) if "extrapolated" in text.en]
    assert len(said) == 1 and "Near collapse" in said[0]


@pytest.mark.parametrize("change", [{"measure": "pga"}, {"drift_limits": (DriftLimit("", 0.01, 0, 0),)}])
def test_bad_input_is_refused(change):
    with pytest.raises(InputError):
        assess(replace(INPUTS, **change))
