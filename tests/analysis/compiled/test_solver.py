"""Whole histories in the compiled solver, against OpenSees and against dense algebra."""

from dataclasses import replace

import numpy as np
import pytest

from quakesheet.analysis import versions
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.linear import LinearFrame, with_damping
from quakesheet.analysis.trace import trace_of
from quakesheet.errors import InputError
from quakesheet.structure import Beam, Building, Column, Hinge, HingeOptions, Members, ModelOptions, Storey
from quakesheet.structure.regular.frames import find_hinges, hinged_model
from quakesheet.units import G


def frame(storeys=2, bays=2, cross_bays=2, beam=150e3, column=250e3, capacity=0.03, **options):
    heights = (5.0, *[3.5] * (storeys - 1))
    building = Building(tuple(Storey(height) for height in heights), bays, 6.0, cross_bays, 5.0)
    members = Members(
        (Beam((1, storeys), None, 0.3, 0.6, hinge=Hinge(0.7 * beam, beam, capacity, capacity)),),
        (Column((1, storeys), None, None, 0.45, 0.45, hinge=Hinge(column, column, capacity, capacity)),),
    )
    options = ModelOptions(**options)
    model = hinged_model(building, members, find_hinges(building, members, options), options)
    return with_damping(model, options.damping)


def shaken(model, seed=1, steps=300):
    """Under smoothed noise with a peak of 1 g at intensity 1."""
    noise = np.convolve(np.random.default_rng(seed).normal(size=steps), np.hanning(15), "same")
    noise *= np.hanning(steps) ** 0.5
    return Shaking(model, Excitation(0.02, G * noise / np.abs(noise).max()), 1.0, 0.15)


CASES = {
    "elastic": (frame(), 0.02),
    "takeda": (frame(), 0.6),
    "bilinear": (frame(hinges=HingeOptions("bilinear")), 0.6),
    "peak-oriented": (frame(hinges=HingeOptions("peak_oriented")), 0.6),
    "peak-oriented and worn": (frame(hinges=HingeOptions("peak_oriented", energy_ratio=4)), 0.5),
    "softening": (frame(capacity=0.012), 0.5),
    "no P-Delta": (frame(p_delta=False), 0.6),
    "no damping": (frame(damping=0.0), 0.45),
    "portal": (frame(1, 1, 1), 1.0),
    "beams yield under gravity": (frame(beam=50e3), 0.3),
    "four storeys": (frame(4, 3, 1), 0.5),
}


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_peak_drifts_equal_opensees(case):
    model, intensity = CASES[case]
    fast, slow = (shaken(model).job(intensity, solver).run() for solver in ("fast", "opensees"))
    assert fast["outcome"] == slow["outcome"] == "converged"
    assert (max(fast["drifts"]) > 0.008) == (case != "elastic")
    assert fast["drifts"] == pytest.approx(slow["drifts"], rel=2e-3)


def test_both_solvers_stop_at_collapse():
    shaking = shaken(frame(column=120e3))
    for solver in ("fast", "opensees"):
        answer = shaking.job(1.5, solver).run()
        assert answer["outcome"] == "collapsed"
        assert 0.15 <= max(answer["drifts"]) < 0.17


@pytest.mark.parametrize(("storeys", "bays", "cross_bays"), [(1, 1, 1), (3, 2, 1), (5, 4, 3), (2, 9, 2)])
def test_a_slow_push_of_the_ground_gives_the_static_sway(storeys, bays, cross_bays):
    """Every padding of a level's block, against the dense solution."""
    model = frame(storeys, bays, cross_bays, beam=1e7, column=1e7, damping=0.3)
    ground = Excitation(0.05, np.minimum(np.linspace(0, 2, 2000), 1.0))
    trace = trace_of(Shaking(model, ground, 1.0, 0.15).job(1.0, "fast"))
    modes = LinearFrame(model).modes()
    static = -(modes.participations * (modes.periods / (2 * np.pi)) ** 2) @ modes.shapes
    assert trace.sways[-1] == pytest.approx(static, rel=1e-6)
    assert trace.base_shears[-1] == pytest.approx(-model.masses.sum(), rel=1e-6)


@pytest.mark.parametrize("law", ["takeda", "bilinear"])
def test_it_finishes_where_joints_snap_between_softening_hinges(law):
    model = frame(4, 3, 2, column=200e3, capacity=0.015, hinges=HingeOptions(law), p_delta=False)
    answers = [
        shaken(model, seed, 1000).job(intensity, "fast").run()
        for seed in range(6)
        for intensity in np.geomspace(0.3, 1.2, 15)
    ]
    assert sum(0.04 < max(answer["drifts"]) < 0.15 for answer in answers) >= 5
    assert all(answer["outcome"] != "unresolved" for answer in answers)


def test_a_run_leaves_nothing_behind_for_the_next():
    shaking = shaken(frame())
    first = shaking.job(0.3, "fast").run()
    shaking.job(0.9, "fast").run()
    assert shaking.job(0.3, "fast").run() == first


def test_a_key_follows_everything_the_answer_depends_on(monkeypatch):
    shaking = shaken(frame())
    others = [shaken(frame(column=251e3)), shaken(frame(), seed=2), replace(shaking, runaway_drift=0.2)]
    keys = [each.job(0.3, solver).key for each in (shaking, *others) for solver in ("fast", "opensees")]
    keys.append(shaking.job(0.31, "fast").key)
    assert shaken(frame()).job(0.3, "fast").key == keys[0]
    monkeypatch.setattr(versions, "source_digest", lambda package: "another solver")
    keys.append(shaking.job(0.3, "fast").key)
    assert len(set(keys)) == len(keys)


def test_campos_esteva_runs_only_in_the_compiled_solver():
    shaking = shaken(frame(hinges=HingeOptions("campos_esteva")))
    answers = [shaking.job(intensity, "fast").run() for intensity in np.geomspace(0.02, 3, 30)]
    assert {answer["outcome"] for answer in answers} == {"converged", "collapsed"}
    elastic = shaken(frame(hinges=HingeOptions("bilinear"))).job(0.02, "opensees").run()
    assert answers[0]["drifts"] == pytest.approx(elastic["drifts"], rel=2e-3)
    with pytest.raises(InputError, match="does not have"):
        shaking.job(1.0, "opensees")
