"""The machine code behind `jit/addresses.py`."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.registry import cpu_target
from numba.extending import intrinsic, lower_builtin, type_callable

from psobench.jit.addresses import Memory, call_address, shared
from psobench.jit.arrays import zeros
from psobench.jit.backend.cache import cache_for
from psobench.jit.decorators import OPTIONS


def signature_for(kind: Any) -> Any:
    """The numba signature of an objective whose context is of this numba type."""
    return types.float64(types.CPointer(types.float64), types.int64, types.CPointer(kind))


def compile_function(function: Callable[..., float], context: Any) -> Any:
    return _compiled(function, numba.typeof(context))


def store(context: Any, share_records: bool) -> Memory:
    write, size = _writer(numba.typeof(context), share_records)
    memory = zeros(size, dtype=np.uint8)
    write(memory, context)
    return memory


@cache
def _compiled(function: Callable[..., float], kind: Any) -> Any:
    with cache_for(function.__module__, str(kind)) as writable:
        return numba.cfunc(signature_for(kind), cache=writable, **OPTIONS)(function)


@cache
def _writer(kind: Any, share_records: bool) -> tuple[Any, int]:
    """A function that stores a context of this type, and the bytes that it needs."""
    target = cpu_target.target_context
    # numba has two forms of each type. As data a record is its fields; as a value, their address.
    form = target.get_value_type(kind) if share_records else target.get_data_type(kind)
    write = _write_value if share_records else _write_data
    with cache_for(__name__, str(kind)) as writable:
        return numba.njit(cache=writable, **OPTIONS)(write), target.get_abi_sizeof(form)


def _write_data(memory: Memory, context: Any) -> None:
    _store_data(memory.ctypes.data, context)


def _write_value(memory: Memory, context: Any) -> None:
    _store_value(memory.ctypes.data, context)


@intrinsic
def _store_data(typing: Any, address: Any, kind: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        pointer = builder.inttoptr(values[0], context.get_data_type(kind).as_pointer())
        context.pack_value(builder, kind, values[1], pointer)
        return context.get_dummy_value()

    return types.none(address, kind), emit


@intrinsic
def _store_value(typing: Any, address: Any, kind: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        builder.store(values[1], builder.inttoptr(values[0], values[1].type.as_pointer()))
        return context.get_dummy_value()

    return types.none(address, kind), emit


type_callable(shared)(lambda context: lambda pointer: pointer.dtype)
type_callable(call_address)(
    lambda context: lambda function, x, n, memory: types.float64(function, x, types.intp, memory)
)


@lower_builtin(shared, types.CPointer)
def _load_value(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    form = context.get_value_type(signature.return_type)
    return builder.load(builder.bitcast(values[0], form.as_pointer()))


@lower_builtin(call_address, types.Integer, types.Any, types.intp, types.Any)
def _call_address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    def pointer(place: int) -> Any:
        kind, value = signature.args[place], values[place]
        if isinstance(kind, types.Array):
            value = context.make_array(kind)(context, builder, value).data
        if isinstance(kind, types.Integer):
            return builder.inttoptr(value, cgutils.voidptr_t)
        return builder.bitcast(value, cgutils.voidptr_t)

    arguments = [pointer(1), values[2], pointer(3)]
    kind = ir.FunctionType(ir.DoubleType(), [argument.type for argument in arguments])
    return builder.call(builder.inttoptr(values[0], kind.as_pointer()), arguments)
