"""The values of formulas, and Excel's rules for converting and comparing them."""

import math
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quakesheet_addin.books.book import Cell, CellError
from quakesheet_addin.books.cells import LONGEST_TEXT

DIV0, NA, NUM, REF, VALUE = map(CellError, ("#DIV/0!", "#N/A", "#NUM!", "#REF!", "#VALUE!"))
LARGEST_BLOCK = 1_100_000
_MOST_CHARACTERS = 20_000_000

_PLAIN_NUMBER = re.compile(r" *[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)? *")
_MONTHS = "jan|ene|feb|mar|apr|abr|may|jun|jul|aug|ago|sep|oct|nov|dec|dic"
_DATE_OR_AMOUNT = re.compile(rf"(?=.*\d)(?:[\d\s.,/:%$€()+\-]|[ap]m|(?:{_MONTHS})[a-z]*+)++", re.IGNORECASE)


class Unsupported(Exception):
    """What Excel would give is not known for certain, and no value is better than a wrong one."""


class Failure(Exception):
    """The result is an error value such as #DIV/0!."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class Block:
    """A rectangle of values. `from_cells` tells a range from an array that a formula made."""

    def __init__(self, cells: NDArray[Any], from_cells: bool = False) -> None:
        self.cells, self.from_cells = cells, from_cells

    @classmethod
    def of(cls, flat: Sequence[Cell], shape: tuple[int, ...], from_cells: bool = False) -> "Block":
        return cls(np.array(flat, dtype=object).reshape(shape), from_cells)

    @cached_property
    def flat(self) -> list[Cell]:
        return self.cells.ravel().tolist()

    @cached_property
    def kinds(self) -> set[type]:
        if self.cells.dtype == object:
            return set(map(type, self.flat))
        return {bool if self.cells.dtype == bool else float}

    @cached_property
    def floats(self) -> NDArray[np.float64]:
        """The cells as arithmetic sees them. Only for a block with no text and no error."""
        if self.cells.dtype != object:
            return self.cells.astype(float)
        return np.array([cell or 0.0 for cell in self.flat], dtype=float).reshape(self.cells.shape)

    @cached_property
    def summands(self) -> NDArray[np.float64]:
        """The cells as SUMPRODUCT sees them: whatever is not a number counts as zero."""
        if self.kinds <= {float, type(None)}:
            return self.floats
        return np.array([cell if type(cell) is float else 0.0 for cell in self.flat]).reshape(
            self.cells.shape
        )

    @cached_property
    def numbers(self) -> list[float]:
        return [cell for cell in self.flat if type(cell) is float]

    def check(self) -> "Block":
        if CellError in self.kinds:
            raise Failure(next(cell for cell in self.flat if isinstance(cell, CellError)))
        return self


Operand = Cell | Block


def as_block(operand: Operand) -> Block:
    return operand if isinstance(operand, Block) else Block.of([operand], (1, 1))


def text_as_number(value: str) -> float | None:
    if len(value) > 255:
        return None
    if _PLAIN_NUMBER.fullmatch(value):
        return float(value) if math.isfinite(float(value)) else None
    if _DATE_OR_AMOUNT.fullmatch(value):
        raise Unsupported("the meaning of this text depends on the regional settings")
    return None


def number(value: Cell) -> float:
    if type(value) is float:
        return value
    if isinstance(value, CellError):
        raise Failure(value)
    result = text_as_number(value) if isinstance(value, str) else float(value or 0)
    if result is None:
        raise Failure(VALUE)
    return result


def text(value: Cell) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, CellError):
        raise Failure(value)
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).upper()
    digits = Decimal(f"{value + 0.0:.15g}")
    if len(f"{abs(digits):f}") <= 20:
        return f"{digits:f}"
    mantissa, exponent = f"{digits:E}".split("E")
    return f"{mantissa}E{int(exponent):+03d}"


def truth(value: Cell) -> bool:
    if isinstance(value, str):
        if value.upper() in ("TRUE", "FALSE"):
            return value.upper() == "TRUE"
        raise Failure(VALUE)
    return number(value) != 0


def order(left: Cell, right: Cell, equality_only: bool = False) -> int:
    """-1, 0 or 1. Numbers agree to 15 digits, text ignores case, and numbers < text < logical values."""
    for side in (left, right):
        if isinstance(side, CellError):
            raise Failure(side)
    blanks: dict[type, Cell] = {str: "", bool: False}
    first: Any = blanks.get(type(right), 0.0) if left is None else left
    second: Any = blanks.get(type(left), 0.0) if right is None else right
    if type(first) is not type(second):
        first, second = ((float, str, bool).index(type(side)) for side in (first, second))
    elif isinstance(first, str):
        first, second = first.lower(), second.lower()
        both = (first + second).replace(" ", "a")
        if (
            not equality_only
            and first
            and second
            and first != second
            and not (both.isascii() and both.isalnum())
        ):
            raise Unsupported("the order of these texts depends on the regional settings")
    elif first != second and abs(first - second) < 1e-14 * abs(first):
        first, second = float(f"{first:.15g}"), float(f"{second:.15g}")
    return (first > second) - (first < second)


def attempt(function: Callable[..., Any], *arguments: Any) -> Any:
    """The function's result, or the error value that Excel shows for its failure."""
    try:
        result = function(*arguments)
    except Failure as failure:
        return failure.error
    except ZeroDivisionError:
        return DIV0
    except (ValueError, OverflowError):
        return NUM
    if type(result) is float:
        return result if math.isfinite(result) else NUM
    if type(result) is int:
        return float(result)
    return VALUE if type(result) is str and len(result) > LONGEST_TEXT else result


def common_shape(operands: Sequence[Operand]) -> tuple[int, ...]:
    try:
        shape = np.broadcast_shapes(*(each.cells.shape for each in operands if isinstance(each, Block)))
    except ValueError:
        raise Unsupported("arrays of different sizes") from None
    if math.prod(shape) > LARGEST_BLOCK:
        raise Unsupported("too large an array")
    return shape


def elementwise(function: Callable[..., Any], operands: Sequence[Operand]) -> Operand:
    if Block not in map(type, operands):
        return attempt(function, *operands)
    shape = common_shape(operands)
    columns = [np.broadcast_to(as_block(each).cells, shape).ravel().tolist() for each in operands]
    results, characters = [], 0
    for arguments in zip(*columns, strict=True):
        results.append(result := attempt(function, *arguments))
        if type(result) is str and (characters := characters + len(result)) > _MOST_CHARACTERS:
            raise Unsupported("too much text")
    return Block.of(results, shape)
