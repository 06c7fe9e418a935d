"""What can be told of a user's code without running it, and bears on how a replay is judged."""

from types import CodeType, ModuleType
from typing import Any

import numpy as np
from numba.extending import is_jitted

from psobench.usercode.copies import (
    has_overload,
    instructions,
    is_jitclass,
    names_in,
    package_of,
    source_of,
)
from psobench.usercode.replay.difference import Tolerance
from psobench.usercode.replay.leeway import CHOICES, SUMS, is_global_draw
from psobench.usercode.replay.versions import PlainPython

_MADE_BY_DECORATORS = ("numba.np.ufunc", "numba.core.ccallback", "numba.stencils")
_INEXACT = {
    *("**", "**=", "@", "power", "round", "exp", "expm1", "log", "log1p", "log2", "log10", "cbrt"),
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "arctan2"),
    *("sinh", "cosh", "tanh", "gamma"),
}


class Traits:
    def __init__(self, python: PlainPython) -> None:
        self._python = python
        self._compiled = list(filter(is_jitted, python.copies))
        loads = "LOAD_GLOBAL", "LOAD_ATTR", "LOAD_METHOD"
        self._names = {name for code in python.codes() for name in names_in(code, *loads)}
        self._steps = [step for code in python.codes() for step in instructions(code)]

    def tolerance(self, scale: float) -> Tolerance:
        if self._has_single_precision():
            return Tolerance(1e-5, scale or 1.0)
        return Tolerance(1e-10, scale or 1.0) if self._has_fastmath() else Tolerance(1e-12)

    def always_compiled(self) -> list[str]:
        """The names of classes and functions that have no Python to compare with."""
        return sorted({value.__name__ for value in self._python.others if _is_compiled(value)})

    def blind_spot(self) -> str | None:
        """Something in the code that may rightly differ, and that probes cannot follow."""
        overloaded = (function.__name__ for function in filter(has_overload, self._python.copies))
        if hidden := [*self.always_compiled(), *overloaded]:
            return f"it uses {hidden[0]}, which numba compiles in a way of its own"
        if self._has_single_precision() or self._has_fastmath():
            return "with float32 or fastmath, rounding may turn any comparison"
        if "set" in self._names or any(step.opname == "BUILD_SET" for step in self._steps):
            return "it uses a set, whose order is not fixed"
        return "it uses numba.objmode" if "objmode" in self._names else None

    def may_rightly_differ(self) -> bool:
        modules = {value.__name__ for value in self._python.others if isinstance(value, ModuleType)}
        draws = "random" in modules or any(map(is_global_draw, self._python.others))
        operators = {step.argrepr for step in self._steps if step.opname == "BINARY_OP"}
        return draws or bool((self._names | operators) & {*SUMS, *CHOICES, *_INEXACT, "random"})

    def is_written_for_numba(self) -> bool:
        """Whether it uses what may work only when compiled, such as `numba.float64` as a dtype."""
        packages = {package_of(value) for value in self._python.others}
        return "numba" in packages or any(map(has_overload, self._python.copies))

    def without_bounds_checks(self) -> list[CodeType]:
        """Of the compiled functions, as `RecompiledMethod` and numba decide it."""
        first = next(iter(self._python.copies))
        usual = self._python.is_compiled and first.targetoptions.get("boundscheck") is not False
        functions = self._python.copies if self._python.is_compiled else self._compiled
        stated = (
            getattr(function, "targetoptions", {}).get("boundscheck") for function in functions
        )
        return [
            source_of(function).__code__
            for function, checks in zip(functions, stated, strict=True)
            if not (usual if checks is None else checks)
        ]

    def _has_single_precision(self) -> bool:
        arrays = (value for value in self._python.others if isinstance(value, np.ndarray))
        types = [(function.locals, function.nopython_signatures) for function in self._compiled]
        return "float32" in repr((self._names, types, {array.dtype for array in arrays}))

    def _has_fastmath(self) -> bool:
        return any(function.targetoptions.get("fastmath") for function in self._compiled)


def _is_compiled(value: Any) -> bool:
    is_wrapped = type(value).__module__.startswith(_MADE_BY_DECORATORS)
    return is_jitclass(value) or (is_wrapped and hasattr(value, "__name__"))
