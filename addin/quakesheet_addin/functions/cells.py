"""From what a formula passes (a value, a row, a column or a table) to checked numbers."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from quakesheet.errors import InputError
from quakesheet.reliability.checks import Rule, refusal
from quakesheet.text import Text
from quakesheet.textfile import decimal_mark, parse_number
from quakesheet.units import Array

# Windows hands over an error cell that xlwings has no name for, such as #SPILL!, as one of these integers.
_ERROR_CODES = range(-2146826288, -2146826188)
_LONGEST_QUOTE = 30
NOT_FINITE = (
    *("inf", "-inf", "+inf", "infinity", "-infinity", "∞", "1.#inf", "-1.#inf"),
    *("nan", "-nan", "nan(ind)", "-nan(ind)", "-1.#ind", "1.#qnan"),
)
"""How programs write a result that overflowed or is undefined."""


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_not_finite(cell: object) -> bool:
    return isinstance(cell, str | float) and str(cell).strip().lower() in NOT_FINITE


def rows_of(given: Any) -> Sequence[Sequence[Any]]:
    """A value is one cell, and a flat list one row."""
    given = given.tolist() if isinstance(given, np.ndarray) else given
    if not isinstance(given, list | tuple):
        return [[given]]
    return given if given and set(map(type, given)) <= {list, tuple} else [given]


def is_empty(given: Any) -> bool:
    return all(is_blank(cell) for row in rows_of(given) for cell in row)


def line(given: Any, name: str) -> list[Any]:
    """The cells of one row or one column, without the blanks at its end."""
    rows = rows_of(given)
    if len(rows) > 1 and set(map(len, rows)) != {1}:
        raise refusal(
            "this is a table; give a single row or a single column.",
            "es una tabla; indique una sola fila o una sola columna.",
            name,
        )
    cells = list(rows[0]) if len(rows) == 1 else [row[0] for row in rows]
    while cells and is_blank(cells[-1]):
        cells.pop()
    return cells


def one_cell(given: Any, name: str) -> Any:
    cells = line(given, name)
    if len(cells) > 1:
        raise refusal(
            f"found {len(cells)} cells; give a single value.",
            f"se encontraron {len(cells)} celdas; indique un solo valor.",
            name,
        )
    return cells[0] if cells else None


def number(cell: Any, name: str, rule: Rule, row: int | None = None, decimal: str | None = None) -> float:
    value = _parsed(cell, decimal)
    if math.isfinite(value) and rule.holds(value):
        return value
    raise unwanted(cell, name, rule.wanted, row)


def numbers(given: Any, name: str, rule: Rule) -> Array:
    cells = line(given, name)
    if not cells:
        raise unwanted(None, name, rule.wanted)
    if set(map(type, cells)) == {float}:
        values = np.array(cells)
        if np.isfinite(values).all() and np.all(rule.holds(values)):
            return values
    decimal = decimal_mark(cell.strip() for cell in cells if isinstance(cell, str))
    several = len(cells) > 1
    return np.array([number(c, name, rule, row if several else None, decimal) for row, c in enumerate(cells)])


def unwanted(cell: Any, name: str, wanted: Text, row: int | None = None) -> InputError:
    if is_blank(cell):
        found = Text("an empty cell", "una celda vacía")
    elif type(cell) is int and cell in _ERROR_CODES:
        found = Text("an error cell", "una celda con error")
    else:
        shown = f"{cell:g}" if isinstance(cell, float) else str(cell)
        shown = shown if len(shown) <= _LONGEST_QUOTE else shown[:_LONGEST_QUOTE] + "…"
        found = Text(f"“{shown}”", f"«{shown}»")
    return refusal(
        f"found {found.en}; enter {wanted.en}.", f"se encontró {found.es}; escriba {wanted.es}.", name, row
    )


def _parsed(cell: Any, decimal: str | None) -> float:
    """NaN for whatever is not a number. A cell in a currency format arrives as a Decimal."""
    if isinstance(cell, bool) or (type(cell) is int and cell in _ERROR_CODES):
        return math.nan
    try:
        if isinstance(cell, str):
            text = cell.strip()
            return parse_number(text.removesuffix("%").strip(), decimal) / (100 if text.endswith("%") else 1)
        return float(cell) if isinstance(cell, int | float | Decimal | np.number) else math.nan
    except (InputError, OverflowError, ValueError):
        return math.nan
