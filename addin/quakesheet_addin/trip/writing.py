"""The third step of a run: outputs into a workbook. Whatever has no place there is skipped."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.books.book import Area, Book, Value
from quakesheet_addin.layout import Dialect, Field, Layout, Table, common
from quakesheet_addin.trip.idle import is_idle
from quakesheet_addin.trip.outputs import Outputs
from quakesheet_addin.trip.places import KnownNames, column_places, input_area, is_blank, problem_at
from quakesheet_addin.trip.snapshot import Raw, Snapshot, language_of

_IN_THE_WAY = Text(
    "The results need this cell. Move its contents elsewhere and run again.",
    "Los resultados necesitan esta celda. Mueva su contenido a otro lugar y ejecute de nuevo.",
)


def write_outputs(book: Book, snapshot: Snapshot, outputs: Outputs) -> None:
    """Does not commit. If the inputs are no longer those of `snapshot`, the results show as stale."""
    book = KnownNames(book)
    layout, dialect, names = snapshot.layout, snapshot.dialect, dict(book.names())
    tables = [table for table in layout.outputs.values() if isinstance(table, Table) and table.name in names]
    places = {table.name: column_places(book, layout, table) for table in tables}
    for table in tables:
        _check_room(book, table, places[table.name], len(outputs.tables[table.name]))
    for table in tables:
        _write_table(book, table, places[table.name], outputs.tables[table.name], dialect)
    for name, field in layout.outputs.items():
        if isinstance(field, Field) and name in names:
            book.write(names[name], [[_shown(field, outputs.values[name], dialect)]])
    for name, points in outputs.plots.items():
        if area := names.get(common.series_name(name)):
            # An older workbook may have less room for a series.
            book.write(area, points[:: -(-len(points) // area.rows) or 1])
    for sheet in layout.sheets if layout.study else ():
        if sheet.role == "result":
            book.show(dialect.say(sheet.name), not is_idle(sheet, outputs))
    _remember(book, layout, snapshot)
    when, count = f"{datetime.now():%Y-%m-%d %H:%M}", len(outputs.warnings)
    write_status(
        book,
        Text(f"Last run: {when}. Warnings: {count}.", f"Última ejecución: {when}. Advertencias: {count}."),
    )


def write_status(book: Book, status: Text) -> None:
    if area := book.names().get(common.STATUS):
        book.write(area, [[status.say(language_of(book))]])


def _shown(field: Field, data: Any, dialect: Dialect) -> Value:
    return None if data is None else field.show(data, dialect)


def _check_room(book: Book, table: Table, places: Mapping[str, int], rows: int) -> None:
    area = book.names()[table.name]
    if (more := rows - (area.rows - 1)) <= 0:
        return
    for at in places.values():
        below = Area(area.sheet, area.row + area.rows, at, more)
        for offset, (cell,) in enumerate(book.read(below)):
            if not is_blank(cell):
                place = Area(area.sheet, below.row + offset, at)
                raise InputError(problem_at(place, table.title, Problem(_IN_THE_WAY, table.name)))


def _write_table(
    book: Book, table: Table, places: Mapping[str, int], rows: Sequence[Mapping[str, Any]], dialect: Dialect
) -> None:
    area = book.names()[table.name]
    length = max(len(rows), 1 if table.grows else area.rows - 1)
    for name, at in places.items():
        column = table.column(name)
        cells = Area(area.sheet, area.row + 1, at, max(length, area.rows - 1))
        book.write(cells, [[_shown(column, row[name], dialect)] for row in rows])
        book.define(common.column_name(table.name, name), replace(cells, rows=length))
    book.define(table.name, replace(area, rows=length + 1))


def _remember(book: Book, layout: Layout, snapshot: Snapshot) -> None:
    """Leaves the copy of the inputs that the stale banner compares them with."""
    names = dict(book.names())
    if layout.live or not {common.MEMORY, common.COPIES, common.HAS_RESULTS} <= names.keys():
        return
    memory = names[common.MEMORY]
    listed = [snapshot.cells.get(str(row[0])) for row in book.read(memory)]
    singles = [[_copy(cells.rows[0][0]) if cells and cells.area.rows == 1 else None] for cells in listed]
    book.write(replace(memory, column=memory.column + 2, columns=1), singles)

    tables = [name for name in snapshot.cells if name in names and common.copy_name(name) in names]
    for name in tables:
        book.write(names[common.copy_name(name)], [])
    free = names[common.COPIES]
    for name in tables:
        cells = snapshot.cells[name]
        copy = replace(free, rows=cells.area.rows, columns=cells.area.columns)
        book.write(copy, [[_copy(cell) for cell in row] for row in cells.rows])
        book.define(common.copy_name(name), copy)
        book.define(name, input_area(book, layout, layout.inputs[name]))
        free = replace(free, column=free.column + copy.columns)
    book.write(names[common.HAS_RESULTS], [[1.0]])


def _copy(cell: Raw) -> Value:
    return cell["error"] if isinstance(cell, dict) else cell
