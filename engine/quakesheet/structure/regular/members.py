"""The beams and columns of a building: sizes and reinforcement, by storey and frame."""

from dataclasses import dataclass, replace

from quakesheet.errors import InputError, Problem
from quakesheet.structure.hinges import Hinge
from quakesheet.structure.regular.building import Building, Frame, Line, cross_frame, cross_line
from quakesheet.structure.sections.concrete import BeamSection, ColumnSection, ConcreteSection
from quakesheet.structure.sections.moment_curvature import Hoops
from quakesheet.structure.sections.section import Section
from quakesheet.structure.sections.shapes import Shape
from quakesheet.structure.sections.steel import SteelBeamSection, SteelColumnSection
from quakesheet.text import Text

FRAME_NAMES = {"exterior": Text("exterior", "exterior"), "interior": Text("interior", "interior")}
LINE_NAMES = {"outer": Text("outer", "de extremo"), "inner": Text("inner", "central")}


@dataclass(frozen=True)
class Beam:
    """The beams on top of the storeys `storeys` (first and last, from 1) of one frame, or of all if None.

    Give either the steel areas and hoops, or the hinge itself, which then overrides them. For steel, see
    `steel_beam`.
    """

    storeys: tuple[int, int]
    frame: Frame | None
    width: float
    depth: float
    top_steel: float | None = None
    bottom_steel: float | None = None
    hoops: Hoops | None = None
    hinge: Hinge | None = None
    shape: Shape | None = None
    bracing: float | None = None
    """Between a steel beam's lateral braces; None if it is braced as a ductile frame must be."""

    @property
    def reinforced(self) -> bool:
        return bool(self.top_steel and self.bottom_steel and self.hoops)

    def stands_at(self, storey: int, frame: Frame) -> bool:
        return self.storeys[0] <= storey <= self.storeys[1] and self.frame in (None, frame)


@dataclass(frozen=True)
class Column:
    """Columns, placed like beams and also by line. `depth` lies along the shaking."""

    storeys: tuple[int, int]
    frame: Frame | None
    line: Line | None
    width: float
    depth: float
    steel: float | None = None
    hoops: Hoops | None = None
    hinge: Hinge | None = None
    shape: Shape | None = None

    @property
    def reinforced(self) -> bool:
        return bool(self.steel and self.hoops)

    def stands_at(self, storey: int, frame: Frame, line: Line) -> bool:
        in_storeys = self.storeys[0] <= storey <= self.storeys[1]
        return in_storeys and self.frame in (None, frame) and self.line in (None, line)


def section_of(member: Beam | Column) -> Section:
    """The kind of section that a row of the tables describes, by which of its optional fields are given."""
    size = member.width, member.depth
    match member:
        case Beam(shape=Shape() as shape):
            return SteelBeamSection(*size, shape, member.bracing)
        case Column(shape=Shape() as shape):
            return SteelColumnSection(*size, shape)
        case Beam(top_steel=top, bottom_steel=bottom, hoops=Hoops() as hoops) if top and bottom:
            return BeamSection(*size, member.hinge, hoops, top, bottom)
        case Column(steel=steel, hoops=Hoops() as hoops) if steel:
            return ColumnSection(*size, member.hinge, hoops, steel)
    return ConcreteSection(*size, member.hinge)


def steel_beam(
    storeys: tuple[int, int], frame: Frame | None, shape: Shape, bracing: float | None = None
) -> Beam:
    """The slab rests on it, and adds neither stiffness nor strength."""
    return Beam(storeys, frame, shape.flange_width, shape.depth, shape=shape, bracing=bracing)


def steel_column(storeys: tuple[int, int], frame: Frame | None, line: Line | None, shape: Shape) -> Column:
    """Its web lies along the shaking."""
    return Column(storeys, frame, line, shape.flange_width, shape.depth, shape=shape)


@dataclass(frozen=True)
class Members:
    """Every beam and column. Beams across the shaking, which add only weight and cost, default to `beams`."""

    beams: tuple[Beam, ...]
    columns: tuple[Column, ...]
    cross_beams: tuple[Beam, ...] = ()

    def beam(self, storey: int, frame: Frame) -> Beam:
        return next(beam for beam in self.beams if beam.stands_at(storey, frame))

    def cross_beam(self, storey: int, frame: Frame) -> Beam:
        # With one bay across there are no interior frames to copy, so the exterior ones serve.
        beams = self.cross_beams or self.beams
        return next(beam for kind in (frame, "exterior") for beam in beams if beam.stands_at(storey, kind))

    def column(self, storey: int, frame: Frame, line: Line) -> Column:
        return next(column for column in self.columns if column.stands_at(storey, frame, line))

    def at(self, storey: int, frame: Frame, line: Line | None) -> Beam | Column:
        return self.column(storey, frame, line) if line else self.beam(storey, frame)

    @property
    def steel(self) -> bool:
        """Whether the frame is of steel shapes."""
        return any(column.shape for column in self.columns)

    @property
    def reinforced(self) -> bool:
        beams = (*self.beams, *self.cross_beams)
        return all(beam.reinforced for beam in beams) and all(column.reinforced for column in self.columns)

    def turned(self) -> "Members":
        """The same members, seen from the other direction."""
        if self.steel:
            text = Text(
                "A steel frame cannot be turned: its columns would bend about their weak axis, which is not modelled.",
                "Un marco de acero no puede girarse: sus columnas se flexionarían en su eje débil, que no se modela.",
            )
            raise InputError(Problem(text, "columns"))
        columns = tuple(
            replace(
                column,
                frame=column.line and cross_frame(column.line),
                line=column.frame and cross_line(column.frame),
                width=column.depth,
                depth=column.width,
            )
            for column in self.columns
        )
        return Members(self.cross_beams or self.beams, columns, self.beams)


def place_name(storey: int, frame: Frame, line: Line | None = None) -> Text:
    kind = FRAME_NAMES[frame]
    if line is None:
        return Text(f"storey {storey}, {kind.en} frame, beam", f"piso {storey}, marco {kind.es}, viga")
    where = LINE_NAMES[line]
    return Text(
        f"storey {storey}, {kind.en} frame, {where.en} column",
        f"piso {storey}, marco {kind.es}, columna {where.es}",
    )


def check_members(building: Building, members: Members) -> None:
    """Raises InputError unless every place holds exactly one member that can be analysed."""
    tables: dict[str, tuple[Beam | Column, ...]] = {"beams": members.beams, "columns": members.columns}
    problems = [
        Problem(text, table, row)
        for table, rows in tables.items()
        for row, member in enumerate(rows)
        for text in _faults(building, member)
    ]
    mixed = Text(
        "Steel shapes and concrete members cannot share a frame. Make them all of one material.",
        "Un marco no puede mezclar perfiles de acero y elementos de concreto. Use un solo material.",
    )
    problems += [
        Problem(mixed, table, row)
        for table, rows in (*tables.items(), ("cross_beams", members.cross_beams))
        for row, member in enumerate(rows)
        if members.columns and bool(member.shape) != members.steel
    ][:1]
    for storey in range(1, len(building.storeys) + 1):
        for frame in building.frames:
            rows = [row for row, beam in enumerate(members.beams) if beam.stands_at(storey, frame)]
            problems += _cover_problems("beams", rows, place_name(storey, frame))
            for line in building.lines:
                rows = [
                    row for row, each in enumerate(members.columns) if each.stands_at(storey, frame, line)
                ]
                problems += _cover_problems("columns", rows, place_name(storey, frame, line))
    if problems:
        raise InputError(*problems)


def _cover_problems(table: str, rows: list[int], place: Text) -> list[Problem]:
    if not rows:
        text = Text("no row gives it. Add one.", "ninguna fila la define. Agregue una.")
        return [Problem(text.about(place), table)]
    text = Text("an earlier row gives it too. Keep one.", "una fila anterior también la define. Deje una.")
    return [Problem(text.about(place), table, row) for row in rows[1:]]


def _faults(building: Building, member: Beam | Column) -> list[Text]:
    faults = []
    top = len(building.storeys)
    if not 1 <= member.storeys[0] <= member.storeys[1] <= top:
        faults.append(
            Text(
                f"The storeys must run upwards, between 1 and {top}.",
                f"Los pisos deben ir de menor a mayor, entre 1 y {top}.",
            )
        )
    room = min(building.heights) if isinstance(member, Beam) else building.bay_width
    if member.depth >= 0.7 * room:
        faults.append(
            Text(
                "The member is too deep for a frame: it fills most of the storey or bay. Check its unit.",
                "El peralte es excesivo para un marco: ocupa casi todo el piso o la crujía. Revise su unidad.",
            )
        )
    faults += section_of(member).faults(building.materials)
    if member.shape is None:
        if isinstance(member, Beam) and member.depth <= building.slab_thickness:
            faults.append(
                Text(
                    "The beam must be deeper than the slab. Give its whole depth, slab included.",
                    "La viga debe ser más peraltada que la losa. Dé su peralte total, con la losa.",
                )
            )
        return faults
    if member.hinge or member.hoops or member.depth != member.shape.depth:
        faults.append(
            Text(
                "A steel member takes its size and its hinges from its shape. Give nothing else.",
                "Un elemento de acero toma sus medidas y sus articulaciones de su perfil. No dé otros datos.",
            )
        )
    if (
        isinstance(member, Beam)
        and member.bracing is not None
        and not 0 < member.bracing <= building.bay_width
    ):
        faults.append(
            Text(
                "The distance between braces must be above zero, and no more than the bay.",
                "La distancia entre arriostramientos debe ser mayor que cero y no exceder el claro.",
            )
        )
    return faults
