"""Dampers in both solvers. OpenSees holds device and braces apart; the compiled solver merges them."""

import math
from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.audit import AuditRun
from quakesheet.analysis.demands import damper_peaks
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.linear import LinearFrame, with_damping
from quakesheet.analysis.pushover import find_modes, push_over
from quakesheet.analysis.trace import trace_of
from quakesheet.structure.model import Damper

SOLVERS = ("fast", "opensees")


def damped(braces=2e8, hardening=0.03):
    dampers = (Damper(1, 6e7, 2e5, hardening, braces), Damper(3, 2e7, 4e4, hardening, braces))
    return with_damping(replace(frames.model(3), dampers=dampers), 0.05)


@pytest.mark.slow
@pytest.mark.parametrize(("braces", "hardening"), [(2e8, 0.03), (math.inf, 0.0), (3e7, 0.1)])
def test_the_solvers_agree_step_by_step(braces, hardening):
    shaking = frames.shaking(damped(braces, hardening), frames.record())
    fast, slow = (trace_of(shaking.job(1.5, solver)) for solver in SOLVERS)
    assert np.all(np.abs(fast.damper_forces).max(axis=0) >= [0.999 * 2e5, 0.999 * 4e4])
    for name in ("sways", "base_shears", "damper_forces"):
        ours, theirs = getattr(fast, name), getattr(slow, name)
        assert np.abs(ours - theirs).max() < 2e-3 * np.abs(theirs).max()


def test_the_audit_covers_the_devices():
    shaking = frames.shaking(damped(), frames.record())
    fast, slow = (frames.drive(shaking.run(1.5, solver)) for solver in SOLVERS)
    assert AuditRun("", "", fast, slow).difference < 2e-3
    wrong = replace(
        fast, peaks=fast.peaks | damper_peaks(damped().dampers, [1.02 * x for x in fast.device_displacements])
    )
    assert not AuditRun("", "", wrong, slow).agrees


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_cyclic_loop_has_the_stated_stiffness_and_strength(solver):
    model = damped()
    damper, time = model.dampers[0], np.linspace(0, 2, 401)
    ground = Excitation(0.05, 9 * np.sin(2 * np.pi * time))
    trace = trace_of(Shaking(model, ground, 1.0, 0.15).job(0.6, solver))
    force = trace.damper_forces[:, 0]
    own = trace.storey_sways[:, 0] - force / damper.brace_stiffness
    assert own.max() > 3 * damper.strength / damper.stiffness < -own.min()
    slopes = np.diff(force) / np.diff(own)
    assert slopes.max() == pytest.approx(damper.stiffness, rel=1e-4)
    assert slopes.min() == pytest.approx(0.03 * damper.stiffness, rel=1e-3)
    beyond_hardening = force - 0.03 * damper.stiffness * own
    assert [beyond_hardening.min(), beyond_hardening.max()] == pytest.approx(
        [-0.97 * 2e5, 0.97 * 2e5], rel=1e-5
    )


def test_modes_and_pushover_count_the_dampers():
    bare = frames.model(1, p_delta=False)
    model = replace(bare, dampers=(Damper(1, 6e7, 2e5, 0.0, 3e7),))
    stiffness = LinearFrame(bare).lateral_stiffness()[0, 0] + 2e7
    modes = frames.drive(find_modes(model))
    period = 2 * np.pi * math.sqrt(model.masses[0] / stiffness)
    assert [modes.periods[0], LinearFrame(model).modes().periods[0]] == pytest.approx([period] * 2, rel=1e-4)
    before, after = (frames.drive(push_over(each, modes)).peak.base_shear for each in (bare, model))
    assert after - before == pytest.approx(2e5, rel=1e-3)
