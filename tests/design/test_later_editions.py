"""The codes of 2020 and 2023, and the spectra of 1987, against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest

from quakesheet.design import (
    ZONES_1987,
    Basis,
    DesignRules,
    Flexure,
    Mexico2004,
    Mexico2017,
    Mexico2020,
    Mexico2023,
    SiteSpectrum,
)
from quakesheet.design.actions import Actions
from quakesheet.design.sizes import Sizes
from quakesheet.design.strength import Strengths
from quakesheet.errors import InputError
from quakesheet.structure import Building, Column, Materials, Storey
from quakesheet.structure.regular.members import Beam
from quakesheet.structure.sections.section import Slab
from quakesheet.units import KGF, KGF_CM2
from space_frame import column_strength

# On its plateau, at 1.5 s, a = 0.8, Q' = 5 and R = 2. At 0.25 s, R = 2.25.
SITE = SiteSpectrum(0.2, 0.8, 1.0, 2.0, 0.25)
RULES = DesignRules(Mexico2023(SITE))
STRENGTHS = Strengths(Materials(), RULES)


def directions(code, building):
    rules = DesignRules(code)
    return Actions(building, Sizes.least(building, rules).members(), rules).directions


@pytest.mark.parametrize(
    ("zone", "periods", "ordinates"),
    [
        ("I", (0, 0.1, 0.6, 2.4), (0.04, 0.10, 0.16, 0.08)),
        ("II", (0, 0.15, 1.5, 12), (0.08, 0.20, 0.32, 0.08)),
        ("III", (0, 0.3, 3.9, 7.8), (0.10, 0.25, 0.40, 0.20)),
    ],
)
def test_the_1987_spectra(zone, periods, ordinates):
    assert Mexico2004(ZONES_1987[zone]).elastic(periods) == pytest.approx(ordinates)


@pytest.mark.parametrize("edition", [Mexico2020, Mexico2023])
def test_the_least_shear_falls_with_the_overstrength(edition):
    found = [edition(SITE, ts).least_shear(1.5) for ts in (0.3, 0.75, 1.2, None)]
    assert found == pytest.approx([0.02, 0.025, 0.03, 0.03])
    assert edition(SITE).least_shear(0.25) == pytest.approx(0.06 / 2.25)
    assert edition(SITE).applied_to(2, 2).least_shear(1.5) == pytest.approx(0.06 / 1.6)
    assert edition(SITE, least_shear_coefficient=0.07).least_shear(1.5) == 0.07


@pytest.mark.parametrize("edition", [Mexico2020, Mexico2023])
def test_the_eccentricity_grows_up_the_building(edition):
    along, _ = directions(edition(SITE), Building((Storey(),) * 3, 3, 6, 2, 5))
    # The storeys' torques are 30 × 0.5, 20 × 0.75 and 10 × 1 m.
    assert along.torques(np.array([30.0, 20.0, 10.0])) == pytest.approx([0, 5, 10])
    assert edition(SITE).eccentricities(1) == pytest.approx([0.1])


@pytest.mark.parametrize(
    ("edition", "expected"), [(Mexico2017, [2, 1.6]), (Mexico2020, [2, 1.6]), (Mexico2023, [1.6, 1.6])]
)
def test_few_bays_in_either_direction_lower_k1_only_in_2023(edition, expected):
    both = directions(edition(SITE), Building((Storey(),), 4, 6, 2, 6))
    assert [each.code.overstrength(1.5) for each in both] == pytest.approx(expected)


def test_the_groups_of_2020():
    found = [Mexico2020(SITE, group=group).reduced(1.5) for group in ("B", "A2", "A1")]
    assert found == pytest.approx([0.08, 0.104, 0.12])
    assert Mexico2020(SITE, importance=1.5, group="A1").elastic(1.5) == pytest.approx(1.2)
    assert Mexico2020(SITE, group="A2").applied_to(3, 3).basis == Basis(1.5, 1.7, 0.5, 0.7)
    assert Mexico2020(SITE).applied_to(3, 3).basis == Basis(1.3, 1.5, 0.5, 0.7)
    with pytest.raises(InputError, match="B, A2 or A1"):
        Mexico2020(SITE, group="A")


@pytest.mark.parametrize(
    ("group", "ordinate", "levels"),
    [
        ("B", 0.08, [(0.08 * 6.6, 0.02)]),
        ("A2", 0.8 / 1.5, [(1.4 * 0.08 * 6.6, 0.02), (0.8 * 1.1, 0.0075)]),
        ("A1", 1.4 * 0.8 / 1.5, [(1.4 * 0.8 * 1.1, 0.0075)]),
    ],
)
def test_the_levels_that_each_group_meets_in_2023(group, ordinate, levels):
    code = Mexico2023(SITE, group=group, infrequent_ratio=1.4)
    assert (code.elastic(1.5), code.reduced(1.5)) == pytest.approx((0.8, ordinate))
    found = [(check.ordinates(1.5) * check.amplification, check.limit) for check in code.drift_checks(1.5)]
    assert np.array(found) == pytest.approx(np.array([(0.8 / 4, 0.004), *levels]))


def test_the_strictest_check_of_2023_in_one_mode():
    assert Mexico2023(SITE).drift_check(1.5) == pytest.approx((2.5, 0.004))
    assert Mexico2023(SITE, service_drift_limit=0.04).drift_check(1.5) == pytest.approx((6.6, 0.02))


def test_the_resistance_factor_follows_the_strain():
    found = Flexure().resistance_factor(np.array([-0.002, 0, 0.0012, 0.003, 0.01]))
    assert found == pytest.approx([0.65, 0.65, 0.75, 0.9, 0.9])


def test_a_beam_in_2023():
    # 30 × 60 cm with 15 cm²: a = 63,000/(212.5 × 30) = 9.882 cm.
    assert STRENGTHS.beam_moment(0.3, 0.6, 15e-4) / KGF == pytest.approx(630 * (55 - 9.882 / 2), rel=1e-4)
    # At εt = 0.0051, c/d = 3/8.1.
    assert STRENGTHS.most_beam_ratio == pytest.approx(212.5 / 4200 * 0.85 * 3 / 8.1)
    stronger = (replace(Materials(), concrete_strength=fc * KGF_CM2) for fc in (280, 350, 700))
    assert [Strengths(each, RULES).block_depth for each in stronger] == pytest.approx([0.85, 0.80, 0.65])


def test_the_slabs_steel_counts_in_2023():
    strengths = Strengths(Materials(), replace(RULES, count_slab_steel=True))
    # 15 cm² at 55 cm and 3 cm² at 55 cm pull 75,600 kgf, so a = 11.859 cm.
    hogging, _ = strengths.face_moments(Beam((1, 1), None, 0.3, 0.6, 15e-4, 0.0), Slab(1.0, 0.1, 0.003))
    assert hogging / KGF == pytest.approx(756 * (55 - 11.859 / 2), rel=1e-4)


@pytest.mark.parametrize(("neutral", "factor"), [(35, 0.65), (20, 0.65 + 0.25 * 1.65 / 3), (12, 0.9)])
def test_a_column_in_2023(neutral, factor):
    """50 × 50 cm with twelve bars of 4 cm², in kgf and cm. At c = 20, εt = 0.00375."""
    depths = np.linspace(5, 45, 4)
    bars = np.array([16, 8, 8, 16]) * np.clip(6000 * (1 - depths / neutral), -4200, 4200)
    concrete = 212.5 * 50 * 0.85 * neutral
    axial, moment = concrete + bars.sum(), concrete * (25 - 0.425 * neutral) + bars @ (25 - depths)
    found = STRENGTHS.column_resistance(0.5, 48 / 2500, np.array([factor, 1]) * axial * KGF, [True, False])
    assert 100 * found / KGF == pytest.approx([factor * moment, moment], rel=1e-3)


def test_the_least_eccentricity_of_2023():
    assert [STRENGTHS.least_eccentricity(side) for side in (0.3, 0.6)] == pytest.approx([0.02, 0.03])


@pytest.mark.parametrize("ratio", [0.01, 0.02, 0.04])
def test_the_linear_rule_for_biaxial_bending_stays_safe_though_fr_falls_on_the_diagonal(ratio):
    column = Column((1, 1), None, None, 0.6, 0.6, ratio * 0.36)

    def factor(past_yield):
        return 0.65 + 0.25 * np.clip(past_yield / 0.003, 0, 1)

    for axial in np.linspace(-0.05, 0.5, 23) * 3600 * 250:
        allowed = 100 * STRENGTHS.column_resistance(0.6, ratio, np.array(axial * KGF), True) / KGF
        for angle in np.radians([10, 25, 45]):
            true = column_strength(column, 250, 4200, axial, angle, 0.85, factor)
            assert allowed / (np.cos(angle) + np.sin(angle)) <= 1.01 * true


def test_more_steel_never_lowers_a_columns_resistance():
    ratios, axial = np.linspace(0.01, 0.04, 16)[:, None], np.linspace(0, 0.5, 26) * 0.36 * 250 * KGF_CM2
    assert (np.diff(STRENGTHS.column_resistance(0.6, ratios, axial, True), axis=0) > 0).all()
