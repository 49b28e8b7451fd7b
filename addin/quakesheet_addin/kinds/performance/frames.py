"""Several frames, of steel or of concrete: the usual tables, each led by the frame's name."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import ModelOptions, Storey
from quakesheet.studies.performance_levels import LevelFrame
from quakesheet.studies.performance_levels.inputs import IMPORTANCES
from quakesheet.text import Text
from quakesheet.units import CM2, KGF
from quakesheet_addin.kinds.performance import sites
from quakesheet_addin.layout import Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.parts.building import building, members, model, steel
from quakesheet_addin.parts.building.building_input import BuildingInput
from quakesheet_addin.parts.building.member_tables import MOST_NAMED_ROWS
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_STEEL, _CONCRETE = "S7", "C7"
NAME = words.field("frame_name", width=16)
IMPORTANCE = words.choice("importance_class", IMPORTANCES, default="ordinary", width=19)
_DAMPING = next(field for field in model.MODEL.forms[0].fields if field.name == "damping")
_OWN = words.text("override_help")
_PLAN = {"bays": 3, "bay_width": 7.5, "cross_bays": 3, "cross_bay_width": 7.5, "slab_thickness": 0.12}
FRAMES = words.table(
    "frames",
    (
        replace(NAME, help=words.text("name.help")),
        replace(sites.SITE, help=words.text("site.help"), width=16),
        *building.PLAN_FIELDS,
        *(
            replace(field, help=_OWN, default=None, optional=True, width=18)
            for field in (IMPORTANCE, steel.MEMBER_MODEL, _DAMPING)
        ),
    ),
    example=[{NAME.name: _STEEL, "damping": 0.02} | _PLAN, {NAME.name: _CONCRETE} | _PLAN],
    rows=12,
    limit=100,
)
_FLOOR = Storey(3.5, dead_load=250 * KGF)
_EXAMPLE = (replace(_FLOOR, height=5.5), *[_FLOOR] * 5, replace(building.ROOF, height=3.5))
STOREYS = replace(
    building.STOREYS,
    name="frame_storeys",
    help=words.text("storeys.help"),
    columns=(replace(NAME, optional=True), *building.STOREYS.columns),
    example=building.storey_rows(_EXAMPLE),
    rows=20,
    limit=MOST_NAMED_ROWS,
)


def _example(frame: str, rows: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    places = ({NAME.name: frame, "first_storey": a, "last_storey": b} for a, b in ((1, 2), (3, 5), (6, 7)))
    return [{**place, **row} for place, row in zip(places, rows, strict=True)]


def _steel(sheet_title: Text, *shapes: str) -> dict[str, Any]:
    example = _example(_STEEL, ({"shape": shape} for shape in shapes))
    return {"sheet_title": sheet_title, "example": example}


def _concrete(title: Text, sheet_title: Text, rows: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    return {
        "title": title,
        "sheet_name": title,
        "sheet_title": sheet_title,
        "example": _example(_CONCRETE, rows),
    }


_STEEL_TABLES = steel.TABLES.adapted(
    "frame_",
    words.text("steel_tables_help"),
    NAME,
    beams=_steel(words.text("steel_beams.sheet_title"), "W24x76", "W21x68", "W21x57"),
    columns=_steel(words.text("steel_columns.sheet_title"), "W18x175", "W18x119", "W18x86"),
)
_CONCRETE_TABLES = members.TABLES.adapted(
    "frame_",
    words.text("concrete_tables_help"),
    NAME,
    beams=_concrete(
        words.text("concrete_beams.title"),
        words.text("concrete_beams.sheet_title"),
        [
            {"width": 0.35, "depth": depth, "top_steel": top * CM2, "bottom_steel": bottom * CM2}
            | {"hoop_diameter": 0.0095, "hoop_spacing": 0.1, "hoop_legs": 2}
            for depth, top, bottom in ((0.8, 30.4, 20.3), (0.7, 25.4, 15.2), (0.6, 20.3, 10.1))
        ],
    ),
    columns=_concrete(
        words.text("concrete_columns.title"),
        words.text("concrete_columns.sheet_title"),
        [
            {"width": side, "depth": side, "steel": area * CM2}
            | {"hoop_diameter": 0.0127, "hoop_spacing": 0.1, "hoop_legs": 4}
            for side, area in ((0.8, 126.7), (0.7, 95.0), (0.6, 60.8))
        ],
    ),
)
BUILDINGS = BuildingInput(
    {"steel": _STEEL_TABLES, "concrete": _CONCRETE_TABLES}, name_column=NAME, storeys=STOREYS
)
SHEETS = (
    Sheet(FRAMES.title, words.text("frames.sheet_title"), "input", (FRAMES,)),
    Sheet(STOREYS.title, words.text("storeys.sheet_title"), "input", (STOREYS,)),
    *BUILDINGS.member_sheets,
)


def models(inputs: Inputs) -> set[tuple[bool, bool]]:
    """For each kind of frame, whether it is of steel and whether it is of fibres."""
    return {
        (
            BUILDINGS.is_steel(inputs, row[NAME.name]),
            (row["member_model"] or inputs["member_model"]) == "fibres",
        )
        for row in inputs[FRAMES.name]
    }


def read_frames(inputs: Inputs, site_names: Sequence[str]) -> tuple[LevelFrame, ...]:
    names = [row[NAME.name] for row in inputs[FRAMES.name]]
    sites.require_distinct(names, FRAMES.name, NAME.name)
    # A misspelt name would hand a frame the unnamed storeys in silence.
    if strays := _strays(inputs, STOREYS):
        text = words.text("unknown_frame")
        raise InputError(*(Problem(text, STOREYS.name, at, NAME.name) for at in strays.values()))
    options, known = model.read_model(inputs), {plain(name): name for name in site_names}

    def read(row: Mapping[str, Any]) -> LevelFrame:
        if row["site"] and plain(row["site"]) not in known:
            raise InputError(Problem(sites.UNKNOWN, column="site"))
        return _frame(inputs, row, options, known.get(plain(row["site"] or "")))

    return tuple(inputs.each_row(FRAMES.name, read))


def about_strays(inputs: Inputs) -> Iterator[Text]:
    tables = (each.table for typed in BUILDINGS.members.values() for each in typed.tables.values())
    if names := ", ".join(dict.fromkeys(name for table in tables for name in _strays(inputs, table))):
        yield words.text("members_without_frame", names=names)


def _strays(inputs: Inputs, table: Table) -> dict[str, int]:
    """The names that no frame has, each with one of its rows."""
    known = {"", *(plain(row[NAME.name]) for row in inputs[FRAMES.name])}
    return {
        row[NAME.name]: at
        for at, row in enumerate(inputs[table.name])
        if plain(row[NAME.name] or "") not in known
    }


def _frame(inputs: Inputs, row: Mapping[str, Any], options: ModelOptions, site: str | None) -> LevelFrame:
    name = row[NAME.name]
    (plan, typed), tables = BUILDINGS.read(inputs, row), BUILDINGS.tables(inputs, name)
    assert typed and tables, "a named frame with no members is refused as it is read"
    own = {key: row[key] for key in ("member_model", "damping") if row[key] is not None}
    importance = row[IMPORTANCE.name] or inputs[IMPORTANCE.name]
    frame = LevelFrame(name, plan, typed, replace(options, **own), importance, site)
    try:
        _ = frame.subject
    except InputError as error:
        raise InputError(*tables.located(inputs, name, error)) from None
    return frame
