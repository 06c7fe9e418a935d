"""Gives a user's compiled objective the checks of indices that numba leaves out."""

from functools import lru_cache
from typing import Any

import numba
from numba.extending import is_jitted


def with_checked_indices(function: Any) -> Any:
    """The function itself, unless numba compiles it and its author has not set `boundscheck`."""
    if is_jitted(function) and function.targetoptions.get("boundscheck") is None:
        return _checked(function)
    return function


@lru_cache(maxsize=64)
def _checked(function: Any) -> Any:
    declared = None if function._can_compile else function.nopython_signatures
    options = function.targetoptions | {"boundscheck": True}
    return numba.jit(declared, locals=function.locals, **options)(function.py_func)
