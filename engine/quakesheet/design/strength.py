"""The code's strengths of concrete sections: flexure, axial load with bending, and shear."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.design.code import DetailedCode
from quakesheet.design.rules import DesignRules
from quakesheet.structure.materials import Materials
from quakesheet.structure.regular.members import Beam, Column, section_of
from quakesheet.structure.sections.concrete import COLUMN_ROWS, ReinforcedSection
from quakesheet.structure.sections.section import Slab
from quakesheet.units import KGF_CM2, Array

CRUSHING_STRAIN = 0.003
# A strength to be matched is taken a hair lower, so that rounding never asks for another bar.
MATCH = 1 - 1e-6


class Strengths:
    """Strengths are nominal, before the factor FR. Sizes are in m, and `depth` is a section's whole depth."""

    def __init__(self, materials: Materials, rules: DesignRules) -> None:
        self.materials, self.rules = materials, rules
        self.fy = materials.steel_strength
        nominal = rules.nominal_strength_ratio * materials.concrete_strength
        self.flexure = flexure = rules.code.flexure_rules() if isinstance(rules.code, DetailedCode) else None
        in_bending = materials.concrete_strength if flexure else nominal
        self.block_stress = (flexure.block_stress_ratio if flexure else rules.stress_block_ratio) * in_bending
        self.block_depth = min(0.85, max(0.65, 1.05 - in_bending / KGF_CM2 / 1400))
        self.beam_factor = flexure.tension_factor if flexure else rules.flexure_factor
        self.yield_strain = self.fy / materials.steel_modulus
        self.root_stress = math.sqrt(nominal / KGF_CM2) * KGF_CM2
        crushing_stress = CRUSHING_STRAIN * materials.steel_modulus
        balanced = (
            self.block_stress / self.fy * crushing_stress * self.block_depth / (self.fy + crushing_stress)
        )
        self.most_beam_ratio = min(rules.balanced_share * balanced, rules.most_beam_steel)
        if flexure:
            # Beams keep the full FR. With more steel, FR would fall about as fast as the moment rose.
            neutral = CRUSHING_STRAIN / (CRUSHING_STRAIN + self.yield_strain + flexure.transition_strain)
            tension_controlled = self.block_stress / self.fy * self.block_depth * neutral
            self.most_beam_ratio = min(self.most_beam_ratio, tension_controlled)
        root_strength = math.sqrt(materials.concrete_strength / KGF_CM2) * KGF_CM2
        self.least_beam_ratio = rules.least_beam_steel * root_strength / self.fy

    def beam_moment(self, width: float, depth: float, steel: float, overstrength: float = 1.0) -> float:
        """b d² f''c q (1 − q/2). Compression steel is ignored."""
        d = depth - self.materials.cover
        q = steel / (width * d) * overstrength * self.fy / self.block_stress
        return width * d**2 * self.block_stress * q * (1 - q / 2)

    def face_moments(self, beam: Beam, slab: Slab, overstrength: float = 1.0) -> tuple[float, float]:
        """The hogging and sagging moments that a beam brings to a joint."""
        width, depth, cover = beam.width, beam.depth, self.materials.cover
        top, bottom = beam.top_steel or 0.0, beam.bottom_steel or 0.0
        if not self.rules.count_slab_steel:
            hogging, sagging = (self.beam_moment(width, depth, area, overstrength) for area in (top, bottom))
            return hogging, sagging
        in_slab = slab.steel_ratio * slab.overhang * slab.thickness
        bars = [(cover, top), (slab.thickness / 2, in_slab), (depth - cover, bottom)]
        return (
            self._plastic_moment(width, [(depth - y, area) for y, area in bars], overstrength),
            self._plastic_moment(width + slab.overhang, bars, overstrength),
        )

    def _plastic_moment(self, width: float, bars: list[tuple[float, float]], overstrength: float) -> float:
        """With every bar yielding. Each is given by its depth from the compressed face, and its area.

        It errs on the high side, which is the safe one for the members that must resist it.
        """
        fy, per_depth = overstrength * self.fy, self.block_stress * width
        tension, neutral = fy * sum(area for _, area in bars), 0.0
        for y, area in sorted(bars):
            if tension <= per_depth * y:
                break
            # The neutral axis reaches these bars, which turn from tension to compression.
            tension, neutral = tension - 2 * fy * area, y
        neutral = max(neutral, tension / per_depth)
        return per_depth * neutral**2 / 2 + fy * sum(area * abs(y - neutral) for y, area in bars)

    def beam_steel(self, width: float, depth: float, moment: float) -> float:
        """The area that gives a nominal moment; infinite if none does."""
        d = depth - self.materials.cover
        root = 1 - 2 * max(moment, 0.0) / (width * d**2 * self.block_stress)
        return (1 - math.sqrt(root)) * self.block_stress / self.fy * width * d if root > 0 else math.inf

    def least_eccentricity(self, side: float) -> float:
        if self.flexure:
            return max(self.flexure.least_eccentricity * side, self.flexure.least_eccentricity_length)
        return self.rules.least_eccentricity * side

    def column_resistance(
        self, side: ArrayLike, ratio: ArrayLike, axial: Array, factored: ArrayLike
    ) -> Array:
        """As `column_moment`, with FR on the axial load and the moment where `factored` is true."""
        if self.flexure:
            return self.column_moment(side, ratio, axial, by_strain=factored)
        factors = np.where(factored, self.rules.column_factor, 1.0)
        return factors * self.column_moment(side, ratio, axial / factors)

    def column_moment(
        self,
        side: ArrayLike,
        ratio: ArrayLike,
        axial: ArrayLike,
        overstrength: float = 1.0,
        by_strain: ArrayLike = False,
    ) -> Array:
        """Of square columns under a compression; zero where the axial load alone is too much.

        Where `by_strain` is true, it includes the FR that the code gives for the strain of the farthest bars.
        """
        h, steel_ratio, load = np.broadcast_arrays(
            *(np.asarray(x, dtype=float) for x in (side, ratio, axial))
        )
        cover, fy = self.materials.cover, overstrength * self.fy
        places, shares = np.array(COLUMN_ROWS).T
        depths = cover + places * (h[..., None] - 2 * cover)
        areas = shares * (steel_ratio * h**2)[..., None]

        def resultants(neutral: Array) -> tuple[Array, Array]:
            block = np.minimum(self.block_depth * neutral, h)
            concrete = self.block_stress * h * block
            strains = CRUSHING_STRAIN * (1 - depths / neutral[..., None])
            bars = areas * np.clip(self.materials.steel_modulus * strains, -fy, fy)
            moment = concrete * (h - block) / 2 + (bars * (h[..., None] / 2 - depths)).sum(axis=-1)
            force = concrete + bars.sum(axis=-1)
            if not self.flexure:
                return force, moment
            past_yield = -strains.min(axis=-1) - self.yield_strain
            factor = np.where(by_strain, self.flexure.resistance_factor(past_yield), 1.0)
            return factor * force, factor * moment

        low, high = 1e-3 * h, 10 * h
        possible = (resultants(low)[0] < load) & (load < resultants(high)[0])
        for _ in range(10):
            middle = np.sqrt(low * high)
            deeper = resultants(middle)[0] < load
            low, high = np.where(deeper, middle, low), np.where(deeper, high, middle)
        (force, moment), (next_force, next_moment) = resultants(low), resultants(high)
        share = np.clip((load - force) / np.maximum(next_force - force, 1e-9), 0.0, 1.0)
        return np.where(possible, moment + share * (next_moment - moment), 0.0)

    def concrete_shear(self, width: float, depth: float, tension_steel: float) -> float:
        area = width * (depth - self.materials.cover)
        return area * min(0.2 + 20 * tension_steel / area, 0.5) * self.root_stress

    def hoop_shear(self, depth: float, area_per_length: float) -> float:
        return area_per_length * self.fy * (depth - self.materials.cover)

    def shear_strength(self, member: Beam | Column, in_span: bool = False) -> float:
        """Of a reinforced member, near its ends or between them."""
        section = section_of(member)
        assert isinstance(section, ReinforcedSection)
        hoops = section.hoops
        spacing = hoops.span_spacing if in_span and hoops.span_spacing else hoops.spacing
        of_hoops = self.hoop_shear(member.depth, hoops.area / spacing)
        return self.concrete_shear(member.width, member.depth, section.tension_steel) + of_hoops

    def shear_to_match(self, members: Sequence[Beam | Column], in_span: bool) -> float:
        """The least shear strength of a member that must be no weaker than these."""
        if not self.rules.monotonic_design:
            return 0.0
        return MATCH * max((self.shear_strength(member, in_span) for member in members), default=0.0)

    def most_shear(self, width: float, depth: float, limit: float) -> float:
        return limit * width * (depth - self.materials.cover) * self.root_stress
