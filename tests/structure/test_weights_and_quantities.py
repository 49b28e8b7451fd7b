"""A building small enough to weigh by hand: 2 × 1 bays of 6 × 4 m, storeys of 4 and 3 m, a 10 cm slab."""

import math
from dataclasses import replace

import pytest

from quakesheet.errors import InputError
from quakesheet.structure import Beam, Building, Column, Hoops, Members, ModelOptions, Storey
from quakesheet.structure.idealize import PlaneFrames
from quakesheet.structure.regular.frames import find_hinges, regular_structure
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.members import check_members
from quakesheet.structure.regular.quantities import take_off
from quakesheet.units import CM2, KGF

HOOPS = Hoops(0.01, 0.1, 2, 0.2)
BUILDING = Building((Storey(4), Storey(3)), 2, 6, 1, 4, 0.1)
BEAM = Beam((1, 2), None, 0.3, 0.5, 15 * CM2, 9 * CM2, HOOPS)
COLUMN = Column((1, 2), None, None, 0.4, 0.4, 20 * CM2, HOOPS)
MEMBERS = Members((BEAM,), (COLUMN,), (replace(BEAM, width=0.25),))
GRAVITY = Gravity(BUILDING, MEMBERS, (180 * KGF, 70 * KGF))
# Below the slab and between the columns.
BEAMS = 4 * 5.6 * 0.3 * 0.4 + 3 * 3.6 * 0.25 * 0.4
COLUMNS = 6 * 0.16 * 3.9, 6 * 0.16 * 2.9


def test_floor_weights():
    first = 48 * (240 + 200 + 180) + 2400 * (BEAMS + sum(COLUMNS) / 2)
    roof = 48 * (240 + 200 + 70) + 2400 * (BEAMS + COLUMNS[1] / 2)
    model = PlaneFrames(regular_structure(GRAVITY)[0]).elastic_model(ModelOptions())
    assert model.weights == pytest.approx((first * KGF, roof * KGF))
    loads = sum(joint.load for joint in model.joints) + sum(m.load * m.length for m in model.members)
    assert loads == pytest.approx((first + roof) * KGF)


def test_a_columns_load_with_a_factor_on_the_dead_part_only():
    dead = 12 * 440 + 2400 * (5.6 * 0.12 + 1.8 * 0.1 + 0.16 * 2.9 / 2)
    found = replace(GRAVITY, dead_factor=1.4).on_column(2, "exterior", "inner")
    assert found / KGF == pytest.approx(1.4 * dead + 12 * 70)


def test_a_beams_uniform_load_has_the_moments_of_the_trapezium():
    xs = [(i + 0.5) * 5.6 / 1000 for i in range(1000)]
    forces = [(620 * min(x + 0.2, 5.8 - x, 2) + 288) * 5.6 / 1000 for x in xs]
    fixed = sum(p * x * (5.6 - x) ** 2 / 5.6**2 for p, x in zip(forces, xs, strict=True))
    middle = sum(p * min(x, 5.6 - x) / 2 for p, x in zip(forces, xs, strict=True))
    assert GRAVITY.on_beam(1, "exterior") / KGF * 5.6**2 / 12 == pytest.approx(fixed, rel=1e-4)
    assert GRAVITY.on_beam(1, "exterior", for_midspan=True) / KGF * 5.6**2 / 8 == pytest.approx(
        middle, rel=1e-4
    )


def test_quantities():
    found, hoop = take_off(BUILDING, MEMBERS), math.pi * 0.01**2 / 4
    assert (found.slab_concrete, found.beam_concrete, found.column_concrete) == pytest.approx(
        (9.6, 2 * BEAMS, sum(COLUMNS))
    )
    assert found.slab_steel == pytest.approx(9.6 * 0.008 * 1.15 * 7850)
    # 72 m of beams with 11 + 9 cm2 on average; 8 beams with 40 hoops of 1.6 m, and 6 with 30 of 1.5 m.
    assert found.beam_steel == pytest.approx(
        7850 * (72 * 20e-4 * 1.15 + hoop * (8 * 40 * 1.6 + 6 * 30 * 1.5))
    )
    # 42 m of columns, each line with 28 + 23 hoops of 1.6 m.
    assert found.column_steel == pytest.approx(7850 * (42 * 20e-4 * 1.15 + hoop * 6 * 51 * 1.6))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"beams": (replace(BEAM, storeys=(1, 1)),)}, "storey 2, exterior frame, beam: no row"),
        ({"columns": (COLUMN, replace(COLUMN, line="inner"))}, "an earlier row"),
        ({"columns": (replace(COLUMN, steel=20.0),)}, "unit of its area"),
        ({"beams": (replace(BEAM, depth=50.0),)}, "too deep"),
        ({"beams": (replace(BEAM, hoops=None),)}, "either the steel"),
    ],
)
def test_wrong_members_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        check_members(BUILDING, replace(MEMBERS, **changes))


def test_a_column_that_cannot_carry_its_load_is_named():
    heavy = replace(BUILDING, storeys=(Storey(4, 60_000 * KGF), Storey(3)))
    with pytest.raises(InputError, match="storey 1, exterior frame, inner column: it cannot carry"):
        find_hinges(heavy, MEMBERS, ModelOptions())
