"""Random vibration and uncertain frames against closed forms, published values and plain simulation."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, special

from quakesheet.analysis.one_storey.jobs import FramesJob, excite_frame
from quakesheet.analysis.running import Runner, RunOptions
from quakesheet.motions import Record, synthetic_record
from quakesheet.motions.yielding import ductilities
from quakesheet.reliability.random_vibration import (
    Arctangent,
    BoucWen,
    Noise,
    Polynomial,
    PortalSection,
    SectionScatter,
    ShearStorey,
    ShearSystem,
    Soil,
    UncertainFrame,
    VelocityHazard,
    ductility_capacity,
    equivalent_stiffness,
    exact_stationary,
    linearize,
    linearize_stationary,
    peak_velocity,
)
from quakesheet.reliability.random_vibration.simulation import simulate, substeps_needed
from quakesheet.reliability.random_vibration.springs import equivalent_flow
from quakesheet.studies.oscillator.frames import FrameInputs, fail_frames
from quakesheet.units import CM, CM2, KGF, KGF_CM2
from quakesheet_addin.kinds import layout_of

K = 4 * math.pi**2
BOTH = pytest.mark.parametrize("definition", ["tangent", "secant"])


def one(spring, dashpot=0.6, threshold=0.1):
    return ShearSystem((ShearStorey(1.0, spring, threshold, dashpot),))


def steady(intensity, seconds=400.0, soil=None):
    return Noise(intensity, (0, seconds), (1, 1), soil)


def simulated(system, noise, estimate, samples):
    steps = len(estimate.times) - 1
    return simulate(system, noise, steps, substeps_needed(system, noise, estimate), samples, 1)


@BOTH
@pytest.mark.parametrize(("alpha", "d"), [(1, 1), (4e4, 0.03), (0.01, 50)])
def test_the_cubic_spring(alpha, d, definition):
    system, noise = one(Polynomial(cubic=alpha)), steady(0.6 * d)
    assert exact_stationary(system, noise).variances == pytest.approx(
        [0.67598 * math.sqrt(d / alpha)], rel=1e-5
    )
    for found in (
        linearize_stationary(system, noise, definition).variances,
        linearize(system, noise, 10, definition).moments.variances[-1],
    ):
        assert found == pytest.approx([0.57735 * math.sqrt(d / alpha)], rel=1e-5)


@BOTH
@pytest.mark.parametrize("d", [1e-4, 0.03, 3])
def test_the_arctangent_spring(d, definition):
    def closed(sigma):
        s = math.sqrt(2) * 1.5 / (math.pi * K * sigma)
        return K * math.sqrt(math.pi) * s * special.erfcx(s)

    spring = Arctangent(K, 1.5)
    sigma = optimize.brentq(lambda s: s**2 * closed(s) - d, 1e-6, 1e3, xtol=1e-14)
    assert equivalent_stiffness(spring, sigma, definition) == pytest.approx(closed(sigma), rel=1e-9)
    found = linearize_stationary(one(spring), steady(0.6 * d), definition)
    assert found.variances == pytest.approx([sigma**2], rel=1e-5)
    assert found.frequencies == pytest.approx(math.sqrt(closed(sigma)) / (2 * math.pi), rel=1e-5)

    x = np.linspace(0, 30 * sigma, 60_001)
    potential = integrate.cumulative_trapezoid(3 / math.pi * np.arctan(math.pi * K * x / 3), x, initial=0)
    density = np.exp(-potential / d)
    exact = np.trapezoid(x**2 * density, x) / np.trapezoid(density, x)
    assert exact_stationary(one(spring), steady(0.6 * d)).variances == pytest.approx([exact], rel=1e-5)


@BOTH
@pytest.mark.parametrize("rho", [-0.4, 0, 0.3, 0.95])
def test_wens_coefficients_for_the_hysteretic_spring(rho, definition):
    sigma_v, sigma_z, half = 0.3, 0.012, 0.5 * math.sqrt(2 / math.pi) / 0.02
    expected = 1 - half * sigma_z * (rho + 1), -half * sigma_v * (1 + rho)
    assert equivalent_flow(BoucWen(50, 1), sigma_v, sigma_z, rho, definition) == pytest.approx(expected)


def test_a_linear_systems_transient_variance():
    zeta, omega, intensity = 0.05, 2 * math.pi, 0.02
    found = linearize(one(Polynomial(K), 2 * zeta * omega), steady(intensity, 6.0), 37)
    t, damped = found.times, omega * math.sqrt(1 - zeta**2)
    ratio = zeta * omega / damped
    left = np.exp(-2 * zeta * omega * t) * (
        1 + ratio * np.sin(2 * damped * t) + 2 * (ratio * np.sin(damped * t)) ** 2
    )
    assert found.moments.variances[:, 0] == pytest.approx(
        intensity / (2 * zeta * omega**3) * (1 - left), rel=1e-9
    )


def test_an_envelope_against_duhamels_integral():
    noise = Noise(0.02, (0, 2, 3, 8), (0, 1, 1, 0))
    found = linearize(one(Polynomial(K)), noise, 400)
    damped, tau = math.sqrt(K - 0.09), np.linspace(0, 5, 20_001)
    impulse = np.exp(-0.3 * (5 - tau)) * np.sin(damped * (5 - tau)) / damped
    expected = 0.04 * np.trapezoid((impulse * np.interp(tau, noise.times, noise.factors)) ** 2, tau)
    assert found.moments.variances[250, 0] == pytest.approx(expected, rel=1e-4)


def test_three_linear_storeys_on_soil_against_the_spectral_density():
    masses, k, soil = np.array([3e5, 2e5, 1e5]), np.array([9e7, 6e7, 2e7]), Soil(0.8, 0.3)
    system = ShearSystem(tuple(ShearStorey(m, Polynomial(s), 0.05) for m, s in zip(masses, k, strict=True)))
    stiffness = np.diag(k + np.append(k[1:], 0)) - np.diag(k[1:], 1) - np.diag(k[1:], -1)
    first = math.sqrt(np.linalg.eigvals(stiffness / masses[:, None]).min())
    w = np.linspace(0, 200, 8001)
    impedance = stiffness * (1 + 0.1j * w / first)[:, None, None] - np.diag(masses) * w[:, None, None] ** 2
    drifts = np.diff(np.linalg.inv(impedance) @ masses, axis=1, prepend=0)
    r = w * 0.8 / (2 * math.pi)
    density = 0.02 / math.pi * (1 + (0.6 * r) ** 2) / ((1 - r**2) ** 2 + (0.6 * r) ** 2)
    expected = 2 * np.trapezoid(np.abs(drifts) ** 2 * density[:, None], w, axis=0)
    assert exact_stationary(system, steady(0.02, soil=soil)).variances == pytest.approx(expected, rel=1e-5)
    assert soil.surface_deviation(0.02) ** 2 == pytest.approx(2 * np.trapezoid(density, w), rel=0.02)


@pytest.mark.parametrize(
    "spring", [Polynomial(0, 4e4), Polynomial(K, 4e4), Arctangent(K, 1.5), BoucWen(K, 1)]
)
@pytest.mark.parametrize("storeys", [1, 3])
def test_1_2_and_10_steps_agree_once_stationary(spring, storeys):
    system, noise = ShearSystem((ShearStorey(storeys**-1.5, spring, 0.1, 0.6),) * storeys), steady(0.02, 2000)
    expected = linearize_stationary(system, noise).variances
    for steps in (1, 2, 10):
        assert linearize(system, noise, steps).moments.variances[-1] == pytest.approx(expected, rel=1e-5)


# Beyond the simulation's own error, the allowance is for linearization itself, which hysteresis strains most.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("spring", "allowance"),
    [(Polynomial(K), 0), (Polynomial(K, 1e4), 0.05), (Arctangent(K, 2), 0.05), (BoucWen(K, 1.5, 0.2), 0.15)],
)
def test_three_storeys_against_simulation(spring, allowance):
    system = ShearSystem((ShearStorey(0.2, spring, 0.1),) * 3)
    noise = Noise(0.03, (0, 2, 8), (0, 1, 1), Soil(0.6, 0.5))
    estimate = linearize(system, noise, 32)
    runs = simulated(system, noise, estimate, 1500)
    for step in (12, 32):
        error = runs.variance_errors[step] / runs.variances[step] / 2
        ratios = estimate.moments.deviations[step] / np.sqrt(runs.variances[step])
        assert (np.abs(ratios - 1) < allowance + 3 * error).all()


def test_the_simulation_finds_the_exact_variance_that_linearization_misses():
    system, noise = one(Polynomial(cubic=1), 1.0), steady(1, 30)
    runs = simulated(system, noise, linearize(system, noise, 15), 2000)
    assert runs.variances[5:].mean() == pytest.approx(0.67598, rel=0.02)


def test_rare_crossings_of_a_well_damped_oscillator_are_independent():
    system, noise = one(Polynomial(K), 5.0, 0.032), Noise(0.02, (0, 1, 6, 7), (0, 1, 1, 0))
    estimate = linearize(system, noise, 70)
    low, high = simulated(system, noise, estimate, 6000).first_passage_interval
    assert low < estimate.first_passage[-1] < 1.1 * high
    assert high < 1.25 * low


@pytest.mark.parametrize(
    ("variation", "published"),
    [
        (0.05, (4.42, 1.227, 0.064)),
        (0.15, (5.34, 1.450, 0.183)),
        (0.25, (6.42, 1.649, 0.289)),
        (0.40, (8.45, 1.914, 0.432)),
    ],
)
def test_the_published_capacities(variation, published):
    found = ductility_capacity(4, variation)
    figures = found.mean, math.log(found.excess.median), found.excess.dispersion
    # The table is good to 1 %, and is printed to three decimals.
    assert figures == pytest.approx(published, rel=0.01, abs=0.001)


def test_the_largest_velocity_on_the_lake_bed():
    assert [VelocityHazard().quantile(0.95, years) / CM for years in (50, 100)] == pytest.approx(
        [146.0, 194.6], abs=0.05
    )


def test_the_peak_velocity_of_a_steady_sine_is_at_resonance():
    sine = Record("sine", 0.01, 0.5 * np.sin(math.pi * 0.01 * np.arange(6001)))
    assert peak_velocity(sine) == pytest.approx((0.5 / (2 * 0.1 * math.pi), 2), rel=0.011)


def test_the_example_has_the_published_families():
    rows = layout_of("oscillator").inputs["frames"].example
    masses = [row["weight"] / KGF / 980.665 for row in rows]
    assert masses == pytest.approx([0.65, 1.18, 2.84, 4.49, 3.78], rel=1e-4)
    periods = [2 * math.pi * math.sqrt(row["weight"] / 9.80665 / row["stiffness"]) for row in rows]
    assert periods == pytest.approx([0.5, 0.8, 1.5, 2.5, 3.5], rel=0.002)


def test_a_section_by_hand_and_by_sampling():
    section = PortalSection(4.0, 0.3, 0.4, 12 * CM2, 250 * KGF_CM2, 4600 * KGF_CM2)
    fc, fy, d, phi = np.random.default_rng(1).normal(1, (0.1, 0.1, 0.03, 0.1), (400_000, 4)).T * [
        [250],
        [4600],
        [40],
        [1],
    ]
    stiffness = 24 * 10_000 * np.sqrt(fc) * 30 * d**3 / 12 / 400**3 * KGF / CM
    strength = 4 * phi * 12 * fy * d * (1 - 12 * fy / (2 * 30 * d * 0.85 * fc)) / 400 * KGF
    frame = section.frame("", 1e4, SectionScatter(concrete_variation=0.1))
    assert (frame.stiffness, frame.strength) == pytest.approx((stiffness.mean(), strength.mean()), rel=5e-4)
    sampled = stiffness.std() / stiffness.mean(), strength.std() / strength.mean()
    assert (frame.stiffness_variation, frame.strength_variation) == pytest.approx(sampled, rel=0.01)
    certain = section.frame("", 1e4, SectionScatter(0, 0, 0, 0))
    assert (certain.stiffness * CM / KGF, certain.strength / KGF) == pytest.approx((9486.8, 19690), rel=1e-4)


@pytest.mark.parametrize("period", [0.5, 2.5])
def test_the_frames_solver_against_central_differences_at_a_fine_step(period):
    record, omega = synthetic_record("soft", 1, duration=20), 2 * math.pi / period
    motion, strengths = excite_frame(record, period), np.geomspace(0.3, 30, 70)
    found = FramesJob(motion, 1.0, 0.05, np.full(70, omega**2), strengths, np.ones(70)).run()["ductilities"]
    fine = np.interp(np.arange(8 * motion.steps + 1) / 8, np.arange(motion.steps + 1), motion.acceleration)
    assert found == pytest.approx(ductilities(fine, omega * motion.dt / 8, 0.05, 0.0, strengths), rel=0.01)
    assert min(found) < 1 and max(found) > 4


@pytest.mark.slow
def test_the_weighted_estimate_against_counting_failures():
    """Draws every variable as it occurs, the capacity too."""
    records = tuple(synthetic_record("soft", seed, duration=10) for seed in (1, 2, 3))
    frame, count, random = UncertainFrame("", 1.0, K, 1.2, 0.2, 0.25), 25_000, np.random.default_rng(2)
    inputs = FrameInputs(
        (frame,),
        records,
        exposure_times=(20, 100),
        capacity_variations=(0.25,),
        histories=12_000,
        audit_runs=1,
    )
    with Runner(RunOptions(jobs=1)) as runner:
        found = fail_frames(inputs, runner)

    def lognormal(mean, variation):
        return mean * random.lognormal(
            -math.log1p(variation**2) / 2, math.sqrt(math.log1p(variation**2)), count
        )

    for exposure in found.exposures:
        failed = []
        for record in records:
            rates = random.exponential(1 / exposure.years, count)
            scales = (rates / 25 + 412**-2) ** -0.5 * CM / peak_velocity(record)[0]
            job = FramesJob(
                excite_frame(record, 1.0), 1.0, 0.05, lognormal(K, 0.2), lognormal(1.2, 0.25), scales
            )
            failed.append(job.run()["ductilities"] > 1 + random.lognormal(1.649, 0.289, count))
        (estimate,), counted = exposure.estimates, np.mean(failed)
        error = math.hypot(math.sqrt(counted / (3 * count)), estimate.sampling_error)
        assert error < 0.04 * counted and not estimate.extrapolated
        assert (estimate.direct, estimate.fitted) == pytest.approx((counted, counted), abs=3 * error)
    assert found.audit[0].fast > 5 and found.audit[0].difference < 1e-6
