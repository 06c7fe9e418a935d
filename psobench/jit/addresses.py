"""Functions that are called by their machine address, and their contexts as plain memory."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.registry import cpu_target
from numba.extending import intrinsic
from numpy.typing import NDArray

from psobench.jit.cache import cache_for
from psobench.jit.decorators import OPTIONS


def signature_for(kind: Any) -> Any:
    """The numba signature of an objective whose context is of this numba type."""
    return types.float64(types.CPointer(types.float64), types.int64, types.CPointer(kind))


@cache
def compile_objective(function: Callable[..., float], kind: Any) -> Any:
    with cache_for(function.__module__, str(kind)) as writable:
        return numba.cfunc(signature_for(kind), cache=writable, **OPTIONS)(function)


@cache
def storer(kind: Any) -> tuple[Any, int]:
    """A function that stores a context of this type, and the bytes that it needs."""
    target = cpu_target.target_context
    size = target.get_abi_sizeof(target.get_data_type(kind))
    with cache_for(__name__, str(kind)) as writable:
        return numba.njit(cache=writable, **OPTIONS)(_store), size


def _store(memory: NDArray[np.uint8], value: Any) -> None:
    _store_at(memory, value)


@intrinsic
def _store_at(typing: Any, memory: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data = context.make_array(memory)(context, builder, values[0]).data
        pointer = builder.bitcast(data, context.get_data_type(value).as_pointer())
        context.pack_value(builder, value, values[1], pointer)
        return context.get_dummy_value()

    return types.none(memory, value), emit


@intrinsic
def call_address(typing: Any, address: Any, x: Any, n: Any, memory: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        row = values[1]
        if isinstance(x, types.Array):
            row = context.make_array(x)(context, builder, row).data
        data = context.make_array(memory)(context, builder, values[3]).data
        kind = ir.FunctionType(ir.DoubleType(), [row.type, cgutils.intp_t, data.type])
        return builder.call(builder.inttoptr(values[0], kind.as_pointer()), [row, values[2], data])

    return types.float64(address, x, types.intp, memory), emit
