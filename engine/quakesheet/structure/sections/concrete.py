"""Rectangular concrete sections: a bare outline, reinforced beams and columns, and hinges typed as data."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.structure.fibre_section import Layer
from quakesheet.structure.hinges import LEAST_ROTATION, Hinge, HingeOptions, end_springs
from quakesheet.structure.materials import Materials
from quakesheet.structure.model import Spring
from quakesheet.structure.sections.empirical import ROTATION_FIT, cracked_share
from quakesheet.structure.sections.fibres import concrete_layers
from quakesheet.structure.sections.moment_curvature import BarLayout, Bending, Hoops, bend
from quakesheet.structure.sections.section import Placement, Section
from quakesheet.text import Text

# A column's bars stand evenly round its sides, as 12 would: the share of the steel in each of four rows.
COLUMN_ROWS = ((0.0, 1 / 3), (1 / 3, 1 / 6), (2 / 3, 1 / 6), (1.0, 1 / 3))
LAPS_AND_ANCHORAGE = 1.15
# Top bars run in full over 0.3 of the span from each end, and a third of them through the middle.
TOP_BAR_LENGTH = 0.6 + 0.4 / 3
HOOK_DIAMETERS = 10


@dataclass(frozen=True)
class ConcreteSection(Section):
    """An outline with no bars: enough for an elastic model, and for a nonlinear one if its hinge is typed."""

    width: float
    depth: float
    typed_hinge: Hinge | None

    def modulus(self, materials: Materials) -> float:
        return materials.concrete_modulus

    def unit_weight(self, materials: Materials) -> float:
        return materials.unit_weight

    def rigidities(self, modulus: float, cracked_share: float) -> tuple[float, float]:
        axial = modulus * (self.width * self.depth)
        return axial, cracked_share * axial * self.depth**2 / 12

    def cracked_share(self, at: Placement) -> float:
        return cracked_share(self.axial_ratio(at.axial, at.materials))

    def axial_ratio(self, force: float, materials: Materials) -> float:
        return force / (self.width * self.depth * materials.concrete_strength)

    def area_below(self, slab_thickness: float) -> float:
        return self.width * (self.depth - slab_thickness)

    def column_volume(self, height: float, slab_thickness: float) -> float:
        return self.width * self.depth * (height - slab_thickness)

    def hinge(self, at: Placement) -> Hinge | None:
        return self.typed_hinge

    def springs(
        self, hinge: Hinge, rigidity: float, length: float, options: HingeOptions, count: int
    ) -> tuple[Spring, Spring]:
        return end_springs(hinge, rigidity, length, self.depth, options, count)

    def fibres(self, at: Placement, hardening: float, count: int) -> tuple[Layer, ...] | None:
        return None

    def faults(self, materials: Materials) -> Iterator[Text]:
        if min(self.width, self.depth) <= 2.5 * materials.cover:
            yield Text(
                "The section leaves no core inside its cover. Check its size and the cover.",
                "La sección no deja núcleo dentro del recubrimiento. Revise sus medidas y el recubrimiento.",
            )
        yield from self._strength_faults()

    def _strength_faults(self) -> Iterator[Text]:
        if self.typed_hinge is None:
            yield Text(
                "Give either the steel and the hoops, or the hinge's moments and rotations.",
                "Dé el acero y los estribos, o bien los momentos y las rotaciones de la articulación.",
            )


@dataclass(frozen=True)
class ReinforcedSection(ConcreteSection):
    """Its hinge follows from its bars and hoops, unless one is typed."""

    hoops: Hoops

    @property
    def hoop_ratio(self) -> float:
        return self.hoops.area / (self.width * self.hoops.spacing)

    @property
    @abstractmethod
    def steel_area(self) -> float: ...

    @property
    @abstractmethod
    def tension_steel(self) -> float:
        """The least area of bars on the face in tension, on which the concrete's shear strength depends."""

    @abstractmethod
    def layout(self, at: Placement) -> BarLayout:
        """The section as it sags."""

    @abstractmethod
    def _bendings(self, at: Placement) -> tuple[Bending | None, Bending | None]:
        """Sagging and hogging."""

    @abstractmethod
    def _compressions(self, at: Placement) -> tuple[float, float]:
        """The force that the concrete is left to carry once the bars on both faces yield: sagging, hogging."""

    @abstractmethod
    def _bars_and_hoop_length(self, width: float, depth: float) -> tuple[float, float]:
        """The mean area of bars along the member, and the length of one set of hoops round this core."""

    def hinge(self, at: Placement) -> Hinge | None:
        if self.typed_hinge:
            return self.typed_hinge
        positive, negative = self._bendings(at)
        if positive is None or negative is None:
            return None
        if at.rotation_rule == "tests":
            ratios = (self.axial_ratio(force, at.materials) for force in self._compressions(at))
            sagging, hogging = (
                ROTATION_FIT.capacity(ratio, self.hoop_ratio, at.materials.concrete_strength)
                for ratio in ratios
            )
            return Hinge(positive.yield_moment, negative.yield_moment, sagging, hogging)

        def capacity(bending: Bending) -> float:
            plastic_curvature = bending.ultimate_curvature - bending.yield_curvature
            return max(LEAST_ROTATION, plastic_curvature * self.depth / 2)

        return Hinge(positive.yield_moment, negative.yield_moment, capacity(positive), capacity(negative))

    def fibres(self, at: Placement, hardening: float, count: int) -> tuple[Layer, ...] | None:
        return None if self.typed_hinge else concrete_layers(self.layout(at), at.materials, hardening, count)

    def steel_volume(self, length: float, cover: float) -> float:
        """Of the bars and hoops in a member of this length, with laps, anchorage and hooks."""
        hoops = self.hoops
        bars, hoop_length = self._bars_and_hoop_length(self.width - cover, self.depth - cover)
        hoop_length += hoops.legs * HOOK_DIAMETERS * hoops.diameter
        ends = min(length, 4 * self.depth)
        sets = ends / hoops.spacing + (length - ends) / (hoops.span_spacing or hoops.spacing)
        return bars * length * LAPS_AND_ANCHORAGE + sets * hoop_length * hoops.bar_area

    def _strength_faults(self) -> Iterator[Text]:
        ratio = self.steel_area / max(self.width * self.depth, 1e-9)
        if not 0.0005 <= ratio <= 0.1:
            yield Text(
                f"The steel is {ratio:.3%} of the section. Check the unit of its area.",
                f"El acero es el {ratio:.3%} de la sección. Revise la unidad de su área.",
            )


@dataclass(frozen=True)
class BeamSection(ReinforcedSection):
    top_steel: float
    bottom_steel: float

    @property
    def steel_area(self) -> float:
        return self.top_steel + self.bottom_steel

    @property
    def tension_steel(self) -> float:
        return min(self.top_steel, self.bottom_steel)

    def layout(self, at: Placement) -> BarLayout:
        cover, slab = at.materials.cover, at.slab
        bars = (
            (cover, self.top_steel),
            (slab.thickness / 2, slab.steel_ratio * slab.overhang * slab.thickness),
            (self.depth - cover, self.bottom_steel),
        )
        return BarLayout(self.width, self.depth, bars, self.hoops, (slab.overhang, slab.thickness))

    def _bendings(self, at: Placement) -> tuple[Bending | None, Bending | None]:
        sagging = self.layout(at)
        upturned = tuple((self.depth - y, area) for y, area in sagging.bars)
        hogging = BarLayout(self.width, self.depth, upturned, self.hoops)
        return bend(sagging, at.materials), bend(hogging, at.materials)

    def _compressions(self, at: Placement) -> tuple[float, float]:
        *top, bottom = (area for _, area in self.layout(at).bars)
        excess = (sum(top) - bottom) * at.materials.steel_strength
        return -excess, excess

    def _bars_and_hoop_length(self, width: float, depth: float) -> tuple[float, float]:
        return TOP_BAR_LENGTH * self.top_steel + self.bottom_steel, self.hoops.legs * depth + 2 * width


@dataclass(frozen=True)
class ColumnSection(ReinforcedSection):
    steel: float

    @property
    def steel_area(self) -> float:
        return self.steel

    @property
    def tension_steel(self) -> float:
        return COLUMN_ROWS[0][1] * self.steel

    def layout(self, at: Placement) -> BarLayout:
        cover = at.materials.cover
        between = self.depth - 2 * cover
        bars = tuple((cover + place * between, share * self.steel) for place, share in COLUMN_ROWS)
        return BarLayout(self.width, self.depth, bars, self.hoops)

    def _bendings(self, at: Placement) -> tuple[Bending | None, Bending | None]:
        bending = bend(self.layout(at), at.materials, at.axial)
        return bending, bending

    def _compressions(self, at: Placement) -> tuple[float, float]:
        return at.axial, at.axial

    def _bars_and_hoop_length(self, width: float, depth: float) -> tuple[float, float]:
        return self.steel, self.hoops.legs * (depth + width)
