"""Record figures, filters, amplification and matching, beside closed forms and the files' own headers."""

import numpy as np
import pytest
from scipy import signal

from quakesheet.design import Mexico2004
from quakesheet.errors import InputError
from quakesheet.hazard import example_site
from quakesheet.motions import (
    Processing,
    Record,
    TargetSpectrum,
    amplified_record,
    describe_record,
    match_spectrum,
    process_record,
    read_channels,
    read_record,
    response_spectrum,
    synthetic_record,
)
from quakesheet.motions.kinematics import displacement, integral
from quakesheet.units import G

TIMES = np.arange(20_001) * 0.005


def test_the_figures_of_a_steady_wave():
    found = describe_record(Record("wave", 0.005, 2 * np.cos(2 * np.pi * TIMES / 0.8)))
    assert (found.duration, found.pga) == pytest.approx((100, 2 / G))
    assert found.pgv == pytest.approx(2 * 0.8 / (2 * np.pi), rel=2e-4)
    assert found.arias_intensity == pytest.approx(np.pi / (2 * G) * 2**2 * 100 / 2)
    assert found.significant_duration == pytest.approx(90, abs=0.01)
    assert found.dominant_period == pytest.approx(0.8, rel=0.006)


def test_peak_velocities_in_the_networks_own_files(data):
    path = data / "records/formats/ce36456p_CE36456.V2"
    lines = [line.split() for line in path.read_text("latin-1").splitlines()]
    declared = [abs(float(words[3])) for words in lines if words[:2] == ["PEAK", "VELOCITY"]]
    assert [100 * describe_record(r).pgv for r in read_channels(path)] == pytest.approx(declared, rel=0.015)


def test_the_lake_bed_in_1985_shook_at_two_seconds(data):
    found = describe_record(read_record(data / "records/formats/sct190985.txt", "g", channel=2))
    assert found.dominant_period == pytest.approx(2, abs=0.05)


@pytest.mark.parametrize("order", [2, 4])
@pytest.mark.parametrize("frequency", [0.25, 0.5, 1.5, 4, 6])
def test_the_filter_has_butterworths_gain_squared_and_no_phase(order, frequency):
    # Three close tones, whose sum starts and ends gently.
    f = frequency + np.array([[-0.01], [0], [0.01]])
    tones = np.array([[-0.25], [0.5], [-0.25]]) * np.sin(2 * np.pi * f * TIMES)
    steps = Processing(high_pass=0.5, low_pass=4, filter_order=order)
    found = process_record(Record("wave", 0.005, tones.sum(axis=0)), steps)
    gains = 1 / (1 + (0.5 / f) ** (2 * order)) / (1 + (f / 4) ** (2 * order))
    assert np.abs(found.acceleration[200:-200] - (gains * tones).sum(axis=0)).max() < 0.002


def test_a_high_pass_recovers_the_displacement_of_a_record_that_starts_in_mid_shaking():
    omega = 2 * np.pi / 1.5
    record = Record("late", 0.005, 0.02 + omega**2 * 0.03 * np.sin(omega * TIMES[:9000] + 0.5))
    assert np.abs(displacement(record.acceleration, 0.005)).max() > 20
    moved = displacement(process_record(record, Processing(high_pass=0.1)).acceleration, 0.005)
    assert np.abs(moved[4000:7000]).max() == pytest.approx(0.03, rel=0.1)


def test_amplification_by_a_resonant_layer_is_that_layers_motion():
    rock, omega = synthetic_record("firm", 1, duration=20), 2 * np.pi / 1.5
    layer = signal.lti([1, 2 * 0.6 * omega, omega**2], [1, 2 * 0.06 * omega, omega**2])
    periods = np.geomspace(0.03, 100, 1500)
    found = amplified_record(rock, periods, np.abs(layer.freqresp(2 * np.pi / periods)[1]))
    padded = np.pad(rock.acceleration, (0, len(found.acceleration) - len(rock.acceleration)))
    exact = layer.output(padded, np.arange(len(padded)) * rock.dt)[1]
    assert found.acceleration == pytest.approx(exact, abs=0.01 * np.abs(exact).max())
    assert found.duration > rock.duration + 10
    assert found.synthetic and found.name.startswith("synthetic")


def targets():
    site, periods = example_site("soft"), np.geomspace(0.05, 6, 300)
    return TargetSpectrum(site.periods, site.uniform_hazard(1 / 250)), TargetSpectrum(
        periods, Mexico2004().elastic(periods)
    )


@pytest.mark.slow
@pytest.mark.parametrize("target", targets(), ids=["hazard", "code"])
@pytest.mark.parametrize("ground", ["firm", "soft"])
def test_a_matched_motion_follows_its_target_between_the_matched_periods_too(target, ground):
    found = match_spectrum(synthetic_record(ground, 7), target)
    periods = np.geomspace(0.1, min(5, target.periods[-1]), 333)
    assert response_spectrum(found, periods) == pytest.approx(target.at(periods), rel=0.1)
    moved = displacement(found.acceleration, found.dt)
    assert (integral(found.acceleration, found.dt)[-1], moved[-1]) == pytest.approx((0, 0), abs=1e-6)
    assert np.abs(moved).max() < (target.at(periods) * G * (periods / (2 * np.pi)) ** 2).max()
    assert found.synthetic and found.name.startswith("synthetic")


def test_a_motion_too_short_to_match():
    with pytest.raises(InputError, match="twice as long"):
        match_spectrum(synthetic_record("firm", 1, duration=5), targets()[1])
