"""Objectives as machine addresses, so that one compiled search serves them all.

An objective is the C function `double f(double *x, int64 n, void *context)`. `x` is a padded row,
whose padding holds finite numbers that mean nothing.
"""

import weakref
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from psobench.jit.addresses import Memory, c_function, call_address, memory_with
from psobench.jit.arrays import Floats, padded
from psobench.jit.decorators import kernel, step

Context = TypeVar("Context")
Pointee_co = TypeVar("Pointee_co", covariant=True)


class Pointer(Protocol[Pointee_co]):
    """How an objective receives its context: `context[0]` is the value given to `bind`."""

    def __getitem__(self, index: int, /) -> Pointee_co: ...


class Objective(NamedTuple):
    address: int
    context: Memory


NO_OBJECTIVE = Objective(0, np.zeros(1, np.uint8))  # stands for None in compiled code


def bind(function: Callable[[Floats, int, Pointer[Context]], float], context: Context) -> Objective:
    """Compile `function(x, n, context)`. The context is arrays and numbers, in named tuples."""
    return bind_to(c_function(function, context), context)


def bind_to(compiled: Any, context: Any) -> Objective:
    """Give its context to a `numba.cfunc` that has the signature for it."""
    memory = memory_with(context)
    keep_alive(memory, (compiled, context))
    return Objective(compiled.address, memory)


def keep_alive(holder: NDArray[Any], target: object) -> None:
    """Keep `target` for as long as `holder`, which points into it."""
    weakref.finalize(holder, lambda _: None, target)


def value_at(objective: Objective, point: Floats) -> float:
    """One uncounted call from Python. Searches go through the evaluator."""
    return _call_once(objective, padded(point), len(point))


@step
def call(objective: Objective, x: Floats, n: int) -> float:
    return float(call_address(objective.address, x, n, objective.context))


@kernel
def _call_once(objective: Objective, x: Floats, n: int) -> float:
    return call(objective, x, n)
