"""The code's strengths against hand values, in kgf and cm, for f'c = 250 and fy = 4200."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.design import DesignRules
from quakesheet.design.detailing import choose_bars, choose_hoops
from quakesheet.design.shear_check import shear_critical
from quakesheet.design.strength import Strengths
from quakesheet.structure import Beam, Building, Column, Hoops, Materials, Members, ModelOptions, Storey
from quakesheet.structure.regular.frames import find_hinges
from quakesheet.units import CM2, TONNE_FORCE

STRENGTHS = Strengths(Materials(), DesignRules())
REAL = DesignRules(bars="real")


def test_a_beams_flexure():
    # The block is 15 × 4200 / (170 × 30) = 12.353 deep, so M = 63 t × (0.55 − 0.06176).
    assert STRENGTHS.beam_moment(0.3, 0.6, 15 * CM2) / TONNE_FORCE == pytest.approx(30.759, abs=1e-3)
    assert STRENGTHS.beam_steel(0.3, 0.6, 30.759 * TONNE_FORCE) / CM2 == pytest.approx(15, abs=1e-3)
    assert STRENGTHS.beam_steel(0.3, 0.6, 78 * TONNE_FORCE) == math.inf


def test_a_beams_steel_limits():
    assert STRENGTHS.least_beam_ratio == pytest.approx(0.002635, abs=1e-6)
    assert STRENGTHS.most_beam_ratio == pytest.approx(0.75 * 0.020238, abs=1e-6)


def test_a_columns_balanced_point():
    # 50 × 50 with 48 cm2: c = 26.471, and 191.25 t of concrete act 13.75 from the centre. The rows at
    # +20, +6.667, −6.667 and −20 carry 67.2, 14.756, −9.422 and −67.2 t.
    moment = 191.25 * 0.1375 + 2 * 67.2 * 0.2 + (14.756 + 9.422) * 0.06667
    found = STRENGTHS.column_moment(0.5, 48 / 2500, 196.584 * TONNE_FORCE)
    assert found / TONNE_FORCE == pytest.approx(moment, rel=1e-3)


@pytest.mark.parametrize("limit", [170 * 2.5 + 48 * 4.2, -48 * 4.2])
def test_a_column_has_no_moment_left_at_its_axial_strength(limit):
    inside, beyond = STRENGTHS.column_moment(0.5, 48 / 2500, [s * limit * TONNE_FORCE for s in (0.98, 1.001)])
    assert 0 < inside < 4 * TONNE_FORCE
    assert beyond == 0


def test_shear():
    # b d √f*c = 23.335 t.
    assert STRENGTHS.concrete_shear(0.3, 0.6, 16.5 * CM2) / TONNE_FORCE == pytest.approx(9.334, abs=1e-3)
    assert STRENGTHS.concrete_shear(0.3, 0.6, 33 * CM2) / TONNE_FORCE == pytest.approx(11.667, abs=1e-3)
    assert STRENGTHS.hoop_shear(0.6, 1.42 * CM2 / 0.1) / TONNE_FORCE == pytest.approx(32.802)


@given(st.floats(1, 300))
def test_real_bars_cover_the_area(needed):
    area, diameter, name = choose_bars(needed * CM2, 12, 4, 24, REAL)
    count = int(name.split()[0])
    assert area == pytest.approx(count * math.pi * diameter**2 / 4)
    assert area >= needed * CM2 and count >= 12 and count % 4 == 0


@given(st.floats(0.15, 1.5), st.floats(0, 0.02))
def test_hoops_cover_the_area_and_keep_their_spacings(spread, needed):
    hoops = choose_hoops(spread, 0.55, 0.025, 2, needed, needed / 2, REAL)
    assert hoops.area / hoops.spacing >= needed * (1 - 1e-6)
    assert hoops.area / hoops.span_spacing >= needed / 2 * (1 - 1e-6)
    assert 0.07 <= hoops.spacing <= 0.55 / 4 and spread / (hoops.legs - 1) <= 0.35 + 1e-6


@pytest.mark.parametrize(
    ("spacing", "beam_steel", "critical"), [(0.05, 14, []), (0.2, 14, ["outer"]), (0.2, 2, [])]
)
def test_a_column_with_few_hoops_is_critical_in_shear_if_its_beams_can_load_it(spacing, beam_steel, critical):
    building, options = Building((Storey(2.5),), 1, 6, 1, 6), ModelOptions()
    beam = Beam((1, 1), None, 0.3, 0.6, beam_steel * CM2, 2 * CM2, Hoops(0.0095, 0.1))
    members = Members((beam,), (Column((1, 1), None, None, 0.4, 0.4, 40 * CM2, Hoops(0.0095, spacing)),))
    hinges = find_hinges(building, members, options)
    assert [each.line for each in shear_critical(building, members, hinges, options)] == critical
