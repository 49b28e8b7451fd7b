"""What stands in a workbook, read by its kind's declarations. No record is opened and no analysis is run."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin import trip
from quakesheet_addin.books.book import Cell
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import SHEET_FUNCTIONS
from quakesheet_addin.layout import Calculation, Field, Number, Sheet, Table, common
from quakesheet_addin.parts.codes import code
from quakesheet_addin.trip import live
from quakesheet_addin.trip.places import is_blank

Row = dict[str, Cell]

_MISSING = Text("The workbook has no results.", "El libro no tiene resultados.")
_STALE = Text(
    "The workbook's results are stale: its inputs have changed since the last run.",
    "Los resultados del libro están desactualizados: los datos cambiaron desde la última ejecución.",
)
WARNING_WORDS = ("Warning", "Advertencia")


class Contents:
    """Cells are as the workbook shows them: in its language and its units."""

    def __init__(self, path: Path, folder: Path | None = None) -> None:
        self.path, self._folder = path, folder
        self._book = FileBook(path, functions=SHEET_FUNCTIONS)
        self._names = dict(self._book.names())
        self.layout, self.dialect = trip.identify(self._book)

    @cached_property
    def snapshot(self) -> trip.Snapshot:
        snapshot = trip.take_snapshot(self._book)
        return replace(snapshot, folder=str(self._folder)) if self._folder else snapshot

    @cached_property
    def inputs(self) -> trip.Inputs:
        return trip.Inputs(self.snapshot)

    @cached_property
    def fault(self) -> Text | None:
        """Why the results cannot be relied on. Live formulas are never stale."""
        state = self.value(common.STATE)
        if self.layout.study is None or state == "current":
            return None
        return _MISSING if state == "empty" else _STALE

    def passes_over(self, sheet: Sheet) -> bool:
        """Whether the inputs make no use of it, or it is too long to report."""
        unused = self.layout.unused(self.inputs) if self.layout.unused else ()
        return code.is_passed_over(sheet, self.inputs) or any(
            sheet is each for each in (*unused, *self.layout.unreported)
        )

    def has(self, name: str) -> bool:
        return name in self._names

    def block(self, name: str) -> list[list[Cell]]:
        return self._book.read(self._names[name]) if self.has(name) else []

    def value(self, name: str) -> Cell:
        """An input that an older workbook lacks reads as its default."""
        if not self.has(name):
            declared = self.layout.inputs.get(name)
            return declared.cell(declared.default, self.dialect) if isinstance(declared, Field) else None
        cell = self._book.read(replace(self._names[name], rows=1, columns=1))[0][0]
        return None if is_blank(cell) else cell

    def number(self, name: str) -> float | None:
        """An input is taken as the run took it, even if it was typed as text."""
        declared = self.layout.inputs.get(name)
        cell = self.typed(declared) if isinstance(declared, Field) else self.value(name)
        return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else None

    def typed(self, field: Field) -> Cell:
        return field.cell(self.inputs[field.name], self.dialect)

    def rows(self, table: Table | Calculation) -> list[Row]:
        """The filled rows. A column that was deleted is empty."""
        if isinstance(table, Table) and table.name in self.layout.inputs:
            return self._input_rows(table)
        columns = {c.name: self.block(common.column_name(table.name, c.name)) for c in table.columns}
        rows = (
            {
                name: cells[at][0] if at < len(cells) and not is_blank(cells[at][0]) else None
                for name, cells in columns.items()
            }
            for at in range(max(map(len, columns.values())))
        )
        # A spare row of formulas is empty in its first column, whatever the others hold.
        telling = table.columns[:1] if isinstance(table, Calculation) else table.columns
        return [row for row in rows if any(row[column.name] is not None for column in telling)]

    def results(self, name: str) -> list[dict[str, Any]]:
        """A table of results back in the engine's units, with choices by their keys; empty if the kind has none."""
        table = self.layout.outputs.get(name)
        if not isinstance(table, Table):
            return []
        return [
            {c.name: None if (cell := row[c.name]) is None else self._parsed(c, cell) for c in table.columns}
            for row in self.rows(table)
        ]

    def result(self, name: str) -> Any:
        """A single result back in the engine's units."""
        declared, cell = self.layout.outputs.get(name), self.value(name)
        return self._parsed(declared, cell) if isinstance(declared, Field) and cell is not None else None

    @cached_property
    def log(self) -> list[Row]:
        """An entry that goes on in the rows below it is joined up again."""
        entries: list[Row] = []
        for row in self.rows(common.LOG):
            if row["item"] is None and entries:
                entries[-1]["value"] = f"{entries[-1]['value']} {row['value']}"
            else:
                entries.append(row)
        return entries

    @cached_property
    def warnings(self) -> list[str]:
        """Raises InputError if the workbook's own formulas find a fault in its inputs."""
        if self.layout.live:
            return [each[self.dialect.language] for each in live.outputs(self.snapshot).warnings]
        return [str(row["value"]) for row in self.log if row["item"] in WARNING_WORDS]

    def _input_rows(self, table: Table) -> list[Row]:
        """As the run took them, with defaults filled in. A word that stands for a number stays a word."""
        taken = self.inputs[table.name]
        rows: list[Row] = [
            {c.name: c.cell(row.get(c.name), self.dialect) for c in table.columns} for row in taken
        ]
        if cells := self.snapshot.cells.get(table.name):
            headings, *lines = cells.rows
            columns = {at: c for at, each in enumerate(headings) if each and (c := table.column_headed(each))}
            filled = (line for line in lines if not all(is_blank(line[at]) for at in columns))
            for row, line in zip(rows, filled, strict=True):
                for at, column in columns.items():
                    if isinstance(column, Number) and isinstance(word := line[at], str) and word.isalpha():
                        row[column.name] = word
        return rows

    def _parsed(self, field: Field, cell: Any) -> Any:
        try:
            return field.parse(cell, self.dialect)
        except InputError:
            text = Text(
                f"The result “{field.label.en}” was typed over. Run the workbook again.",
                f"Se escribió sobre el resultado “{field.label.es}”. Ejecute el libro de nuevo.",
            )
            raise InputError(text.about(self.path.name)) from None
