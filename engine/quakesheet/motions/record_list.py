"""A list of record files, with the columns file, unit, dt and channel."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.motions.readers import read_record
from quakesheet.motions.record import Record
from quakesheet.text import Text
from quakesheet.textfile import Table, fold, parse_number, read_table

_COLUMNS = {
    "file": "file",
    "archivo": "file",
    "unit": "unit",
    "units": "unit",
    "unidad": "unit",
    "unidades": "unit",
    "dt": "dt",
    "dt (s)": "dt",
    "time step (s)": "dt",
    "paso de tiempo (s)": "dt",
    "channel": "channel",
    "canal": "channel",
}


def read_record_list(path: str | Path) -> tuple[Record, ...]:
    """Reads every file listed, relative to the list's folder. Only the column `file` is required.

    Raises all the rows' problems together, each with its `row` and `column`. Records that would share
    a name get their row's number, from 1, in front of it. The first record's notes name the columns ignored.
    """
    table, entries = list_entries(path)
    notes = own_columns(table)
    records, problems = [], []
    for row, (entry, line) in enumerate(zip(entries, table.lines, strict=True)):
        try:
            records.append(_read_row(Path(path).parent, entry, table.decimal))
        except InputError as error:
            place = table.file.place(line)
            problems += [replace(p, text=p.text.about(place), row=row) for p in error.problems]
    if problems:
        raise InputError(*problems)
    records[0] = replace(records[0], notes=(*notes, *records[0].notes))
    return named_apart(records)


def list_entries(path: str | Path) -> tuple[Table, list[dict[str | None, str]]]:
    """A list's rows, by the columns' English names."""
    table = read_table(path, _COLUMNS)
    header = [_COLUMNS.get(fold(name)) for name in table.header]
    if "file" not in header or not table.rows:
        raise table.file.error(
            "a record list needs the header file,unit,dt,channel and a row for each record.",
            "una lista de registros necesita el encabezado archivo,unidad,dt,canal y una fila por registro.",
        )
    return table, [dict(zip(header, cells, strict=True)) for cells in table.rows]


def own_columns(table: Table) -> tuple[Text, ...]:
    """A note of the list's columns that are ignored. One that looks misspelt is refused."""
    return table.own_columns([_COLUMNS.get(fold(heading)) for heading in table.header], _COLUMNS)


def named_apart(records: Sequence[Record]) -> tuple[Record, ...]:
    """Records that would share a name get their number, from 1, in front of it."""
    uses = Counter(record.name for record in records)
    return tuple(
        replace(r, name=f"{n}: {r.name}") if uses[r.name] > 1 else r for n, r in enumerate(records, 1)
    )


def _read_row(folder: Path, entry: dict[str | None, str], decimal: str | None) -> Record:
    if not entry["file"]:
        text = Text("the file's name is missing. Fill it in.", "falta el nombre del archivo. Escríbalo.")
        raise InputError(Problem(text, column="file"))
    try:
        dt = parse_number(entry["dt"], decimal) if entry.get("dt") else None
    except InputError as error:
        raise InputError(Problem(error.problems[0].text, column="dt")) from None
    return read_record(folder / entry["file"].replace("\\", "/"), entry.get("unit"), dt, entry.get("channel"))
