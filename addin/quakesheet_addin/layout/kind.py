"""A kind of workbook: its sheets, and the study that leads from their inputs to their results."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from quakesheet.text import Text
from quakesheet_addin.layout.blocks import (
    Beside,
    Calculation,
    Chart,
    Charts,
    Form,
    Grid,
    Role,
    Series,
    Sheet,
    Statement,
    Table,
)
from quakesheet_addin.layout.common import LOG_SHEET
from quakesheet_addin.layout.fields import Field, Formula, Number
from quakesheet_addin.layout.method import Assumptions, Step
from quakesheet_addin.layout.units import GRAVITY, SYSTEMS, Dialect

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from quakesheet.analysis.running import RunOptions

Inputs = Any
"""`trip.Inputs`, which is built on these declarations and so cannot be imported here."""
Prepared = TypeVar("Prepared")
Declared = Field | Table | Grid


@dataclass(frozen=True)
class Findings:
    """A study's results under the layout's names, in the engine's units. Words are given as Text."""

    values: Mapping[str, Any] = field(default_factory=dict)
    tables: Mapping[str, Sequence[Mapping[str, Any]]] = field(default_factory=dict)
    curves: Mapping[str, Sequence[tuple["ArrayLike", "ArrayLike"]]] = field(default_factory=dict)
    """For each series, its curves as (x, y)."""
    warnings: Sequence[Text] = ()
    log: Sequence[tuple[Text, Text | str]] = ()

    def __or__(self, other: "Findings") -> "Findings":
        return Findings(
            {**self.values, **other.values},
            {**self.tables, **other.tables},
            {**self.curves, **other.curves},
            tuple(dict.fromkeys((*self.warnings, *other.warnings))),
            (*self.log, *other.log),
        )


@dataclass(frozen=True)
class Workload:
    """What a run would take with nothing in the cache."""

    analyses: int
    seconds: float
    warnings: Sequence[Text] = ()

    def in_words(self) -> Text:
        minutes = self.seconds / 60
        time = f"{max(self.seconds, 1):.0f} s" if minutes < 1.5 else f"{minutes:.0f} min"
        time = f"{minutes / 60:.1f} h" if minutes > 90 else time
        return Text(
            f"A run needs about {self.analyses:,} analyses and roughly {time}; less if some are cached.",
            f"La ejecución requiere unos {self.analyses:,} análisis y cerca de {time}; menos si algunos ya "
            "están guardados.",
        )


@dataclass(frozen=True)
class Study(Generic[Prepared]):
    """`prepare` turns validated cells into the engine's inputs, and starts no analysis."""

    prepare: Callable[[Inputs], Prepared]
    plan: Callable[[Prepared, "RunOptions"], Workload]
    run: Callable[[Prepared, "RunOptions"], Findings]


@dataclass(frozen=True)
class Layout:
    """Start is put before `sheets`, and Log after them. A kind with no `study` has only live formulas."""

    kind: str
    title: Text
    purpose: Text
    steps: Sequence[Text]
    sheets: Sequence[Sheet]
    study: Study[Any] | None = None
    replaces: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The inputs that are emptied when another is set from the command line."""
    printed: Sequence[str] = ()
    """The outputs that the command line prints after a run: values, and columns as table.column."""
    live: Sequence[Field | Calculation] = ()  # The formulas that are the outputs of a kind with no study.
    equations: Sequence[Step] = ()
    assumptions: Sequence[Assumptions] = ()
    """For the report, before those that every kind with the same outputs shares."""
    unused: Callable[[Inputs], Sequence[Sheet]] | None = None
    """The sheets, of inputs or results, that the present inputs pass over. The report leaves them out,
    and a run hides those of results."""
    unreported: Sequence[Sheet] = ()
    """Results too long for the report."""
    models: Callable[[Inputs], set[tuple[bool, bool]]] | None = None
    """For the report: whether each kind of frame is of steel, and of fibres. Without it, all have concrete hinges."""
    review: Callable[[Inputs], Sequence[Text]] | None = None
    """For a kind with no study: the faults and warnings that a workbook's own formulas may miss."""

    def __post_init__(self) -> None:
        names = Counter(item.name for role in ("input", "result") for item in self._declared(role))
        if repeated := [name for name, count in names.items() if count > 1]:
            raise ValueError(f"{self.kind} declares {repeated} more than once")

    @property
    def all_sheets(self) -> Sequence[Sheet]:
        return (*self.sheets, LOG_SHEET) if self.study else self.sheets

    @cached_property
    def inputs(self) -> Mapping[str, Declared]:
        return {item.name: item for item in self._declared("input")}

    @cached_property
    def outputs(self) -> Mapping[str, Declared]:
        return {item.name: item for item in self._declared("result")}

    @cached_property
    def series(self) -> Mapping[str, Series]:
        return {series.name: series for chart in charts_on(self.sheets) for series in chart.series}

    @cached_property
    def has_intensities(self) -> bool:
        """Whether the notes on the units of earthquakes concern it."""
        declared = (*self.inputs.values(), *self.outputs.values())
        fields = (f for each in declared for f in (each.columns if isinstance(each, Table) else [each]))
        return any(isinstance(field, Number) and field.unit is GRAVITY for field in fields)

    def units_in_words(self, dialect: Dialect) -> Text:
        own = Text("Those typed: none is converted.", "Las que se escriban: ninguna se convierte.")
        return SYSTEMS[dialect.units] if self.has_intensities else own

    def _declared(self, role: Role) -> Iterator[Declared]:
        for sheet in self.all_sheets:
            if sheet.role == role:
                yield from declared_on(sheet)


def charts_on(sheets: Sequence[Sheet]) -> Iterator[Chart]:
    rows = (block for sheet in sheets for block in sheet.blocks if isinstance(block, Charts))
    return (chart for row in rows for chart in row.charts)


def declared_on(sheet: Sheet) -> Iterator[Declared]:
    """The inputs or outputs of a sheet, in order. Live formulas are neither."""
    for block in sheet.blocks:
        match block:
            case Form():
                fields = (field for field in block.fields if not isinstance(field, Formula))
                yield from (each for field in fields for each in (field, *block.ends(field)))
            case Statement() if not isinstance(block.field, Formula):
                yield block.field
            case Table() | Grid():
                yield block
            case Beside():
                yield from block.tables
