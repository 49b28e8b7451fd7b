"""Validated inputs in the engine's units, each of which remembers its cell."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.books.book import Area
from quakesheet_addin.layout import Dialect, Field, Grid, Number, Table
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.trip.places import CellProblem, is_blank, problem_at
from quakesheet_addin.trip.snapshot import Cells, Raw, Snapshot

_DELETED = Text(
    "its cell was deleted. Undo that, or copy your inputs into a new workbook.",
    "se borró su celda. Deshaga el cambio, o copie sus datos en un libro nuevo.",
)


class _Unusable(Exception):
    """A step needs an input whose problem is already listed."""


@dataclass(frozen=True)
class Pasted:
    """A grid's headings and columns, each column down to its last value. Indices count from 0."""

    headings: Sequence[Raw]
    columns: Sequence[Sequence[Raw]]


class Inputs:
    """`inputs[name]` is a value, a list of rows for a table, or a `Pasted` for a grid.

    Problems are gathered rather than raised, so that the user sees all of them at once.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.dialect = snapshot.dialect
        self.folder = Path(snapshot.folder) if snapshot.folder else None
        self.problems: list[Problem] = []
        self.aliases: dict[str, str] = {}
        """The input to point at for a problem that the engine names otherwise."""
        self._snapshot, self.declared = snapshot, snapshot.layout.inputs
        self._values: dict[str, Any] = {}
        self._rows: dict[str, list[int]] = {}
        self._columns: dict[str, dict[str, int]] = {}
        for name, declared in self.declared.items():
            known = len(self.problems)
            with self.checking(name):
                value = self._read(declared)
                if len(self.problems) == known:
                    self._values[name] = value

    def __getitem__(self, name: str) -> Any:
        if name in self.declared and name not in self._values:
            raise _Unusable
        return self._values[name]

    def has_cell(self, name: str) -> bool:
        """False for an input that is newer than the workbook."""
        return name in self._snapshot.cells

    @contextmanager
    def checking(
        self, name: str | None = None, row: int | None = None, column: str | None = None
    ) -> Iterator[None]:
        """Lists the problems raised inside. Those that name no known place go to the one given here."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                if isinstance(problem, CellProblem) or (problem.field in self.declared and row is None):
                    self.report(problem)
                else:
                    at = problem.row if row is None else row
                    self.report(Problem(problem.text, name or problem.field, at, problem.column or column))
        except _Unusable:
            pass

    def at(self, name: str, function: Callable[..., Any], *arguments: Any) -> Any:
        """The function's result. Its problems belong to this input."""
        with self.checking(name):
            return function(*arguments)
        raise _Unusable

    def gather(self, *readers: Callable[["Inputs"], Any]) -> list[Any]:
        """What each reader returns. All are tried before any problem is raised."""
        found = []
        for reader in readers:
            with self.checking():
                found.append(reader(self))
        if len(found) < len(readers):
            raise _Unusable
        return found

    def each_row(
        self, name: str, reader: Callable[[Mapping[str, Any]], Any], column: str | None = None
    ) -> list[Any]:
        """What `reader` makes of each row of a table. All rows are tried before any problem is raised."""
        found = []
        for index, row in enumerate(self[name]):
            with self.checking(name, index, column):
                found.append(reader(row))
        if len(found) < len(self[name]):
            raise _Unusable
        return found

    def report(self, problem: Problem) -> None:
        if (located := self.locate(problem)) not in self.problems:
            self.problems.append(located)

    def locate(self, problem: Problem) -> Problem:
        """The problem with its cell. A grid's column is its index, as text, and its headings are row -1."""
        if problem.field in self.aliases:
            problem = replace(problem, field=self.aliases[problem.field])
        name = problem.field or ""
        if isinstance(problem, CellProblem) or name not in self._snapshot.cells:
            return problem
        declared, area = self.declared[name], self._snapshot.cells[name].area
        label = declared.label if isinstance(declared, Field) else declared.title
        down = across = 0
        if isinstance(declared, Grid):
            down = 0 if problem.row is None else problem.row + 1
            across = int(problem.column) if problem.column and problem.column.isdigit() else 0
        elif isinstance(declared, Table):
            rows, columns = self._rows.get(name, []), self._columns.get(name, {})
            down = rows[problem.row] if problem.row in range(len(rows)) and problem.row is not None else 0
            across = columns.get(problem.column or "", min(columns.values(), default=0))
            if problem.column in columns:
                label = declared.column(problem.column).label
        return problem_at(Area(area.sheet, area.row + down, area.column + across), label, problem)

    def _read(self, declared: Field | Table | Grid) -> Any:
        cells = self._snapshot.cells.get(declared.name)
        if cells is None and declared.name in self._snapshot.made_with:
            label = declared.label if isinstance(declared, Field) else declared.title
            raise InputError(
                _DELETED.about(Text(f"{label.en} [{declared.name}]", f"{label.es} [{declared.name}]"))
            )
        if isinstance(declared, Table):
            return self._read_table(declared, cells) if cells else list(declared.example) * declared.standard
        if isinstance(declared, Grid):
            return _read_grid(declared, cells) if cells else Pasted((), ())
        return parse_cell(declared, cells.rows[0][0], self.dialect) if cells else declared.default

    def _read_table(self, table: Table, cells: Cells) -> list[dict[str, Any]]:
        places = self._find_columns(table, cells.rows[0])
        filled = [
            index
            for index, row in enumerate(cells.rows)
            if index and not all(is_blank(row[at]) for at in places.values())
        ]
        self._rows[table.name] = filled
        check_length(len(filled), table.limit)
        rows = []
        for number, index in enumerate(filled):
            row = {}
            for column in table.columns:
                cell = cells.rows[index][places[column.name]] if column.name in places else None
                if is_blank(cell) and column.default is not None:
                    row[column.name] = column.default
                    continue
                with self.checking(table.name, number, column.name):
                    row[column.name] = parse_cell(column, cell, self.dialect)
            rows.append(row)
        return rows

    def _find_columns(self, table: Table, headings: Sequence[Raw]) -> dict[str, int]:
        places = self._columns[table.name] = {}
        problems, strangers = [], False
        for at, heading in enumerate(headings):
            column = None if is_blank(heading) else table.column_headed(heading)
            if column is None:
                strangers |= not is_blank(heading)
            elif places.setdefault(column.name, at) != at:
                text = Text(
                    "Two columns have this heading. Keep one.",
                    "Dos columnas tienen este encabezado. Deje una.",
                )
                problems.append(Problem(text, column=column.name))
            elif wrong := unit_fault(column, heading, self.dialect):
                problems.append(Problem(wrong, column=column.name))
        for column in table.columns:
            needed = column.default is None and not column.optional
            renamed = strangers and column.name in self._snapshot.made_with.get(table.name, ())
            if column.name not in places and (needed or renamed):
                heading = column.heading(self.dialect)
                text = Text(
                    f"The column “{heading}” is missing. Put its heading back.",
                    f"Falta la columna “{heading}”. Restituya su encabezado.",
                )
                problems.append(Problem(text))
        if problems:
            raise InputError(*problems)
        return places


def parse_cell(field: Field, cell: Raw, dialect: Dialect) -> Any:
    if isinstance(cell, dict):
        code, cure = cell["error"], field.error_cure()
        raise InputError(Text(f"The cell shows {code}. {cure.en}", f"La celda muestra {code}. {cure.es}"))
    if not is_blank(cell):
        return field.parse(cell, dialect)
    if field.optional:
        return None
    allowed = field.allowed(dialect) or Text("a value", "un valor")
    raise InputError(
        Text(f"The cell is empty. Type {allowed.en}.", f"La celda está vacía. Escriba {allowed.es}.")
    )


def unit_fault(column: Field, heading: object, dialect: Dialect) -> Text | None:
    """A heading that names another unit than the column's: its numbers would be misread."""
    typed = re.search(r"\(([^()]*)\)\s*$", str(heading))
    symbols = [plain(column.symbol(replace(dialect, language=each))) for each in ("en", "es")]
    if not (typed and isinstance(column, Number)) or plain(typed[1]) in symbols:
        return None
    wanted = column.heading(dialect)
    return Text(
        f"The heading “{heading}” names another unit. Convert the numbers, and head them “{wanted}”.",
        f"El encabezado “{heading}” indica otra unidad. Convierta los números y escriba “{wanted}”.",
    )


def _read_grid(grid: Grid, cells: Cells) -> Pasted:
    columns = []
    for column in zip(*cells.rows[1:], strict=True):
        length = next((i for i in range(len(column), 0, -1) if not is_blank(column[i - 1])), 0)
        check_length(length, grid.limit)
        columns.append(column[:length])
    return Pasted(cells.rows[0], columns)


def check_length(rows: int, limit: int) -> None:
    if rows > limit:
        raise InputError(
            Text(
                f"There are {rows:,} rows, and the most allowed is {limit:,}.",
                f"Hay {rows:,} filas, y el máximo admitido es {limit:,}.",
            )
        )
