"""How the solver's functions are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import njit, types
from numba.extending import intrinsic

from quakesheet.analysis.compiled.packing import LANES
from quakesheet.units import Array

F = TypeVar("F", bound=Callable[..., Any])
Row = Any
"""One entry of a structured array; `packing` lists the fields."""


def compiled(function: F, **options: Any) -> F:
    # Nothing here allocates, and without numba's runtime no time goes on counting references to arrays.
    return cast(F, njit(function, _nrt=False, error_model="numpy", fastmath={"contract"}, **options))


def inlined(function: F) -> F:
    return compiled(function, forceinline=True)


def _add_lanes(context: Any, target: Any, at: Any, source: Any, start: Any, factor: Any) -> Any:
    """target[at : at + LANES] += factor * source[start : start + LANES], as one vector instruction.

    On rows as short as ours, the compiler's own vector loops spend longer getting ready than working.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        vector = ir.VectorType(ir.DoubleType(), LANES)

        def address(array: int) -> Any:
            data = context.make_array(signature.args[array])(context, builder, arguments[array]).data
            return builder.bitcast(builder.gep(data, [arguments[array + 1]]), vector.as_pointer())

        factors = ir.Constant(vector, ir.Undefined)
        for lane in range(LANES):
            factors = builder.insert_element(factors, arguments[4], ir.Constant(ir.IntType(32), lane))
        product = builder.fmul(factors, builder.load(address(2), align=8), flags=["contract"])
        total = builder.fadd(builder.load(address(0), align=8), product, flags=["contract"])
        builder.store(total, address(0), align=8)

    return types.void(target, types.intp, source, types.intp, types.float64), generate


add_lanes: Callable[[Array, int, Array, int, float], None] = intrinsic(_add_lanes)
