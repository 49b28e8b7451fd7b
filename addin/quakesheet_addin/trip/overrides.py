"""Inputs replaced from the command line. They are written into the workbook, so that it shows them."""

import difflib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from quakesheet import textfile
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.books.book import Area, Book, Value
from quakesheet_addin.layout import Dialect, Field, FilePath, Grid, Layout, Number, Table
from quakesheet_addin.layout.fields import as_number
from quakesheet_addin.trip.inputs import check_length, unit_fault
from quakesheet_addin.trip.paths import as_seen_from
from quakesheet_addin.trip.places import KnownNames, column_places, input_area, is_blank
from quakesheet_addin.trip.snapshot import identify

_LARGEST_TABLE = 50_000_000


def override(book: Book, settings: Sequence[str], folder: Path) -> list[Text]:
    """Applies NAME=VALUE and NAME=@table.csv to a workbook that will be saved in `folder`, and returns notes."""
    book = KnownNames(book)
    layout, dialect = identify(book)
    _follow_move(book, layout, folder)
    pairs = [(name.strip().lower(), value.strip()) for name, _, value in (s.partition("=") for s in settings)]
    problems: list[Problem] = []
    notes: list[Text] = []
    for setting, (name, value) in zip(settings, pairs, strict=True):
        try:
            _check_name(book, layout, setting, name)
            notes += _set(book, layout, dialect, name, value, folder)
        except InputError as error:
            problems += [replace(p, text=p.text.about(f"--set {name}")) for p in error.problems]
    if problems:
        raise InputError(*problems)
    for name, value in pairs:
        for other in layout.replaces.get(name, ()) if value else ():
            if other in book.names() and other not in dict(pairs):
                _set(book, layout, dialect, other, "", folder)
    return notes


def _check_name(book: Book, layout: Layout, setting: str, name: str) -> None:
    if "=" not in setting:
        text = Text("write NAME=VALUE, or NAME=@table.csv.", "escriba NOMBRE=VALOR, o NOMBRE=@tabla.csv.")
    elif name not in layout.inputs:
        near = ", ".join(difflib.get_close_matches(name, layout.inputs, 4, 0.5) or layout.inputs)
        text = Text(f"there is no such input. Try: {near}.", f"no existe ese dato. Pruebe con: {near}.")
    elif name not in book.names():
        text = Text(
            "this workbook has no cell for it. Make a new workbook.",
            "este libro no tiene celda para ese dato. Cree un libro nuevo.",
        )
    else:
        return
    raise InputError(text)


def _set(
    book: Book, layout: Layout, dialect: Dialect, name: str, value: str, folder: Path
) -> tuple[Text, ...]:
    notes: tuple[Text, ...] = ()
    declared = layout.inputs[name]
    area = input_area(book, layout, declared)
    if isinstance(declared, Field):
        book.write(area, [[_cell(declared, value, dialect, None, Path.cwd(), folder)]])
    elif value and not value.startswith("@"):
        raise InputError(
            Text(f"this is a table. Write {name}=@table.csv.", f"es una tabla. Escriba {name}=@tabla.csv.")
        )
    elif isinstance(declared, Grid):
        rows = _grid_rows(declared, Path(value[1:])) if value else []
        width = max([area.columns, *map(len, rows)])
        book.write(replace(area, rows=max(area.rows, len(rows)), columns=width), rows)
    else:
        records, notes = _table_rows(declared, Path(value[1:]), dialect, folder) if value else ([], ())
        _write_table(book, layout, declared, area, records)
    return notes


def _cell(field: Field, typed: str, dialect: Dialect, decimal: str | None, base: Path, folder: Path) -> Value:
    """What to write. A value that is wrong is written as it is, to be reported with all the others."""
    if not typed:
        return None
    if isinstance(field, FilePath):
        return as_seen_from(folder, typed, base)
    with suppress(InputError):
        if isinstance(field, Number):
            return as_number(typed, decimal)
    with suppress(InputError):
        return field.cell(field.parse(typed, dialect), dialect)
    return typed


def _read_table(path: Path, limit: int, known: Sequence[str] = ()) -> textfile.Table:
    if path.is_file() and path.stat().st_size > _LARGEST_TABLE:
        text = Text(
            f"a table's file may have up to {_LARGEST_TABLE // 10**6} MB. Check that this is the right file.",
            f"el archivo de una tabla admite hasta {_LARGEST_TABLE // 10**6} MB. Revise que sea el correcto.",
        )
        raise InputError(text.about(str(path)))
    found = textfile.read_table(path, known)
    check_length(len(found.rows), limit)
    return found


def _table_rows(
    table: Table, path: Path, dialect: Dialect, folder: Path
) -> tuple[list[dict[str, Value]], tuple[Text, ...]]:
    known = {s: c.name for c in table.columns for s in (c.name, c.label.en, c.label.es, c.heading(dialect))}
    found = _read_table(path, table.limit, list(known))
    columns = [table.column_headed(heading) for heading in found.header]
    notes = found.own_columns([column.name if column else None for column in columns], known)
    incomplete = any(c not in columns and c.default is None and not c.optional for c in table.columns)
    expected = ",".join(column.name for column in table.columns)
    for heading, column in zip(found.header, columns, strict=True):
        if heading and (columns.count(column) > 1 if column else incomplete):
            raise found.file.error(
                f"the heading “{heading}” is unknown or repeated. The headings are: {expected}.",
                f"el encabezado “{heading}” es desconocido o está repetido. Los encabezados son: {expected}.",
            )
        if column and (wrong := unit_fault(column, heading, dialect)):
            raise InputError(wrong.about(found.file.name))
    return [
        {
            column.name: _cell(column, typed, dialect, found.decimal, path.absolute().parent, folder)
            for column, typed in zip(columns, row, strict=True)
            if column
        }
        for row in found.rows
    ], notes


def _grid_rows(grid: Grid, path: Path) -> list[list[Value]]:
    found = _read_table(path, grid.limit)

    def cell(typed: str) -> Value:
        with suppress(InputError):
            return as_number(typed, found.decimal)
        return typed or None

    return [list(found.header), *([cell(typed) for typed in row] for row in found.rows)]


def _write_table(book: Book, layout: Layout, table: Table, area: Area, rows: list[dict[str, Value]]) -> None:
    places = column_places(book, layout, table)
    if lacking := {name for row in rows for name, cell in row.items() if cell is not None} - places.keys():
        names = ", ".join(sorted(lacking))
        raise InputError(
            Text(
                f"the workbook's table has no column {names}.",
                f"la tabla del libro no tiene la columna {names}.",
            )
        )
    if not table.grows and len(rows) >= area.rows:
        raise InputError(
            Text(
                f"the table has room for {area.rows - 1} rows. Insert more in the workbook.",
                f"la tabla tiene espacio para {area.rows - 1} filas. Inserte más en el libro.",
            )
        )
    for name, at in places.items():
        cells = Area(area.sheet, area.row + 1, at, max(area.rows - 1, len(rows)))
        book.write(cells, [[row.get(name)] for row in rows])


def _follow_move(book: Book, layout: Layout, folder: Path) -> None:
    """Rewrites the relative paths of a workbook that is saved in another folder."""
    if book.folder is None:
        return
    cells = []
    for name, declared in layout.inputs.items():
        if name in book.names() and isinstance(declared, FilePath):
            cells.append(input_area(book, layout, declared))
        elif name in book.names() and isinstance(declared, Table):
            area = input_area(book, layout, declared)
            for column, at in column_places(book, layout, declared).items():
                if isinstance(declared.column(column), FilePath):
                    cells += [Area(area.sheet, area.row + down, at) for down in range(1, area.rows)]
    for area in cells:
        typed = book.read(area)[0][0]
        if isinstance(typed, str) and not is_blank(typed):
            moved = as_seen_from(folder, typed, book.folder)
            if moved != typed:
                book.write(area, [[moved]])
