"""Compiles a user's objective, so that a search calls it without Python."""

import inspect
import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numba

from psobench.engine.objective import Objective, Pointer, bind_to, call
from psobench.jit.arrays import Floats
from psobench.jit.backend.addresses import signature_for
from psobench.usercode.compiler.on_demand import load_changes


def compiled_objective(
    function: Any, keywords: Mapping[str, Any], in_python: Objective
) -> Objective | None:
    """None unless the numba function takes a point to a number. `in_python` raises its errors."""
    load_changes()
    native = _native(function, json.dumps(keywords), numba.typeof(in_python))
    return bind_to(native, in_python) if native else None


@lru_cache(maxsize=64)
def with_checked_indices(function: Any) -> Any:
    """The numba function with bounds checks, unless its author has set `boundscheck`."""
    if function.targetoptions.get("boundscheck") is not None:
        return function
    declared = None if function._can_compile else function.nopython_signatures
    options = function.targetoptions | {"boundscheck": True}
    return numba.jit(declared, locals=function.locals, **options)(function.py_func)


@lru_cache(maxsize=64)
def _native(function: Any, keywords_json: str, fallback_type: Any) -> Any:
    # Compiled code cannot unpack keywords, so they go by position.
    bound = inspect.signature(function).bind("x", **(keywords := json.loads(keywords_json)))
    bound.apply_defaults()
    rest = (*bound.args[1:], *bound.kwargs.values()) if keywords else ()

    def objective(x: Floats, n: int, fallback: Pointer[Objective]) -> float:
        arguments = (numba.carray(x, n),) + rest  # noqa: RUF005 - numba cannot compile (x, *rest)
        try:
            return float(function(*arguments))
        except Exception:
            # Compiled code cannot hand the exception on, so Python has it raised again.
            return call(fallback[0], x, n)

    try:
        return numba.cfunc(signature_for(fallback_type))(objective)
    except numba.NumbaError:
        return None
