"""The button Add records: a row in the table of records for each horizontal channel of the chosen files."""

from collections.abc import Mapping
from pathlib import Path

from quakesheet.errors import InputError
from quakesheet.motions.readers import RecordFile
from quakesheet.text import Text
from quakesheet_addin import trip
from quakesheet_addin.books.book import Area, Book, Value
from quakesheet_addin.excel.onedrive import local_path
from quakesheet_addin.excel.request import Request
from quakesheet_addin.layout import Table
from quakesheet_addin.macros.messages import Message
from quakesheet_addin.parts.site.records import RECORDS
from quakesheet_addin.trip.places import column_places, input_area, is_blank

Row = dict[str, Value]


def add_records(request: Request) -> Message:
    book = request.book()
    with book.paused():
        first, notes = add_files(book, request["files"].split("\n"))
    book.commit()
    return request.say(*notes) | {"sheet": first.sheet, "row": str(first.row), "column": str(first.column)}


def add_files(book: Book, addresses: list[str]) -> tuple[Area, list[Text]]:
    """Returns the first new cell, and what to tell the user. An untouched example is replaced."""
    layout, _ = trip.identify(book)
    has_table = RECORDS.name in layout.inputs and RECORDS.name in book.names()
    places = column_places(book, layout, RECORDS) if has_table else {}
    if not {"file", "channel"} <= places.keys():
        raise InputError(
            Text(
                "This workbook has no table of records with the columns File and Channel.",
                "Este libro no tiene una tabla de registros con las columnas Archivo y Canal.",
            )
        )
    area = input_area(book, layout, RECORDS)
    present = [{name: row[at - area.column] for name, at in places.items()} for row in book.read(area)[1:]]
    used = max((n for n, row in enumerate(present, 1) if not all(map(is_blank, row.values()))), default=0)
    rows, notes = _new_rows(addresses, book.folder, {_identity(row) for row in present})
    replacing = bool(rows) and _is_example(book)
    top = area.row + 1 + (0 if replacing else used)
    for name, at in places.items() if rows else ():
        cells = Area(area.sheet, top, at, max(len(rows), used * replacing))
        book.write(cells, [[row.get(name)] for row in rows])
    if replacing:
        notes.insert(
            0, Text("They replace the example's records.", "Sustituyen a los registros del ejemplo.")
        )
    added = Text(f"Records added: {len(rows)}.", f"Registros agregados: {len(rows)}.")
    return Area(area.sheet, top, places["file"]), [added, *notes]


def _new_rows(
    addresses: list[str], folder: Path | None, listed: set[tuple[str, str]]
) -> tuple[list[Row], list[Text]]:
    rows, notes = [], []
    for address in addresses:
        path = local_path(address)
        if path is None:
            notes.append(Text("it is not on this computer.", "no está en este equipo.").about(address))
            continue
        inside = folder is not None and path.is_relative_to(folder)
        typed = path.relative_to(folder).as_posix() if folder and inside else str(path)
        for channel in _channels(path, notes):
            row: Row = {"file": typed, "channel": channel}
            if _identity(row) in listed:
                notes.append(Text("it is in the table already.", "ya está en la tabla.").about(path.name))
            else:
                rows.append(row)
    return rows, list(dict.fromkeys(notes))


def _channels(path: Path, notes: list[Text]) -> list[str | None]:
    try:
        found = RecordFile.read(path)
        records = found.records(None, None)
    except InputError as error:
        notes += [problem.text for problem in error.problems]
        # A unit or a time step is never guessed: the row waits for the user to type it.
        return [None] if all(problem.column in ("unit", "dt") for problem in error.problems) else []
    notes += found.warnings
    horizontal = [number for number, record in records.items() if not record.vertical]
    if len(horizontal) < len(records):
        notes.append(Text("Vertical channels were left out.", "Se omitieron los canales verticales."))
    return [str(number) if len(found.channels) > 1 else None for number in horizontal]


def _identity(row: Mapping[str, object]) -> tuple[str, str]:
    return str(row["file"]).replace("\\", "/"), str(row["channel"] or "").removesuffix(".0")


def _is_example(book: Book) -> bool:
    snapshot = trip.take_snapshot(book)
    inputs, table = trip.Inputs(snapshot), snapshot.layout.inputs[RECORDS.name]
    with inputs.checking():
        filled = [{k: v for k, v in row.items() if v is not None} for row in inputs[RECORDS.name]]
        return isinstance(table, Table) and filled == list(table.example)
    return False
