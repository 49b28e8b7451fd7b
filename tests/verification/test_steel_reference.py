"""Steel frames and fibres against AISC's tables, hand calculations, and each other."""

import math
from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.linear import LinearFrame
from quakesheet.analysis.opensees import library, procedures
from quakesheet.analysis.opensees.commands import spring_material
from quakesheet.analysis.opensees.jobs import build
from quakesheet.analysis.pushover import find_modes, push_over
from quakesheet.analysis.trace import trace_of
from quakesheet.structure import (
    Hinge,
    HingeOptions,
    Materials,
    Members,
    ModelOptions,
    steel_beam,
    steel_column,
    w_shape,
)
from quakesheet.structure.hinges import end_springs
from quakesheet.structure.model import FrameModel, Joint
from quakesheet.structure.regular.frames import find_hinges
from quakesheet.structure.sections.steel_hinges import (
    buckling_load,
    plastic_moment,
    steel_beam_hinge,
    steel_column_hinge,
)
from quakesheet.units import INCH, KGF, G

KIP = 453.59237 * KGF
KSI, KIP_FOOT = KIP / INCH**2, KIP * 12 * INCH
GRADE_50 = Materials(structural_strength=50 * KSI, structural_modulus=29_000 * KSI)
BEAM, COLUMN = w_shape("W18x50"), w_shape("W14x82")
MODULUS, STRENGTH = 200e9, 1.1 * 345e6
HINGES, FIBRES = ModelOptions(), ModelOptions(member_model="fibres")


def steel(storeys):
    return Members((steel_beam((1, storeys), None, BEAM),), (steel_column((1, storeys), None, None, COLUMN),))


def pushed(model):
    return frames.drive(push_over(model, frames.drive(find_modes(model))))


@pytest.mark.parametrize(
    ("name", "area", "inertia", "modulus", "radius", "web", "flange", "design_moment"),
    [
        ("W14x90", 26.5, 999, 157, 3.70, 25.9, 10.2, 589),
        ("W18x50", 14.7, 800, 101, 1.65, 45.2, 6.57, 379),
        ("W24x76", 22.4, 2100, 200, 1.92, 49.0, 6.61, 750),
    ],
)
def test_shapes_have_the_values_of_aiscs_manual(
    name, area, inertia, modulus, radius, web, flange, design_moment
):
    """In inches, and 0.9 Z Fy in kip feet."""
    shape = w_shape(name)
    found = (
        shape.area / INCH**2,
        shape.inertia / INCH**4,
        shape.plastic_modulus / INCH**3,
        shape.weak_radius / INCH,
    )
    assert found == pytest.approx((area, inertia, modulus, radius))
    assert (shape.web_slenderness, shape.flange_slenderness) == pytest.approx((web, flange), rel=0.006)
    assert 0.9 * plastic_moment(shape, GRADE_50) / KIP_FOOT == pytest.approx(design_moment, abs=0.5)


def test_the_buckling_load_of_aiscs_design_example():
    """A pinned W14x132, 30 feet long, has a design strength of 893 kips."""
    assert 0.9 * buckling_load(w_shape("W14x132"), 360 * INCH, GRADE_50) / KIP == pytest.approx(893, abs=1)


@pytest.mark.parametrize("name", ["W16x57", "W18x50", "W21x62", "W24x76", "W30x108", "W36x150"])
def test_beam_hinges_are_near_nists_shorter_regressions(name):
    """NIST (2017) rounded those for all depths, so they agree only roughly with the ones for deep beams."""
    shape = w_shape(name)
    hinge = steel_beam_hinge(shape, 10 * shape.depth, 50 * shape.weak_radius, GRADE_50)
    web, flange, depth = shape.web_slenderness, shape.flange_slenderness, shape.depth / (21 * INCH)
    assert hinge.positive_rotation == pytest.approx(
        0.07 * web**-0.3 * flange**-0.1 * 5**0.3 * depth**-0.7, rel=0.3
    )
    assert hinge.falling_rotation == pytest.approx(4.6 * web**-0.5 * flange**-0.8 * depth**-0.3, rel=0.3)


@pytest.mark.parametrize(
    ("depth", "expected"), [(0.533, (0.0303, 0.167, 1.216)), (0.8, (0.0208, 0.135, 1.206))]
)
def test_a_beams_hinge_worked_by_hand(depth, expected):
    """h/tw = 40, bf/2tf = 6, Lb/ry = 50, a shear span of five depths, and 355 MPa."""
    shape = replace(
        BEAM, depth=depth, web_height=40 * BEAM.web_thickness, flange_width=12 * BEAM.flange_thickness
    )
    hinge = steel_beam_hinge(shape, 10 * depth, 50 * shape.weak_radius, Materials(structural_strength=355e6))
    assert (hinge.positive_rotation, hinge.falling_rotation, hinge.energy_rotation) == pytest.approx(
        expected, rel=0.003
    )
    assert hinge.positive_moment == pytest.approx(1.17 * 355e6 * BEAM.plastic_modulus)


def test_a_columns_hinge_worked_by_hand():
    """h/tw = 30, Lb/ry = 60, under 0.2 and then 0.5 of its yield load."""
    shape = replace(COLUMN, web_height=30 * COLUMN.web_thickness)
    light, heavy = (
        steel_column_hinge(shape, 60 * shape.weak_radius, share * shape.area * 50 * KSI, GRADE_50)
        for share in (0.2, 0.5)
    )
    for hinge, expected in (
        (light, (1.035, 0.0361, 0.1282, 1.126, 0.42, 0.657)),
        (heavy, (0.647, 0.0170, 0.0396, 1.0, 0.30, 0.230)),
    ):
        moment = hinge.positive_moment / (shape.plastic_modulus * 50 * KSI)
        found = (hinge.positive_rotation, hinge.falling_rotation, hinge.peak_ratio, hinge.residual_ratio)
        assert (moment, *found, hinge.energy_rotation) == pytest.approx(expected, rel=0.003)


def cantilever(options):
    """One column of the portal, which stands for two, with no load on it."""
    portal = frames.model_of(frames.building(1), steel(1), replace(options, p_delta=False))
    return FrameModel(
        portal.heights,
        portal.weights,
        (Joint(0, 0, 0.0), Joint(0, 1, 0.0)),
        (replace(portal.members[0], end=1),),
        False,
    )


@pytest.mark.parametrize("options", [HINGES, replace(FIBRES, fibre_hardening=1e-4)])
def test_a_cantilevers_stiffness_and_strength(options):
    result, rigid = pushed(cantilever(options)), BEAM.depth / 2
    assert result.stiffness == pytest.approx(2 * 3 * MODULUS * COLUMN.inertia / (3.5**3 - rigid**3), rel=1e-3)
    moment = COLUMN.plastic_modulus * STRENGTH
    if options is HINGES:
        hinge = find_hinges(frames.building(1), steel(1), options)[0]
        moment *= 1.15 * (1 - hinge.axial / (COLUMN.area * STRENGTH) / 2) * hinge.hinge.peak_ratio
    assert result.peak.base_shear == pytest.approx(2 * moment / 3.5, rel=0.01)


def test_a_member_in_double_curvature_has_its_regressions_envelope():
    model = frames.model_of(frames.building(1), steel(1), replace(HINGES, p_delta=False))
    left, right, beam = model.members
    side = replace(
        beam.springs[0].positive, yield_moment=1e9, peak_moment=2e9, peak_rotation=1, residual_rotation=2
    )
    held = replace(beam.springs[0], stiffness=1e4 * beam.springs[0].stiffness, positive=side, negative=side)
    columns = (replace(each, axial_rigidity=1e3 * each.axial_rigidity) for each in (left, right))
    result = pushed(
        replace(
            model,
            members=(*columns, replace(beam, rigidity=1e4 * beam.rigidity, load=0.0, springs=(held, held))),
        )
    )
    hinge = find_hinges(frames.building(1), steel(1), HINGES)[0].hinge
    moment, peak = hinge.positive_moment, hinge.peak_ratio * hinge.positive_moment
    yielding = moment * left.length / (6 * MODULUS * COLUMN.inertia)
    rotations = np.cumsum([0, yielding, hinge.positive_rotation, hinge.falling_rotation])
    expected = np.interp(result.roofs / left.length, rotations, [0, moment, peak, 0])
    assert result.roofs[-1] / left.length > rotations[2] + 0.05
    assert result.base_shears / 4 * left.length / 2 == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize("options", [HINGES, replace(FIBRES, fibre_hardening=1e-4)])
def test_a_steel_portals_mechanism_load(options):
    model = frames.model_of(frames.building(1), steel(1), replace(options, p_delta=False))
    column, beam = (each.hinge.positive_moment for each in find_hinges(frames.building(1), steel(1), options))
    if options is HINGES:

        def plastic(spring):
            side = replace(
                spring.positive,
                peak_moment=1.00001 * spring.positive.yield_moment,
                peak_rotation=0.5,
                residual_rotation=1,
            )
            return replace(spring, positive=side, negative=side)

        model = replace(
            model, members=tuple(replace(m, springs=tuple(map(plastic, m.springs))) for m in model.members)
        )
    else:
        column, beam = (shape.plastic_modulus * STRENGTH for shape in (COLUMN, BEAM))
    work = 2 * column + 2 * beam * 6 / (6 - COLUMN.depth)
    # Fibres feel the columns' axial force, which takes a little of their strength.
    assert pushed(model).peak.base_shear == pytest.approx(
        2 * work / 3.5, rel=0.001 if options is HINGES else 0.01
    )


def test_steel_has_the_same_periods_with_fibres_as_with_hinges():
    hinged, fibred = (
        frames.drive(find_modes(frames.model_of(frames.building(3, 2, 2), steel(3), o)))
        for o in (HINGES, FIBRES)
    )
    assert fibred.periods == pytest.approx(hinged.periods, rel=1e-3)


@pytest.mark.parametrize("members", [steel(3), frames.by_sections(3)], ids=["steel", "concrete"])
def test_the_modes_that_set_the_damping_of_fibres_are_those_of_opensees(members):
    model = frames.model_of(frames.building(3, 2, 2), members, FIBRES)
    assert frames.drive(find_modes(model)).periods == pytest.approx(
        LinearFrame(model).modes().periods, rel=1e-4
    )


@pytest.mark.slow
def test_concrete_fibres_are_about_as_stiff_and_strong_as_hinges():
    """Hinges assume their stiffness, and take their strength from a moment-curvature of other concrete laws."""
    hinged, fibred = (
        frames.model_of(frames.building(3, 2), frames.by_sections(3), o) for o in (HINGES, FIBRES)
    )
    assert LinearFrame(fibred).modes().periods == pytest.approx(LinearFrame(hinged).modes().periods, rel=0.1)
    assert pushed(fibred).yield_point.base_shear == pytest.approx(
        pushed(hinged).yield_point.base_shear, rel=0.1
    )


def test_a_concrete_beam_of_fibres_takes_no_axial_force_and_has_its_sections_strength():
    members = frames.by_sections(1)
    members = replace(members, columns=(replace(members.columns[0], steel=90e-4),))
    options = replace(FIBRES, fibre_hardening=0.001)
    model = frames.model_of(frames.building(1), members, options)
    ops, made = build(model)
    procedures.push(ops, made.floors, model.heights, model.tolerances, [1e5], 0.002, 0.03)
    beam = next(command[2] for command in reversed(made.frame) if command[0] == "element")
    tension, sagging, hogging = np.array(ops.basicForce(beam)) / -2
    hinge = find_hinges(frames.building(1), members, options)[-1].hinge
    assert abs(tension) < 100
    assert (sagging, hogging) == pytest.approx((hinge.positive_moment, hinge.negative_moment), rel=0.05)


@pytest.mark.parametrize(
    ("members", "options", "mode"),
    [
        (steel(3), HINGES, 0),
        *((members, FIBRES, mode) for members in (steel(3), frames.by_sections(3)) for mode in (0, 2)),
    ],
)
def test_free_vibration_has_the_models_period_and_damping(members, options, mode):
    model = frames.model_of(frames.building(3), members, options)
    modes = LinearFrame(model).modes()
    inertia, steps, swings = model.masses * modes.shapes[mode], 80, []
    ops, made = build(model)
    ops.timeSeries("Linear", 9)
    ops.pattern("Plain", 9, 9)
    for node, force in zip(made.floors, 1e-3 * G * inertia / modes.shapes[mode][-1], strict=True):
        ops.load(node, force, 0.0, 0.0)
    tolerances = [1e-3 * each for each in model.tolerances]
    assert procedures.apply_loads(ops, tolerances)
    ops.remove("loadPattern", 9)
    procedures.shake(
        *(ops, made.floors, model.heights, tolerances),
        dt=modes.periods[mode] / steps,
        accelerations=[0.0] * (5 * steps),
        runaway_drift=1.0,
        observe=lambda: swings.append(inertia @ [ops.nodeDisp(node, 1) for node in made.floors]),
    )
    turns = 1 + np.flatnonzero(np.diff(np.sign(np.diff(swings))))
    ranges = np.abs(np.diff(np.array(swings)[turns]))
    decrement = math.log(ranges[0] / ranges[6]) / 3
    assert (turns[8] - turns[0]) / 4 == pytest.approx(steps, rel=0.01)
    assert decrement / math.hypot(2 * math.pi, decrement) == pytest.approx(0.05, rel=0.01)


def test_the_solvers_agree_on_a_steel_frame_that_deteriorates():
    model = frames.model_of(frames.building(2), steel(2), HINGES)

    def wearing(share):
        def worn(spring):
            return replace(spring, energies=tuple(share * each for each in spring.energies))

        parts = tuple(replace(each, springs=tuple(map(worn, each.springs))) for each in model.members)
        return frames.shaking(replace(model, members=parts), frames.record(1))

    cases = ((0.2, "fast"), (0.2, "opensees"), (1e9, "fast"))
    fast, slow, unworn = (trace_of(wearing(share).job(12.0, solver)) for share, solver in cases)
    largest = np.abs(fast.sways).max()
    assert fast.outcome == slow.outcome == "converged"
    assert np.abs(fast.sways - slow.sways).max() < 0.001 * largest
    assert np.abs(fast.sways - unworn.sways).max() > 0.1 * largest


def test_a_peak_oriented_hinge_loses_the_share_of_its_energy_that_it_dissipates():
    options = HingeOptions("peak_oriented", takeda_hardening=1e-6, energy_ratio=10)
    spring, _ = end_springs(Hinge(300e3, 300e3, 0.04, 0.04), 6e7, 6.0, 0.6, options)
    ops = library.load()
    procedures.execute(ops, [("wipe",), spring_material(1, spring), ("testUniaxialMaterial", 1)])
    path = np.interp(np.arange(1, 3001), [0, 1000, 3000], [0, 0.03, -0.01])
    last = [(ops.setStrain(float(rotation)), ops.getStress())[1] for rotation in path][-1]
    dissipated = 300e3 * (0.03 - 300e3 / spring.stiffness)
    assert -last == pytest.approx(300e3 * (1 - dissipated / (10 * 300e3 * 0.04 - dissipated)), rel=0.002)
