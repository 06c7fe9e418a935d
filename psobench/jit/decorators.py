"""The two decorators that compile code.

Compiled code allocates nothing: Python makes the arrays and passes them in. That lets numba's
reference counting be switched off, which would otherwise cost more than a cheap objective.
There is no `fastmath`, so results are the same to the bit for every instruction set.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from psobench.jit.cache import cache_for

Function = TypeVar("Function", bound=Callable[..., Any])

OPTIONS = {"error_model": "numpy", "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, on first use, and keep it on disk."""
    with cache_for(function.__module__) as writable:
        return cast(Function, numba.njit(cache=writable, nogil=True, **OPTIONS)(function))


def step(function: Function) -> Function:
    """Let kernels call a function, and inline it there. From Python it stays plain Python."""
    return cast(Function, register_jitable(forceinline=True, **OPTIONS)(function))
