"""The concrete and steel in a building's slabs, beams and columns. Foundations are not counted."""

from dataclasses import dataclass

from quakesheet.structure.regular.building import Building
from quakesheet.structure.regular.gravity import beam_volume, column_volume
from quakesheet.structure.regular.members import Beam, Column, Members, section_of
from quakesheet.structure.sections.concrete import LAPS_AND_ANCHORAGE, ReinforcedSection
from quakesheet.structure.sections.shapes import STEEL_DENSITY

CONNECTIONS = 1.1
"""Plates, stiffeners and bolts, on the weight of steel shapes. An assumption."""


@dataclass(frozen=True)
class Quantities:
    """Concrete in m3 and steel in kg. `steel` is the reinforcement alone."""

    slab_concrete: float
    beam_concrete: float
    column_concrete: float
    slab_steel: float
    beam_steel: float
    column_steel: float
    structural_steel: float = 0.0

    @property
    def concrete(self) -> float:
        return self.slab_concrete + self.beam_concrete + self.column_concrete

    @property
    def steel(self) -> float:
        return self.slab_steel + self.beam_steel + self.column_steel


def take_off(building: Building, members: Members) -> Quantities:
    """The members must all be reinforced, or all be steel shapes."""
    slabs = building.floor_area * building.slab_thickness
    slab_steel = 2 * building.slab_steel_ratio * slabs * LAPS_AND_ANCHORAGE * STEEL_DENSITY
    if members.steel:
        shapes = sum(
            frames * lines * volume(building, members, storey, frame, line)
            for storey in range(1, len(building.storeys) + 1)
            for frame, frames in building.frames.items()
            for line, lines in building.lines.items()
            for volume in (beam_volume, column_volume)
        )
        return Quantities(slabs, 0.0, 0.0, slab_steel, 0.0, 0.0, CONNECTIONS * shapes * STEEL_DENSITY)
    beam_concrete = column_concrete = beam_steel = column_steel = 0.0
    cover = building.materials.cover
    for storey, height in enumerate(building.heights, start=1):
        for frame, frames in building.frames.items():
            bars = _steel_volume(members.beam(storey, frame), building.bay_width, cover)
            beam_steel += frames * building.bays * bars
            for line, lines in building.lines.items():
                column = members.column(storey, frame, line)
                column_steel += frames * lines * _steel_volume(column, height, cover)
                column_concrete += frames * lines * column_volume(building, members, storey, frame, line)
                beam_concrete += frames * lines * beam_volume(building, members, storey, frame, line)
        for frame, frames in building.turned().frames.items():
            bars = _steel_volume(members.cross_beam(storey, frame), building.cross_bay_width, cover)
            beam_steel += frames * building.cross_bays * bars
    return Quantities(
        slab_concrete=slabs,
        beam_concrete=beam_concrete,
        column_concrete=column_concrete,
        slab_steel=slab_steel,
        beam_steel=beam_steel * STEEL_DENSITY,
        column_steel=column_steel * STEEL_DENSITY,
    )


def _steel_volume(member: Beam | Column, length: float, cover: float) -> float:
    section = section_of(member)
    assert isinstance(section, ReinforcedSection)
    return section.steel_volume(length, cover)
