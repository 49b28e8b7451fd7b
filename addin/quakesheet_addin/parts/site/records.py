"""The ground motions of a study: from files, synthetic, or pasted in a sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.motions import Record, read_record, record_from_values, synthetic_record
from quakesheet.motions.record_list import named_apart
from quakesheet.text import Text
from quakesheet.units import acceleration_unit
from quakesheet_addin.books.book import Value
from quakesheet_addin.layout import Choice, Dialect, FilePath, Findings, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve

words = Catalogue(__file__)


@dataclass(frozen=True, kw_only=True)
class AccelerationUnit(Choice):
    """Lists the usual units, and accepts every spelling that the readers of files do."""

    options: Mapping[Any, Text | str] = field(
        default_factory=lambda: {u: u for u in ("g", "cm/s2", "m/s2", "in/s2")}
    )

    def parse(self, cell: Value, dialect: Dialect) -> str:
        size = acceleration_unit(str(cell))
        return next((unit for unit in self.options if acceleration_unit(unit) == size), str(cell).strip())

    def cell(self, value: Any, dialect: Dialect) -> Value:
        return value


RECORDS = words.table(
    "records",
    (
        FilePath(*words.entry("file"), optional=True, width=46),
        AccelerationUnit(*words.entry("unit"), optional=True, width=9),
        words.number("dt", 0.0001, 0.2, units.SECOND, optional=True, width=10),
        words.field("channel", optional=True, width=10),
        words.choice("ground", ("firm", "soft"), optional=True, width=11),
        words.number("seed", 0, 1e9, whole=True, optional=True, width=9),
        words.number("site_period", 0.1, 6, units.SECOND, optional=True, width=10),
        words.field("pasted", optional=True, width=16),
    ),
    example=[{"ground": "soft", "seed": seed} for seed in range(1, 8)],
    rows=25,
)
PASTED = words.grid("pasted_records", columns=7)
SHEET = words.sheet("records_sheet", "input", (RECORDS,))
PASTED_SHEET = words.sheet("pasted_sheet", "input", (PASTED,))
SHEETS = (SHEET, PASTED_SHEET)
CHECKSUM = words.text("checksum")
_USES = {"file": ("unit", "dt", "channel"), "ground": ("seed", "site_period"), "pasted": ("unit", "dt")}


def read_records(inputs: Inputs) -> tuple[Record, ...]:
    """The motions to run. A vertical file is left out, and the first record says so, unless its channel is typed."""
    kept, notes = [], []
    for row, record in zip(inputs[RECORDS.name], read_candidates(inputs), strict=True):
        if record.vertical and row["file"] and row["channel"] is None:
            notes.append(words.text("vertical_is_left_out").about(record.name))
        else:
            kept.append(record)
    if not kept:
        raise InputError(Problem(words.text("every_record_is_vertical"), RECORDS.name))
    return (replace(kept[0], notes=(*notes, *kept[0].notes)), *kept[1:])


def read_candidates(inputs: Inputs) -> tuple[Record, ...]:
    """A record for every row."""
    records = inputs.each_row(RECORDS.name, partial(read_row, inputs))
    if not records:
        raise InputError(Problem(words.text("table_is_empty"), RECORDS.name))
    return named_apart(records)


def describe_records(records: Sequence[Record]) -> Findings:
    """Each record's checksum: of its file, or else of its samples."""
    log = []
    for record in records:
        size = f"{len(record.acceleration)} × {record.dt:g} s, {record.pga:.4g} g"
        log += [
            (words.text("record"), "; ".join(filter(None, (record.name, record.source, size)))),
            (CHECKSUM, record.checksum or record.digest),
        ]
    return Findings(log=log)


def read_row(inputs: Inputs, row: Mapping[str, Any], **shape: float | None) -> Record:
    """A row of the table of records. `shape` holds further parameters of a synthetic ground."""
    sources = [source for source in _USES if row[source] is not None]
    if len(sources) != 1:
        text = words.text("give_exactly_one_of_file")
        raise InputError(Problem(text, column=(sources or ["file"])[-1]))
    source = sources[0]
    unused = words.text("this_does_not_apply")
    if strays := [
        name for name, value in row.items() if value is not None and name not in (source, *_USES[source])
    ]:
        raise InputError(*(Problem(unused, column=name) for name in strays))
    if source == "file":
        return read_record(resolve(row["file"], inputs.folder), row["unit"], row["dt"], row["channel"])
    if source == "pasted":
        return _pasted(inputs, row)
    if row["seed"] is None:
        raise InputError(Problem(words.text("type_seed"), column="seed"))
    record = synthetic_record(row["ground"], row["seed"], site_period=row["site_period"], **shape)
    return replace(record, name=f"{record.name}, {row['site_period']:g} s") if row["site_period"] else record


def _pasted(inputs: Inputs, row: Mapping[str, Any]) -> Record:
    grid, name = inputs[PASTED.name], row["pasted"]
    headings = [plain(f"{each:.15g}" if isinstance(each, float) else each or "") for each in grid.headings]
    if headings.count(plain(name)) != 1:
        text = words.text("exactly_one_column_of_pasted_records", name=name)
        raise InputError(Problem(text, column="pasted"))
    at = headings.index(plain(name))
    values = [cell["error"] if isinstance(cell, dict) else cell for cell in grid.columns[at]]
    try:
        return record_from_values(name, values, row["dt"], row["unit"])
    except InputError as error:
        located = (
            p if p.row is None else inputs.locate(Problem(p.text, PASTED.name, p.row, str(at)))
            for p in error.problems
        )
        raise InputError(*located) from None
