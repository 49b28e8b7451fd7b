"""Arithmetic, comparison and joining, on single values and on arrays."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from quakesheet_addin.books.book import Cell
from quakesheet_addin.books.calculation.values import (
    DIV0,
    NUM,
    Block,
    Operand,
    as_block,
    attempt,
    common_shape,
    elementwise,
    number,
    order,
    text,
)

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}


def power(base: Cell, exponent: Cell) -> Cell:
    x, y = number(base), number(exponent)
    if x == 0 and y <= 0:
        return NUM if y == 0 else DIV0
    return math.pow(x, y)


def _arithmetic(symbol: str) -> Callable[[Cell, Cell], Cell]:
    operation = _ARITHMETIC[symbol]
    return lambda left, right: operation(number(left), number(right))


def _comparison(symbol: str) -> Callable[[Cell, Cell], Cell]:
    holds, equality_only = COMPARISONS[symbol], symbol in ("=", "<>")
    return lambda left, right: holds(order(left, right, equality_only), 0)


_ON_SCALARS: dict[str, Callable[[Cell, Cell], Cell]] = {
    **{symbol: _arithmetic(symbol) for symbol in _ARITHMETIC},
    **{symbol: _comparison(symbol) for symbol in COMPARISONS},
    "^": power,
    "&": lambda left, right: text(left) + text(right),
}


def _at_once(symbol: str, left: Block, right: Block) -> Any:
    """The result by NumPy, or None where some element needs Excel's special rules."""
    kinds = left.kinds | right.kinds
    with np.errstate(all="ignore"):
        if symbol in _ARITHMETIC and kinds <= {float, bool, type(None)}:
            result = _ARITHMETIC[symbol](left.floats, right.floats)
            return result if np.isfinite(result).all() else None
        if symbol in COMPARISONS and kinds <= {float, type(None)}:
            gap = np.abs(left.floats - right.floats)
            if not ((gap > 0) & (gap < 1e-14 * np.abs(left.floats))).any():
                return COMPARISONS[symbol](left.floats, right.floats)
    return None


def apply(symbol: str, left: Operand, right: Operand) -> Operand:
    if type(left) is not Block and type(right) is not Block:
        return attempt(_ON_SCALARS[symbol], left, right)
    common_shape((left, right))
    result = _at_once(symbol, as_block(left), as_block(right))
    return elementwise(_ON_SCALARS[symbol], (left, right)) if result is None else Block(result)
