"""Steel I sections as beams and columns, bending about their strong axis. A slab adds nothing to them."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.structure.fibre_section import Layer
from quakesheet.structure.hinges import Hinge, HingeOptions
from quakesheet.structure.materials import Materials
from quakesheet.structure.model import Spring
from quakesheet.structure.sections.fibres import steel_layers
from quakesheet.structure.sections.section import Placement, Section
from quakesheet.structure.sections.shapes import STEEL_DENSITY, Shape
from quakesheet.structure.sections.steel_hinges import (
    SteelHinge,
    buckling_load,
    load_ratio,
    plastic_moment,
    steel_beam_hinge,
    steel_column_hinge,
    steel_spring,
)
from quakesheet.text import Text
from quakesheet.units import INCH, MM, MPA, G

BRACED_SLENDERNESS = 50.0
"""Lb/ry of a beam whose bracing is not given: about the most that ductile frames are allowed."""
Ranges = dict[str, tuple[float, float]]


@dataclass(frozen=True)
class SteelSection(Section):
    width: float
    depth: float
    shape: Shape

    @abstractmethod
    def unbraced_length(self, length: float) -> float: ...

    @abstractmethod
    def tested_ranges(self) -> Ranges:
        """The proportions of the specimens to which the hinge's regressions were fitted."""

    def modulus(self, materials: Materials) -> float:
        return materials.structural_modulus

    def unit_weight(self, materials: Materials) -> float:
        return STEEL_DENSITY * G

    def rigidities(self, modulus: float, cracked_share: float) -> tuple[float, float]:
        return modulus * self.shape.area, modulus * self.shape.inertia

    def area_below(self, slab_thickness: float) -> float:
        return self.shape.area

    def column_volume(self, height: float, slab_thickness: float) -> float:
        return self.shape.area * height

    def fibre_hinge(self, at: Placement) -> Hinge | None:
        moment = plastic_moment(self.shape, at.materials, at.axial)
        return self.hinge(at) and Hinge(moment, moment, math.inf, math.inf)

    def springs(
        self, hinge: Hinge, rigidity: float, length: float, options: HingeOptions, count: int
    ) -> tuple[Spring, Spring]:
        assert isinstance(hinge, SteelHinge)
        spring = steel_spring(hinge, rigidity, length, count)
        return spring, spring

    def fibres(self, at: Placement, hardening: float, count: int) -> tuple[Layer, ...]:
        return steel_layers(self.shape, at.materials, hardening, count)

    def faults(self, materials: Materials) -> Iterator[Text]:
        yield from ()

    def proportions(self, at: Placement) -> dict[str, float]:
        """Under the symbols that `tested_ranges` uses."""
        shape = self.shape
        return {
            "h/tw": shape.web_slenderness,
            "bf/2tf": shape.flange_slenderness,
            "Lb/ry": self.unbraced_length(at.length) / shape.weak_radius,
            "L/2d": at.length / 2 / shape.depth,
            "d (mm)": shape.depth / MM,
            "Fy (MPa)": at.materials.structural_strength / MPA,
            "P/Py": load_ratio(shape, at.axial, at.materials),
        }

    def web_strength(self, materials: Materials) -> float:
        """The shear at which the web yields."""
        return 0.6 * materials.structural_strength * self.shape.depth * self.shape.web_thickness


@dataclass(frozen=True)
class SteelBeamSection(SteelSection):
    bracing: float | None = None
    """Between lateral braces; None if it is braced as a ductile frame must be."""

    def unbraced_length(self, length: float) -> float:
        return min(length, self.bracing or BRACED_SLENDERNESS * self.shape.weak_radius)

    def tested_ranges(self) -> Ranges:
        return {
            "h/tw": (20, 55),
            "bf/2tf": (4, 8),
            "Lb/ry": (20, 80),
            "L/2d": (2.5, 7),
            "d (mm)": (round(4 * INCH / MM), round(36 * INCH / MM)),
            "Fy (MPa)": (240, 450),
        }

    def hinge(self, at: Placement) -> Hinge | None:
        if at.load * at.length**2 / 8 >= 2 * plastic_moment(self.shape, at.materials):
            return None
        return steel_beam_hinge(self.shape, at.length, self.unbraced_length(at.length), at.materials)


@dataclass(frozen=True)
class SteelColumnSection(SteelSection):
    def unbraced_length(self, length: float) -> float:
        return length

    def tested_ranges(self) -> Ranges:
        return {"h/tw": (3.71, 57.5), "bf/2tf": (1.82, 8.52), "Lb/ry": (38.4, 120), "P/Py": (0, 0.75)}

    def hinge(self, at: Placement) -> Hinge | None:
        if at.axial >= buckling_load(self.shape, at.length, at.materials):
            return None
        return steel_column_hinge(self.shape, at.length, at.axial, at.materials)
