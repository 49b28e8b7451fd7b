"""The tables in which a frame's members are typed, whatever their material, and how they are read."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Beam, Column, Members
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

MOST_NAMED_ROWS = 5000


@dataclass(frozen=True)
class MemberTable:
    """A table of members, on a sheet of its own."""

    table: Table
    read_row: Callable[[Mapping[str, Any]], Beam | Column]
    sheet_name: Text
    sheet_title: Text

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet(self.sheet_name, self.sheet_title, "input", (self.table,))

    def changed(
        self, sheet_name: Text | None = None, sheet_title: Text | None = None, **of_table: Any
    ) -> "MemberTable":
        """The same table under other words, or with another example."""
        table = replace(self.table, **of_table)
        return MemberTable(
            table, self.read_row, sheet_name or self.sheet_name, sheet_title or self.sheet_title
        )

    def read(self, inputs: Inputs) -> list[Beam | Column]:
        return inputs.each_row(self.table.name, self.read_row)

    def was_typed(self, inputs: Inputs) -> bool:
        """Whether it holds anything but its example."""

        def cells(rows: Any) -> list[list[Any]]:
            return [[c.cell(row.get(c.name), inputs.dialect) for c in self.table.columns] for row in rows]

        return cells(inputs[self.table.name]) not in ([], cells(self.table.example))


@dataclass(frozen=True)
class MemberTables:
    """Every table of a frame of one material."""

    tables: Mapping[str, MemberTable]
    """The tables in sheet order, keyed by the attribute of `Members` that each one fills."""
    of_steel: bool = False
    prefix: str = ""
    """Leads the tables' names, where a workbook has more than one set of them."""
    name_column: Field | None = None
    """Leads each row, where the tables hold several frames."""

    def adapted(
        self,
        prefix: str = "",
        help: Text | None = None,
        name_column: Field | None = None,
        **changes: Mapping[str, Any],
    ) -> "MemberTables":
        """A kind's own copy. `changes` has, for any of the tables, arguments of `MemberTable.changed`."""
        tables = {}
        for key, each in self.tables.items():
            shared: dict[str, Any] = {"name": prefix + each.table.name, "help": help or each.table.help}
            if name_column:
                shared |= {"columns": (name_column, *each.table.columns), "limit": MOST_NAMED_ROWS}
            tables[key] = each.changed(**{**shared, **changes.get(key, {})})
        return MemberTables(tables, self.of_steel, prefix, name_column)

    @property
    def sheets(self) -> tuple[Sheet, ...]:
        return tuple(each.sheet for each in self.tables.values())

    def were_typed(self, inputs: Inputs) -> bool:
        return any(each.was_typed(inputs) for each in self.tables.values())

    def rows(self, inputs: Inputs, frame: str = "") -> dict[str, list[int]]:
        """The indices of a frame's rows in each table."""
        return {
            key: rows_of(inputs, each.table, self.name_column, frame) for key, each in self.tables.items()
        }

    def read(self, inputs: Inputs, frame: str = "") -> Members:
        if not self.name_column:
            # The engine says "beams" and "columns" whatever their material.
            inputs.aliases |= {self.prefix + key: each.table.name for key, each in self.tables.items()}
        read = inputs.gather(*(each.read for each in self.tables.values()))
        if self.of_steel and not any(read):
            beams, columns = self.tables["beams"], self.tables["columns"]
            text = words.text("no_steel_members", beams=beams.sheet_name, columns=columns.sheet_name)
            raise InputError(Problem(text, beams.table.name))
        own = self.rows(inputs, frame).items()
        members: dict[str, Any] = {
            key: tuple(every[at] for at in rows) for (key, rows), every in zip(own, read, strict=True)
        }
        return Members(**members)

    def located(self, inputs: Inputs, frame: str, error: InputError) -> Iterator[Problem]:
        """The engine's problems with one of several frames, each at its row of the shared tables."""
        own = self.rows(inputs, frame)
        for problem in error.problems:
            if problem.field and problem.field in self.tables:
                rows, name = own[problem.field], self.tables[problem.field].table.name
                row = rows[problem.row or 0] if rows else None
                yield inputs.locate(Problem(problem.text.about(frame), name, row, problem.column))
            else:
                yield problem


def rows_of(inputs: Inputs, table: Table, name_column: Field | None, frame: str) -> list[int]:
    """The indices of the rows that bear the frame's name; all of them if the table has no column of names."""
    return [
        at
        for at, row in enumerate(inputs[table.name])
        if not name_column or plain(row[name_column.name] or "") == plain(frame)
    ]
