"""Plane frames with unequal bays, a setback or a missing beam, against OpenSees."""

from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import frames
from quakesheet.analysis.audit import AuditRun
from quakesheet.analysis.linear import LinearFrame, with_damping
from quakesheet.analysis.opensees import library
from quakesheet.analysis.pushover import find_modes
from quakesheet.analysis.solvers import able_solvers
from quakesheet.errors import InputError
from quakesheet.structure import Materials, ModelOptions
from quakesheet.structure.idealize import PlaneFrames
from quakesheet.structure.sections.concrete import BeamSection, ColumnSection, ConcreteSection
from quakesheet.structure.structure import Floor, GridBeam, GridColumn, GridLines, GridPoint, Structure
from quakesheet.units import G

HEIGHT, WEIGHT, BEAM_LOAD, COLUMN_LOAD = 3.2, 500e3, 20e3, 130e3
BEAM = ConcreteSection(0.3, 0.55, frames.BEAM_HINGE)
COLUMN = ConcreteSection(0.4, 0.45, frames.COLUMN_HINGE)
NOMINAL = ModelOptions("nominal", p_delta=False)
CASES = {
    "unequal bays": ((4.5, 6.0, 3.5), (4, 4, 4), ()),
    "setback": ((6.0, 6.0, 6.0), (4, 2, 2), ()),
    "both": ((4.5, 6.0, 3.5), (4, 4, 3, 2), ()),
    "a column without beams": ((4.5, 6.0), (3, 3, 3), ((2, 1),)),
}
irregular = pytest.mark.parametrize(("spans", "lines", "missing"), CASES.values(), ids=CASES)


def structure(spans, lines, missing=(), beam=BEAM, column=COLUMN):
    """One frame. `lines` counts each storey's columns from the left; `missing` lists (storey, bay) with no beam."""
    points = [GridPoint(str(index + 1), "A") for index in range(len(spans) + 1)]
    storeys = list(enumerate(lines, start=1))
    return Structure(
        GridLines(tuple(point.x for point in points), tuple(spans)),
        GridLines(("A",), ()),
        (Floor(HEIGHT, WEIGHT),) * len(lines),
        tuple(GridColumn(n, point, column, COLUMN_LOAD) for n, count in storeys for point in points[:count]),
        tuple(
            GridBeam(n, *ends, beam, BEAM_LOAD)
            for n, count in storeys
            for bay, ends in enumerate(pairwise(points[:count]))
            if (n, bay) not in missing
        ),
        Materials(),
    )


def by_hand(spans, lines, missing):
    """The elastic frame from its dimensions alone: its periods, and its columns' moments under gravity."""
    ops, modulus, xs = library.load(), Materials().concrete_modulus, [0.0, *accumulate(spans)]
    bays = {(n, bay) for n, count in enumerate(lines, 1) for bay in range(count - 1)} - set(missing)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    columns = []
    for level, count in enumerate((lines[0], *lines)):
        for line in range(count):
            ops.node(node := 100 * level + line + 1, xs[line], level * HEIGHT)
            if level == 0:
                ops.fix(node, 1, 1, 1)
                continue
            if line:
                ops.equalDOF(100 * level + 1, node, 1)
            foot, head = (0.275 * bool({(n, line - 1), (n, line)} & bays) for n in (level - 1, level))
            ops.geomTransf("Linear", node, "-jntOffset", 0.0, foot, 0.0, -head)
            ops.element("elasticBeamColumn", node, node - 100, node, 0.18, modulus, 0.4 * 0.45**3 / 12, node)
            carried = sum((spans[bay] - 0.45) / 2 for bay in (line - 1, line) if (level, bay) in bays)
            ops.load(node, 0.0, BEAM_LOAD * carried - COLUMN_LOAD, 0.0)
            columns.append(node)
        if level:
            ops.mass(100 * level + 1, WEIGHT / G, 0.0, 0.0)
    ops.geomTransf("Linear", 1, "-jntOffset", 0.225, 0.0, -0.225, 0.0)
    for level, bay in bays:
        left = 100 * level + bay + 1
        ops.element("elasticBeamColumn", 50 + left, left, left + 1, 0.165, modulus, 0.15 * 0.55**3 / 12, 1)
        ops.eleLoad("-ele", 50 + left, "-type", "-beamUniform", -BEAM_LOAD)
    ops.constraints("Transformation")
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    moments = [ops.basicForce(column)[1:] for column in columns]
    return 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", len(lines))), moments


@irregular
def test_periods_and_gravity_moments_match_a_frame_built_by_hand(spans, lines, missing):
    model = PlaneFrames(structure(spans, lines, missing)).elastic_model(NOMINAL)
    frame, (periods, moments) = LinearFrame(model), by_hand(spans, lines, missing)
    assert frame.modes().periods == pytest.approx(periods, rel=1e-6)
    of_columns = frame.gravity_forces(model)[[member.vertical for member in model.members], :2]
    assert of_columns == pytest.approx(np.array(moments), abs=1.0)


@pytest.mark.slow
@irregular
def test_both_solvers_agree_on_modes_and_on_an_inelastic_history(spans, lines, missing):
    model = with_damping(PlaneFrames(structure(spans, lines, missing)).nonlinear_model(ModelOptions()), 0.05)
    assert frames.drive(find_modes(model)).periods == pytest.approx(
        LinearFrame(model).modes().periods, rel=1e-3
    )
    shaking = frames.shaking(model, frames.record())
    elastic, fast, slow = (
        frames.drive(shaking.run(*each)) for each in ((0.1, "fast"), (0.7, "fast"), (0.7, "opensees"))
    )
    assert fast.solver == "fast" and abs(fast.drift / (7 * elastic.drift) - 1) > 0.02
    assert AuditRun("", "", fast, slow).difference < 3e-3


def test_fibres_that_sway_under_gravity_have_the_same_modes_in_both():
    beam = BeamSection(0.3, 0.55, None, frames.HOOPS, 12e-4, 8e-4)
    column = ColumnSection(0.4, 0.45, None, frames.HOOPS, 32e-4)
    frame = PlaneFrames(structure((4.5, 7.0), (3, 2), (), beam, column))
    model = frame.nonlinear_model(ModelOptions(member_model="fibres"))
    assert frames.drive(find_modes(model)).periods == pytest.approx(
        LinearFrame(model).modes().periods, rel=0.01
    )


@given(st.lists(st.floats(3, 9), min_size=1, max_size=4), st.integers(1, 4))
def test_mirroring_a_frame_changes_no_period(spans, storeys):
    models = (
        PlaneFrames(structure(each, (len(spans) + 1,) * storeys)).elastic_model(NOMINAL)
        for each in (spans, spans[::-1])
    )
    first, mirrored = (LinearFrame(model).modes().periods for model in models)
    assert first == pytest.approx(mirrored, rel=1e-9)


def test_the_compiled_solver_refuses_a_column_that_skips_a_floor():
    model = frames.model(storeys=2)
    upper = next(member for member in model.members if member.vertical and model.joints[member.start].level)
    assert able_solvers(model) == ("fast", "opensees")
    assert able_solvers(replace(model, members=(*model.members, replace(upper, start=0)))) == ("opensees",)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda whole: {"columns": whole.columns[1:], "beams": ()}, "A1/2: there is no column under"),
        (lambda whole: {"columns": whole.columns[:-1]}, "A1-A2/2: the beam needs a column"),
        (lambda whole: {"beams": whole.beams * 2}, "A1-A2/1: it is given twice"),
        (lambda whole: {"floors": whole.floors[:1]}, "A1/2: it lies outside"),
        (
            lambda whole: {"beams": (GridBeam(1, GridPoint("2", "A"), GridPoint("1", "A"), BEAM),)},
            "A2-A1/1: the beam must",
        ),
    ],
)
def test_a_member_out_of_place_is_named(change, said):
    whole = structure((6.0,), (2, 2))
    with pytest.raises(InputError, match=said):
        replace(whole, **change(whole))
