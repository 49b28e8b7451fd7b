"""What a sheet is made of, from top to bottom."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Literal

from quakesheet.text import Text
from quakesheet_addin.layout.fields import Field, plain

Role = Literal["input", "result"]
Tone = Literal["good", "bad", "muted"]
Colour = Literal["blue", "orange", "green", "red", "grey", "black"]


@dataclass(frozen=True)
class Note:
    text: Text


@dataclass(frozen=True)
class Form:
    """Single values, one a row, each under a defined name.

    A field named in `intervals` has two more results beside it, `name_low` and `name_high`.
    """

    title: Text
    fields: Sequence[Field]
    intervals: Sequence[str] = ()
    unconfirmed: bool = False

    def ends(self, field: Field) -> Sequence[Field]:
        words = {"low": Text("lower end", "límite inferior"), "high": Text("upper end", "límite superior")}
        help = Text("Of its 90 % interval.", "De su intervalo del 90 %.")
        return [
            replace(field, name=f"{field.name}_{end}", label=text.about(field.label), help=help)
            for end, text in words.items()
            if field.name in self.intervals
        ]


@dataclass(frozen=True)
class Statement:
    """A result in words, across the page."""

    field: Field
    lines: int
    prominent: bool = False


@dataclass(frozen=True)
class Table:
    """Columns found by their headings, under one defined name.

    A table that `grows` has no last row, so it ends its sheet. `rows` is how many rows are drawn: the
    most that any other table holds. `marks` colours the rows whose choice column holds a given key.
    A workbook older than the table reads it as empty, or as its example if that is `standard`.
    """

    name: str
    title: Text
    help: Text
    columns: Sequence[Field]
    _: KW_ONLY
    example: Sequence[Mapping[str, Any]] = ()
    standard: bool = False
    rows: int = 0
    grows: bool = True
    limit: int = 1000
    live: bool = False  # Formulas read it, by the names `table.column`.
    lines: int = 1
    """The lines of text that each row of results has room for."""
    marks: Sequence[tuple[str, Any, Tone]] = ()
    unconfirmed: bool = False

    def column(self, name: str) -> Field:
        return {column.name: column for column in self.columns}[name]

    def from_rows(self, rows: Iterable[Iterable[Any]]) -> list[dict[str, Any]]:
        """Each row's values are in the order of the columns."""
        return [dict(zip((column.name for column in self.columns), row, strict=True)) for row in rows]

    def from_columns(self, *columns: Iterable[Any]) -> list[dict[str, Any]]:
        """Rows, from the values of each column in the table's order."""
        names = [column.name for column in self.columns]
        return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]

    def column_headed(self, heading: object) -> Field | None:
        """The column that a heading names, by key or by label in either language, with or without a unit."""
        typed = plain(re.sub(r"\([^()]*\)\s*$", "", str(heading)))
        for column in self.columns:
            labels = [label for label in (column.label, column.former) if label]
            if typed in map(
                plain, (column.name, *(said for label in labels for said in (label.en, label.es)))
            ):
                return column
        return None


@dataclass(frozen=True)
class Grid:
    """Room for pasted numbers under the user's own headings. It grows, so it ends its sheet."""

    name: str
    title: Text
    help: Text
    _: KW_ONLY
    example: Sequence[Sequence[Text | str | float | None]] = ()
    rows: int = 30
    columns: int = 9
    limit: int = 200_000


@dataclass(frozen=True)
class Beside:
    """Result tables side by side, so that each can grow."""

    tables: Sequence[Table]


@dataclass(frozen=True)
class Calculation:
    """A table of ordinary formulas. Each column gets the defined name `table_column`.

    A cell is a number, a Text, or a formula that starts with =. In a formula, {column} is that column's
    cell in the same row, and {column:+1} the one below it. Formulas show nothing unless `when` holds.
    """

    name: str
    title: Text
    help: Text
    columns: Sequence[Field]
    rows: Sequence[Sequence[Text | str | float | None]]
    when: str = ""
    alarm: Text | None = None
    """A cell that shows these words turns red."""
    printed: int = 0
    """The rows in the print area, for a table that ends its sheet and whose later rows are seldom used."""


@dataclass(frozen=True)
class Series:
    """Any number of curves in one style. `points` is the room for all of them; longer data are thinned."""

    name: str
    label: Text
    style: Literal["line", "thin", "dashed", "dots", "squares", "diamond"] = "line"
    colour: Colour = "blue"
    points: int = 200
    formulas: Sequence[tuple[str, str]] = ()  # The x and y of each point, where no run writes them.


@dataclass(frozen=True)
class Axis:
    """`title` may be a field, whose heading gives the unit in the workbook's own system."""

    title: Field | Text
    format: str = "General"
    log: bool = False
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Chart:
    title: Text
    x: Axis
    y: Axis
    series: Sequence[Series]


@dataclass(frozen=True)
class Charts:
    """One row of charts that share the page's width; `height` is in points."""

    charts: Sequence[Chart]
    height: int = 240


Block = Note | Form | Statement | Table | Grid | Beside | Calculation | Charts


@dataclass(frozen=True)
class Sheet:
    """`role` says whether its fields and tables are typed by the user or written by a run."""

    name: Text
    title: Text
    role: Role
    blocks: Sequence[Block]
    _: KW_ONLY
    one_page: bool = False
    widths: Sequence[float] = ()
    """Column widths in characters, where those of the sheet's tables will not do."""
    needs: str = ""
    """An output without which the report leaves the sheet out."""
