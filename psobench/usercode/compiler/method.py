"""Compiles a user's method."""

import inspect
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numba
import numpy as np

from psobench.errors import InputError
from psobench.usercode.compiler import changes  # noqa: F401
from psobench.usercode.compiler.error_messages import compile_error_message
from psobench.usercode.compiler.generator import POOLED, Pooled
from psobench.usercode.compiler.on_demand import needing_changes
from psobench.usercode.compiler.pcg64 import refill_address
from psobench.usercode.compiler.problem_type import PROBLEM
from psobench.usercode.compiler.recompile import RecompiledMethod
from psobench.usercode.keywords import frozen


class CompiledMethod:
    """A user's `numba.njit` function of `problem`, `rng` and keywords."""

    def __init__(self, function: Any, checksum: str) -> None:
        self._name, self._signature = function.__name__, inspect.signature(function)
        self.copies = RecompiledMethod(function)
        with self._explaining():
            self.copies.make_ready(checksum)

    def bind(self, keywords: Mapping[str, Any]) -> Callable[[Any, np.random.PCG64], object]:
        """A function of `problem` and a new PCG64, compiled for the types of these values."""
        bound = self._signature.bind("problem", "rng", **keywords)
        bound.apply_defaults()
        after_rng = list(bound.arguments.items())[2:]
        given = {name: self.copies.copy_of(frozen(value)) for name, value in after_rng}
        kinds = [self._type_of(name, value) for name, value in given.items()]
        refill_address()  # so that no run's time includes compiling it
        with self._explaining():
            entry = self.copies.entry.compile((PROBLEM, POOLED, *kinds))
        return lambda problem, bits: entry(problem, Pooled(bits), *given.values())

    def _type_of(self, name: str, value: Any) -> Any:
        if self._signature.parameters[name].kind is inspect.Parameter.VAR_KEYWORD:
            raise InputError(f"numba cannot compile **{name}; name each parameter of {self._name}")
        try:
            return numba.typeof(value)
        except (ValueError, numba.NumbaError):
            raise InputError(
                f"compiled code takes numbers, text and lists of them; {self._name} has "
                f"{name}={value!r:.60}"
            ) from None

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore", category=numba.NumbaWarning):
                yield
        except Exception as error:
            with needing_changes():  # the fault may be ours
                RecompiledMethod(numba.njit(_simplest)).entry.compile((PROBLEM, POOLED))
            raise InputError(compile_error_message(error, self.copies)) from error


def _simplest(problem: Any, rng: Any) -> None:
    problem(rng.random(problem.dimension))
