"""The slab in the strong-column rule and the capacity shear. Hand values are in kgf and cm."""

import numpy as np
import pytest

from quakesheet.design import DesignRules, LoadFactors, design_frame
from quakesheet.design.actions import Forces
from quakesheet.design.beams import reinforce_beam
from quakesheet.design.strength import Strengths
from quakesheet.structure import Beam, Building, Materials, ModelOptions, Storey
from quakesheet.structure.regular.frames import find_hinges
from quakesheet.structure.sections.section import Slab
from quakesheet.units import CM2, TONNE_FORCE

RULES = DesignRules(count_slab_steel=True)
STRENGTHS = Strengths(Materials(), RULES)
# 0.004 × 150 × 15 = 9 cm2, at 7.5 cm from the top.
SLAB = Slab(1.5, 0.15, 0.004)
BEAM = Beam((1, 1), None, 0.3, 0.6, 15 * CM2, 8 * CM2)


def test_a_beams_moments_with_its_slab():
    # Hogging: 63 t on top and 37.8 t in the slab, against 33.6 t in the bottom bars and 67.2 t of concrete,
    # whose block is 67200 / (170 × 30) = 13.176 deep. Moments are about the bottom face.
    hogging = 63 * 0.55 + 37.8 * 0.525 - 33.6 * 0.05 - 67.2 * 0.13176 / 2
    # Sagging: all 134.4 t pull, on a block 134400 / (170 × 180) = 4.392 deep. Moments are about the top.
    sagging = 33.6 * 0.55 + 37.8 * 0.075 + 63 * 0.05 - 134.4 * 0.04392 / 2
    assert np.array(STRENGTHS.face_moments(BEAM, SLAB)) / TONNE_FORCE == pytest.approx(
        [hogging, sagging], rel=1e-4
    )


def test_a_beams_hoops_carry_the_shear_of_its_slab_too():
    none, no_quake = np.zeros((1, 3)), np.zeros((1, 4))
    forces = Forces(2.0, none, 0.0, none, np.zeros((1, 1)), no_quake, no_quake)
    beam = reinforce_beam(BEAM, SLAB, forces, STRENGTHS, [BEAM]).beam
    # With 1.25 fy the bars give 78.75, 47.25 and 42 t, and the hogging block is 16.471 deep.
    hogging = 78.75 * 0.55 + 47.25 * 0.525 - 42 * 0.05 - 84 * 0.16471 / 2
    # The sagging block stops at the top bars, with 170 × 180 × 5 = 153 t. Moments are about those bars.
    sagging = 42 * 0.5 + 47.25 * 0.025 + 153 * 0.025
    assert 0.8 * STRENGTHS.shear_strength(beam) / TONNE_FORCE == pytest.approx(
        (hogging + sagging) / 2.0, rel=1e-4
    )


def least_ratio(building, rules):
    """Of the columns' hinge moments at a joint over the beams', in both directions and below the roof."""
    members, ratios = design_frame(building, rules, LoadFactors()).members, []
    for seen in ((building, members), (building.turned(), members.turned())):
        hinges = {(h.storey, h.frame, h.line): h.hinge for h in find_hinges(*seen, ModelOptions("nominal"))}
        for (storey, frame, line), below in hinges.items():
            if line and (above := hinges.get((storey + 1, frame, line))):
                beam = hinges[storey, frame, None]
                beams = (sum if line == "inner" else max)((beam.positive_moment, beam.negative_moment))
                ratios.append((below.positive_moment + above.positive_moment) / beams)
    return min(ratios)


@pytest.mark.slow
@pytest.mark.parametrize(
    "building",
    [
        Building((Storey(),) * 5),
        Building((Storey(),) * 3, 2, 8, 2, 8, 0.19),
        Building((Storey(5), Storey(3)), 1, 8, 3, 5),
    ],
)
def test_the_hinges_of_a_design_meet_the_strong_column_rule(building):
    assert least_ratio(building, DesignRules()) < 1.5 <= least_ratio(building, RULES) < 1.9
