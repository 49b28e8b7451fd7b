"""The recommended stiffness and rotation capacity of concrete members."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import frames
from quakesheet.structure import Hoops, Materials, ModelOptions
from quakesheet.structure.regular.frames import find_hinges
from quakesheet.structure.sections.concrete import BeamSection, ColumnSection
from quakesheet.structure.sections.section import Placement

AT = Placement(Materials(concrete_strength=25e6), 3.0, rotation_rule="tests")
COLUMN = ColumnSection(0.4, 0.5, None, Hoops(0.0095, 0.1, 3), 40e-4)
SQUASH = 0.4 * 0.5 * 25e6


@pytest.mark.parametrize(("ratio", "share"), [(-0.1, 0.3), (0.1, 0.3), (0.3, 0.5), (0.5, 0.7), (0.8, 0.7)])
def test_cracked_stiffness_is_that_of_asce_41(ratio, share):
    assert COLUMN.cracked_share(replace(AT, axial=ratio * SQUASH)) == pytest.approx(share)


def test_each_column_is_as_stiff_as_its_own_axial_load_makes_it():
    building, members, options = frames.building(8), frames.by_sections(8), ModelOptions.recommended()
    cracked = frames.model_of(building, members, options)
    gross = frames.model_of(building, members, ModelOptions(beam_rigidity=1.0))
    shares = {
        (a.vertical, cracked.joints[a.end].level): a.rigidity / b.rigidity
        for a, b in zip(cracked.members, gross.members, strict=True)
    }
    base = next(each.axial for each in find_hinges(building, members, options) if each.line)
    ratio = base / (0.4 * 0.4 * options.materials(building.materials).concrete_strength)
    assert 0.1 < ratio < 0.5 and shares[True, 1] == pytest.approx(0.2 + ratio)
    assert [shares[True, 8], shares[False, 1]] == pytest.approx([0.3, 0.3])


def test_rotation_capacity_worked_by_hand():
    # ρ = 3 × 70.88 mm2 / (400 × 100) = 0.005316, and θp = 0.13 × 0.25^0.2 × 0.2326^0.55 × 0.64^0.25.
    assert COLUMN.hinge(replace(AT, axial=0.2 * SQUASH)).positive_rotation == pytest.approx(0.03952, rel=1e-3)


@given(steel=st.floats(20e-4, 80e-4), ratio=st.floats(0, 0.6))
def test_more_bars_leave_a_columns_rotation_capacity_and_more_hoops_raise_it(steel, ratio):
    at, column = replace(AT, axial=ratio * SQUASH), replace(COLUMN, steel=steel)
    capacity = COLUMN.hinge(at).positive_rotation
    assert column.hinge(at).positive_rotation == capacity
    assert replace(column, hoops=Hoops(0.0095, 0.09, 3)).hinge(at).positive_rotation > capacity


@given(top=st.floats(5e-4, 40e-4), bottom=st.floats(5e-4, 40e-4))
def test_a_beam_with_one_per_cent_more_steel_keeps_its_rotation_capacity_within_one_per_cent(top, bottom):
    one, other = (BeamSection(0.3, 0.6, None, COLUMN.hoops, k * top, bottom).hinge(AT) for k in (1, 1.01))
    assert 0.99 < other.negative_rotation / one.negative_rotation <= 1
    assert 1 <= other.positive_rotation / one.positive_rotation < 1.01
