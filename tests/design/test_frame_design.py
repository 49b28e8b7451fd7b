from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from quakesheet.design import (
    ZONES,
    DesignError,
    DesignRules,
    LoadFactors,
    Mexico2004,
    Mexico2017,
    OwnSpectrum,
    SiteSpectrum,
    design_frame,
)
from quakesheet.structure import Building, Column, ModelOptions, Storey
from quakesheet.structure.regular.frames import find_hinges
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.members import check_members
from space_frame import beam_strength, column_strength

LAKE = Mexico2017(SiteSpectrum(0.25, 1.0, 1.2, 2.2, 0.25))
SMALL = Building((Storey(),) * 3, 2, 6, 2, 6)
buildings = st.builds(
    lambda first, more, *plan: Building((Storey(first),) + (Storey(3.5),) * more, *plan),
    st.sampled_from([3.0, 4.0, 6.0]),
    st.integers(0, 3),
    *[st.integers(1, 3), st.sampled_from([5.0, 6.5, 8.0])] * 2,
)


def strengths(design, building, weighed):
    """Every member's nominal moments; a column's under the gravity load of the frame `weighed`."""
    gravity = Gravity(building, weighed.members, tuple(s.instantaneous_live_load for s in building.storeys))
    for row in design.schedule:
        member = row.member
        if isinstance(member, Column):
            axial = gravity.on_column(member.storeys[0], member.frame, member.line) / 9.80665
            yield column_strength(member, 250, 4200, axial)
        else:
            yield from beam_strength(member, np.array([member.top_steel, member.bottom_steel]), 250, 4200)


@pytest.mark.slow
@settings(max_examples=12)
@given(
    buildings,
    st.sampled_from([Mexico2004(ZONES["I"]), Mexico2004(ZONES["IIIb"]), LAKE]),
    st.sampled_from(["exact", "real"]),
    st.one_of(st.sampled_from([1.1, 1.2, 1.3, 1.5]), st.floats(0.8, 1.7)),
    st.sampled_from([0.001, 0.02, 0.1, 0.4]),
)
def test_a_larger_seismic_factor_weakens_no_member(building, code, bars, factor, step):
    rules = DesignRules(code, bars=bars)
    weak, strong = (design_frame(building, rules, LoadFactors(seismic=s)) for s in (factor, factor + step))
    check_members(building, strong.members)
    before, after = (np.array(list(strengths(each, building, weak))) for each in (weak, strong))
    # Columns are matched under their factored load, a little above the one used here.
    assert (after >= 0.995 * before).all()
    assert max(strong.drifts) <= strong.drift_limit and max(strong.cross_drifts) <= strong.cross_drift_limit


@pytest.mark.slow
def test_the_analysed_hinges_gain_strength_where_sections_grow():
    factors = [rung + step for rung in (1.1, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0) for step in (0, 0.001)]
    designs = [design_frame(SMALL, DesignRules(), LoadFactors(seismic=s)) for s in factors]
    assert len({design.periods for design in designs}) > 2
    sums = [
        sum(
            h.hinge.positive_moment + h.hinge.negative_moment
            for h in find_hinges(SMALL, d.members, ModelOptions())
        )
        for d in designs
    ]
    assert (np.diff(sums) > 0).all()


def test_a_building_turned_round_gets_the_same_frame():
    building = Building((Storey(5), Storey(3)), 1, 8, 3, 5)
    one, other = (design_frame(b, DesignRules(LAKE), LoadFactors()) for b in (building, building.turned()))
    assert one.periods == pytest.approx(other.periods[::-1])
    assert [beam.top_steel for beam in one.members.beams] == pytest.approx(
        [beam.top_steel for beam in other.members.cross_beams]
    )
    assert sorted(c.steel for c in one.members.columns) == pytest.approx(
        sorted(c.steel for c in other.members.columns)
    )


def test_sections_sized_for_drift_use_nearly_all_of_it():
    rules = DesignRules(Mexico2004(drift_limit=0.006))
    assert 0.0054 < max(design_frame(SMALL, rules, LoadFactors()).drifts) <= 0.006


def test_a_pasted_copy_of_a_code_gives_its_design():
    code, periods = Mexico2004(ZONES["I"]), np.linspace(0, 5, 1001)
    pasted = OwnSpectrum(tuple(periods), tuple(2 * code.reduced(periods)), 2, 3, 0.012, 0.8 * 0.16 / 3)
    one, other = (design_frame(SMALL, DesignRules(each), LoadFactors()) for each in (code, pasted))
    assert other.drifts == pytest.approx(one.drifts, rel=1e-3)
    assert [b.top_steel for b in other.members.beams] == pytest.approx(
        [b.top_steel for b in one.members.beams], rel=1e-3
    )
    short = replace(pasted, periods=pasted.periods[:60], ordinates=pasted.ordinates[:60])
    with pytest.raises(DesignError, match="beyond the design spectrum"):
        design_frame(SMALL, DesignRules(short), LoadFactors())


def test_an_impossible_frame_is_refused_with_the_reason():
    with pytest.raises(DesignError, match="drift"):
        design_frame(
            Building((Storey(6),) * 3, 1, 3, 1, 3), DesignRules(Mexico2004(drift_limit=0.0003)), LoadFactors()
        )
