"""From a building and its members to the model that is analysed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from quakesheet.errors import InputError, Problem
from quakesheet.structure.building import Building, Frame, Line, Materials
from quakesheet.structure.gravity import Gravity
from quakesheet.structure.hinges import HingeOptions, beam_hinge, column_hinge, end_springs
from quakesheet.structure.members import Hinge, Members, place_name
from quakesheet.structure.model import FrameModel, Joint, Member
from quakesheet.text import Text


@dataclass(frozen=True)
class ModelOptions:
    properties: Literal["mean", "nominal"] = "mean"
    concrete_mean_ratio: float = 268 / 250
    steel_mean_ratio: float = 4680 / 4200
    live_mean_ratio: float = 75 / 180
    """Mean over nominal: of f'c, of fy, and of the instantaneous live load."""
    beam_rigidity: float = 0.5
    column_rigidity: float = 1.0
    """Shares of the gross rectangle's EI."""
    damping: float = 0.05
    p_delta: bool = True
    hinges: HingeOptions = field(default_factory=HingeOptions)

    def materials(self, specified: Materials) -> Materials:
        if self.properties == "nominal":
            return specified
        return replace(
            specified,
            concrete_strength=specified.concrete_strength * self.concrete_mean_ratio,
            steel_strength=specified.steel_strength * self.steel_mean_ratio,
        )

    def gravity(self, building: Building, members: Members) -> Gravity:
        ratio = self.live_mean_ratio if self.properties == "mean" else 1.0
        return Gravity(building, members, tuple(ratio * s.instantaneous_live_load for s in building.storeys))


@dataclass(frozen=True)
class Place:
    """Where a member of the model stands in the building. A beam has no `line`."""

    storey: int
    frame: Frame
    line: Line | None
    index: int
    """The column line or the bay, from 0."""


@dataclass(frozen=True)
class PlacedHinge:
    """The hinge of one kind of member, with the gravity compression at which it was found."""

    storey: int
    frame: Frame
    line: Line | None
    axial: float
    hinge: Hinge


def places(building: Building) -> Iterator[Place]:
    """In the order of the model's members."""
    for storey in range(1, len(building.storeys) + 1):
        for frame in building.frames:
            for index in range(building.bays + 1):
                yield Place(storey, frame, _line(building, index), index)
            for index in range(building.bays):
                yield Place(storey, frame, None, index)


def _line(building: Building, index: int) -> Line:
    return "outer" if index in (0, building.bays) else "inner"


def elastic_model(
    gravity: Gravity, modulus: float, beam_rigidity: float, column_rigidity: float
) -> FrameModel:
    """The linked frames without hinges, damping or P-Delta."""
    building, members = gravity.building, gravity.members
    kinds, lines = list(building.frames), building.bays + 1

    def joint(level: int, frame: Frame, index: int) -> int:
        return (level * len(kinds) + kinds.index(frame)) * lines + index

    def beam_zone(level: int, frame: Frame) -> float:
        return members.beam(level, frame).depth / 2 if level else 0.0

    def column_zone(level: int, frame: Frame, index: int) -> float:
        return members.column(level, frame, _line(building, index)).depth / 2

    loads = {
        (level, frame, index): count * gravity.on_joint(level, frame, _line(building, index))
        if level
        else 0.0
        for level in range(len(building.storeys) + 1)
        for frame, count in building.frames.items()
        for index in range(lines)
    }
    parts = []
    for place in places(building):
        storey, frame, index = place.storey, place.frame, place.index
        count = building.frames[frame]
        if place.line:
            column = members.column(storey, frame, place.line)
            area, depth, share, load = column.width * column.depth, column.depth, column_rigidity, 0.0
            ends = joint(storey - 1, frame, index), joint(storey, frame, index)
            zones = beam_zone(storey - 1, frame), beam_zone(storey, frame)
            length = building.heights[storey - 1] - sum(zones)
        else:
            beam = members.beam(storey, frame)
            area, depth, share = beam.width * beam.depth, beam.depth, beam_rigidity
            ends = joint(storey, frame, index), joint(storey, frame, index + 1)
            zones = column_zone(storey, frame, index), column_zone(storey, frame, index + 1)
            length = building.bay_width - sum(zones)
            load = count * gravity.on_beam(storey, frame)
            loads[storey, frame, index] -= load * length / 2
            loads[storey, frame, index + 1] -= load * length / 2
        axial = count * modulus * area
        parts.append(
            Member(*ends, bool(place.line), length, zones, axial, share * axial * depth**2 / 12, load)
        )
    return FrameModel(
        heights=building.heights,
        weights=tuple(gravity.on_floor(storey) for storey in range(1, len(building.storeys) + 1)),
        joints=tuple(
            Joint(kinds.index(frame), level, index * building.bay_width, load)
            for (level, frame, index), load in loads.items()
        ),
        members=tuple(parts),
        p_delta=False,
    )


def find_hinges(
    building: Building, members: Members, options: ModelOptions, by_storey: Sequence[Materials] = ()
) -> tuple[PlacedHinge, ...]:
    """`by_storey`, if given, replaces the building's materials."""
    gravity = options.gravity(building, members)
    found, problems = [], []
    for storey, frame, line in dict.fromkeys((p.storey, p.frame, p.line) for p in places(building)):
        materials = options.materials(by_storey[storey - 1] if by_storey else building.materials)
        if line:
            column, axial = members.column(storey, frame, line), gravity.on_column(storey, frame, line)
            hinge, row = column_hinge(column, axial, materials), members.columns.index(column)
        else:
            beam, axial = members.beam(storey, frame), 0.0
            hinge, row = beam_hinge(building, frame, beam, materials), members.beams.index(beam)
        if hinge:
            found.append(PlacedHinge(storey, frame, line, axial, hinge))
        else:
            text = Text(
                "it cannot carry its gravity load. Check its size, its steel and the loads.",
                "no resiste su carga vertical. Revise sus medidas, su acero y las cargas.",
            )
            problems.append(
                Problem(text.about(place_name(storey, frame, line)), "columns" if line else "beams", row)
            )
    if problems:
        raise InputError(*problems)
    return tuple(found)


def hinged_model(
    building: Building,
    members: Members,
    hinges: tuple[PlacedHinge, ...],
    options: ModelOptions,
    by_storey: Sequence[Materials] = (),
) -> FrameModel:
    """The nonlinear model, as yet without damping, which depends on its modes."""
    modulus = options.materials(building.materials).concrete_modulus
    gravity = options.gravity(building, members)
    model = elastic_model(gravity, modulus, options.beam_rigidity, options.column_rigidity)
    by_place = {(each.storey, each.frame, each.line): each.hinge for each in hinges}
    parts = []
    for place, part in zip(places(building), model.members, strict=True):
        storey, frame, line = place.storey, place.frame, place.line
        depth = (members.column(storey, frame, line) if line else members.beam(storey, frame)).depth
        count = building.frames[frame]
        hinge = by_place[storey, frame, line]
        stiffer = options.materials(by_storey[storey - 1]).concrete_modulus / modulus if by_storey else 1.0
        axial, rigidity = stiffer * part.axial_rigidity, stiffer * part.rigidity
        springs = end_springs(hinge, rigidity / count, part.length, depth, options.hinges, count)
        parts.append(replace(part, axial_rigidity=axial, rigidity=rigidity, springs=springs))
    return replace(model, members=tuple(parts), p_delta=options.p_delta)
