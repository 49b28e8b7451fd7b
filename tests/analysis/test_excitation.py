import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import frames
from quakesheet.analysis.excitation import excite
from quakesheet.analysis.linear import Modes
from quakesheet.motions import Record, spectral_acceleration


def oscillator(period):
    return Modes(np.array([period]), np.ones((1, 1)), np.ones(1))


@given(st.floats(0.1, 3.0), st.sampled_from([0.002, 0.005, 0.01, 0.02]), st.booleans())
def test_the_step_keeps_its_bound_and_the_motion_its_spectrum(period, dt, fit_step):
    record = frames.record(dt=dt)
    ground = excite(record, oscillator(period), 0.001, fit_step=fit_step)
    assert ground.dt >= excite(record, oscillator(period), 0.001).dt
    assert (2 * math.pi / period * ground.dt) ** 2 / 12 <= 0.001 * (1 + 1e-6)
    assert ground.acceleration[0] == 0
    kept = spectral_acceleration(Record("kept", ground.dt, ground.acceleration), period)
    assert kept == pytest.approx(spectral_acceleration(record, period), rel=0.01)


def test_a_fitted_step_is_not_halved_when_the_records_is_only_just_too_long():
    record = frames.record(dt=0.02)
    steps = [excite(record, oscillator(1.0), 0.001, fit_step=each).dt for each in (False, True)]
    assert steps == pytest.approx([0.01, 0.015])


def test_decimation_does_not_fold_high_frequencies_onto_the_building():
    time = np.arange(4000) * 0.005
    record = Record("hum", 0.005, np.sin(2 * np.pi * 49.5 * time) * np.sin(np.pi * time / 20) ** 2)
    ground = excite(record, oscillator(2.0), 0.001, trim=False)
    assert ground.dt == 0.02 and np.abs(ground.acceleration).max() < 0.001


def test_quiet_ends_are_trimmed_but_not_the_lull_before_a_second_shock():
    burst, quiet = frames.record().acceleration, np.zeros(3000)
    record = Record("two shocks", 0.01, np.concatenate((quiet, burst, quiet, burst / 2, quiet)))
    trimmed, whole = (excite(record, oscillator(0.6), 0.001, trim) for trim in (True, False))
    assert trimmed.steps < 0.55 * whole.steps
    assert np.sum(trimmed.acceleration**2) == pytest.approx(np.sum(whole.acceleration**2), rel=1e-4)
