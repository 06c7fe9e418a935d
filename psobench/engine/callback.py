"""Python functions as objectives, so that the compiled searches serve them too."""

import ctypes
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple, SupportsFloat

import numpy as np

from psobench.engine.objective import Objective, Pointer, bind, call, keep_alive
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import blocks


class Guard:
    """Carries an objective's exception past the compiled search, which cannot pass it on."""

    def __init__(self) -> None:
        self._stop_run: Callable[[], None] | None = None
        self._errors: list[BaseException] = []

    @contextmanager
    def stopping_with(self, stop_run: Callable[[], None]) -> Iterator[None]:
        """Within this, an exception stops the run. It is raised when the search has returned."""
        self._stop_run = stop_run
        try:
            yield
        finally:
            self._stop_run = None  # or the run and its objective would keep each other alive
            if self._errors:
                raise self._errors.pop()

    def trip(self, error: BaseException) -> None:
        self._errors[:] = [error]
        if self._stop_run:
            self._stop_run()


class _Relay(NamedTuple):
    callback: Objective
    point: Floats


def python_objective(function: Callable[[Floats], Any], dimension: int, guard: Guard) -> Objective:
    """`function` gets a copy of each point, which it may keep or change."""
    point = zeros(dimension)
    values = _values(function, point[:dimension], guard)
    next(values)
    callback = ctypes.CFUNCTYPE(ctypes.c_double)(values.__next__)
    address = ctypes.cast(callback, ctypes.c_void_p).value or 0
    keep_alive(anchor := np.zeros(1, np.uint8), callback)
    return bind(_relay, _Relay(Objective(address, anchor), point))


def _values(function: Callable[[Floats], Any], point: Floats, guard: Guard) -> Iterator[float]:
    # ctypes drops any exception that reaches it. Ctrl-C can strike a function before it enters
    # its `try`, whereas a generator is resumed inside.
    value = math.nan
    while True:
        try:
            while True:
                yield value
                value = function(point.copy())
                if not isinstance(value, float):
                    value = _one_number(value, function)
        except GeneratorExit:
            return
        except StopIteration as error:
            guard.trip(_stopped(function).with_traceback(error.__traceback__))
            value = math.nan
        except BaseException as error:
            guard.trip(error)
            value = math.nan


def _stopped(function: object) -> RuntimeError:
    return RuntimeError(
        f"the objective{_place(function)} raised StopIteration, as next() does when its iterator "
        "is used up. An objective cannot end a run early; lower the budget instead"
    )


def _one_number(value: Any, function: object) -> float:
    if isinstance(value, tuple | list) and len(value) > 1:
        raise TypeError(
            f"the objective{_place(function)} must return one number; got {len(value)} values. "
            "If they are (value, gradient), return the value alone: no method uses a gradient"
        )
    array = np.asarray(value)
    number = array.item() if array.size == 1 else None
    if isinstance(number, bool) or not isinstance(number, SupportsFloat):
        got = f"{value!r:.60}" if array.size == 1 else f"shape {array.shape}"
        raise TypeError(f"the objective{_place(function)} must return one number; got {got}")
    return math.nan if np.ma.is_masked(value) else float(number)


def _place(function: object) -> str:
    if isinstance(function, partial):
        return _place(function.func)
    code = getattr(function, "__code__", None)
    return f" {code.co_name} ({code.co_filename}, line {code.co_firstlineno})" if code else ""


def _relay(x: Floats, n: int, context: Pointer[_Relay]) -> float:
    relay = context[0]
    for d in blocks(n):
        relay.point[d] = x[d]
    return call(relay.callback, x, n)
