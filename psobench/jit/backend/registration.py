"""Hands our kernels and steps to numba. Importing this teaches numba all that they may use."""

from collections import deque
from collections.abc import Callable
from typing import Any

import numba
from numba.extending import register_jitable, typeof_impl

from psobench.jit.backend import addresses, blocks, lanes, records  # noqa: F401 - they extend numba
from psobench.jit.backend.cache import SETTINGS_LOCK, cache_for
from psobench.jit.decorators import OPTIONS, Kernel

# One kernel may call another.
typeof_impl.register(Kernel, lambda kernel, context: typeof_impl(kernel.dispatcher, context))


def register_all(waiting: deque[Callable[..., Any]]) -> None:
    with SETTINGS_LOCK:
        while waiting:
            _register(waiting[0])
            waiting.popleft()  # only now, or another thread could call a kernel that is not ready


def _register(function: Callable[..., Any]) -> None:
    if not isinstance(function, Kernel):
        register_jitable(forceinline=True, **OPTIONS)(function)
        return
    with cache_for(function.__module__) as writable:
        function.dispatcher = numba.njit(cache=writable, nogil=True, **OPTIONS)(function.function)
