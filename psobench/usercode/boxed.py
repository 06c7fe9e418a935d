"""A user's objective, which is only ever called inside its bounds.

Some methods evaluate particles that have left the box. For them the walls are mirrors: a point
outside has the value of its image inside. Unlike clipping, that leaves no plateau to get lost on.
A search is shown only the free variables, so no method has to cope with a range of no width.
"""

import inspect
import json
import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numba
import numpy as np
from numba.extending import is_jitted

from psobench.engine.callback import Guard, GuardedProblem, python_objective
from psobench.engine.evaluator import BuiltProblem
from psobench.engine.objective import Objective, Pointer, bind, bind_to, call
from psobench.jit.addresses import signature_for
from psobench.jit.arrays import Floats, Integers, padded, zeros
from psobench.jit.decorators import step


class _Box(NamedTuple):
    inner: Objective
    lower: Floats
    upper: Floats
    places: Integers  # where each variable is in a point of the search, or -1 if it is fixed
    image: Floats


def boxed_problem(
    function: Callable[..., Any],
    lower: Floats,
    upper: Floats,
    optimum: float,
    target: float,
    keywords: Mapping[str, Any] | None = None,
) -> GuardedProblem:
    guard = Guard()
    called = partial(function, **keywords) if keywords else function
    inner = python_objective(called, len(lower), guard)
    native = None
    if is_jitted(function):
        native = _native(function, json.dumps(keywords or {}), numba.typeof(inner))
    if native:
        inner = bind_to(native, inner)
    box = _Box(inner, padded(lower), padded(upper), _places(lower, upper), zeros(len(lower)))
    free = lower < upper
    # With every variable fixed, the search moves one that the function never sees.
    ends = (lower[free], upper[free]) if free.any() else (np.zeros(1), np.ones(1))
    return GuardedProblem(
        bind(_boxed, box), *ends, *ends, optimum, target, guard=guard, interpreted=not native
    )


def with_two_variables(problem: BuiltProblem) -> BuiltProblem:
    """The built-in methods need two, so a function of one gets a second that it never sees."""
    if not isinstance(problem, GuardedProblem) or len(problem.lower) > 1:
        return problem
    lower, upper = problem.lower.repeat(2), problem.upper.repeat(2)
    return replace(problem, lower=lower, upper=upper, start_lower=lower, start_upper=upper)


def image_of(point: Floats, lower: Floats, upper: Floats) -> Floats:
    """The point that the function was given when a search evaluated `point`."""
    image = lower.astype(float)
    for place, d in enumerate(np.flatnonzero(lower < upper)):
        image[d] = _mirrored(point[place], lower[d], upper[d])
    return image


def _places(lower: Floats, upper: Floats) -> Integers:
    return np.where(lower < upper, np.cumsum(lower < upper, dtype=np.int64) - 1, -1)


def _boxed(x: Floats, n: int, context: Pointer[_Box]) -> float:
    box = context[0]
    for d in range(box.places.size):
        value = x[box.places[d]] if box.places[d] >= 0 else box.lower[d]
        box.image[d] = _mirrored(value, box.lower[d], box.upper[d])
        if math.isnan(box.image[d]):
            return math.nan
    return call(box.inner, box.image, box.places.size)


@step
def _mirrored(x: float, lower: float, upper: float) -> float:
    if lower <= x <= upper:
        return x
    if not math.isfinite(x):
        return math.nan
    width = upper - lower
    phase = abs(x - lower) % (2 * width)
    return min(lower + min(phase, 2 * width - phase), upper)


@lru_cache(maxsize=64)
def _native(function: Any, keywords_json: str, fallback_type: Any) -> Any:
    """A numba function as an objective that needs no Python, if it takes a point to a number."""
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
