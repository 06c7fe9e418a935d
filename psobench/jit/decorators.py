"""The two decorators that compile code.

Compiled code allocates nothing: Python makes the arrays and passes them in. That lets numba's
reference counting be switched off, which would otherwise cost more than a cheap objective.
There is no `fastmath`, so results are the same to the bit for every instruction set.
"""

from collections import deque
from collections.abc import Callable
from functools import update_wrapper
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

OPTIONS = {"error_model": "numpy", "_nrt": False, "fastmath": False}

# The kernels and steps that numba has not yet been told of.
_unregistered: deque[Callable[..., Any]] = deque()


class Kernel:
    """Stands in for numba's dispatcher, so that defining a kernel imports no numba."""

    dispatcher: Any  # set by `register_with_numba`

    def __init__(self, function: Callable[..., Any]) -> None:
        update_wrapper(self, function)
        self.function = function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        register_with_numba()
        return self.dispatcher(*arguments, **keywords)

    def for_types_of(self, *arguments: Any) -> Callable[..., Any]:
        """The machine code for such arguments. It is quicker to call, as it looks at no types."""
        register_with_numba()
        types = tuple(map(self.dispatcher.typeof_pyval, arguments))
        return cast(Callable[..., Any], self.dispatcher.compile(types))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, on first use, and keep it on disk."""
    _unregistered.append(compiled := Kernel(function))
    return cast(Function, compiled)


def step(function: Function) -> Function:
    """Let kernels call a function, and inline it there. From Python it stays plain Python."""
    _unregistered.append(function)
    return function


def register_with_numba() -> None:
    """Tell numba of all kernels and steps so far. Call it before compiling code that uses one."""
    if _unregistered:
        from psobench.jit.backend.registration import register_all

        register_all(_unregistered)
