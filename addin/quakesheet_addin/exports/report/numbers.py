"""A cell's value in words, rounded as its number format rounds it in the workbook."""

import re

from quakesheet_addin.books.book import Cell, CellError
from quakesheet_addin.layout import Field, Number

EMPTY = "–"

_BELOW = re.compile(r"\[<([\d.]+)\]([^;]+);(.+)")
_PATTERN = re.compile(r"(?P<sign>\+?)(?P<groups>#,##)?[0#](?:\.(?P<fixed>0*)(?P<spare>#*))?(?P<end>%|E\+00)?")


def shown(field: Field, cell: Cell) -> str:
    if isinstance(cell, CellError):
        return cell.code
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return formatted(cell, field.format if isinstance(field, Number) else "General")
    return EMPTY if cell is None else str(cell)


def in_full(field: Field, cell: Cell) -> str:
    """An input keeps its digits: the reader must be able to type it again."""
    if not isinstance(cell, int | float) or isinstance(cell, bool):
        return shown(field, cell)
    if isinstance(field, Number) and "#,##" in field.format:
        return f"{cell:,.12g}" if abs(cell) >= 1e5 else f"{cell:,.6g}"
    return f"{cell:.12g}" if abs(cell) >= 1e5 else formatted(cell, "General")


def formatted(number: float, format: str) -> str:
    """Knows decimals, thousands, per cent, exponents, quoted words and one condition; else gives six digits."""
    if below := _BELOW.fullmatch(format):
        return formatted(number, below[2] if number < float(below[1]) else below[3])
    if quoted := re.fullmatch(r'"([^"]*)"', format):
        return quoted[1]
    pattern = _PATTERN.fullmatch(format.partition(";")[0])
    if pattern is None:
        return f"{number:.6G}"
    fixed, spare = len(pattern["fixed"] or ""), len(pattern["spare"] or "")
    if pattern["end"] == "E+00":
        return f"{number:.{fixed}E}"
    percent = pattern["end"] == "%"
    style = f"{pattern['sign'] if number else ''}z{',' if pattern['groups'] else ''}.{fixed + spare}f"
    digits = f"{number * 100 if percent else number:{style}}"
    if spare:
        digits = (digits[:-spare] + digits[-spare:].rstrip("0")).rstrip(".")
    return digits + ("\N{NO-BREAK SPACE}%" if percent else "")
