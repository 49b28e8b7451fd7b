"""Checks on arguments, whose messages are fit to show in a cell."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.units import Array


@dataclass(frozen=True)
class Rule:
    """A condition on a finite number, or on each of an array, and its wording."""

    holds: Callable[[Any], Any]
    wanted: Text


POSITIVE = Rule(lambda x: x > 0, Text("a number greater than zero", "un número mayor que cero"))
NOT_NEGATIVE = Rule(lambda x: x >= 0, Text("a number, zero or greater", "un número mayor o igual que cero"))
FRACTION = Rule(
    lambda x: (x >= 0) & (x <= 1),
    Text("a number from 0 to 1 (0.05 for 5 %)", "un número de 0 a 1 (0.05 para 5 %)"),
)
COUNT = Rule(
    lambda x: (x >= 0) & (x % 1 == 0),
    Text("a whole number, zero or greater", "un número entero mayor o igual que cero"),
)


def refusal(en: str, es: str, field: str, row: int | None = None) -> InputError:
    """The error for one faulty argument, led by its name and, in a list, the entry's position."""
    place = Text(field, field)
    if row is not None:
        place = Text(f"{field}, value {row + 1}", f"{field}, valor {row + 1}")
    return InputError(Problem(Text(en, es).about(place), field, row))


def number(value: Any, field: str, rule: Rule, row: int | None = None) -> float:
    try:
        parsed = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        parsed = math.nan
    if math.isfinite(parsed) and rule.holds(parsed):
        return parsed
    found = Text("an empty value", "un valor vacío") if value is None else Text(f"“{value}”", f"«{value}»")
    raise refusal(
        f"found {found.en}; enter {rule.wanted.en}.",
        f"se encontró {found.es}; escriba {rule.wanted.es}.",
        field,
        row,
    )


def numbers(values: ArrayLike, field: str, rule: Rule) -> Array:
    """A checked copy of a number or an array, in its own shape."""
    try:
        parsed = np.array(values, dtype=float)
        if np.isfinite(parsed).all() and rule.holds(parsed).all():
            return parsed
    except (TypeError, ValueError, OverflowError):
        pass
    given = np.array(values, dtype=object)
    each = [number(value, field, rule, row if given.ndim else None) for row, value in enumerate(given.flat)]
    return np.reshape(each, given.shape)


def column(values: ArrayLike, field: str, rule: Rule, least: int = 1) -> Array:
    """A checked copy of one row or one column of at least `least` numbers."""
    parsed = numbers(values, field, rule)
    if sum(length > 1 for length in parsed.shape) > 1:
        raise refusal(
            "this is a table; give a single row or a single column.",
            "es una tabla; indique una sola fila o una sola columna.",
            field,
        )
    if parsed.size < least:
        raise refusal(
            f"too few values ({parsed.size}); give at least {least}.",
            f"hay muy pocos valores ({parsed.size}); indique al menos {least}.",
            field,
        )
    return parsed.ravel()


def same_length(**columns: Array) -> None:
    (first, reference), *others = columns.items()
    for field, values in others:
        if len(values) != len(reference):
            raise refusal(
                f"its length is {len(values)} and that of {first} is {len(reference)}; make them equal.",
                f"su longitud es {len(values)} y la de {first} es {len(reference)}; deben ser iguales.",
                field,
            )


def rising_order(values: Array, field: str) -> np.ndarray[Any, np.dtype[np.intp]]:
    """The order that sorts positive values, none of which may be repeated."""
    order = np.argsort(values, kind="stable")
    repeated = order[1:][np.diff(np.log(values[order])) == 0]
    if repeated.size:
        row = int(repeated[0])
        raise refusal(
            f"{values[row]:g} appears twice; keep one row for it.",
            f"{values[row]:g} aparece dos veces; deje una sola fila con ese valor.",
            field,
            row,
        )
    return order


def plain(values: Array) -> float | Array:
    """A float where a single number was given."""
    return float(values) if np.ndim(values) == 0 else values
