"""How the solver's functions are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

F = TypeVar("F", bound=Callable[..., Any])
Row = Any
"""One entry of a structured array; `packing` lists the fields."""


def compiled(function: F, **options: Any) -> F:
    # Nothing here allocates, and without numba's runtime no time goes on counting references to arrays.
    return cast(F, njit(function, _nrt=False, error_model="numpy", fastmath={"contract"}, **options))


def inlined(function: F) -> F:
    return compiled(function, forceinline=True)
