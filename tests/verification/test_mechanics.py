"""The OpenSees model against hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.linear import LinearFrame
from quakesheet.analysis.opensees import procedures
from quakesheet.analysis.opensees.jobs import build
from quakesheet.analysis.pushover import find_modes, push_over
from quakesheet.structure import Hinge, HingeOptions, ModelOptions, Storey
from quakesheet.units import KGF, KGF_CM2, G

# The portal of `frames`, of which the building has two: mean concrete, and half the beam's gross rigidity.
MODULUS = 14000 * math.sqrt(268) * KGF_CM2
COLUMN_EI, BEAM_EI = MODULUS * 0.4**4 / 12, 0.5 * MODULUS * 0.3 * 0.5**3 / 12
HEIGHT, SPAN, CLEAR_HEIGHT, CLEAR_SPAN, TOP_ZONE, SIDE_ZONE = 3.5, 6.0, 3.25, 5.6, 0.25, 0.2
# A column's force for a sway of the joint, its force for a turn of the joint, and its moment for that turn.
SWAY = 12 * COLUMN_EI / CLEAR_HEIGHT**3
COUPLING = SWAY * (CLEAR_HEIGHT / 2 + TOP_ZONE)
TURN = SWAY * (CLEAR_HEIGHT / 2 + TOP_ZONE) ** 2 + COLUMN_EI / CLEAR_HEIGHT
STIFFNESS = 4 * (SWAY - COUPLING**2 / (TURN + 6 * BEAM_EI / CLEAR_SPAN * (SPAN / CLEAR_SPAN) ** 2))

SLAB = 36 * (0.14 * 2400 + 200 + 75) * KGF
BEAMS, COLUMNS = 4 * CLEAR_SPAN * 0.3 * 0.36 * 2400 * KGF, 4 * 0.16 * (HEIGHT - 0.14) * 2400 * KGF
WEIGHT = SLAB + BEAMS + COLUMNS / 2


def pushed(model):
    return frames.drive(push_over(model, frames.drive(find_modes(model))))


def plastic_portal(p_delta):
    options = ModelOptions(p_delta=p_delta, hinges=HingeOptions(takeda_hardening=0.0))
    return frames.model_of(frames.building(1), frames.by_hinges(1), options)


@pytest.mark.parametrize("p_delta", [False, True])
def test_a_portals_period_by_slope_deflection(p_delta):
    stiffness = STIFFNESS - p_delta * WEIGHT / HEIGHT
    (period,) = frames.drive(find_modes(frames.model(1, p_delta=p_delta))).periods
    # The hand calculation leaves out the columns' shortening.
    assert period == pytest.approx(2 * math.pi * math.sqrt(WEIGHT / G / stiffness), rel=0.002)


def test_opensees_and_the_linear_frame_give_the_same_modes():
    model = frames.model(3, bays=2, cross_bays=2)
    ours, theirs = LinearFrame(model).modes(), frames.drive(find_modes(model))
    assert theirs.periods == pytest.approx(ours.periods, rel=1e-4)
    assert theirs.mass_shares == pytest.approx(ours.mass_shares, abs=1e-4)
    assert ours.mass_shares.sum() == pytest.approx(1.0)


@pytest.mark.parametrize("mode", [0, 2])
def test_free_vibration_decays_at_the_damping_ratio(mode):
    model = frames.model(4)
    modes = LinearFrame(model).modes()
    inertia = model.masses * modes.shapes[mode]
    ops, made = build(model)
    ops.timeSeries("Linear", 9)
    ops.pattern("Plain", 9, 9)
    for node, force in zip(made.floors, 1e4 * inertia / np.abs(inertia).max(), strict=True):
        ops.load(node, force, 0.0, 0.0)
    assert procedures.apply_loads(ops, model.tolerances)
    ops.remove("loadPattern", 9)

    steps, swings = 60, []
    procedures.shake(
        *(ops, made.floors, model.heights, model.tolerances),
        dt=modes.periods[mode] / steps,
        accelerations=[0.0] * (5 * steps),
        runaway_drift=1.0,
        observe=lambda: swings.append(inertia @ [ops.nodeDisp(node, 1) for node in made.floors]),
    )
    peaks = np.reshape(swings[steps // 2 :][: 4 * steps], (4, steps)).max(axis=1)
    decrement = math.log(peaks[0] / peaks[3]) / 3
    assert decrement / math.hypot(2 * math.pi, decrement) == pytest.approx(0.05, rel=0.02)


def test_a_portals_plastic_collapse_load():
    # Hinges at the columns' feet, and at the beam's faces, which turn by the span over the clear span.
    work = 2 * 300e3 + (160e3 + 220e3) * SPAN / CLEAR_SPAN
    assert pushed(plastic_portal(p_delta=False)).peak.base_shear == pytest.approx(2 * work / HEIGHT, rel=1e-3)


def test_p_delta_takes_the_weight_times_the_drift_from_the_shear():
    without, with_it = (pushed(plastic_portal(p_delta)) for p_delta in (False, True))
    assert without.stiffness - with_it.stiffness == pytest.approx(WEIGHT / HEIGHT, rel=0.01)
    for drift in (0.002, 0.015, 0.025):
        shears = [np.interp(drift * HEIGHT, each.roofs, each.base_shears) for each in (without, with_it)]
        assert shears[0] - shears[1] == pytest.approx(WEIGHT * drift, rel=0.01)


def test_the_supports_carry_the_weight():
    ops, made = build(frames.model(2))
    ops.reactions()
    carried = sum(ops.nodeReaction(node, 2) for node in made.supports)
    # The lower half of the first storey's columns rests on the ground.
    assert carried == pytest.approx(2 * (SLAB + BEAMS) + 1.5 * COLUMNS, rel=1e-6)


def test_linked_frames_carry_the_weight_that_gives_their_mass():
    model = frames.model(2, bays=3, cross_bays=2)
    ops, made = build(model)
    ops.reactions()
    assert sum(ops.nodeReaction(node, 2) for node in made.supports) == pytest.approx(sum(model.weights))


def test_a_beams_end_moments_under_gravity():
    model = frames.model(1)
    load = model.members[2].load / 2
    fixed, spread = load * CLEAR_SPAN**2 / 12, 2 * BEAM_EI / CLEAR_SPAN
    turn = (fixed + load * CLEAR_SPAN / 2 * SIDE_ZONE) / (TURN + spread)
    expected = 2 * (fixed - spread * turn)
    ops, made = build(model)
    moments = [ops.eleResponse(link, "basicForce")[-1] for link in made.links[4:]]
    assert moments == pytest.approx([expected, -expected], rel=1e-3)
    assert LinearFrame(model).gravity_forces(model)[2, :2] == pytest.approx([expected, -expected], rel=1e-6)


def cycled_column(law, height, depth, moment, rotations):
    """One column's end moment at each chord rotation, under a beam that holds it in double curvature."""
    members = frames.by_hinges(1, Hinge(1e7, 1e7, 0.03, 0.03), Hinge(moment, moment, 0.03, 0.03))
    members = replace(members, columns=(replace(members.columns[0], depth=depth),))
    options = ModelOptions(beam_rigidity=5e4, p_delta=False, hinges=HingeOptions(law, cyclic_damage=0.0))
    model = frames.model_of(replace(frames.building(1), storeys=(Storey(height),)), members, options)
    parts = (replace(each, axial_rigidity=100 * each.axial_rigidity, load=0.0) for each in model.members)
    model = replace(model, members=tuple(parts))
    ops, made = build(model)
    ops.timeSeries("Linear", 9)
    ops.pattern("Plain", 9, 9)
    ops.load(made.floors[0], 1.0, 0.0, 0.0)
    length, moments = height - TOP_ZONE, []

    def attempt(size):
        ops.integrator("DisplacementControl", made.floors[0], 1, size)
        return ops.analyze(1)

    for step in np.diff(rotations, prepend=0.0) * length:
        assert all(procedures.advance(ops, attempt, step / 20, model.tolerances) for _ in range(20))
        moments.append(ops.getLoadFactor(9) / 4 * length / 2)
    return moments


@pytest.mark.parametrize(
    ("height", "depth", "strength", "hardening"), [(3.5, 0.4, 300e3, 0.032), (2.5, 0.9, 1500e3, 0.010)]
)
def test_a_members_takeda_loop(height, depth, strength, hardening):
    """The second is so stubby that its spring is stiffer than its hinge, and has to be converted."""
    rigidity = MODULUS * 0.4 * depth**3 / 12
    member, hinge = (height - TOP_ZONE) / (6 * rigidity), depth / 2 / rigidity
    yielding = strength * member
    peak, back = yielding + 0.015, yielding / 4
    path = [yielding / 2, yielding + 0.005, peak, peak - back, -peak, peak - 0.002, peak]
    elastic, hardened, top, unloaded, bottom, reloading, again = cycled_column(
        "takeda", height, depth, strength, path
    )
    assert elastic == pytest.approx(strength / 2, rel=0.005)
    slope = (top - hardened) / 0.01 * member
    assert slope == pytest.approx(member / (member - hinge + hinge / 0.012), rel=0.01)
    assert slope == pytest.approx(hardening, abs=0.001)
    ductility = (peak - top * (member - hinge)) / (strength * hinge)
    assert back / (top - unloaded) == pytest.approx(member - hinge + hinge * ductility**0.3, rel=0.02)
    assert (bottom, again) == pytest.approx((-top, top), rel=0.005)
    # Reloading aims at the earlier peak, so it is well below the envelope until it gets there.
    assert 0.85 * top < reloading < top - 0.002 * 2 * slope / member


def test_a_members_bilinear_loop():
    member = CLEAR_HEIGHT / (6 * COLUMN_EI)
    yielding = 300e3 * member
    path = yielding * np.array([2.0, 5.0, 4.0, -5.0])
    moments = cycled_column("bilinear", HEIGHT, 0.4, 300e3, path)
    assert np.array(moments) / 300e3 == pytest.approx([1.03, 1.12, 0.12, -1.12], abs=0.003)


@pytest.mark.parametrize("law", ["takeda", "bilinear"])
@pytest.mark.parametrize(("intensity", "least_drift"), [(0.2, 0.001), (2.0, 0.012)])
def test_halving_the_time_step(law, intensity, least_drift):
    shaking = frames.shaking(frames.model(3, law=law), frames.record())
    ground, steps = shaking.excitation, shaking.excitation.steps
    halves = np.interp(np.arange(2 * steps + 1) / 2, np.arange(steps + 1), ground.acceleration)
    finer = replace(shaking, excitation=Excitation(ground.dt / 2, halves))
    coarse, fine = (frames.drive(each.run(intensity, "fast")) for each in (shaking, finer))
    assert fine.outcome == "converged" and fine.drift > least_drift
    assert coarse.drift == pytest.approx(fine.drift, rel=0.01)
