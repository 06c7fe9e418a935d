"""Compiles a user's method and keeps it on disk."""

import inspect
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import numba
import numpy as np
from numba.extending import is_jitted

from psobench.errors import InputError
from psobench.jit.cache import cache_for
from psobench.usercode.compiler import (
    array_calls,  # noqa: F401 - they extend numba
    choice,  # noqa: F401 - they extend numba
    distributions,  # noqa: F401 - they extend numba
    masks,  # noqa: F401 - they extend numba
)
from psobench.usercode.compiler.error_messages import complaint
from psobench.usercode.compiler.generator import POOLED, Pooled
from psobench.usercode.compiler.pcg64 import refill_address
from psobench.usercode.compiler.problem_type import PROBLEM
from psobench.usercode.compiler.recompile import Recompiler


def is_compiled(function: Any) -> bool:
    return is_jitted(function) and not function.targetoptions.get("forceobj")


class CompiledMethod:
    """A user's `numba.njit` function of `problem`, `rng` and keywords."""

    def __init__(self, function: Any, checksum: str) -> None:
        self._name, self._signature = function.__name__, inspect.signature(function)
        self._twins = Recompiler(
            check_bounds=function.targetoptions.get("boundscheck") is not False
        )
        with self._explaining():
            self._twin = self._twins.of(function)
            variant = f"{checksum} {self._twins.finish()}"
        # A function as an argument has a type of its own in each process.
        takes_code = any(is_jitted(self._twins.of(value)) for value in self._defaults())
        # numba raises the error for a function that has no file.
        with cache_for(__name__, variant) as writable, suppress(RuntimeError):
            if writable and self._twins.are_cacheable and not takes_code:
                self._twin.enable_caching()

    def bind(self, keywords: Mapping[str, Any]) -> Callable[[Any, np.random.PCG64], object]:
        """A function of `problem` and a new PCG64, compiled for the types of these values."""
        bound = self._signature.bind("problem", "rng", **keywords)
        bound.apply_defaults()
        given = dict(list(bound.arguments.items())[2:])
        values = [self._twins.of(_frozen(value)) for value in given.values()]
        kinds = [self._type_of(name, value) for name, value in zip(given, values, strict=True)]
        refill_address()  # so that no run's time includes compiling it
        with self._explaining():
            entry = self._twin.compile((PROBLEM, POOLED, *kinds))
        return lambda problem, bits: entry(problem, Pooled(bits), *values)

    def _defaults(self) -> list[Any]:
        return [parameter.default for parameter in self._signature.parameters.values()]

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
            raise InputError(complaint(error, self._twins.codes())) from error


def _frozen(value: Any) -> Any:
    """A list as a tuple, of floats if it mixes them with ints: numba wants one type for all."""
    if not isinstance(value, list):
        return value
    if {type(item) for item in value} == {int, float}:
        return tuple(map(float, value))
    return tuple(map(_frozen, value))
