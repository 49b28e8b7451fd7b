"""Moment and curvature of a reinforced concrete section with a confined core (Mander's concrete)."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from quakesheet.structure.materials import Materials
from quakesheet.units import Array

PEAK_STRAIN = 0.002
CRUSHING_STRAIN = 0.004
SPALLING_STRAIN = 0.006
NOMINAL_STRAIN = 0.003
HARDENING_STRAIN = 0.008
FRACTURE_STRAIN = 0.12
# Bars that have been cycled buckle and break well before their strain at fracture in a tension test.
USABLE_STRAIN = 0.6 * FRACTURE_STRAIN
TENSILE_TO_YIELD = 1.5
CONFINEMENT_EFFICIENCY = 0.75
USABLE_MOMENT = 0.8


@dataclass(frozen=True)
class Hoops:
    """Hoops near a member's ends, with `legs` bars crossing the section each way."""

    diameter: float
    spacing: float
    legs: int = 2
    span_spacing: float | None = None
    """Away from the ends; None if the same."""

    @property
    def bar_area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @property
    def area(self) -> float:
        return self.legs * self.bar_area


@dataclass(frozen=True)
class BarLayout:
    """A rectangle and its bars, with depths measured from its compressed face."""

    width: float
    depth: float
    bars: tuple[tuple[float, float], ...]
    """The depth and area of each row."""
    hoops: Hoops
    flange: tuple[float, float] = (0.0, 0.0)
    """The width beyond the web, and the thickness, of a slab on the compressed face."""


@dataclass(frozen=True)
class Bending:
    """The curve as two lines: the yield point stands at the nominal strength, on the secant to first yield."""

    yield_moment: float
    yield_curvature: float
    ultimate_curvature: float
    peak_moment: float


class _Concrete:
    """A stress-strain law kept as its integrals, so that a strip's force and moment need no fibres."""

    def __init__(self, strains: Array, stresses: Array) -> None:
        self._strains = strains
        self._force, self._moment = (
            np.concatenate(([0.0], np.cumsum(np.diff(strains) * (values[1:] + values[:-1]) / 2)))
            for values in (stresses, stresses * strains)
        )

    def between(self, upper: Array, lower: Array) -> tuple[Array, Array]:
        """∫ σ dε and ∫ σ ε dε."""
        force, moment = (
            np.interp(upper, self._strains, table) - np.interp(lower, self._strains, table)
            for table in (self._force, self._moment)
        )
        return force, moment


def _mander_stress(strain: Array, strength: float, peak_strain: float, modulus: float) -> Array:
    # A soft concrete's modulus may fall below its secant at the peak, where the curve has no meaning.
    secant = strength / peak_strain
    r = 1 / (1 - secant / max(modulus, 1.25 * secant))
    x = strain / peak_strain
    return strength * x * r / (r - 1 + x**r)


def confinement(section: BarLayout, materials: Materials) -> tuple[float, float]:
    """The core's strength, and its strain when the hoops break."""
    fc, fy = materials.concrete_strength, materials.steel_strength
    inset = 2 * core_inset(materials)
    hoops = section.hoops
    volumetric = hoops.area / hoops.spacing * (1 / (section.width - inset) + 1 / (section.depth - inset))
    # Concrete arches between hoops, so that widely spaced ones confine little.
    arching = max(0.0, min(1.0, 1.5 - hoops.spacing / (min(section.width, section.depth) - inset) / 2))
    pressure = CONFINEMENT_EFFICIENCY * arching * volumetric / 2 * fy
    confined = fc * (-1.254 + 2.254 * math.sqrt(1 + 7.94 * pressure / fc) - 2 * pressure / fc)
    return confined, CRUSHING_STRAIN + 1.4 * arching * volumetric * fy * FRACTURE_STRAIN / confined


def _concretes(section: BarLayout, materials: Materials) -> tuple[_Concrete, _Concrete, float]:
    """The cover, the core, and the core's strain when its hoops break."""
    fc, modulus = materials.concrete_strength, materials.concrete_modulus
    confined, ultimate = confinement(section, materials)
    strains = np.concatenate(([0.0], np.geomspace(1e-5, 1.0, 600)))
    spalled = np.interp(strains, [CRUSHING_STRAIN, SPALLING_STRAIN], [1.0, 0.0])
    cover = spalled * _mander_stress(np.minimum(strains, CRUSHING_STRAIN), fc, PEAK_STRAIN, modulus)
    core = _mander_stress(strains, confined, PEAK_STRAIN * (1 + 5 * (confined / fc - 1)), modulus)
    return _Concrete(strains, cover), _Concrete(strains, core), ultimate


def core_inset(materials: Materials) -> float:
    """To the centre of the hoops, which lie outside the bars."""
    return 0.7 * materials.cover


def _steel_stress(strain: Array, materials: Materials) -> Array:
    fy, size = materials.steel_strength, np.abs(strain)
    left = np.clip((FRACTURE_STRAIN - size) / (FRACTURE_STRAIN - HARDENING_STRAIN), 0.0, 1.0)
    plastic = fy * (TENSILE_TO_YIELD - (TENSILE_TO_YIELD - 1) * left**2)
    return np.sign(strain) * np.minimum(materials.steel_modulus * size, plastic)


def _first_reach(measure: Array) -> float:
    """The fractional index at which a measure first reaches 1, or the last index."""
    beyond = np.flatnonzero(measure >= 1)
    if beyond.size == 0:
        return measure.size - 1.0
    i = int(beyond[0])
    return i - float((measure[i] - 1) / (measure[i] - measure[i - 1])) if i else 0.0


@lru_cache(maxsize=4096)
def bend(section: BarLayout, materials: Materials, axial: float = 0.0) -> Bending | None:
    """Bends a section under a constant compression; None if it cannot carry it.

    The section is spent when its hoops break, its bars reach their usable strain, or it has lost a fifth of
    its moment. Concrete takes no tension. Shear, bond and lap splices are taken to hold.
    """
    cover, core, hoop_strain = _concretes(section, materials)
    inset, depth = core_inset(materials), section.depth
    core_width = section.width - 2 * inset
    strips = (
        (cover, section.width, 0.0, depth),
        (cover, -core_width, inset, depth - inset),
        (core, core_width, inset, depth - inset),
        (cover, section.flange[0], 0.0, section.flange[1]),
    )
    bar_depths, bar_areas = np.array(section.bars).T

    def resultants(top: Array, curvature: Array) -> tuple[Array, Array]:
        forces = bar_areas * _steel_stress(top[:, None] - curvature[:, None] * bar_depths, materials)
        force, moment = forces.sum(axis=1), forces @ (depth / 2 - bar_depths)
        centre = top - curvature * depth / 2
        for concrete, width, upper, lower in strips:
            area, first_moment = concrete.between(top - curvature * upper, top - curvature * lower)
            force = force + width * area / curvature
            moment = moment + width * (first_moment - centre * area) / curvature**2
        return force, moment

    # At a given strain of the compressed face the force falls as curvature grows, so bisection is safe.
    top = np.geomspace(5e-5, 0.2, 120)
    low, high = np.log(top / depth / 10), np.log(top / depth * 1000)
    carried = resultants(top, np.exp(low))[0] > axial
    for _ in range(22):
        middle = (low + high) / 2
        more = resultants(top, np.exp(middle))[0] > axial
        low, high = np.where(more, middle, low), np.where(more, high, middle)
    top, curvature = top[carried], np.exp((low + high) / 2)[carried]
    if top.size < 3 or top[0] >= PEAK_STRAIN:
        return None
    moment = resultants(top, curvature)[1]

    def at(index: float, values: Array) -> float:
        return float(np.interp(index, np.arange(values.size), values))

    tension = curvature * bar_depths.max() - top
    steel_yield = materials.steel_strength / materials.steel_modulus
    first_yield = _first_reach(np.maximum(top / PEAK_STRAIN, tension / steel_yield))
    nominal = _first_reach(np.maximum(top / NOMINAL_STRAIN, tension / HARDENING_STRAIN))
    yield_moment = max(at(nominal, moment), at(first_yield, moment))
    if at(first_yield, moment) <= 0:
        return None
    lost = np.where(np.arange(top.size) > nominal, (1 - moment / yield_moment) / (1 - USABLE_MOMENT), 0.0)
    spent = _first_reach(np.max([(top - curvature * inset) / hoop_strain, tension / USABLE_STRAIN, lost], 0))
    return Bending(
        yield_moment=yield_moment,
        yield_curvature=at(first_yield, curvature) * yield_moment / at(first_yield, moment),
        ultimate_curvature=at(spent, curvature),
        peak_moment=max(yield_moment, float(moment[: int(spent) + 1].max())),
    )
