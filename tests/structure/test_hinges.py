"""A whole member in double curvature behaves as with its true hinge, however stubby it is."""

import pytest

from quakesheet.structure import Beam, Building, Hinge, HingeOptions, Hoops, Materials, Storey
from quakesheet.structure.hinges import end_springs
from quakesheet.structure.model import Member
from quakesheet.structure.regular.frames import slab_overhang
from quakesheet.structure.regular.members import section_of
from quakesheet.structure.sections.section import Placement, Slab
from quakesheet.units import CM2, TONNE_FORCE

EI, DEPTH, MOMENT, CAPACITY = 2e8, 1.0, 1e6, 0.03
HINGE = Hinge(MOMENT, MOMENT, CAPACITY, CAPACITY)
TRUE_FLEXIBILITY = DEPTH / 2 / EI
LENGTHS = pytest.mark.parametrize("length", [8.0, 3.0, 1.5])


def member(length, options):
    """The spring, and the flexibility of the elastic part."""
    springs = end_springs(HINGE, EI, length, DEPTH, options)
    part = Member(0, 1, True, length, (0, 0), 1.0, EI, 0.0, springs)
    return springs[0], 1 / sum(part.elastic_stiffness())


@LENGTHS
@pytest.mark.parametrize("law", ["takeda", "bilinear"])
def test_stiffness_hardening_and_capacity(length, law):
    spring, elastic = member(length, HingeOptions(law, peak_ratio=10))
    whole, side = length / (6 * EI), spring.positive
    assert elastic > 0 and elastic + 1 / spring.stiffness == pytest.approx(whole)
    peak_rotation = side.peak_rotation + elastic * side.peak_moment
    assert peak_rotation - whole * side.peak_moment == pytest.approx(CAPACITY)
    yielded = whole - TRUE_FLEXIBILITY + TRUE_FLEXIBILITY / 0.012 if law == "takeda" else whole / 0.03
    assert (peak_rotation - whole * MOMENT) / (side.peak_moment - MOMENT) == pytest.approx(yielded)


@LENGTHS
def test_unloading_from_half_the_capacity(length):
    spring, elastic = member(length, HingeOptions())
    ductility = 1 + CAPACITY / 2 * spring.stiffness / MOMENT
    true_ductility = 1 + CAPACITY / 2 / (MOMENT * TRUE_FLEXIBILITY)
    expected = length / (6 * EI) + TRUE_FLEXIBILITY * (true_ductility**0.3 - 1)
    assert elastic + ductility**spring.unloading_exponent / spring.stiffness == pytest.approx(expected)


def test_like_members_add_up_and_each_end_has_its_own_sign():
    left, right = end_springs(Hinge(1e5, 3e5, 0.04, 0.02), EI, 8, DEPTH, HingeOptions(), count=2)
    assert (left.positive.yield_moment, left.negative.yield_moment) == (6e5, 2e5)
    assert (right.positive, right.negative) == (left.negative, left.positive)
    assert left.stiffness == pytest.approx(2 / TRUE_FLEXIBILITY)
    assert (left.negative.peak_moment, left.negative.residual_moment) == pytest.approx((3e5, 0.4e5))


def test_the_slabs_steel_adds_to_hogging_and_hardly_to_sagging():
    beam = Beam((1, 1), None, 0.3, 0.6, 12 * CM2, 8 * CM2, Hoops(0.0095, 0.1))
    building = Building((Storey(),))
    assert [slab_overhang(building, f, beam.width) for f in ("interior", "exterior")] == pytest.approx(
        [1.2, 0.6]
    )
    bare, whole = (
        section_of(beam).hinge(Placement(Materials(), 5.6, slab=Slab(1.2, 0.14, ratio)))
        for ratio in (0.0, 0.004)
    )
    # 6.72 cm2 of slab steel yield at a lever of about 0.46 m.
    assert (whole.negative_moment - bare.negative_moment) / TONNE_FORCE == pytest.approx(
        6.72 * 4.2 * 0.46, rel=0.05
    )
    assert bare.positive_moment / TONNE_FORCE == pytest.approx(8 * 4.2 * 0.535, rel=0.02)
    assert 1 < whole.positive_moment / bare.positive_moment < 1.03
