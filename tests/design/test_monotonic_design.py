"""A higher load factor leaves no member smaller or weaker."""

from dataclasses import replace

import numpy as np
import pytest

from quakesheet.design import (
    ZONES,
    DesignRules,
    LoadFactors,
    Mexico2004,
    Mexico2023,
    SiteSpectrum,
    design_frame,
)
from quakesheet.design.strength import Strengths
from quakesheet.structure import Building, Column, Storey
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.quantities import take_off
from space_frame import beam_strength, column_strength

pytestmark = pytest.mark.slow

RULES = DesignRules(Mexico2004(ZONES["IIIb"]), monotonic_design=True, count_slab_steel=True)
CASES = {
    "square": (Building((Storey(),) * 4, 2, 8, 2, 8), RULES),
    "tall first storey": (Building((Storey(5), Storey(3), Storey(3)), 1, 9, 2, 7), RULES),
    "real bars": (Building((Storey(),) * 2, 2, 6, 2, 6), replace(RULES, bars="real")),
    "firm": (
        Building((Storey(4),) * 4, 3, 6, 3, 6, 0.14),
        replace(RULES, code=Mexico2004(ZONES["I"], drift_limit=0.006)),
    ),
    "2023": (
        Building((Storey(),) * 4, 2, 8, 2, 8),
        replace(RULES, code=Mexico2023(SiteSpectrum(0.25, 1.0, 1.2, 2.2, 0.25))),
    ),
}


def sizes(design):
    return np.array([(row.member.width, row.member.depth) for row in design.schedule])


def steel(design):
    members = [row.member for row in design.schedule]
    return np.array([m.steel if isinstance(m, Column) else m.top_steel + m.bottom_steel for m in members])


def strengths(design, building, weighed, block):
    """Shears and moments; a column's under the unfactored weight of the frame `weighed`."""
    gravity = Gravity(building, weighed.members, tuple(s.instantaneous_live_load for s in building.storeys))
    for row in design.schedule:
        member = row.member
        yield Strengths(building.materials, RULES).shear_strength(member)
        if isinstance(member, Column):
            axial = gravity.on_column(member.storeys[0], member.frame, member.line) / 9.80665
            yield column_strength(member, 250, 4200, axial, block=block)
        else:
            yield from beam_strength(
                member, np.array([member.top_steel, member.bottom_steel]), 250, 4200, block
            )


@pytest.mark.parametrize("name", CASES)
def test_higher_factors_leave_no_member_smaller_or_weaker(name):
    building, rules = CASES[name]
    block = 0.85 if isinstance(rules.code, Mexico2023) else 0.68
    random, grew = np.random.default_rng(1), False
    for steps in (
        *random.permutation(np.diag([0.002, 0.05, 0.3]), axis=1),
        (0.03,) * 3,
        (0.6, 0, 0),
        (0, 0, 0.9),
    ):
        low = random.uniform(1.0, 1.15, 3)
        high = low + steps
        weak, strong = (design_frame(building, rules, LoadFactors(*each.tolist())) for each in (low, high))
        assert (sizes(strong) >= sizes(weak)).all()
        before, after = (np.array(list(strengths(each, building, weak, block))) for each in (weak, strong))
        if (sizes(strong) == sizes(weak)).all():
            assert (after >= (1 - 1e-5) * before).all()
        else:
            # Columns are matched under their analysed load, and here the load goes by tributary area.
            assert (after >= 0.995 * before).all()
            grew = True
    assert grew


@pytest.mark.parametrize("load", ["dead", "live", "seismic"])
def test_a_tiny_change_of_a_factor_changes_the_steel_little_unless_a_section_grows(load):
    building, rules = CASES["square"]
    compared = 0
    for factor in (1.0, 1.1, 1.14, 1.2, 1.3, 1.5):
        one, other = (design_frame(building, rules, LoadFactors(**{load: factor + x})) for x in (0, 0.001))
        if (sizes(one) == sizes(other)).all():
            assert steel(other) == pytest.approx(steel(one), rel=0.005)
            with_hoops = [take_off(building, each.members).steel for each in (one, other)]
            assert with_hoops[1] == pytest.approx(with_hoops[0], rel=0.005)
            compared += 1
    assert compared >= 3
