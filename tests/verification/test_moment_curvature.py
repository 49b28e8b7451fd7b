"""Moment and curvature against OpenSees fibre sections, with Mander's concrete worked out here."""

import math

import numpy as np
import pytest

from quakesheet.analysis.opensees.library import load
from quakesheet.structure import Hoops, Materials
from quakesheet.structure.sections.moment_curvature import BarLayout, bend

FC, FY, EC, ES = 25e6, 420e6, 14000 * math.sqrt(25e6 * 98066.5), 2e11
MATERIALS = Materials(FC, FY, steel_modulus=ES)
INSET = 0.035
COLUMN = BarLayout(
    0.5, 0.5, ((0.05, 16e-4), (0.183, 8e-4), (0.317, 8e-4), (0.45, 16e-4)), Hoops(0.0095, 0.1, 4)
)
TEE = BarLayout(0.3, 0.6, ((0.05, 15e-4), (0.07, 7e-4), (0.55, 8e-4)), Hoops(0.0095, 0.12), (1.2, 0.14))
HOGGING = BarLayout(0.3, 0.6, ((0.55, 15e-4), (0.53, 7e-4), (0.05, 8e-4)), Hoops(0.0095, 0.12))


def fibre_curve(section, axial):
    """Curvature, moment and the compressed face's strain, then the core's ultimate strain."""
    b, h, hoops = section.width, section.depth, section.hoops
    ratio = hoops.area / hoops.spacing * (1 / (b - 2 * INSET) + 1 / (h - 2 * INSET))
    pressure = 0.75 * ratio * FY / 2 / FC
    fcc = FC * (2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254)
    ops = load()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete04", 1, -fcc, -0.002 * (5 * fcc / FC - 4), -1.0, EC)
    r, x = EC / (EC - FC / 0.002), np.linspace(2, 0, 41)
    cover = -FC * x * r / (r - 1 + x**r)
    points = "-strain", -1.0, -0.006, *(-0.002 * x), 1.0, "-stress", 0.0, 0.0, *cover, 0.0
    ops.uniaxialMaterial("ElasticMultiLinear", 2, 0.0, *points)
    strains = np.array([FY / ES, *np.linspace(0.008, 0.12, 30)])
    stresses = FY * (1.5 - 0.5 * np.minimum((0.12 - strains) / 0.112, 1) ** 2)
    points = "-strain", *-strains[::-1], *strains, "-stress", *-stresses[::-1], *stresses
    ops.uniaxialMaterial("ElasticMultiLinear", 3, 0.0, *points)
    ops.section("Fiber", 1, "-noCentroid")
    slab_width, slab = section.flange
    for material, width, upper, lower in (
        (1, b - 2 * INSET, INSET, h - INSET),
        (2, 2 * INSET, INSET, h - INSET),
        (2, b, 0, INSET),
        (2, b, h - INSET, h),
        (2, slab_width, 0, slab),
    ):
        for y in upper + (np.arange(80) + 0.5) / 80 * (lower - upper) if width else ():
            ops.fiber(h / 2 - y, 0.0, width * (lower - upper) / 80, material)
    for y, area in section.bars:
        ops.fiber(h / 2 - y, 0.0, area, 3)
    for node, held in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *held)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -axial, 0.0, 0.0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormUnbalance", 1.0, 200)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1.0)
    rows = []
    for step in np.diff(np.geomspace(1e-4, 0.3, 500), prepend=0):
        ops.integrator("DisplacementControl", 2, 3, step)
        if ops.analyze(1):
            break
        stretch, _, curvature = ops.nodeDisp(2)
        rows.append((curvature, ops.getLoadFactor(2), curvature * h / 2 - stretch))
    ops.wipe()
    return *np.array(rows).T, 0.004 + 1.4 * ratio * FY * 0.12 / fcc


@pytest.mark.parametrize(
    ("section", "axial"),
    [(COLUMN, 0.0), (COLUMN, 1e6), (COLUMN, 3e6), (TEE, 0.0), (HOGGING, 0.0)],
    ids=["no load", "light", "heavy", "sagging", "hogging"],
)
def test_yield_and_ultimate_points(section, axial):
    curvature, moment, top, crushing = fibre_curve(section, axial)
    tension = curvature * max(y for y, _ in section.bars) - top

    def reached(concrete, steel):
        measure = np.maximum.accumulate(np.maximum(concrete, steel))
        assert measure[-1] > 1
        return np.interp(1, measure, curvature), np.interp(1, measure, moment)

    first, nominal = reached(top / 0.002, tension / (FY / ES)), reached(top / 0.003, tension / 0.008)
    spent = reached((top - curvature * INSET) / crushing, tension / 0.072)
    found = bend(section, MATERIALS, axial)
    assert found.yield_moment == pytest.approx(nominal[1], rel=0.005)
    assert found.yield_curvature == pytest.approx(first[0] * nominal[1] / first[1], rel=0.02)
    assert found.ultimate_curvature == pytest.approx(spent[0], rel=0.03)
    assert found.peak_moment == pytest.approx(moment[curvature <= spent[0]].max(), rel=0.01)


def test_a_crushed_section_has_no_curve():
    assert bend(COLUMN, MATERIALS, 12e6) is None
