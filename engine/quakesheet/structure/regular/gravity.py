"""How the weight of a floor reaches its beams and columns."""

from dataclasses import dataclass

from quakesheet.structure.regular.building import Building, Frame, Line, cross_frame
from quakesheet.structure.regular.members import Members, section_of


@dataclass(frozen=True)
class Gravity:
    """One case of vertical load: a live load on each floor (Pa), and the dead load times a factor."""

    building: Building
    members: Members
    live_loads: tuple[float, ...]
    dead_factor: float = 1.0

    def on_slab(self, storey: int) -> float:
        building = self.building
        slab = building.slab_thickness * building.materials.unit_weight
        dead = slab + building.storeys[storey - 1].dead_load
        return self.dead_factor * dead + self.live_loads[storey - 1]

    def on_beam(self, storey: int, frame: Frame, for_midspan: bool = False) -> float:
        """Per metre of clear span: the uniform load that stands for a two-way slab's triangle or trapezium.

        It has the same fixed-end moments, or else the same moment in the middle of a simple span.
        """
        building = self.building
        reach = min(building.bay_width, building.cross_bay_width) / 2
        face = min(reach, self.members.column(storey, frame, list(building.lines)[-1]).depth / 2)
        ramp = (reach - face) / (building.bay_width - 2 * face) if reach > face else 0.0
        share = 1 - 4 * ramp**2 / 3 if for_midspan else 1 - 2 * ramp**2 + ramp**3
        panels = 1 if frame == "exterior" else 2
        slab = panels * self.on_slab(storey) * (face + (reach - face) * share)
        return slab + self._weight(
            section_of(self.members.beam(storey, frame)).area_below(building.slab_thickness)
        )

    def on_joint(self, storey: int, frame: Frame, line: Line) -> float:
        """All that a column gathers at one floor, with half of the columns above and below it."""
        building = self.building
        area = building.bay_width * building.cross_bay_width
        area *= (0.5 if line == "outer" else 1.0) * (0.5 if frame == "exterior" else 1.0)
        columns = sum(
            column_volume(building, self.members, each, frame, line) / 2
            for each in (storey, storey + 1)
            if each <= len(building.storeys)
        )
        beams = beam_volume(building, self.members, storey, frame, line)
        return self.on_slab(storey) * area + self._weight(beams + columns)

    def on_column(self, storey: int, frame: Frame, line: Line) -> float:
        """The compression at a column's mid-height, by tributary area."""
        return sum(self.on_joint(each, frame, line) for each in range(storey, len(self.building.storeys) + 1))

    def on_floor(self, storey: int) -> float:
        return sum(
            frames * columns * self.on_joint(storey, frame, line)
            for frame, frames in self.building.frames.items()
            for line, columns in self.building.lines.items()
        )

    def _weight(self, volume: float) -> float:
        unit_weight = section_of(self.members.columns[0]).unit_weight(self.building.materials)
        return self.dead_factor * volume * unit_weight


def column_volume(building: Building, members: Members, storey: int, frame: Frame, line: Line) -> float:
    section = section_of(members.column(storey, frame, line))
    return section.column_volume(building.heights[storey - 1], building.slab_thickness)


def beam_volume(building: Building, members: Members, storey: int, frame: Frame, line: Line) -> float:
    """Of the half beams that meet at a column, below the slab and outside the column."""
    column = members.column(storey, frame, line)
    along = (building.bay_width - column.depth) * (0.5 if line == "outer" else 1.0)
    across = (building.cross_bay_width - column.width) * (0.5 if frame == "exterior" else 1.0)
    beams = ((members.beam(storey, frame), along), (members.cross_beam(storey, cross_frame(line)), across))
    return sum(section_of(beam).area_below(building.slab_thickness) * length for beam, length in beams)
