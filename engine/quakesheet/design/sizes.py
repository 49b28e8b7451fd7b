"""The sizes of a frame's sections, shared by a few storeys at a time, and how they grow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from quakesheet.design.rules import DesignRules
from quakesheet.design.schedule import REASONS, Reason
from quakesheet.errors import InputError, Problem
from quakesheet.structure.regular.building import Building
from quakesheet.structure.regular.members import Beam, Column, Members
from quakesheet.text import Text

SPAN_TO_DEPTH = 12
WIDTH_TO_DEPTH = 0.45
DEEPEST_BEAM = 0.45
"""Of the storey's height."""
WIDEST_COLUMN = 0.35
"""Of the bay."""
COLUMNS = 2
"""The part of a tier that follows its beams in the directions 0 and 1."""


class DesignError(InputError):
    """No frame of practical size meets the rules."""


@dataclass(frozen=True)
class Size:
    width: float
    depth: float
    reason: Reason = "least_size"


@dataclass(frozen=True)
class Sizes:
    building: Building
    rules: DesignRules
    tiers: tuple[tuple[Size, ...], ...]
    """From the ground up: the beams along, the beams across, and the columns."""

    @classmethod
    def least(cls, building: Building, rules: DesignRules) -> "Sizes":
        sizes = cls(building, rules, ())
        beams = []
        for span in (building.bay_width, building.cross_bay_width):
            depth = sizes._round(max(span / SPAN_TO_DEPTH, 2 * building.slab_thickness, 0.3))
            beams.append(Size(sizes._width_for(depth), depth))
        side = sizes._round(max(rules.least_column_side, *(beam.width for beam in beams)))
        count = math.ceil(len(building.storeys) / rules.storeys_per_section)
        return replace(sizes, tiers=((*beams, Size(side, side)),) * count)

    def tier_of(self, storey: int) -> int:
        return (storey - 1) // self.rules.storeys_per_section

    def at(self, storey: int, part: int) -> Size:
        return self.tiers[self.tier_of(storey)][part]

    def members(self) -> Members:
        """Without reinforcement."""
        spans = [(self._storeys(tier), parts) for tier, parts in enumerate(self.tiers)]
        along, across = (
            tuple(Beam(s, None, p[axis].width, p[axis].depth) for s, p in spans) for axis in (0, 1)
        )
        columns = tuple(Column(s, None, None, p[COLUMNS].width, p[COLUMNS].depth) for s, p in spans)
        return Members(along, columns, across)

    def can_deepen(self, tier: int, axis: int) -> bool:
        building, parts = self.building, self.tiers[tier]
        first, last = self._storeys(tier)
        depth = parts[axis].depth + self.rules.size_step
        # A beam that must never be made shallower has to stay slender however far its columns grow.
        column = self._widest_column if self.rules.monotonic_design else parts[COLUMNS].depth
        clear = (building.bay_width, building.cross_bay_width)[axis] - column
        slender = clear >= self.rules.least_span_to_depth * (depth - building.materials.cover)
        return slender and depth <= DEEPEST_BEAM * min(building.heights[first - 1 : last + 1])

    def grown(self, needs: dict[tuple[int, int], Reason]) -> "Sizes":
        """One step larger at each (tier, part). No column is narrower than its beams or the one above."""
        step, tiers = self.rules.size_step, [list(parts) for parts in self.tiers]
        for (tier, part), reason in needs.items():
            size = tiers[tier][part]
            if part == COLUMNS:
                width = depth = size.depth + step
            elif reason != "shear_limit" and self.can_deepen(tier, part):
                depth = size.depth + step
                width = max(size.width, self._width_for(depth))
            else:
                width, depth = size.width + step, size.depth
            tiers[tier][part] = Size(self._round(width), self._round(depth), reason)
        above = 0.0
        for parts in reversed(tiers):
            above = max(above, *(size.width for size in parts))
            if parts[COLUMNS].depth < above:
                parts[COLUMNS] = Size(above, above, "adjoining_member")
            for axis in (0, 1):
                parts[axis] = self._kept_slender(parts[axis], axis, above)
        if above > self._widest_column:
            raise DesignError(Problem(_too_large(above, REASONS[next(iter(needs.values()))]), "storeys"))
        return replace(self, tiers=tuple(tuple(parts) for parts in tiers))

    def covering(self, other: "Sizes") -> "Sizes":
        """The least sizes that are nowhere smaller than these or the others."""

        def larger(one: Size, two: Size) -> Size:
            reason = max(one, two, key=lambda size: size.width * size.depth).reason
            return Size(max(one.width, two.width), max(one.depth, two.depth), reason)

        pairs = zip(self.tiers, other.tiers, strict=True)
        return replace(self, tiers=tuple(tuple(map(larger, *pair)) for pair in pairs))

    def smaller(self) -> Iterator["Sizes"]:
        """Each way to take one step back, from the top down. A square plan keeps like beams both ways."""
        step, least = self.rules.size_step, self.least(self.building, self.rules).tiers[0]
        groups = ((0, 1), (COLUMNS,)) if self.building == self.building.turned() else ((0,), (1,), (COLUMNS,))
        for tier in reversed(range(len(self.tiers))):
            for group in groups:
                parts = list(self.tiers[tier])
                for part in group:
                    width, depth = parts[part].width - step, parts[part].depth
                    if part == COLUMNS:
                        depth = width
                    elif self._round(width) < self._width_for(depth):
                        depth -= step
                        width = self._width_for(depth)
                    size = Size(self._round(width), self._round(depth), parts[part].reason)
                    parts[part] = least[part] if replace(size, reason="least_size") == least[part] else size
                above = (each[COLUMNS] for each in self.tiers[tier + 1 :])
                fits = parts[COLUMNS].depth >= max(size.width for size in (*parts, *above))
                if fits and all(parts[part].depth >= least[part].depth for part in group):
                    yield replace(self, tiers=(*self.tiers[:tier], tuple(parts), *self.tiers[tier + 1 :]))

    @property
    def _widest_column(self) -> float:
        return WIDEST_COLUMN * min(self.building.bay_width, self.building.cross_bay_width)

    def _kept_slender(self, beam: Size, axis: int, column: float) -> Size:
        """A wider column shortens the clear span, and a beam that becomes too deep for it is made shallower."""
        clear = (self.building.bay_width, self.building.cross_bay_width)[axis] - column
        if clear >= self.rules.least_span_to_depth * (beam.depth - self.building.materials.cover):
            return beam
        return replace(beam, depth=self._round(beam.depth - self.rules.size_step))

    def _storeys(self, tier: int) -> tuple[int, int]:
        each = self.rules.storeys_per_section
        return tier * each + 1, min((tier + 1) * each, len(self.building.storeys))

    def _width_for(self, depth: float) -> float:
        return self._round(max(self.rules.least_beam_width, WIDTH_TO_DEPTH * depth))

    def _round(self, size: float) -> float:
        return round(math.ceil(size / self.rules.size_step - 1e-6) * self.rules.size_step, 6)


def _too_large(side: float, reason: Text) -> Text:
    return Text(
        f"The frame cannot be designed: with columns of {side:.2f} m it still fails on {reason.en}. "
        "Use fewer storeys, stronger concrete, other bays or smaller loads.",
        f"No se puede diseñar el marco: con columnas de {side:.2f} m aún no cumple por {reason.es}. "
        "Use menos pisos, concreto más resistente, otras crujías o cargas menores.",
    )
