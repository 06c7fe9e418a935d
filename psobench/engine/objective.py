"""Objectives as machine addresses, so that one compiled search serves them all.

An objective is the C function `double f(double *x, int64 n, void *context)`. `x` is a padded row,
whose padding holds finite numbers that mean nothing.
"""

import weakref
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, Protocol, TypeVar

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.registry import cpu_target
from numba.extending import intrinsic
from numpy.typing import NDArray

from psobench.engine.arrays import Floats, padded, zeros
from psobench.engine.cache import cache_for
from psobench.engine.jit import OPTIONS, kernel, step

Context = TypeVar("Context")
Pointee_co = TypeVar("Pointee_co", covariant=True)


class Pointer(Protocol[Pointee_co]):
    """How an objective receives its context: `context[0]` is the value given to `bind`."""

    def __getitem__(self, index: int, /) -> Pointee_co: ...


class Objective(NamedTuple):
    address: int
    context: NDArray[np.uint8]


def bind(function: Callable[[Floats, int, Pointer[Context]], float], context: Context) -> Objective:
    """Compile `function(x, n, context)`. The context is arrays and numbers, in named tuples."""
    return bind_to(_compile(function, numba.typeof(context)), context)


def bind_to(compiled: Any, context: Any) -> Objective:
    """Give its context to a `numba.cfunc` that has the signature for it."""
    store, size = _storer(numba.typeof(context))
    memory = zeros(size, dtype=np.uint8)
    store(memory, context)
    keep_alive(memory, (compiled, context))
    return Objective(compiled.address, memory)


def signature_for(kind: Any) -> Any:
    """The numba signature of an objective whose context is of this numba type."""
    return types.float64(types.CPointer(types.float64), types.int64, types.CPointer(kind))


def keep_alive(holder: NDArray[Any], target: object) -> None:
    """Keep `target` for as long as `holder`, which points into it."""
    weakref.finalize(holder, lambda _: None, target)


def value_at(objective: Objective, point: Floats) -> float:
    """One uncounted call from Python. Searches go through the evaluator."""
    return _call_once(objective, padded(point), len(point))


@step
def call(objective: Objective, x: Floats, n: int) -> float:
    return float(_call_address(objective.address, x, n, objective.context))


@kernel
def _call_once(objective: Objective, x: Floats, n: int) -> float:
    return call(objective, x, n)


@cache
def _compile(function: Callable[..., float], kind: Any) -> Any:
    with cache_for(function.__module__, str(kind)) as writable:
        return numba.cfunc(signature_for(kind), cache=writable, **OPTIONS)(function)


@cache
def _storer(kind: Any) -> tuple[Any, int]:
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
def _call_address(typing: Any, address: Any, x: Any, n: Any, memory: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        row = values[1]
        if isinstance(x, types.Array):
            row = context.make_array(x)(context, builder, row).data
        data = context.make_array(memory)(context, builder, values[3]).data
        kind = ir.FunctionType(ir.DoubleType(), [row.type, cgutils.intp_t, data.type])
        return builder.call(builder.inttoptr(values[0], kind.as_pointer()), [row, values[2], data])

    return types.float64(address, x, types.intp, memory), emit
