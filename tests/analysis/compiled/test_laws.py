"""The compiled hinge laws against OpenSees's own materials, on random cyclic paths."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.analysis.compiled import lines
from quakesheet.analysis.compiled.compiling import compiled
from quakesheet.analysis.compiled.packing import pack_springs
from quakesheet.analysis.opensees import library, procedures
from quakesheet.analysis.opensees.commands import spring_material
from quakesheet.structure import Hinge, HingeOptions
from quakesheet.structure.hinges import end_springs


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


@pytest.mark.parametrize("law", ["takeda", "bilinear"])
def test_strength_falls_to_the_residual_past_the_capacity(law):
    spring, _ = end_springs(Hinge(300e3, 300e3, 0.04, 0.04), 6e7, 6.0, 0.6, HingeOptions(law))
    path = np.linspace(1e-4, 0.12, 1200)
    moments = compiled_moments(spring, path)
    assert path[moments.argmax()] - moments.max() / spring.stiffness == pytest.approx(0.04, abs=2e-4)
    assert moments[-1] == pytest.approx(0.2 * 300e3, rel=1e-5)
