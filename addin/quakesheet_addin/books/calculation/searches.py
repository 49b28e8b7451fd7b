"""MATCH and COUNTIF."""

import fnmatch
import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from quakesheet_addin.books.book import Cell, CellError
from quakesheet_addin.books.calculation.operators import COMPARISONS
from quakesheet_addin.books.calculation.values import (
    NA,
    Block,
    Unsupported,
    attempt,
    number,
    order,
    text_as_number,
)


def _wildcards(pattern: str) -> Callable[[Cell], bool]:
    literal = re.sub(r"~([*?~])|\[", lambda found: f"[{found[1] or '['}]", pattern.lower())
    compiled = re.compile(fnmatch.translate(literal))
    return lambda cell: isinstance(cell, str) and compiled.match(cell.lower()) is not None


def match(sought: Cell, among: Block, kind: Cell = 1.0) -> Cell | int:
    if isinstance(sought, CellError):
        return sought
    direction = (number(kind) > 0) - (number(kind) < 0)
    if sought is None or min(among.cells.shape) > 1:
        return NA
    alike: list[tuple[int, Any]] = [(at, c) for at, c in enumerate(among.flat, 1) if type(c) is type(sought)]
    if direction == 0:
        fits = _wildcards(sought) if isinstance(sought, str) else lambda cell: cell == sought
        return next((at for at, cell in alike if fits(cell)), NA)
    if isinstance(sought, str):
        raise Unsupported("the order of texts depends on the regional settings")
    if any(direction * (b - a) < 0 for (_, a), (_, b) in pairwise(alike)):
        raise Unsupported("in an unsorted list the answer depends on the steps of Excel's search")
    passed = [(at, cell) for at, cell in alike if direction * (cell - sought) <= 0]
    if direction < 0 and sum(cell == sought for _, cell in passed) > 1:
        raise Unsupported("among equal values the answer depends on the steps of Excel's search")
    return passed[-1][0] if passed else NA


def _criterion(criterion: Cell) -> Callable[[Cell], bool]:
    symbol, wanted = "", 0.0 if criterion is None else criterion
    if isinstance(wanted, str):
        symbol = next((symbol for symbol in COMPARISONS if wanted.startswith(symbol)), "")
        wanted = wanted.removeprefix(symbol)
        if wanted.startswith("#"):
            raise Unsupported("the names of errors depend on the language")
        as_number = text_as_number(wanted)
        wanted = (
            {"TRUE": True, "FALSE": False}.get(wanted.upper(), wanted) if as_number is None else as_number
        )
    if symbol not in ("", "=", "<>"):
        holds = COMPARISONS[symbol]
        return lambda cell: type(cell) is type(wanted) and holds(order(cell, wanted), 0)
    if wanted == "":
        return lambda cell: (cell is None or (cell == "" and not symbol)) != (symbol == "<>")
    if isinstance(wanted, str):
        fits = _wildcards(wanted)
        return lambda cell: fits(cell) != (symbol == "<>")

    def equals(cell: Cell) -> bool:
        if isinstance(cell, str) and symbol != "<>":
            cell = attempt(number, cell)
        return (type(cell) is type(wanted) and cell == wanted) != (symbol == "<>")

    return equals


def count_if(among: Block, criterion: Cell) -> int:
    return sum(map(_criterion(criterion), among.flat))
