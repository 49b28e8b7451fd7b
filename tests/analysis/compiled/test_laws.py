"""The compiled hinge laws against OpenSees's own materials, on random cyclic paths."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from quakesheet.analysis.compiled import lines
from quakesheet.analysis.compiled.compiling import compiled
from quakesheet.analysis.compiled.packing import pack_springs
from quakesheet.analysis.opensees import library, procedures
from quakesheet.analysis.opensees.commands import spring_material
from quakesheet.structure import Hinge, HingeOptions, ModelOptions
from quakesheet.structure.hinges import end_springs
from quakesheet.structure.model import Backbone, Spring
from quakesheet.structure.sections.steel_hinges import SteelHinge, steel_spring


@compiled
def follow(hinges, sides, path, moments):
    """As the solver does, so that the short cut along a known line is tested with the law."""
    for step in range(path.size):
        hinges[0].trial = path[step]
        lines.accept_trial(hinges[0], sides, 0)
        moments[step] = hinges[0].moment


def compiled_moments(spring, path):
    moments = np.zeros_like(path)
    follow(*pack_springs([spring]), path, moments)
    return moments


def opensees_moments(spring, path):
    ops = library.load()
    procedures.execute(ops, [("wipe",), spring_material(1, spring), ("testUniaxialMaterial", 1)])
    return np.array([(ops.setStrain(float(rotation)), ops.getStress())[1] for rotation in path])


def random_path(seed, amplitude, spring):
    """Large and small cycles in uneven steps, after the elastic tremor with which every record starts."""
    rng = np.random.default_rng(seed)
    turns = [0.0]
    for size in amplitude * np.linspace(0.1, 1, 40):
        turns.append(rng.uniform(-size, size) if rng.random() < 0.5 else turns[-1] + rng.normal() * size / 10)
    tremor = 0.1 * min(spring.positive.yield_moment, spring.negative.yield_moment) / spring.stiffness
    path = np.interp(np.cumsum(rng.uniform(0.01, 0.15, 490)), np.arange(len(turns)), turns)
    return np.concatenate((tremor * np.array([1, -1, 0.5, -0.5, 0.1]), path))


@pytest.mark.slow
@pytest.mark.parametrize("law", ["takeda", "bilinear"])
@pytest.mark.parametrize("amplitude", [0.004, 0.03, 0.15])
@given(
    seed=st.integers(0, 10**6),
    imbalance=st.floats(0.3, 3),
    capacity=st.floats(0.01, 0.06),
    damage=st.sampled_from([0.0, 0.02, 0.2]),
    length=st.sampled_from([1.5, 6.0]),
)
def test_law_equals_opensees(law, amplitude, seed, imbalance, capacity, damage, length):
    hinge = Hinge(300e3, imbalance * 300e3, capacity, 0.04)
    spring, _ = end_springs(hinge, 6e7, length, 0.6, HingeOptions(law, cyclic_damage=damage))
    path = random_path(seed, amplitude, spring)
    assert compiled_moments(spring, path) == pytest.approx(opensees_moments(spring, path), abs=1.0)


@pytest.mark.slow
@pytest.mark.parametrize("amplitude", [0.004, 0.03, 0.15])
@pytest.mark.parametrize("energy", [2.0, 10.0, 60.0])
@given(
    seed=st.integers(0, 10**6),
    imbalance=st.floats(0.3, 3),
    capacity=st.floats(0.005, 0.06),
    softening=st.floats(0.3, 4),
    length=st.sampled_from([1.5, 6.0]),
)
# Hinges so worn that their peak lies below the residual moment.
@example(seed=34805, imbalance=0.3125, capacity=0.01171875, softening=2.0, length=6.0)
@example(seed=0, imbalance=0.3125, capacity=0.0263, softening=1.0, length=6.0)
def test_peak_oriented_law_equals_opensees(amplitude, energy, seed, imbalance, capacity, softening, length):
    options = HingeOptions("peak_oriented", softening_ratio=softening, energy_ratio=energy)
    spring, _ = end_springs(Hinge(300e3, imbalance * 300e3, capacity, 0.04), 6e7, length, 0.6, options)
    path = random_path(seed, amplitude, spring)
    assert compiled_moments(spring, path) == pytest.approx(opensees_moments(spring, path), abs=1.0)


@pytest.mark.parametrize("law", ["takeda", "bilinear", "peak_oriented"])
def test_strength_falls_to_the_residual_past_the_capacity(law):
    spring, _ = end_springs(Hinge(300e3, 300e3, 0.04, 0.04), 6e7, 6.0, 0.6, HingeOptions(law))
    path = np.linspace(1e-4, 0.12, 1200)
    moments = compiled_moments(spring, path)
    assert path[moments.argmax()] - moments.max() / spring.stiffness == pytest.approx(0.04, abs=2e-4)
    assert moments[-1] == pytest.approx(0.2 * 300e3, rel=1e-5)


@pytest.mark.parametrize("amplitude", [0.01, 0.04, 0.15])
@given(
    seed=st.integers(0, 10**6),
    capacity=st.floats(0.005, 0.1),
    falling=st.floats(0.02, 0.3),
    peak=st.floats(1.0, 1.3),
    residual=st.floats(0.2, 0.5),
    energy=st.sampled_from([0.05, 0.2, 0.5, 1.0, 3.0]),
)
def test_deteriorating_law_equals_opensees(amplitude, seed, capacity, falling, peak, residual, energy):
    spring = steel_spring(
        SteelHinge(600e3, 600e3, capacity, capacity, peak, residual, falling, energy, 0.9), 1e8, 6.0
    )
    path = random_path(seed, amplitude, spring)
    assert compiled_moments(spring, path) == pytest.approx(opensees_moments(spring, path), abs=1.0)


@pytest.mark.parametrize("moments_of", [compiled_moments, opensees_moments])
def test_strength_wears_by_the_energy_rule_until_the_hinge_breaks(moments_of):
    """Almost rigid-plastic, so that an excursion dissipates its yield moment times its travel."""
    side = Backbone(100.0, 1.0, 100.0001, 2.0, 40.0)
    spring = Spring("bilinear", 1e7, side, side, energies=(20.0, math.inf))
    turns = 0.02 * (-1.0) ** np.arange(16)
    path = np.interp(np.arange(1, 16 * 4000 + 1) / 4000, range(17), (0, *turns))
    strengths, left, expected = [100.0, 100.0], 20.0, []
    for number, travel in enumerate(np.abs(np.diff(turns, prepend=0.0))):
        expected.append(max(strengths[number % 2], 40.0))
        energy = expected[-1] * travel
        left -= energy
        strengths[1 - number % 2] *= 1 - energy / left
        if energy > left:
            break
    found = np.abs(moments_of(spring, path)[3999::4000])
    assert 6 < len(expected) < 15 and expected[-1] == 40
    assert found[: len(expected)] == pytest.approx(expected, rel=0.02)
    assert found[len(expected) :] == pytest.approx(0, abs=0.01)


def campos_esteva_spring():
    """k = 1000, yield at (0.01, 10), hardening slope 50, and a plastic capacity of 0.1."""
    side = Backbone(10.0, 0.11, 15.0, 0.21, 2.0)
    return Spring("campos_esteva", 1000.0, side, side)


@pytest.mark.parametrize("steps", [1, 7, 200])
def test_campos_esteva_loops_worked_by_hand(steps):
    # To 0.05: M = 12, so it unloads to zero at 0.038. D = 0.038/0.4, and it aims at (−0.01, −10 e^(−0.0671 D)).
    first = 10 * math.exp(-0.0671 * 0.038 / 0.4)
    # At −0.05 it is back on the envelope, and crosses at −0.038. D = (0.038 + 0.076)/0.4; it aims at (0.05, 12).
    second = 12 * math.exp(-0.0671 * 0.114 / 0.4)
    # From (0.05, second) it crosses at 0.05 − second/1000.
    zero = 0.05 - second / 1000
    third = 12 * math.exp(-0.0671 * (0.114 + 0.038 + zero) / 0.4)
    corners = [
        (0.05, 12.0),
        (0.044, 6.0),
        (-0.01, -first),
        (-0.05, -12.0),
        (0.006, second / 2),
        (0.003, second / 2 - 3),  # Short of zero moment: it retraces, and nothing is lost.
        (0.05, second),
        (-0.05, -third),
        (-0.0505, -third * (0.0505 + zero) / (0.05 + zero)),  # Past its target, the line goes on.
        (-0.11, -15.0),
        (-0.16, -8.5),
        (-0.3, -2.0),
    ]
    rotations, moments = zip(*corners, strict=True)
    path = np.interp(np.arange(1, steps * len(corners) + 1) / steps, range(len(corners) + 1), (0, *rotations))
    assert compiled_moments(campos_esteva_spring(), path)[steps - 1 :: steps] == pytest.approx(moments)


def test_campos_esteva_counts_each_half_cycle_against_its_own_side():
    # The negative side yields at (0.03, 30), and has half the plastic capacity.
    spring = replace(campos_esteva_spring(), negative=Backbone(30.0, 0.08, 32.5, 0.2, 6.0))
    first, second = 0.038 / (4 * 0.1), 0.076 / (4 * 0.05)
    expected = [12, -30 * math.exp(-0.0671 * first), -32, 12 * math.exp(-0.0671 * (first + second))]
    assert compiled_moments(spring, np.array([0.05, -0.03, -0.07, 0.05])) == pytest.approx(expected)


@given(seed=st.integers(0, 10**6), amplitude=st.sampled_from([0.02, 0.08, 0.25]))
def test_campos_esteva_is_continuous_and_does_not_depend_on_the_step(seed, amplitude):
    spring = campos_esteva_spring()
    path = random_path(seed, amplitude, spring)
    fine = np.interp(np.arange(1, 5 * path.size + 1) / 5, range(path.size + 1), (0, *path))
    moments = compiled_moments(spring, fine)
    assert moments[4::5] == pytest.approx(compiled_moments(spring, path), abs=1e-6)
    assert np.all(np.abs(np.diff(moments)) <= 1000 * np.abs(np.diff(fine)) + 1e-6)
    assert np.abs(moments).max() <= 15 + 1e-6


def test_tiny_reversals_do_not_wear_the_recommended_hinge():
    """Two cycles to 0.02 rad, and a third after 200 cycles of ±0.0004 rad about zero moment, or after none."""

    def through(turns):
        return np.interp(np.arange(1, 40 * len(turns) + 1) / 40, range(len(turns) + 1), (0, *turns))

    def strength_kept(options):
        spring, _ = end_springs(Hinge(300e3, 300e3, 0.04, 0.04), 6e7, 6.0, 0.6, options)
        large = [0.02, -0.02, 0.02, -0.02]
        back = through([*large, 0.0])
        rest = back[160:][np.argmax(compiled_moments(spring, back)[160:] >= 0)]
        tiny = [rest + 0.0004, rest - 0.0004] * 200
        shaken, calm = (compiled_moments(spring, through([*large, *each, 0.02]))[-1] for each in (tiny, []))
        return shaken / calm

    assert strength_kept(ModelOptions.recommended().hinges) > 0.97
    assert strength_kept(HingeOptions("takeda")) < 0.5
