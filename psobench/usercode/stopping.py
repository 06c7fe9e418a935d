"""Ends a user's Python method at its budget, even if it catches every exception.

A method that swallows `BudgetSpent` gets it again from a tracer, at its next line. Python switches
off a tracer that raises, and offers no hook for the end of an `except`. But the exception is freed
just then, so its destructor is what sets the tracer again.
"""

import sys
from collections.abc import Callable
from types import FrameType
from typing import Any


class BudgetSpent(BaseException):
    """Ends a user's algorithm. It is no `Exception`, so `except Exception` lets it through."""


def run_until_spent(method: Callable[..., object], *arguments: Any) -> None:
    tracer = sys.gettrace()
    try:
        _call(method, arguments)
    except BudgetSpent:
        pass
    finally:
        if sys.gettrace() is not tracer and sys.gettrace() in (None, _trace_nothing):
            sys.settrace(tracer)


def insist(frame: FrameType | None) -> None:
    """Raise `BudgetSpent` at the method's next line, which is in its `except` and not its `try`.

    This is how a debugger quits. It does nothing in a thread that is not running a method.
    """
    frames = []
    while frame and frame.f_code is not _call.__code__:
        frames.append(frame)
        frame = frame.f_back
    if frame:
        for inner in frames:
            inner.f_trace = _raise_at_a_line
        sys.settrace(_trace_nothing)


class _Insistent(BudgetSpent):
    """If an outer `except` swallows this too, it comes again at the line after that."""

    def __del__(self) -> None:
        insist(sys._getframe().f_back)


def _call(method: Callable[..., object], arguments: tuple[Any, ...]) -> None:
    method(*arguments)


def _raise_at_a_line(frame: FrameType, event: str, argument: Any) -> Any:
    if event == "line":
        raise _Insistent
    return _raise_at_a_line


def _trace_nothing(frame: FrameType, event: str, argument: Any) -> None:
    return None
