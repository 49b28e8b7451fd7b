from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr

from quakesheet.analysis.running import Runner, RunOptions
from quakesheet.motions import synthetic_record
from quakesheet.reliability.random_vibration import (
    BoucWen,
    Noise,
    Polynomial,
    ShearStorey,
    ShearSystem,
    UncertainFrame,
    VelocityHazard,
    ductility_capacity,
)
from quakesheet.reliability.random_vibration.demands import Demands
from quakesheet.studies.oscillator import FrameInputs, VibrationInputs, words
from quakesheet.studies.oscillator.estimates import estimate_failure, mean_interval
from quakesheet.studies.oscillator.frames import fail_frames
from quakesheet.studies.oscillator.vibration import vibrate

NOISE = Noise(0.02, (0, 2, 8), (0, 1, 1))


@pytest.fixture(scope="module")
def runner():
    with Runner(RunOptions(jobs=1)) as running:
        yield running


def said(texts):
    return " ".join(text.en for text in texts)


@pytest.mark.slow
def test_the_simulation_chooses_the_critical_storey_and_warns_both_ways(runner):
    storeys = ShearStorey(0.4, BoucWen(40, 0.8, 0.05, 5), 0.085), ShearStorey(0.4, Polynomial(40, 2e5), 0.015)
    inputs = VibrationInputs(ShearSystem(storeys), NOISE, 32, samples=600)
    found = vibrate(inputs, runner)
    assert (found.critical, replace(found, simulation=None).critical) == (0, 1)
    warnings = said(words.about_vibration(inputs, found))
    assert "use the simulated one. Storeys: 1." in warnings and "the better. Storeys: 2." in warnings
    simulated = found.simulation.first_passage[-1, 0]
    assert f"probability of {simulated:.2g} by simulation" in words.vibration_verdict(found).en
    unseen = replace(found, simulation=replace(found.simulation, passed=0 * found.simulation.passed))
    assert "show only that it is below 5.0e-03" in words.vibration_verdict(unseen).en


@pytest.mark.parametrize(("steps", "warned"), [(2, True), (60, False)])
def test_too_few_steps_are_noticed(runner, steps, warned):
    inputs = VibrationInputs(
        ShearSystem((ShearStorey(1, Polynomial(40, 1e4), 0.07),)), NOISE, steps, samples=0
    )
    warnings = said(words.about_vibration(inputs, vibrate(inputs, runner)))
    assert ("Use more steps" in warnings) == warned and "Nothing checks" in warnings


@pytest.mark.slow
def test_a_frame_that_never_yields_has_only_an_extrapolation(runner):
    frames, records = (UncertainFrame("rigid", 1, 150, 60),), (synthetic_record("soft", 1, duration=10),)
    inputs = FrameInputs(frames, records, exposure_times=(50,), histories=1000, audit_runs=2)
    found = fail_frames(inputs, runner)
    estimate = found.governing.estimates[0]
    assert estimate.extrapolated and estimate.direct == 0 and estimate.beyond == pytest.approx(1)
    assert estimate.probability == estimate.fitted < 1e-3 < estimate.direct_interval.high < 0.02
    assert estimate.interval == estimate.direct_interval
    assert "only an extrapolation" in words.frames_verdict(found).en
    assert "sampling alone" in said(words.about_frame_inputs(inputs))
    assert len(found.audit) == 2 and "OpenSees" not in said(words.about_frames(found))
    for opensees in (None, 1.02 * found.audit[0].fast):
        spoilt = replace(found, audit=(replace(found.audit[0], opensees=opensees),))
        assert "Do not rely" in said(words.about_frames(spoilt))


@pytest.mark.parametrize(("records", "between"), [(4, 0.35), (10, 0.15), (10, 0.35), (10, 0.5)])
def test_the_interval_holds_the_truth_over_choices_of_records(records, between):
    """ln δ is normal, with one part from the record and one from the history."""
    random, truth = np.random.default_rng(1), ndtr(-1.15 / np.hypot(between, 0.63))
    chosen = ndtr(random.normal(-1.15, between, (300, records)) / 0.63)
    ends = np.array([astuple(mean_interval(each, 1)) for each in chosen])
    assert 0.87 < np.mean((ends[:, 0] < truth) & (truth < ends[:, 1])) < 0.97
    assert np.mean(ends[:, 1] < truth) < 0.08


@given(st.lists(st.floats(0, 1.2), min_size=3, max_size=12))
def test_any_probabilities_have_an_interval_around_their_mean(probabilities):
    found, mean = mean_interval(np.array(probabilities), 1), min(np.mean(probabilities), 1)
    assert 0 <= found.low <= mean <= found.high <= 1


def test_the_estimates_follow_each_record():
    capacity, groups = ductility_capacity(4, 0.15), np.repeat(np.arange(5), 2000)
    medians = np.array([-0.4, 0, 0.2, 0.5, 1.0])
    found = 1 + np.exp(np.random.default_rng(1).normal(medians[groups], 0.6))
    demands, order = Demands.of(found, np.ones(groups.size)), np.argsort(-found)
    _, (estimate,) = estimate_failure(demands, groups[order], [capacity], "gumbel", 0.02, 1)
    expected = ndtr((medians - np.log(capacity.excess.median)) / np.hypot(0.6, capacity.excess.dispersion))
    assert estimate.by_group == pytest.approx(expected, rel=0.15, abs=0.002)
    assert estimate.interval == mean_interval(np.array(estimate.by_group), 1)
    assert estimate.fitted_interval.high > 0.95 * estimate.interval.high


@pytest.mark.parametrize(
    ("stiffness", "threshold", "intensity", "warning"),
    [
        (40, 0.08, 0.02, None),
        (0.3, 8, 1e-4, "period comes to 11.5 s"),
        (40, 0.0008, 0.02, "displacement in cm"),
        (40, 8, 9.0, "more than a building stands"),
    ],
)
def test_slips_of_unit_in_the_building(runner, stiffness, threshold, intensity, warning):
    system = ShearSystem((ShearStorey(1, Polynomial(stiffness), threshold),))
    inputs = VibrationInputs(system, Noise(intensity, (0, 8), (1, 1)), 30, samples=0)
    warnings = said(words.about_vibration(inputs, vibrate(inputs, runner)))
    assert warning in warnings if warning else not warnings


@pytest.mark.parametrize(
    ("hazard", "warned"),
    [((25, 2, 4.12), False), ((150, 2.5, 2), False), ((250_000, 2, 4.12), True), ((0.0025, 2, 4.12), True)],
)
def test_a_hazard_coefficient_for_another_unit(hazard, warned):
    frames, records = (UncertainFrame("", 1, 40, 2),), (synthetic_record("soft", 1, duration=10),)
    inputs = FrameInputs(frames, records, VelocityHazard(*hazard))
    assert ("Check that ν0" in said(words.about_frame_inputs(inputs))) == warned
