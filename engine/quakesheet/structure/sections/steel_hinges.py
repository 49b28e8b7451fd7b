"""Deteriorating (IMK) hinges of steel I sections, from regressions on tests.

Beams follow Lignos and Krawinkler (2011), for bare beams with ductile welded connections and no reduced
section. Columns follow Lignos and others (2019). Both give the monotonic envelope, which cycles then wear down.
"""

import math
from dataclasses import dataclass

from quakesheet.structure.hinges import LEAST_ROTATION, Hinge
from quakesheet.structure.materials import Materials
from quakesheet.structure.model import Backbone, Spring
from quakesheet.structure.sections.shapes import Shape
from quakesheet.units import MPA

DEEP_BEAM, REFERENCE_STRENGTH = 0.533, 355 * MPA
SPRING_STIFFNESS = 11
"""Over the member's 6 EI/L."""


@dataclass(frozen=True)
class SteelHinge(Hinge):
    """Rotations are those of the member's chord, in double curvature."""

    peak_ratio: float
    residual_ratio: float
    """Both over the yield moment."""
    falling_rotation: float
    """θpc: from the peak to where the falling line would reach zero."""
    energy_rotation: float
    """Λ: the energy that the hinge can dissipate, over its yield moment."""
    falling_energy_share: float = 1.0
    """Of Λ, for the wear of the falling line."""


def steel_beam_hinge(shape: Shape, length: float, unbraced: float, materials: Materials) -> SteelHinge:
    """`length` is the clear span, half of which is the shear span."""
    web, flange, lateral = shape.web_slenderness, shape.flange_slenderness, unbraced / shape.weak_radius
    span, d = length / 2 / shape.depth, shape.depth / DEEP_BEAM
    fy = materials.structural_strength / REFERENCE_STRENGTH
    if d > 1:
        plastic = 0.318 * web**-0.55 * flange**-0.345 * lateral**-0.023 * span**0.09 * d**-0.33 * fy**-0.13
        falling = 7.5 * web**-0.61 * flange**-0.71 * lateral**-0.11 * d**-0.161 * fy**-0.32
        energy = 536 * web**-1.26 * flange**-0.525 * lateral**-0.13 * fy**-0.291
    else:
        plastic = 0.0865 * web**-0.365 * flange**-0.14 * span**0.34 * d**-0.721 * fy**-0.23
        falling = 5.63 * web**-0.565 * flange**-0.8 * d**-0.28 * fy**-0.43
        energy = 495 * web**-1.34 * flange**-0.595 * fy**-0.36
    moment = 1.17 * plastic_moment(shape, materials)
    return SteelHinge(moment, moment, plastic, plastic, 1.11, 0.4, falling, energy)


def steel_column_hinge(shape: Shape, length: float, axial: float, materials: Materials) -> SteelHinge:
    """Under the gravity compression `axial`, and unbraced over its clear height `length`."""
    web, lateral, load = (
        shape.web_slenderness,
        length / shape.weak_radius,
        load_ratio(shape, axial, materials),
    )
    plastic = min(294 * web**-1.7 * lateral**-0.7 * (1 - load) ** 1.6, 0.2)
    falling = min(90 * web**-0.8 * lateral**-0.8 * (1 - load) ** 2.5, 0.3)
    peak = min(max(12.5 * web**-0.2 * lateral**-0.4 * (1 - load) ** 0.4, 1.0), 1.3)
    if load <= 0.35:
        energy = 25_000 * web**-2.14 * lateral**-0.53 * (1 - load) ** 4.92
    else:
        energy = 268_000 * web**-2.3 * lateral**-1.3 * (1 - load) ** 1.19
    moment = 1.15 * plastic_moment(shape, materials, axial)
    return SteelHinge(
        moment, moment, plastic, plastic, peak, 0.5 - 0.4 * load, falling, min(energy, 3.0), 0.9
    )


def load_ratio(shape: Shape, axial: float, materials: Materials) -> float:
    """P/Py."""
    return axial / (shape.area * materials.structural_strength)


def plastic_moment(shape: Shape, materials: Materials, axial: float = 0.0) -> float:
    """Z Fy, lessened by AISC's interaction with the compression."""
    load = load_ratio(shape, axial, materials)
    return shape.plastic_modulus * materials.structural_strength * min(1 - load / 2, 9 / 8 * (1 - load))


def buckling_load(shape: Shape, length: float, materials: Materials) -> float:
    """AISC's column curve, about the weak axis, with pinned ends and no resistance factor."""
    fy = materials.structural_strength
    euler = math.pi**2 * materials.structural_modulus / (length / shape.weak_radius) ** 2
    return shape.area * float(0.658 ** (fy / euler) * fy if fy <= 2.25 * euler else 0.877 * euler)


def steel_spring(hinge: SteelHinge, rigidity: float, length: float, count: int = 1) -> Spring:
    """At either end of `count` like members side by side, each of this rigidity.

    The member's elastic part turns too, as the moment rises to its peak and falls from it. The spring's
    rotations allow for that, so that the whole member has the hinge's.
    """
    whole = length / (6 * rigidity)
    own, rest = whole / SPRING_STIFFNESS, whole * (1 - 1 / SPRING_STIFFNESS)
    moment = hinge.positive_moment
    peak, residual = max(hinge.peak_ratio, 1 + 1e-4) * moment, hinge.residual_ratio * moment
    peak_rotation = moment * own + max(hinge.positive_rotation - (peak - moment) * rest, LEAST_ROTATION)
    falling = (hinge.falling_rotation + peak * rest) * (1 - residual / peak)
    side = Backbone(count * moment, peak_rotation, count * peak, peak_rotation + falling, count * residual)
    energy = hinge.energy_rotation * count * moment
    return Spring("bilinear", count / own, side, side, energies=(energy, hinge.falling_energy_share * energy))
