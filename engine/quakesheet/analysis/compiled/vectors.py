"""Four numbers in one register.

On rows as short as a frame's, the compiler's own vector loops spend longer getting ready than working, so the
linear algebra spells its vector instructions out. They are LLVM's portable ones, and check no bounds.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, register_model

from quakesheet.analysis.compiled.packing import LANES

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)


class _VectorType(types.Type):  # type: ignore[misc]
    pass


class _VectorModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


register_model(_VectorType)(_VectorModel)
_vector = _VectorType("quakesheet.vector")


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(data, [arguments[1]], inbounds=True)


def _lane(index: int) -> Any:
    return ir.Constant(ir.IntType(32), index)


def _spread(builder: Any, number: Any) -> Any:
    vector = ir.Constant(_VECTOR, ir.Undefined)
    for index in range(LANES):
        vector = builder.insert_element(vector, number, _lane(index))
    return vector


def _load(_: Any, array: Any, at: Any) -> Any:
    """array[at : at + LANES]"""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _address(context, builder, signature, arguments)
        return builder.load(builder.bitcast(address, _VECTOR.as_pointer()), align=8)

    return _vector(array, types.intp), generate


def _store(_: Any, array: Any, at: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = _address(context, builder, signature, arguments)
        builder.store(arguments[2], builder.bitcast(address, _VECTOR.as_pointer()), align=8)

    return types.void(array, types.intp, _vector), generate


def _repeat(_: Any, array: Any, at: Any) -> Any:
    """array[at] in every lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _spread(builder, builder.load(_address(context, builder, signature, arguments)))

    return _vector(array, types.intp), generate


def _fill(_: Any, number: Any) -> Any:
    return _vector(types.float64), lambda context, builder, signature, arguments: _spread(
        builder, arguments[0]
    )


def _add_product(_: Any, total: Any, first: Any, second: Any) -> Any:
    """total + first × second, lane by lane."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        product = builder.fmul(arguments[1], arguments[2], flags=["contract"])
        return builder.fadd(arguments[0], product, flags=["contract"])

    return _vector(_vector, _vector, _vector), generate


def _subtract_product(_: Any, total: Any, first: Any, second: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        product = builder.fmul(arguments[1], arguments[2], flags=["contract"])
        return builder.fsub(arguments[0], product, flags=["contract"])

    return _vector(_vector, _vector, _vector), generate


def _add_lanes(_: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        a, b, c, d = (builder.extract_element(arguments[0], _lane(index)) for index in range(LANES))
        return builder.fadd(builder.fadd(a, c), builder.fadd(b, d))

    return types.float64(_vector), generate


load, store, repeat, fill = (intrinsic(each) for each in (_load, _store, _repeat, _fill))
add_product, subtract_product, add_lanes = (
    intrinsic(each) for each in (_add_product, _subtract_product, _add_lanes)
)
