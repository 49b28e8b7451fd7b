"""Several frames, of steel or of concrete: the usual tables, each led by the frame's name."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from types import ModuleType
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Building, Members, ModelOptions, Storey
from quakesheet.studies.performance_levels import LevelFrame
from quakesheet.studies.performance_levels.inputs import IMPORTANCES
from quakesheet.text import Text
from quakesheet.units import CM2, KGF
from quakesheet_addin.kinds.performance import sites
from quakesheet_addin.layout import Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.parts.building import building, members, model, steel
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

Rows = dict[int, Mapping[str, Any]]
"""A frame's rows of a table, by their place in it."""
_STEEL, _CONCRETE = "S7", "C7"
NAME = words.field("frame_name", width=16)
IMPORTANCE = words.choice("importance_class", IMPORTANCES, default="ordinary", width=19)
_DAMPING = next(field for field in model.MODEL.forms[0].fields if field.name == "damping")
_OWN = words.text("own")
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
    example=[{"storey": n} | asdict(storey) for n, storey in enumerate(_EXAMPLE, 1)],
    rows=20,
    limit=5000,
)


def _named(table: Table, title: Text, help: Text, name: str, rows: Sequence[Mapping[str, Any]]) -> Table:
    places = ({NAME.name: name, "first_storey": a, "last_storey": b} for a, b in ((1, 2), (3, 5), (6, 7)))
    example = [{**place, **row} for place, row in zip(places, rows, strict=True)]
    columns = (NAME, *table.columns)
    return replace(
        table,
        name=f"frame_{table.name}",
        title=title,
        help=help,
        columns=columns,
        example=example,
        limit=5000,
    )


_SHAPES = words.text("shapes")
_BARS = words.text("bars")
STEEL = tuple(
    _named(table, table.title, _SHAPES, _STEEL, [{"shape": shape} for shape in shapes.split()])
    for table, shapes in ((steel.BEAMS, "W24x76 W21x68 W21x57"), (steel.COLUMNS, "W18x175 W18x119 W18x86"))
)
CONCRETE = (
    _named(
        members.BEAMS,
        words.text("concrete_beams"),
        _BARS,
        _CONCRETE,
        [
            {"width": 0.35, "depth": depth, "top_steel": top * CM2, "bottom_steel": bottom * CM2}
            | {"hoop_diameter": 0.0095, "hoop_spacing": 0.1, "hoop_legs": 2}
            for depth, top, bottom in ((0.8, 30.4, 20.3), (0.7, 25.4, 15.2), (0.6, 20.3, 10.1))
        ],
    ),
    _named(
        members.COLUMNS,
        words.text("concrete_columns"),
        _BARS,
        _CONCRETE,
        [
            {"width": side, "depth": side, "steel": area * CM2}
            | {"hoop_diameter": 0.0127, "hoop_spacing": 0.1, "hoop_legs": 4}
            for side, area in ((0.8, 126.7), (0.7, 95.0), (0.6, 60.8))
        ],
    ),
)
SHEETS = tuple(
    Sheet(table.title, title, "input", (table,))
    for title, table in (
        (words.text("buildings_to_compare"), FRAMES),
        (words.text("heights_and_loads"), STOREYS),
        (words.text("beams_of_steel_frames"), STEEL[0]),
        (words.text("columns_of_steel_frames"), STEEL[1]),
        (words.text("beams_of_concrete_frames"), CONCRETE[0]),
        (words.text("columns_of_concrete_frames"), CONCRETE[1]),
    )
)


def models(inputs: Inputs) -> set[tuple[bool, bool]]:
    """For each kind of frame, whether it is of steel and whether it is of fibres."""
    of_steel = {plain(row[NAME.name]) for row in inputs[STEEL[0].name]}
    return {
        (plain(row[NAME.name]) in of_steel, (row["member_model"] or inputs["member_model"]) == "fibres")
        for row in inputs[FRAMES.name]
    }


def read_frames(inputs: Inputs, site_names: Sequence[str]) -> tuple[LevelFrame, ...]:
    names = [row[NAME.name] for row in inputs[FRAMES.name]]
    sites.require_distinct(names, FRAMES.name, NAME.name)
    # A misspelt name would hand a frame the unnamed storeys in silence.
    if strays := _strays(inputs, STOREYS):
        text = words.text("table_of_frames_has_no_such")
        raise InputError(*(Problem(text, STOREYS.name, at, NAME.name) for at in strays.values()))
    options, known = (
        steel.with_model(inputs, model.read_model(inputs)),
        {plain(name): name for name in site_names},
    )

    def read(row: Mapping[str, Any]) -> LevelFrame:
        if row["site"] and plain(row["site"]) not in known:
            raise InputError(Problem(sites.UNKNOWN, column="site"))
        return _frame(inputs, row, options, known.get(plain(row["site"] or "")))

    return tuple(inputs.each_row(FRAMES.name, read))


def about_strays(inputs: Inputs) -> Iterator[Text]:
    if names := ", ".join(
        dict.fromkeys(name for table in (*STEEL, *CONCRETE) for name in _strays(inputs, table))
    ):
        yield words.text("these_names_have_members", names=names)


def _strays(inputs: Inputs, table: Table) -> dict[str, int]:
    """The names that no frame has, each with one of its rows."""
    known = {"", *(plain(row[NAME.name]) for row in inputs[FRAMES.name])}
    return {
        row[NAME.name]: at
        for at, row in enumerate(inputs[table.name])
        if plain(row[NAME.name] or "") not in known
    }


def _rows(inputs: Inputs, table: Table, name: str) -> Rows:
    return {
        at: row for at, row in enumerate(inputs[table.name]) if plain(row[NAME.name] or "") == plain(name)
    }


def _frame(inputs: Inputs, row: Mapping[str, Any], options: ModelOptions, site: str | None) -> LevelFrame:
    name = row[NAME.name]
    kinds: list[tuple[ModuleType, Sequence[Table]]] = [(steel, STEEL), (members, CONCRETE)]
    given = [(part, tables) for part, tables in kinds if any(_rows(inputs, table, name) for table in tables)]
    if len(given) != 1:
        text = words.text("list_this_frame_beams_and_columns")
        raise InputError(Problem(text, column=NAME.name))
    ((part, (beams, columns)),) = given
    storeys, *every = inputs.gather(
        lambda i: _storeys(i, name),
        lambda i: i.each_row(beams.name, part.read_beam),
        lambda i: i.each_row(columns.name, part.read_column),
    )
    places = {"beams": beams, "columns": columns}
    own = {key: list(_rows(inputs, table, name)) for key, table in places.items()}
    plan = {field.name: row[field.name] for field in building.PLAN_FIELDS}
    slab, materials = inputs[building.SLAB_STEEL.name], building.MATERIALS.read(inputs)
    frame = LevelFrame(
        name,
        steel.with_material(
            inputs, Building(storeys, **plan, slab_steel_ratio=slab, materials=materials, name=name)
        ),
        Members(*(tuple(read[at] for at in rows) for read, rows in zip(every, own.values(), strict=True))),
        replace(options, **{key: row[key] for key in ("member_model", "damping") if row[key] is not None}),
        row[IMPORTANCE.name] or inputs[IMPORTANCE.name],
        site,
    )
    try:
        _ = frame.subject
    except InputError as error:
        located = (
            inputs.locate(
                Problem(p.text.about(name), places[p.field].name, _at(own[p.field], p.row), p.column)
            )
            if p.field in places
            else p
            for p in error.problems
        )
        raise InputError(*located) from None
    return frame


def _at(rows: Sequence[int], row: int | None) -> int | None:
    return rows[row or 0] if rows else None


def _storeys(inputs: Inputs, name: str) -> tuple[Storey, ...]:
    rows = _rows(inputs, STOREYS, name) or _rows(inputs, STOREYS, "")
    order = sorted(rows, key=lambda at: rows[at]["storey"])
    wrong = [at for number, at in enumerate(order, 1) if rows[at]["storey"] != number]
    if wrong or not rows:
        text = words.text("number_storeys_of_1", name=name)
        raise InputError(Problem(text, STOREYS.name, _at(wrong, 0), "storey"))
    sizes = (building.HEIGHT, *building.LOADS)
    every = inputs.each_row(
        STOREYS.name, lambda row: building.checked_storey(Storey(**{f.name: row[f.name] for f in sizes}))
    )
    return tuple(every[at] for at in order)
