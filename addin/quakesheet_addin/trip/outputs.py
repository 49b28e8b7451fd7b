"""A run's results as plain data, in the workbook's units and in both languages."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from quakesheet.text import Language, Text
from quakesheet_addin.layout import WARNINGS, Dialect, Field, Findings, Layout, Table

_LINE_LENGTH = 130


@dataclass(frozen=True)
class Outputs:
    """Words are held as {"en": ..., "es": ...}, and choices by their keys."""

    values: dict[str, Any]
    tables: dict[str, list[dict[str, Any]]]
    plots: dict[str, list[list[float | None]]]
    """For each series its points, with an empty point between curves."""
    warnings: list[dict[str, str]]
    unused_sheets: Sequence[str] = ()
    """The English names of the sheets that the run's inputs pass over."""

    def to_json(self) -> dict[str, Any]:
        return dict(vars(self))

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Outputs":
        return cls(**data)

    def published(self, language: Language) -> dict[str, Any]:
        """What `run --json` writes. Only the warnings follow the workbook's language."""

        def neutral(record: Mapping[str, Any]) -> dict[str, Any]:
            return {name: data["en"] if isinstance(data, dict) else data for name, data in record.items()}

        return {
            "values": neutral(self.values),
            "tables": {name: [neutral(row) for row in rows] for name, rows in self.tables.items()},
            "warnings": [warning[language] for warning in self.warnings],
        }


def encode(findings: Findings, layout: Layout, dialect: Dialect) -> Outputs:
    """The values, tables and warnings. Curves are checked for their names here, and drawn by `plots_of`."""
    if unknown := {*findings.values, *findings.tables, *findings.curves} - {*layout.outputs, *layout.series}:
        raise ValueError(f"{layout.kind} declares no place for {sorted(unknown)}")
    given = {WARNINGS.field.name: _digest(findings.warnings), **findings.values}
    values, tables = {}, {}
    for name, declared in layout.outputs.items():
        if isinstance(declared, Field):
            values[name] = _encoded(declared, given.get(name), dialect)
        elif isinstance(declared, Table):
            rows = findings.tables.get(name, ())
            if unknown := {key for row in rows for key in row} - {c.name for c in declared.columns}:
                raise ValueError(f"{layout.kind} declares no column of {name} for {sorted(unknown)}")
            tables[name] = [
                {column.name: _encoded(column, row.get(column.name), dialect) for column in declared.columns}
                for row in rows
            ]
    return Outputs(values, tables, {}, [{"en": text.en, "es": text.es} for text in findings.warnings])


def _encoded(field: Field, value: Any, dialect: Dialect) -> Any:
    return None if value is None else field.encode(value, dialect)


def _digest(warnings: Sequence[Text]) -> Text:
    """The warnings that fit on Summary, and how many more there are."""
    if not warnings:
        return Text("None.", "Ninguna.")
    lines = np.cumsum([len(textwrap.wrap(max(w.en, w.es, key=len), _LINE_LENGTH)) for w in warnings])
    shown = len(warnings) if lines[-1] <= WARNINGS.lines else int(np.sum(lines < WARNINGS.lines))
    parts = [replace(w, en=f"• {w.en}", es=f"• {w.es}") for w in warnings[:shown]]
    if more := len(warnings) - shown:
        parts.append(Text(f"• {more} more: see the sheet Log.", f"• {more} más: vea la hoja Bitácora."))
    return Text("\n".join(part.en for part in parts), "\n".join(part.es for part in parts))
