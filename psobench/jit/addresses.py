"""Functions that are called by their machine address, and their contexts as plain memory."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from psobench.jit.decorators import register_with_numba

Memory: TypeAlias = NDArray[np.uint8]

_COMPILED_ONLY = "only compiled code can follow an address"


def c_function(function: Callable[..., float], context: Any) -> Any:
    """`function(x, n, pointer)` as a `numba.cfunc`, for a pointer to a value like `context`."""
    from psobench.jit.backend.addresses import compile_function

    register_with_numba()
    return compile_function(function, context)


def memory_with(context: Any, *, share_records: bool = False) -> Memory:
    """Memory that points into the context's arrays, which the caller must keep alive.

    Compiled code reads it as `pointer[0]`, and gets copies of any records. With `share_records`
    it must use `shared(pointer)`, and then has the very records that Python has.
    """
    from psobench.jit.backend.addresses import store

    register_with_numba()
    return store(context, share_records)


def shared(pointer: Any) -> Any:
    """The context that `memory_with` stored with `share_records`."""
    raise NotImplementedError(_COMPILED_ONLY)


def call_address(function: int, x: Any, n: int, context: Memory | int) -> float:
    """Call a C function. The point and the context are each an array or its address."""
    raise NotImplementedError(_COMPILED_ONLY)
