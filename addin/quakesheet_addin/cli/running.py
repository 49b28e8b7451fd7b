"""A run on a workbook file, for the commands `run`, `demo` and `check`."""

import argparse
import json
import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from quakesheet.analysis.running import ProgressBar, RunOptions
from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin import trip
from quakesheet_addin.books import saving
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.cli.console import Console
from quakesheet_addin.functions import SHEET_FUNCTIONS
from quakesheet_addin.layout import VERDICT, Field, Table
from quakesheet_addin.trip.overrides import override


def run_options(arguments: argparse.Namespace) -> RunOptions:
    return RunOptions(jobs=arguments.jobs, cache=not arguments.no_cache, scheduler=arguments.scheduler)


def open_book(
    path: Path, out: Path | None, settings: Sequence[str], console: Console
) -> tuple[FileBook, trip.Snapshot]:
    """The workbook with its inputs replaced, as it would be saved, and those inputs."""
    book = FileBook(path, out, functions=SHEET_FUNCTIONS)
    console.language = trip.language_of(book)
    folder = (out or path).absolute().parent
    console.warnings(override(book, settings, folder))
    return book, replace(trip.take_snapshot(book), folder=str(folder))


def run_file(
    path: Path,
    options: RunOptions,
    console: Console,
    *,
    out: Path | None = None,
    settings: Sequence[str] = (),
    json_path: Path | None = None,
) -> None:
    book, snapshot = open_book(path, out, settings, console)
    book.check_writable()
    if json_path:
        _check_json_path(json_path)
    with ProgressBar(console.language) as bar:
        outputs = trip.compute(snapshot, replace(options, progress=bar))
    trip.write_outputs(book, snapshot, outputs)
    book.commit()
    if json_path:
        text = json.dumps(outputs.published(console.language), indent=1, allow_nan=False)
        saving.save_text(text + "\n", json_path)
    console.warnings([*(Text(**warning) for warning in outputs.warnings), *book.notes])
    _print_answer(snapshot, outputs, console)
    saved = (book.saved_to or path).absolute()
    console.say(Text(f"Workbook: {saved}", f"Libro: {saved}"))


def _check_json_path(path: Path) -> None:
    if path.is_dir() or not path.absolute().parent.is_dir() or path.suffix.lower() in (".xlsx", ".xlsm"):
        raise InputError(
            Text(
                f"--json {path}: give a file such as results.json, in a folder that exists.",
                f"--json {path}: dé un archivo como resultados.json, en una carpeta que exista.",
            )
        )


def _print_answer(snapshot: trip.Snapshot, outputs: trip.Outputs, console: Console) -> None:
    layout, dialect = snapshot.layout, snapshot.dialect
    if verdict := outputs.values.get(VERDICT.field.name):
        console.say(textwrap.fill(verdict[dialect.language], 100) + "\n")
    tables: dict[str, list[Field]] = {}
    for name, _, column in (printed.partition(".") for printed in layout.printed):
        declared = {**layout.outputs, **{item.name: item for item in layout.live}}[name]
        if isinstance(declared, Table):
            tables.setdefault(name, []).append(declared.column(column))
        elif isinstance(declared, Field) and outputs.values[name] is not None:
            value = console.words(declared.show(outputs.values[name], dialect))
            console.say(f"{declared.heading(dialect)}: {value}")
    for name, columns in tables.items():
        rows = [
            [None if row[c.name] is None else c.show(row[c.name], dialect) for c in columns]
            for row in outputs.tables[name]
        ]
        console.table([column.label for column in columns], rows)
    console.say()
