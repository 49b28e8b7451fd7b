"""Designs against an independent three-dimensional analysis, with the codes' rules written out again."""

import math

import numpy as np
import pytest

from quakesheet.design import (
    ZONES,
    DesignRules,
    LoadFactors,
    Mexico2004,
    Mexico2017,
    Mexico2023,
    SiteSpectrum,
    design_frame,
)
from quakesheet.structure import Building, Storey
from quakesheet.units import KGF
from space_frame import recheck

# Linked plane frames let a column shorten differently in its two frames, which the space frame does not.
TOLERANCE = 1.01
ROOF = Storey(4, 200 * KGF, 100 * KGF, 70 * KGF)
SOFT_SIX = Building((Storey(),) * 5 + (ROOF,))
FIRM_FOUR = Building((Storey(),) * 3 + (ROOF,))
UNEVEN = Building((Storey(6), Storey(3), Storey(3), Storey(3)), 1, 9, 3, 5)
SHED = Building((ROOF,), 1, 7, 1, 5)


def of_2004(c, a0, ta, tb, r):
    def ordinate(t, axis=0):
        a = a0 + (c - a0) * t / ta if t < ta else c if t <= tb else c * (tb / t) ** r
        return a / (1 + 2 * t / ta if t < ta else 3)

    return {
        "ordinate": ordinate,
        "least_shear": lambda t: max(0.8 * ordinate(t), a0),
        "allowed_drift": lambda t, axis: 0.012 / 3,
        "gravity": (1.4, 1.4),
        "rigidities": (0.5, 1.0),
    }


def of_2017(a0, c, ta, tb, k, k1):
    def terms(t, axis):
        p = k + (1 - k) * (tb / t) ** 2 if t > tb else 1
        a = a0 + (c - a0) * t / ta if t < ta else c if t <= tb else c * p * (tb / t) ** 2
        q = 1 + 2 * math.sqrt(p / k) * (t / ta if t < ta else 1)
        return a, q, 2 * k1[axis] + max(0, 0.5 * (1 - math.sqrt(t / ta)))

    def ordinate(t, axis):
        a, q, r = terms(t, axis)
        return a / (q * r)

    def allowed_drift(t, axis):
        _, q, r = terms(t, axis)
        return min(0.02 / (3 * r), 0.004 / (q * r / 4))

    return {
        "ordinate": ordinate,
        "least_shear": lambda t: 0.05,
        "allowed_drift": allowed_drift,
        "gravity": (1.3, 1.5),
        "rigidities": (0.5, 0.7),
    }


def of_2023(a0, c, ta, tb, k, k1, ks, least, infrequent=None, storeys=4):
    """Group B, or A2 if the infrequent intensity is given."""

    def elastic(t, axis=0):
        decay = min(1, (tb / t) ** 2)
        return a0 + (c - a0) * t / ta if t < ta else c * (k + (1 - k) * decay) * decay

    def r(t):
        return 2 * k1 + max(0, 0.5 * (1 - math.sqrt(t / ta)))

    def life_safety(t, axis):
        return (infrequent or 1) * of_2017(a0, c, ta, tb, k, (k1, k1))["ordinate"](t, axis)

    def occupancy(t, axis):
        return elastic(t) / (0.75 * r(t)) if infrequent else 0.0

    return {
        "ordinate": lambda t, axis: max(life_safety(t, axis), occupancy(t, axis)),
        "least_shear": lambda t: least / r(t),
        "levels": [
            (life_safety, lambda t, axis: 0.02 / (1.1 * 3 * r(t))),
            (lambda t, axis: ks * elastic(t), lambda t, axis: 0.004),
            *([(occupancy, lambda t, axis: 0.0075 / (1.1 * 0.75 * r(t)))] if infrequent else []),
        ],
        "eccentricities": 0.05 + 0.05 * np.arange(storeys) / (storeys - 1),
        "gravity": (1.5, 1.7) if infrequent else (1.3, 1.5),
        "rigidities": (0.5, 0.7),
        "block": 0.85,
        "resistance": lambda past_yield: 0.65 + 0.25 * np.clip(past_yield / 0.003, 0, 1),
    }


IIIA = Mexico2004(ZONES["IIIa"]), of_2004(0.40, 0.10, 0.53, 1.8, 2)
ZONE_I = Mexico2004(ZONES["I"]), of_2004(0.16, 0.04, 0.20, 1.35, 1)
LAKE = (0.25, 1.0, 1.2, 2.2, 0.25)
FIRM = (0.12, 0.33, 0.35, 1.39, 1.5)
CASES = {
    "soft six": (SOFT_SIX, *IIIA, (1.1, 1.1, 1.1), "exact"),
    "soft six, between rungs": (SOFT_SIX, *IIIA, (1.0, 1.0, 1.45), "exact"),
    "firm four": (FIRM_FOUR, *ZONE_I, (1.7, 1.1, 1.1), "exact"),
    "tall first storey, one bay, real bars": (UNEVEN, *IIIA, (1.1, 1.1, 1.3), "real"),
    "one storey": (SHED, *IIIA, (1.1, 1.1, 3.0), "exact"),
    "2017": (
        UNEVEN,
        Mexico2017(SiteSpectrum(*LAKE), 2.0),
        of_2017(*LAKE, (0.8, 1)),
        (1.1, 1.1, 1.1),
        "exact",
    ),
    "2023": (
        UNEVEN,
        Mexico2023(SiteSpectrum(*LAKE), 2.0),
        of_2023(*LAKE, 0.8, 1 / 4, 0.06),
        (1.1, 1.1, 1.1),
        "exact",
    ),
    "2023, firm": (
        SOFT_SIX,
        Mexico2023(SiteSpectrum(*FIRM), 0.4),
        of_2023(*FIRM, 1, 1 / 6, 0.04, storeys=6),
        (1.1, 1.1, 1.3),
        "exact",
    ),
    "2023, group A2": (
        FIRM_FOUR,
        Mexico2023(SiteSpectrum(*FIRM), 0.4, group="A2", infrequent_ratio=1.4),
        of_2023(*FIRM, 1, 1 / 6, 0.04, 1.4),
        (1.1, 1.1, 1.1),
        "exact",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "recommended"),
    [
        *((name, False) for name in CASES),
        ("firm four", True),
        ("soft six, between rungs", True),
        ("2023", True),
    ],
)
def test_a_design_passes_and_is_not_wasteful(name, recommended):
    building, code, values, factors, bars = CASES[name]
    rules = DesignRules(code, bars=bars, monotonic_design=recommended, count_slab_steel=recommended)
    design = design_frame(building, rules, LoadFactors(*factors))
    periods, uses = recheck(building, design.members, factors, values)
    assert design.periods == pytest.approx(periods, rel=1e-4)
    assert uses.pop("detailing") <= 1 + 1e-9
    assert {check: use for check, use in uses.items() if use > TOLERANCE} == {}
    assert uses["hogging"] > 0.9
    reported = max(
        max(design.drifts) / design.drift_limit, max(design.cross_drifts) / design.cross_drift_limit
    )
    assert reported == pytest.approx(uses["drift"], rel=0.005)


def test_the_recheck_fails_a_frame_designed_for_less():
    design = design_frame(FIRM_FOUR, DesignRules(ZONE_I[0]), LoadFactors())
    _, uses = recheck(FIRM_FOUR, design.members, (1.1, 1.1, 1.1), IIIA[1])
    assert np.min([uses[check] for check in ("drift", "hogging", "sagging", "biaxial bending")]) > 1.2
