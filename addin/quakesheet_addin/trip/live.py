"""A kind with no study: its results are read from its own formulas, which also check its inputs."""

from collections.abc import Sequence
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.books.book import Area
from quakesheet_addin.layout import VERDICT, WARNINGS, Field, Workload, common
from quakesheet_addin.layout.live import FAULTY_INPUT, FAULTY_ROW
from quakesheet_addin.trip.outputs import Outputs
from quakesheet_addin.trip.places import CellProblem, is_blank
from quakesheet_addin.trip.snapshot import Raw, Snapshot

_DAMAGED = Text(
    "a formula of the workbook was deleted or gives an error. Copy your inputs into a new workbook.",
    "una fórmula del libro se borró o da un error. Copie sus datos en un libro nuevo.",
)


def workload(snapshot: Snapshot, reviewed: Sequence[Text]) -> Workload:
    warnings = outputs(snapshot, reviewed).warnings if snapshot.layout.live else []
    return Workload(0, 0.0, [Text(**warning) for warning in warnings])


def outputs(snapshot: Snapshot, reviewed: Sequence[Text] = ()) -> Outputs:
    """Words come in the workbook's language only. Raises InputError for a fault that its checks found."""
    verdict = str(_value(snapshot, VERDICT.field.name))
    if faulty := _value(snapshot, FAULTY_INPUT):
        raise InputError(_problem(snapshot, str(faulty), Text(verdict, verdict)))
    values: dict[str, Any] = {VERDICT.field.name: {"en": verdict, "es": verdict}}
    tables = {}
    for item in snapshot.layout.live:
        if isinstance(item, Field):
            values[item.name] = _value(snapshot, item.name)
        else:
            names = [column.name for column in item.columns]
            columns = (_column(snapshot, common.column_name(item.name, name)) for name in names)
            rows = [row for row in zip(*columns, strict=True) if row[0] is not None]
            tables[item.name] = [dict(zip(names, row, strict=True)) for row in rows]
    lines = str(_value(snapshot, WARNINGS.field.name) or "").splitlines()
    warnings = [dict.fromkeys(("en", "es"), line.removeprefix("• ")) for line in lines]
    warnings += [{"en": text.en, "es": text.es} for text in reviewed]
    return Outputs(values, tables, {}, warnings)


def _problem(snapshot: Snapshot, name: str, text: Text) -> Problem:
    if name not in snapshot.cells:
        return Problem(text)
    area, row = snapshot.cells[name].area, _value(snapshot, FAULTY_ROW)
    at = Area(area.sheet, int(row) if isinstance(row, float) and row > 0 else area.row, area.column)
    return CellProblem(text, name, area=at)


def _column(snapshot: Snapshot, name: str) -> list[Raw]:
    cells = [row[0] for row in snapshot.cells[name].rows] if name in snapshot.cells else []
    if not cells or any(isinstance(cell, dict) for cell in cells):
        raise InputError(_DAMAGED.about(name))
    return [None if is_blank(cell) else cell for cell in cells]


def _value(snapshot: Snapshot, name: str) -> Raw:
    return _column(snapshot, name)[0]
