"""The first step of a run: a workbook's input cells, as plain data that another process can take."""

from dataclasses import asdict, dataclass
from typing import Any, cast

from quakesheet.errors import InputError, Problem
from quakesheet.text import Language, Text
from quakesheet_addin.books.book import Area, Book, CellError, Value
from quakesheet_addin.layout import Dialect, Field, Layout, common
from quakesheet_addin.layout.live import live_names
from quakesheet_addin.layout.units import SYSTEMS
from quakesheet_addin.registry import layout_of
from quakesheet_addin.trip.places import KnownNames, input_area, problem_at, read_named

Raw = Value | dict[str, str]
"""A cell's value, or {"error": code}."""

_MOST_CELLS = 6_000_000


@dataclass(frozen=True)
class Cells:
    area: Area
    rows: list[list[Raw]]


@dataclass(frozen=True)
class Snapshot:
    """`made_with` lists the inputs, with their columns, that the workbook had when it was new.

    It tells an input that the user deleted, which is a fault, from one that a later release added.
    """

    kind: str
    dialect: Dialect
    folder: str | None
    cells: dict[str, Cells]
    made_with: dict[str, list[str]]

    @property
    def layout(self) -> Layout:
        return layout_of(self.kind)

    def to_json(self) -> dict[str, Any]:
        cells = {name: {"area": asdict(each.area), "rows": each.rows} for name, each in self.cells.items()}
        return vars(self) | {"dialect": asdict(self.dialect), "cells": cells}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Snapshot":
        cells = {name: Cells(Area(**each["area"]), each["rows"]) for name, each in data["cells"].items()}
        return cls(data["kind"], Dialect(**data["dialect"]), data["folder"], cells, data["made_with"])


def language_of(book: Book) -> Language:
    return "es" if read_named(book, common.LANGUAGE) == "es" else "en"


def identify(book: Book) -> tuple[Layout, Dialect]:
    kind, units, version = (read_named(book, name) for name in (common.KIND, common.UNITS, common.FORMAT))
    if isinstance(version, float) and version > common.FORMAT_VERSION:
        raise InputError(
            Text(
                f"This workbook was made by a newer QuakeSheet: its format is {version:g}, and this version "
                f"reads up to {common.FORMAT_VERSION}. Update QuakeSheet.",
                f"Este libro se hizo con un QuakeSheet más reciente: su formato es el {version:g}, y esta "
                f"versión lee hasta el {common.FORMAT_VERSION}. Actualice QuakeSheet.",
            )
        )
    if not (isinstance(kind, str) and isinstance(version, float) and units in SYSTEMS):
        raise InputError(
            Text(
                "This is not a QuakeSheet workbook, or its hidden sheet “QuakeSheet” was deleted. "
                "Make one with: quakesheet new KIND PATH",
                "Este no es un libro de QuakeSheet, o se borró su hoja oculta «QuakeSheet». "
                "Cree uno con: quakesheet new TIPO RUTA --lang es",
            )
        )
    return layout_of(kind), Dialect(language_of(book), cast(Any, units))


def take_snapshot(book: Book) -> Snapshot:
    book = KnownNames(book)
    layout, dialect = identify(book)
    names = book.names()
    cells = {}
    for name, declared in {**layout.inputs, **dict.fromkeys(live_names(layout))}.items():
        if name not in names:
            continue
        area = input_area(book, layout, declared) if declared else names[name]
        if declared and not isinstance(declared, Field) and area.rows * area.columns > _MOST_CELLS:
            text = Text(
                "The sheet holds too much under this table. Move other data to a sheet of their own.",
                "La hoja tiene demasiado contenido bajo esta tabla. Pase los demás datos a otra hoja.",
            )
            raise InputError(problem_at(area, declared.title, Problem(text, name)))
        rows = book.read(area)
        cells[name] = Cells(
            area, [[{"error": c.code} if isinstance(c, CellError) else c for c in row] for row in rows]
        )
    memory = book.read(names[common.MEMORY]) if common.MEMORY in names else []
    made_with = {str(row[0]): str(row[1] or "").split() for row in memory}
    return Snapshot(layout.kind, dialect, str(book.folder) if book.folder else None, cells, made_with)
