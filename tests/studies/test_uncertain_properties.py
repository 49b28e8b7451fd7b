"""An assessment's simulated frames, loadings and performance point."""

from dataclasses import replace

import numpy as np
import pytest

import frames
from made_up import Population
from quakesheet.design import DesignRules
from quakesheet.errors import InputError
from quakesheet.hazard import SiteHazard
from quakesheet.motions import spectral_acceleration
from quakesheet.studies import (
    AssessmentInputs,
    PerformanceOptions,
    RunOptions,
    Variation,
    assess,
    plan_assessment,
    uncertain_properties,
)
from quakesheet.studies.ida_statistics import IdaStatistics
from quakesheet.studies.performance_point import DemandSpectrum, find_performance, performance_in_words

PLAIN = AssessmentInputs(frames.building(), frames.conditions(), frames.by_sections(), all_loadings=False)
VARIED = replace(PLAIN, variation=Variation(frames=5), loading="uniform")


@pytest.fixture(scope="module")
def options(tmp_path_factory):
    return RunOptions(jobs=1, cache=tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="module")
def study(options):
    return assess(VARIED, options)


@pytest.mark.slow
def test_with_no_variation_the_correction_factor_is_one(options):
    found = assess(replace(PLAIN, variation=Variation(0, 0, 0, frames=9)), options).uncertainty
    assert found.corrections == pytest.approx(1, rel=1e-9)
    assert found.simulated.failure_rate == pytest.approx(found.mean.failure_rate, rel=1e-9)
    assert found.simulated.damage_cost == pytest.approx(found.mean.damage_cost, rel=1e-9)
    # More frames are not more records, and must not narrow the interval.
    assert found.simulated.resampled_rates == pytest.approx(found.mean.resampled_rates, rel=1e-6)
    assert found.simulated.failure_rate_interval.high == pytest.approx(found.mean.failure_rate_interval.high)


def test_the_scatter_of_frames_adds_to_that_of_records():
    random, population = np.random.default_rng(1), Population()
    by_record = 0.3 * random.standard_normal(40)
    logs = np.tile(by_record, 10) + 0.4 * random.standard_normal(400)
    statistics = IdaStatistics([population.curve(0.02 * np.exp(each), 0.04) for each in logs], 40)
    assert statistics.demand().dispersions[3] == pytest.approx(np.hypot(by_record.std(ddof=1), 0.4), rel=0.08)


@pytest.mark.slow
def test_frames_share_the_records_evenly_and_the_mean_frames_period(study):
    found, period = study.uncertainty, study.uncertainty.mean.response.period
    assert [frame.record for frame in found.frames] == [0, 1, 2, 0, 1, 2]
    assert len({frame.response.period for frame in found.frames}) == 6
    for frame in found.frames:
        record = PLAIN.conditions.records[frame.record]
        assert frame.response.curves[0].record_intensity == spectral_acceleration(record, period)
    assert study.result.failure_rate == found.simulated.failure_rate != found.mean.failure_rate


@pytest.mark.slow
def test_nominal_and_mean_are_as_if_assessed_alone_whatever_the_loading(study, options):
    conditions = replace(PLAIN.conditions, model=replace(PLAIN.conditions.model, properties="nominal"))
    nominal, mean = (assess(each, options).result for each in (replace(PLAIN, conditions=conditions), PLAIN))
    assert study.uncertainty.nominal.failure_rate == nominal.failure_rate != mean.failure_rate
    assert study.uncertainty.mean.response.curves == mean.response.curves
    assert study.result.response.pushover.peak.base_shear > mean.response.pushover.peak.base_shear


@pytest.mark.slow
def test_a_frame_that_cannot_stand_is_counted_and_reported(study, options, monkeypatch):
    drawn = [frame.factors for frame in study.uncertainty.frames]
    drawn[4] = tuple(replace(storey, dead_load=200) for storey in drawn[4])
    monkeypatch.setattr(uncertain_properties, "draw_factors", lambda *_: drawn)
    damaged = assess(VARIED, options)
    assert [number for number, _ in damaged.uncertainty.lost] == [5]
    assert damaged.warnings[0].en.startswith("1 of 6 simulated frames could not stand")
    assert damaged.result.response.pairing == (0, 1, 2, 0, 2) and damaged.result.failure_rate_interval


@pytest.mark.slow
def test_the_scatter_by_place_agrees_with_the_curves(study):
    ida, pushover = study.simulated_scatter.ida, study.scatter.pushover
    curves = study.result.response.curves
    assert ida.collapse_drift[:, 0] == pytest.approx([curve.near_collapse.drift for curve in curves])
    assert ida.yield_drift[:, 2:].max(axis=1) == pytest.approx([curve.yield_point.drift for curve in curves])
    roof_share = ida.collapse_drift[:, 1] / ida.collapse_drift[:, 2:].mean(axis=1)
    assert ((roof_share > 0.7) & (roof_share < 1.001)).all()
    first_mode = study.pushovers["first_mode"]
    assert pushover.ductility[0, 1] == pytest.approx(first_mode.ductility)
    # Storeys are springs in series, each under its share of the base shear.
    shares = first_mode.storey_shears[1] / first_mode.base_shears[1]
    assert (shares / pushover.stiffness[0, 2:]).sum() == pytest.approx(1 / first_mode.stiffness)


@pytest.mark.slow
def test_the_estimate_counts_the_extra_analyses(study, tmp_path):
    planned, done = plan_assessment(VARIED), study.effort.computed + study.effort.reused
    assert planned.analyses == pytest.approx(done, rel=0.25)
    assert planned.seconds > 2 * plan_assessment(PLAIN).seconds


def performance(study, **options):
    spectrum = DemandSpectrum(PerformanceOptions(**options), DesignRules().code, PLAIN.conditions.hazard)
    return find_performance(study.uncertainty.mean, spectrum, 0.05), spectrum.options


@pytest.mark.slow
def test_in_a_frequent_earthquake_the_point_is_the_idas_elastic_drift(study):
    found, _ = performance(study, spectrum="uniform_hazard", return_period=10)
    assert found.intensity == pytest.approx(study.result.hazard.intensity(0.1))
    assert found.level == "immediate_occupancy"
    assert found.drift == pytest.approx(found.ida_drift, rel=0.1)


@pytest.mark.slow
def test_no_intersection_is_said_plainly(study):
    found, options = performance(study, spectrum="uniform_hazard", return_period=1e12)
    assert (found.level, found.drift) == ("beyond", None)
    assert "there is no performance point" in performance_in_words(found, options).en


def test_levels_follow_their_drift_limits():
    levels = [PerformanceOptions().level(drift) for drift in (0.007, 0.0071, 0.025, 0.05, 0.051)]
    assert levels == ["immediate_occupancy", "life_safety", "life_safety", "collapse_prevention", "beyond"]
    with pytest.raises(InputError, match="must rise"):
        PerformanceOptions(life_safety=0.06)


def test_one_hazard_curve_is_no_spectrum():
    site = SiteHazard("one", (), PLAIN.conditions.hazard.curves[:1])
    inputs = replace(
        PLAIN,
        conditions=replace(PLAIN.conditions, hazard=site),
        performance=PerformanceOptions("uniform_hazard"),
    )
    with pytest.raises(InputError, match="several periods"):
        plan_assessment(inputs)
