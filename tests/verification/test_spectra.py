import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import lsim

import frames
from quakesheet.errors import InputError
from quakesheet.motions import (
    Record,
    read_record,
    records_needed,
    response_spectrum,
    scale_factor,
    spectral_acceleration,
    synthetic_record,
)
from quakesheet.motions.inelastic import constant_ductility_spectrum, ductility_demand
from quakesheet.units import CM, INCH, G


def displacement(record, periods, damping):
    return response_spectrum(record, periods, damping) * G * (np.asarray(periods) / (2 * np.pi)) ** 2


@pytest.mark.parametrize(
    ("period", "damping", "inches"),
    [(0.5, 0.02, 2.67), (1, 0.02, 5.97), (2, 0.02, 7.47), (2, 0, 9.91), (2, 0.05, 5.37)],
)
def test_chopra_el_centro(data, period, damping, inches):
    record = read_record(data / "records/formats/elcentro_chopra.csv")
    # The book reads its peaks at the samples, which may fall half a step from the true peak.
    missed = 1 - np.cos(np.pi * record.dt / period)
    assert (
        inches - 0.005 <= displacement(record, period, damping)[0] / INCH <= (inches + 0.005) * (1 + missed)
    )


def test_sct_1985(data):
    record = read_record(data / "records/formats/sct190985.txt", "g", channel=2)
    assert response_spectrum(record, [1, 2]) == pytest.approx([0.240, 0.990], abs=0.001)


@pytest.mark.parametrize("percent", [2, 5, 10])
def test_seismosignal(data, percent):
    folder = data / "reference/spectra"
    table = np.loadtxt(folder / f"RSN1044_Damping{percent}.txt", skiprows=5, encoding="latin-1")
    periods, expected = table[table[:, 0] >= 0.3][:, [0, 9]].T
    record = read_record(folder / "RSN1044_DirRot2.AT2")
    assert displacement(record, periods, percent / 100) / CM == pytest.approx(expected, rel=0.01)


@given(st.floats(0.002, 3), st.floats(0, 0.6))
def test_a_step_overshoots_by_the_closed_form_even_between_samples(period, damping):
    overshoot = np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    step = Record("step", 0.02, np.full(200, G))
    assert spectral_acceleration(step, period, damping) == pytest.approx(1 + overshoot, rel=1e-3)


def test_resonance():
    sine = Record("sine", 0.002, G * np.sin(2 * np.pi * np.arange(30_000) * 0.002))
    assert spectral_acceleration(sine, 1, 0.05) == pytest.approx(1 / (2 * 0.05), rel=1e-3)


@pytest.mark.parametrize("period", [0.03, 0.1, 0.25, 1, 20])
def test_noise_against_a_finely_stepped_state_space_solution(period):
    record = Record("noise", 0.02, np.random.default_rng(1).standard_normal(100))
    times = np.linspace(0, record.duration, 99 * 100 + 1)
    ground = np.interp(times, np.arange(100) * record.dt, record.acceleration)
    omega = 2 * np.pi / period
    response = lsim(([omega**2], [1, 0.1 * omega, omega**2]), ground, times)[1]
    assert spectral_acceleration(record, period) == pytest.approx(np.abs(response).max() / G, rel=2e-3)


def test_a_rigid_oscillator_feels_the_ground():
    record = synthetic_record("firm", 1)
    assert response_spectrum(record, [0, 1e-5, 1e-3]) == pytest.approx(record.pga, rel=5e-3)


@given(st.floats(0.1, 4), st.floats(0.01, 3))
def test_a_scaled_record_has_the_target_intensity(period, intensity):
    record = synthetic_record("soft", 1)
    scaled = Record("scaled", record.dt, record.acceleration * scale_factor(record, period, intensity))
    assert spectral_acceleration(scaled, period) == pytest.approx(intensity)


def test_records_needed_montiel():
    assert (records_needed(0.17, 0.1), records_needed(0.30, 0.1)) == pytest.approx((2.89, 9.00))
    assert records_needed(0.30, 0.1, 0.95) == pytest.approx(9 * 1.959964**2)


def test_percentages_and_negative_periods_are_refused():
    record = synthetic_record("firm", 1)
    for function, arguments in (
        (response_spectrum, (record, [1], 5)),
        (response_spectrum, (record, [-1])),
        (records_needed, (0.3, 10)),
        (records_needed, (0.3, 0.1, 95)),
    ):
        with pytest.raises(InputError):
            function(*arguments)


@pytest.mark.slow
@pytest.mark.parametrize("percent", [2, 5, 10])
def test_seismosignal_constant_ductility(data, percent):
    folder = data / "reference/spectra"
    table = np.loadtxt(folder / f"RSN1044_Damping{percent}.txt", skiprows=6, encoding="latin-1")
    record, periods, damping = read_record(folder / "RSN1044_DirRot2.AT2"), table[:, 0], percent / 100
    missed = 0
    for ductility, expected in zip((2, 4, 6), table[:, 10:13].T * CM, strict=True):
        found = constant_ductility_spectrum(record, periods, ductility, damping)
        errors = found.displacements / expected - 1
        # Where they differ, the table passed over a larger strength that does reach the ductility.
        for at in np.flatnonzero(np.abs(errors) > 0.05):
            missed += 1
            assert errors[at] > 0
            assert newmark_ductility(record, periods[at], found.strengths[at], damping) == pytest.approx(
                ductility, rel=0.01
            )
    assert missed <= 1


def newmark_ductility(record, period, strength, damping, hardening=0.0):
    """By average acceleration with Newton's iterations, where the engine has central differences."""
    k, limit = (2 * np.pi / period) ** 2, (1 - hardening) * strength * G
    parts = int(np.ceil(record.dt / period * 300))
    dt, c = record.dt / parts, 2 * damping * np.sqrt(k)
    samples = np.arange(record.acceleration.size)
    loads = np.interp(np.arange(parts * samples[-1] + 1) / parts, samples, record.acceleration).tolist()
    u = v = z = peak = 0.0
    a = loads[0]
    for load in loads[1:]:
        step = 0.0
        for _ in range(4):
            next_z = min(max(z + (1 - hardening) * k * step, -limit), limit)
            next_v, next_a = 2 * step / dt - v, 4 * (step - v * dt) / dt**2 - a
            residual = load - next_a - c * next_v - hardening * k * (u + step) - next_z
            step += residual / (4 / dt**2 + 2 * c / dt + k * (1 if abs(next_z) < limit else hardening))
        u, v, a, z = u + step, next_v, next_a, next_z
        peak = max(peak, abs(u))
    return peak * k / (strength * G)


@pytest.mark.parametrize(("period", "hardening"), [(0.15, 0.0), (0.6, 0.03), (2.5, 0.2)])
def test_ductility_against_another_integrator(period, hardening):
    record = frames.record()
    strength = spectral_acceleration(record, period) / 4
    assert ductility_demand(record, period, strength, 0.05, hardening)[0] == pytest.approx(
        newmark_ductility(record, period, strength, 0.05, hardening), rel=0.01
    )


@given(st.floats(0.2, 2), st.floats(1, 10))
def test_the_strength_under_a_step_is_the_energy_balances(period, ductility):
    """The load's work, p μ uy, equals the energy absorbed, fy uy (μ − ½)."""
    step = Record("step", 0.02, np.full(1000, G))
    (strength,) = constant_ductility_spectrum(step, period, ductility, damping=0).strengths
    assert strength == pytest.approx(ductility / (ductility - 0.5), rel=2e-3)


@given(st.integers(0, 1000), st.integers(2, 400), st.floats(0, 0.95), st.sampled_from([0.005, 0.02, 0.1]))
def test_many_periods_at_once_give_what_each_gives_alone(seed, samples, damping, dt):
    random = np.random.default_rng(seed)
    record = Record("noise", dt, random.standard_normal(samples) * random.random(samples) ** 4)
    periods = np.exp(random.uniform(np.log(0.002), np.log(10), 70))
    alone = [spectral_acceleration(record, period, damping) for period in periods]
    assert response_spectrum(record, periods, damping) == pytest.approx(alone, rel=1e-7)
