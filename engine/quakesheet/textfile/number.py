"""Numbers written as text."""

import math
import re
from collections.abc import Iterable

from quakesheet.errors import InputError
from quakesheet.text import Text

NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([ed][-+]?\d+)?", re.IGNORECASE | re.ASCII)
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([,.' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
SEPARATORS = re.compile(r"""[\s;,|"']+""")


def parse_number(text: str, decimal: str | None = None) -> float:
    """A finite number, with a decimal point or comma, thousands separators, or a Fortran D exponent.

    `decimal` is the mark that the neighbouring numbers are known to use. It matters only for the likes of
    1,234, refused when the mark is unknown, and of 1.234, refused among decimal commas.
    """
    cell = text.strip()
    if not cell.isascii():
        cell = re.sub(r"\s", " ", cell).replace("−", "-").replace("–", "-").replace("’", "'")
    cell = cell.removeprefix("'")
    if _AMBIGUOUS.fullmatch(cell):
        if decimal == ("," if "." in cell else None):
            fraction, whole = cell.replace(",", ".") + "0", re.sub("[.,]", "", cell)
            raise InputError(
                Text(
                    f"“{cell}” can be read in two ways. Write {whole} or {fraction}.",
                    f"“{cell}” puede leerse de dos maneras. Escriba {whole} o {fraction}.",
                )
            )
        if decimal == ".":
            cell = cell.replace(",", "")
    elif not NUMBER.fullmatch(cell) and (grouped := _GROUPED.fullmatch(cell)):
        cell = cell.replace(grouped[1], "")
    if NUMBER.fullmatch(cell):
        value = float(cell.replace(",", ".").lower().replace("d", "e"))
        if math.isfinite(value):
            return value
    if not cell:
        raise InputError(Text("a number is missing. Fill it in.", "falta un número. Escríbalo."))
    shown = text.strip()[:40]
    raise InputError(
        Text(f"“{shown}” is not a number. Correct it.", f"“{shown}” no es un número. Corríjalo.")
    )


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that these cells prove to be in use, or None."""
    marks = set()
    for cell in cells:
        if "," not in cell or _AMBIGUOUS.fullmatch(cell):
            continue
        if NUMBER.fullmatch(cell):
            marks.add(",")
        elif grouped := _GROUPED.fullmatch(cell):
            marks.add("." if grouped[1] == "," else ",")
    return marks.pop() if len(marks) == 1 else None


def is_numeric(line: str) -> bool:
    """Whether the line holds numbers and separators only."""
    words = [word for word in SEPARATORS.split(line) if word]
    return bool(words) and all(NUMBER.fullmatch(word) for word in words)
