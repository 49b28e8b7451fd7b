import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from quakesheet.errors import InputError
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
    crossing_rate,
    ductility_capacity,
    exact_stationary,
    exact_variance,
    linearize,
    linearize_stationary,
    linearized_variance,
)
from quakesheet.reliability.random_vibration.demands import Demands, Tail
from quakesheet.reliability.random_vibration.simulation import Simulation
from quakesheet.reliability.random_vibration.springs import equivalent_flow


def powers(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


ELASTIC = st.builds(Polynomial, powers(1, 3), powers(2, 7)) | st.builds(
    Arctangent, powers(1, 3), powers(-0.5, 1)
)
HYSTERETIC = st.builds(BoucWen, powers(1, 3), powers(-0.5, 1), st.floats(0, 0.5), st.floats(1, 25))
STEADY = Noise(0.02, (0, 10), (1, 1))


@given(ELASTIC, powers(-6, 3))
def test_linearization_never_overstates_an_elastic_variance(spring, energy):
    assert 0.7 < linearized_variance(spring, energy) / exact_variance(spring, energy) < 1 + 1e-9


@pytest.mark.slow
@settings(max_examples=10)
@given(
    st.lists(ELASTIC | HYSTERETIC, min_size=1, max_size=4), powers(-4, 0), st.integers(1, 8), st.booleans()
)
def test_any_building_settles_and_both_definitions_agree(springs, intensity, steps, on_soil):
    system = ShearSystem(tuple(ShearStorey(1.0, spring, 0.05) for spring in springs))
    noise = Noise(intensity, (0, 5, 8, 20), (0, 0, 1, 0), Soil(2, 0.1) if on_soil else None)
    tangent, secant = (linearize(system, noise, steps, definition) for definition in ("tangent", "secant"))
    assert tangent.moments.variances == pytest.approx(secant.moments.variances, rel=1e-3)
    assert (np.diff(tangent.first_passage, axis=0) >= 0).all() and tangent.first_passage.max() <= 1


@given(st.lists(ELASTIC, min_size=1, max_size=4), powers(-3, -1))
def test_once_stationary_the_dashpots_take_all_the_power(springs, intensity):
    system = ShearSystem(tuple(ShearStorey(at + 1.0, spring, 0.05) for at, spring in enumerate(springs)))
    found = linearize_stationary(system, Noise(intensity, (0, 10), (1, 1)))
    mass = sum(storey.mass for storey in system.storeys)
    assert system.dashpots @ found.velocity_variances == pytest.approx(intensity * mass)


def test_the_hysteretic_coefficients_are_the_least_squares_fit():
    spring, rho = BoucWen(50, 1, sharpness=2.5), 0.6
    v, z = np.random.default_rng(1).multivariate_normal((0, 0), [[1, rho], [rho, 1]], 400_000).T * [
        [0.3],
        [0.012],
    ]
    flow = v - 0.5 * (np.abs(v) * np.sign(z) + v) * np.abs(z / 0.02) ** 2.5
    assert np.allclose(spring.flow(v, z), flow)
    fit = np.linalg.lstsq(np.column_stack((v, z)), flow)[0]
    assert equivalent_flow(spring, 0.3, 0.012, rho) == pytest.approx(fit, rel=0.02)


@given(st.floats(-0.9, 0.9), st.floats(0, 4))
def test_rices_rate_is_the_outward_flow_of_probability(rho, score):
    v = np.linspace(0, 14, 4001)
    density = np.exp(-(score**2 - 2 * rho * score * v + v**2) / (2 - 2 * rho**2)) / (
        2 * math.pi * math.sqrt(1 - rho**2)
    )
    assert crossing_rate(2, 12, 2 * score, rho) == pytest.approx(
        2 * 6 * np.trapezoid(v * density, v), rel=1e-3
    )


def test_the_exact_crossing_rate_of_a_nearly_linear_spring_is_rices():
    system = ShearSystem((ShearStorey(3.0, Polynomial(100, 1e-6), 0.08),))
    rice = linearize_stationary(system, STEADY).crossing_rates(system.thresholds)
    assert exact_stationary(system, STEADY).crossing_rates == pytest.approx(rice)


def test_a_hysteretic_storey_that_never_yields_is_linear():
    springs = BoucWen(40, 500, 0.05, 25), Polynomial(40)
    found, linear = (linearize_stationary(ShearSystem((ShearStorey(1, s, 0.1),)), STEADY) for s in springs)
    assert found.variances == pytest.approx(linear.variances, rel=1e-4)


def test_no_answer_is_given_where_none_exists():
    elastic, plastic = (ShearStorey(1.0, spring, 0.1) for spring in (Arctangent(40, 1), BoucWen(40, 1, 0)))
    assert linearize_stationary(ShearSystem((plastic,)), STEADY) is None
    assert exact_stationary(ShearSystem((plastic,)), STEADY) is None
    assert exact_stationary(ShearSystem((elastic, elastic)), STEADY) is None
    assert exact_stationary(ShearSystem((elastic,)), Noise(0.02, (0, 10), (1, 1), Soil(1, 0.3))) is None


@given(st.integers(1, 200))
def test_steps_keep_the_envelopes_energy(steps):
    found = Noise(2.0, (0, 0.3, 1.1, 7), (0, 1, 1, 0.5)).intensities(np.linspace(0, 7, steps + 1))
    assert found.mean() * 7 == pytest.approx(2 * (0.1 + 0.8 + 5.9 * 1.75 / 3))


def test_no_passage_in_a_simulation_still_has_an_upper_end():
    low, high = Simulation(1000, *np.zeros((3, 2, 1))).first_passage_interval
    assert (low[0], high[0]) == pytest.approx((0, 1 - 0.05**0.001))


@given(st.floats(1.1, 12), st.floats(0.01, 0.6))
def test_the_capacity_solves_its_equation(nominal, variation):
    found = ductility_capacity(nominal, variation)
    assert (found.mean - 1) * math.exp(-2 * found.mean * variation / (found.mean - 1)) == pytest.approx(
        nominal - 1
    )
    assert found.excess.mean == pytest.approx(found.mean - 1)


@pytest.mark.parametrize("law", ["gumbel", "frechet"])
def test_a_tail_is_recovered_from_weighted_samples(law):
    reduced = np.linspace(-2.5, 18, 5000)
    x, exceeded = 0.5 + 0.2 * reduced, -np.expm1(-np.exp(-reduced))
    demands = Demands.of(np.exp(x) if law == "frechet" else x, -np.diff(exceeded, append=0))
    tail = demands.tail(law, 0.7)
    assert (tail.location, tail.scale) == pytest.approx((0.5, 0.2), abs=0.002)
    assert tail.exceedance(demands.ductilities[2500]) == pytest.approx(exceeded[2499], rel=0.01)


def test_a_certain_capacity_fails_as_often_as_it_is_exceeded():
    tail, capacity = Tail("gumbel", 1.0, 0.5, 0.5), ductility_capacity(4, 0.01)
    assert tail.failure_beyond(0.5, capacity.excess) == pytest.approx(
        tail.exceedance(capacity.mean), rel=0.01
    )


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Polynomial(), "no stiffness"),
        (lambda: BoucWen(1, 1, 5), "hardening"),
        (lambda: ShearSystem(()), "no storeys"),
        (lambda: ShearSystem((ShearStorey(1, Polynomial(cubic=1), 1),)), "dashpot"),
        (lambda: Noise(1, (1, 2), (1, 1)), "start at 0"),
        (lambda: Noise(1, (0, 2, 2), (1, 1, 0)), "rise"),
        (lambda: Noise(1, (0, 2), (0.5, 0.5)), "must be 1"),
        (lambda: Noise(math.nan, (0, 2), (1, 1)), "noise_intensity"),
        (lambda: PortalSection(3, 0.2, 0.2, 0.01, 25e6, 420e6).frame("", 1, SectionScatter()), "crushes"),
    ],
)
def test_bad_input_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()
