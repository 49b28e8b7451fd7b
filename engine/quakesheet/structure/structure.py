"""Any frame building, as plain data: a grid, rigid floors, and named columns and beams on a fixed base."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from quakesheet.errors import InputError, Problem
from quakesheet.structure.materials import Materials
from quakesheet.structure.sections.section import NO_SLAB, Section, Slab
from quakesheet.text import Text


@dataclass(frozen=True)
class GridLines:
    """The named lines that cross one axis of the plan, in order along it."""

    names: tuple[str, ...]
    spacings: tuple[float, ...]
    """From each line to the next."""

    def distance(self, first: str, last: str) -> float:
        return math.fsum(self.spacings[self.names.index(first) : self.names.index(last)])

    def position(self, name: str) -> float:
        return self.distance(self.names[0], name)


class GridPoint(NamedTuple):
    """Where a line that crosses the x axis meets one that crosses the y axis, by their names."""

    x: str
    y: str

    def __str__(self) -> str:
        return f"{self.y}{self.x}"


@dataclass(frozen=True)
class Floor:
    """A rigid floor, and the storey under it."""

    height: float
    weight: float


@dataclass(frozen=True)
class GridColumn:
    """A column through one storey, counted from 1. Its section's depth lies along x."""

    storey: int
    at: GridPoint
    section: Section
    load: float = 0.0
    """All the weight that it gathers from the floor on top of it, the loads of its beams included."""
    materials: Materials | None = None
    """If they are not the structure's."""

    @property
    def name(self) -> str:
        return f"{self.at}/{self.storey}"


@dataclass(frozen=True)
class GridBeam:
    """A beam on top of a storey. It runs along a grid line, towards greater x or y."""

    storey: int
    start: GridPoint
    end: GridPoint
    section: Section
    load: float = 0.0
    midspan_load: float = 0.0
    """The uniform loads, per metre, that give its moments at fixed ends and in the middle of a simple span."""
    slab: Slab = NO_SLAB
    materials: Materials | None = None

    @property
    def name(self) -> str:
        return f"{self.start}-{self.end}/{self.storey}"

    @property
    def along_x(self) -> bool:
        return self.start.y == self.end.y


GridMember = GridColumn | GridBeam


@dataclass(frozen=True)
class Structure:
    """Loads are those of one case of gravity. Members are named by their places: B2/3, B2-B3/3."""

    x_lines: GridLines
    y_lines: GridLines
    floors: tuple[Floor, ...]
    """From the ground up."""
    columns: tuple[GridColumn, ...]
    beams: tuple[GridBeam, ...]
    materials: Materials

    def __post_init__(self) -> None:
        if problems := [Problem(text.about(member.name)) for member, text in self._faults()]:
            raise InputError(*problems)

    @cached_property
    def members(self) -> dict[str, GridMember]:
        parts: tuple[GridMember, ...] = (*self.columns, *self.beams)
        return {member.name: member for member in parts}

    @cached_property
    def columns_at(self) -> dict[tuple[int, GridPoint], GridColumn]:
        """By storey and point."""
        return {(column.storey, column.at): column for column in self.columns}

    def axial_load(self, column: GridColumn) -> float:
        """The compression at a column's mid-height: what it gathers, and what those above it do."""
        storeys = range(column.storey, len(self.floors) + 1)
        stack = (self.columns_at.get((storey, column.at)) for storey in storeys)
        return sum(each.load for each in stack if each)

    def _faults(self) -> Iterator[tuple[GridMember, Text]]:
        xs, ys = ({name: i for i, name in enumerate(lines.names)} for lines in (self.x_lines, self.y_lines))
        for column in self.columns:
            if not (column.at.x in xs and column.at.y in ys and 1 <= column.storey <= len(self.floors)):
                yield column, _OFF_GRID
            elif column.storey > 1 and (column.storey - 1, column.at) not in self.columns_at:
                yield column, _FLOATING
        for beam in self.beams:
            if any((beam.storey, end) not in self.columns_at for end in (beam.start, beam.end)):
                yield beam, _UNSUPPORTED
                continue
            steps = (
                xs.get(beam.end.x, 0) - xs.get(beam.start.x, 0),
                ys.get(beam.end.y, 0) - ys.get(beam.start.y, 0),
            )
            if not min(steps) == 0 < max(steps):
                yield beam, _ASKEW
        if len(self.members) < len(self.columns) + len(self.beams):
            counts = Counter(member.name for part in (self.columns, self.beams) for member in part)
            yield from ((self.members[name], _TWICE) for name, count in counts.items() if count > 1)


_OFF_GRID = Text(
    "it lies outside the grid or the storeys. Check its lines and its storey.",
    "queda fuera de la retícula o de los pisos. Revise sus ejes y su piso.",
)
_FLOATING = Text(
    "there is no column under this one. Carry it down to the ground.",
    "no hay columna debajo de esta. Continúela hasta la cimentación.",
)
_UNSUPPORTED = Text(
    "the beam needs a column under each end. Add the column, or lengthen the beam to the next one.",
    "la viga necesita una columna bajo cada extremo. Agréguela, o prolongue la viga hasta la siguiente.",
)
_ASKEW = Text(
    "the beam must follow one grid line, from an earlier crossing to a later one.",
    "la viga debe seguir un solo eje, de un cruce anterior a uno posterior.",
)
_TWICE = Text("it is given twice. Keep one.", "está definido dos veces. Deje uno.")
