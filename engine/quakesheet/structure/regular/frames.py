"""A regular building as a `Structure`, and its model, in which like members share one hinge."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

from quakesheet.errors import InputError, Problem
from quakesheet.structure.hinges import Hinge
from quakesheet.structure.idealize import PlaneFrames
from quakesheet.structure.materials import Materials
from quakesheet.structure.model import FrameModel
from quakesheet.structure.options import ModelOptions
from quakesheet.structure.regular.building import Building, Frame, Line, cross_frame
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.members import Members, place_name, section_of
from quakesheet.structure.sections.section import Section, Slab
from quakesheet.structure.structure import Floor, GridBeam, GridColumn, GridLines, GridPoint, Structure


class Place(NamedTuple):
    """The like members of one storey. Beams have no `line`."""

    storey: int
    frame: Frame
    line: Line | None


@dataclass(frozen=True)
class PlacedHinge:
    """The hinge of like members, with the gravity compression and the clear length of the first of them.

    In a model of fibres it only tells the section's strength.
    """

    storey: int
    frame: Frame
    line: Line | None
    axial: float
    hinge: Hinge
    length: float


def slab_overhang(building: Building, frame: Frame, beam_width: float) -> float:
    """The width of slab that works with a beam: in all a quarter of the span, and half of that at an edge."""
    overhang = max(0.0, min(building.bay_width / 4, building.cross_bay_width) - beam_width)
    return overhang / 2 if frame == "exterior" else overhang


def regular_structure(
    gravity: Gravity, by_storey: Sequence[Materials] = ()
) -> tuple[Structure, dict[str, Place]]:
    """The structure, shaken along x, and by name the place of each column and of each beam along x.

    `by_storey`, if given, replaces the building's materials. The beams along y carry no load of their own:
    the columns gather their weight directly.
    """
    building, members = gravity.building, gravity.members
    xs = tuple(str(index + 1) for index in range(building.bays + 1))
    ys = tuple(ascii_uppercase[index % 26] * (index // 26 + 1) for index in range(building.cross_bays + 1))
    lines: dict[str, Line] = {x: "outer" if x in (xs[0], xs[-1]) else "inner" for x in xs}
    frames: dict[str, Frame] = {y: "exterior" if y in (ys[0], ys[-1]) else "interior" for y in ys}

    @cache
    def column(storey: int, frame: Frame, line: Line) -> tuple[Section, float]:
        return section_of(members.column(storey, frame, line)), gravity.on_joint(storey, frame, line)

    @cache
    def beam(storey: int, frame: Frame) -> tuple[Section, float, float, Slab]:
        section = section_of(members.beam(storey, frame))
        slab = Slab(
            slab_overhang(building, frame, section.width), building.slab_thickness, building.slab_steel_ratio
        )
        return section, gravity.on_beam(storey, frame), gravity.on_beam(storey, frame, for_midspan=True), slab

    floors, columns, beams, places = [], [], [], {}
    for storey, height in enumerate(building.heights, start=1):
        floors.append(Floor(height, gravity.on_floor(storey)))
        own = by_storey[storey - 1] if by_storey else None
        for y, frame in frames.items():
            for x, line in lines.items():
                columns.append(GridColumn(storey, GridPoint(x, y), *column(storey, frame, line), own))
                places[columns[-1].name] = Place(storey, frame, line)
            for left, right in pairwise(GridPoint(x, y) for x in xs):
                beams.append(GridBeam(storey, left, right, *beam(storey, frame), own))
                places[beams[-1].name] = Place(storey, frame, None)
        for x, line in lines.items():
            across = section_of(members.cross_beam(storey, cross_frame(line)))
            ends = pairwise(GridPoint(x, y) for y in ys)
            beams += [GridBeam(storey, near, far, across, materials=own) for near, far in ends]
    grid = (
        GridLines(xs, (building.bay_width,) * building.bays),
        GridLines(ys, (building.cross_bay_width,) * building.cross_bays),
    )
    return Structure(*grid, tuple(floors), tuple(columns), tuple(beams), building.materials), places


def find_hinges(
    building: Building, members: Members, options: ModelOptions, by_storey: Sequence[Materials] = ()
) -> tuple[PlacedHinge, ...]:
    structure, places = regular_structure(options.gravity(building, members), by_storey)
    frames, found, problems = PlaneFrames(structure), [], []
    firsts = {places[member.name]: member for member in reversed(frames.members)}
    for place in dict.fromkeys(places[member.name] for member in frames.members):
        at = frames.placement(firsts[place], options)
        try:
            found.append(PlacedHinge(*place, at.axial, frames.hinge(firsts[place], options), at.length))
        except InputError as error:
            table, rows = ("columns", members.columns) if place.line else ("beams", members.beams)
            text = error.problems[0].text.about(place_name(*place))
            problems.append(Problem(text, table, rows.index(members.at(*place))))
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
    structure, places = regular_structure(options.gravity(building, members), by_storey)
    by_place = {Place(each.storey, each.frame, each.line): each.hinge for each in hinges}
    known = {name: by_place[place] for name, place in places.items()}
    return PlaneFrames(structure).nonlinear_model(options, known)
