"""From a member's section to its fibres."""

import numpy as np

from quakesheet.structure.fibre_section import ConcreteFibre, Layer, SteelFibre
from quakesheet.structure.materials import Materials
from quakesheet.structure.sections.moment_curvature import SPALLING_STRAIN, BarLayout, confinement, core_inset
from quakesheet.structure.sections.shapes import Shape

WEB_FIBRES, CORE_FIBRES, SLAB_FIBRES = 8, 12, 4
CORE_RESIDUAL = 0.2


def steel_layers(shape: Shape, materials: Materials, hardening: float, count: int = 1) -> tuple[Layer, ...]:
    """Each flange, with its fillets, is one fibre, sized and placed to give the section its own I and Z."""
    steel = SteelFibre(materials.structural_strength, materials.structural_modulus, hardening)
    half = shape.depth / 2 - shape.flange_thickness
    web = _strip(shape.web_thickness, -half, half, WEB_FIBRES)
    first_moment = shape.plastic_modulus - sum(area * abs(height) for height, area in web)
    arm = (shape.inertia - sum(area * height**2 for height, area in web)) / first_moment
    flange = first_moment / (2 * arm)
    return (_layer(steel, [(-arm, flange), *web, (arm, flange)], count),)


def concrete_layers(
    section: BarLayout, materials: Materials, hardening: float, count: int = 1
) -> tuple[Layer, ...]:
    """Core, cover with the slab, and bars. The section's compressed face is its top.

    The core has Mander's strength, and falls to its residual at twice the strain that breaks the hoops.
    """
    modulus, strength = materials.concrete_modulus, materials.concrete_strength
    confined, hoop_strain = confinement(section, materials)

    def concrete(peak: float, residual: float, strain: float) -> ConcreteFibre:
        # The strain at the peak is 2 f/Ec, and the fall from it must not be sheer.
        return ConcreteFibre(peak, modulus, residual, max(strain, 4 * peak / modulus))

    inset, top = core_inset(materials), section.depth / 2
    overhang, slab = section.flange
    outside = [
        *_strip(section.width, top - inset, top, 2),
        *_strip(2 * inset, inset - top, top - inset, CORE_FIBRES // 2),
        *_strip(section.width, -top, inset - top, 2),
        *_strip(overhang, top - slab, top, SLAB_FIBRES),
    ]
    core = _strip(section.width - 2 * inset, inset - top, top - inset, CORE_FIBRES)
    bars = [(top - depth, area) for depth, area in section.bars]
    return (
        _layer(concrete(confined, CORE_RESIDUAL * confined, 2 * hoop_strain), core, count),
        _layer(concrete(strength, 0.0, SPALLING_STRAIN), outside, count),
        _layer(SteelFibre(materials.steel_strength, materials.steel_modulus, hardening), bars, count),
    )


def _strip(width: float, bottom: float, top: float, fibres: int) -> list[tuple[float, float]]:
    thickness = (top - bottom) / fibres
    return [
        (height, width * thickness) for height in (bottom + thickness * (np.arange(fibres) + 0.5)).tolist()
    ]


def _layer(material: SteelFibre | ConcreteFibre, fibres: list[tuple[float, float]], count: int) -> Layer:
    return Layer(material, tuple((height, count * area) for height, area in fibres if area > 0))
