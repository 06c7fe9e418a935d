"""Compiles a user's objective, so that a search calls it without Python."""

import inspect
import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numba
from numba.extending import is_jitted

from psobench.engine.objective import Objective, Pointer, bind_to, call
from psobench.jit.arrays import Floats
from psobench.jit.backend.addresses import signature_for
from psobench.usercode.compiler.on_demand import load_changes

_checked: dict[tuple[Any, str], Any] = {}


def compiled_objective(
    function: Any, keywords: Mapping[str, Any], in_python: Objective
) -> Objective | None:
    """None unless the numba function takes a point to a number. `in_python` raises its errors."""
    load_changes()
    native = _native(function, json.dumps(keywords), numba.typeof(in_python))
    return bind_to(native, in_python) if native else None


def with_checked_indices(function: Any, checksum: str | None) -> Any:
    """Of a numba function, a copy with bounds checks and with the globals that it has now."""
    if not is_jitted(function):
        return function
    load_changes()
    from psobench.usercode.compiler.recompile import RecompiledObjective

    copies = RecompiledObjective(function)
    key = function, copies.digest()
    if key not in _checked:
        copies.make_ready(checksum)
        _checked[key] = copies.entry
    return _checked[key]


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
    except Exception:  # for some code, numba raises an error that is not one of its own
        return None
