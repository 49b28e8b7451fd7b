"""Outputs that are declared once, each beside the function that gets its value from a study's result."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeVar

from quakesheet.text import Text
from quakesheet_addin.layout.blocks import Form, Series, Table
from quakesheet_addin.layout.fields import Field
from quakesheet_addin.layout.kind import Findings

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Source = TypeVar("Source")
AnyField = TypeVar("AnyField", bound=Field)
Curves = Sequence[tuple["ArrayLike", "ArrayLike"]]
Rows = Sequence[Mapping[str, Any]]


class Ends(Protocol):
    @property
    def low(self) -> float: ...

    @property
    def high(self) -> float: ...


class Span(NamedTuple):
    """The `Ends` of an interval that a study gives as a plain pair."""

    low: float
    high: float


class Results(Generic[Source]):
    """The outputs that come from one `Source`: a study's result, or the item behind one row of a table.

    Each method that takes a declaration notes its getter and hands the declaration back, so that it can stand
    in its form, table or chart: `FIGURES.add(words.figure("period", "0.000", SECOND), lambda r: r.period)`.
    """

    def __init__(self) -> None:
        self._values: dict[str, Callable[[Source], object]] = {}
        self._intervals: dict[str, Callable[[Source], Ends | None]] = {}
        self._tables: dict[str, Callable[[Source], Rows]] = {}
        self._curves: dict[str, Callable[[Source], Curves]] = {}

    def add(
        self,
        field: AnyField,
        value: Callable[[Source], object],
        interval: Callable[[Source], Ends | None] | None = None,
    ) -> AnyField:
        """A single value, or a column. A getter that gives None leaves its cell empty."""
        _note(self._values, field.name, value)
        if interval:
            self._intervals[field.name] = interval
        return field

    def with_intervals(self, form: Form) -> Form:
        """The form, with room for the ends of each field that was added with an interval."""
        return replace(form, intervals=tuple(f.name for f in form.fields if f.name in self._intervals))

    def table(self, table: Table, rows: Callable[[Source], Rows]) -> Table:
        """Its rows are made by the `rows` of the Results that its columns were added to."""
        _note(self._tables, table.name, rows)
        return table

    def columns(self, table: Table, columns: Callable[[Source], Iterable[Iterable[Any]]]) -> Table:
        """A table whose getter gives whole columns, in the table's order."""
        return self.table(table, lambda source: table.from_columns(*columns(source)))

    def series(self, series: Series, curves: Callable[[Source], Curves]) -> Series:
        _note(self._curves, series.name, curves)
        return series

    def rows(self, sources: Iterable[Source]) -> list[dict[str, Any]]:
        return [self.row(source) for source in sources]

    def row(self, source: Source) -> dict[str, Any]:
        row = {name: value(source) for name, value in self._values.items()}
        for name, interval in self._intervals.items():
            row |= ends(name, interval(source))
        return row

    def of(self, source: Source) -> Findings:
        """Empty values are left out, so a kind needs no place for one that it never has."""
        values = {name: value for name, value in self.row(source).items() if value is not None}
        tables = {name: rows(source) for name, rows in self._tables.items()}
        return Findings(values, tables, {name: curves(source) for name, curves in self._curves.items()})


def shown_in(table: Table, rows: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """Rows that hold more than the table shows, cut to its columns. Any other stray key is refused as a slip."""
    return [{c.name: row[c.name] for c in table.columns if c.name in row} for row in rows]


def with_ends(column: AnyField, wording: Mapping[str, Text], **more: Any) -> tuple[AnyField, ...]:
    """A column, then the two ends of its interval. `wording` has "help", and "low" and "high" with a {label}."""
    label, help = more.pop("label", column.label), wording["help"]
    labels = {
        f"{column.name}_{end}": Text(
            wording[end].en.format(label=label.en), wording[end].es.format(label=label.es)
        )
        for end in ("low", "high")
    }
    return column, *(
        replace(column, name=name, label=text, help=help, **more) for name, text in labels.items()
    )


def ends(name: str, interval: Ends | None) -> dict[str, float]:
    return {f"{name}_low": interval.low, f"{name}_high": interval.high} if interval else {}


def _note(getters: dict[str, Any], name: str, getter: object) -> None:
    if name in getters:
        raise ValueError(f"{name} has two getters")
    getters[name] = getter
