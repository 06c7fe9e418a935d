"""Compiles a user's method and keeps it on disk. Importing this loads all our changes."""

import inspect
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import numba
import numpy as np
from numba.extending import is_jitted

from psobench.errors import InputError
from psobench.jit.backend.cache import cache_for
from psobench.usercode.compiler import array_calls, choice, distributions, masks, old_caches  # noqa: F401
from psobench.usercode.compiler.error_messages import compile_error_message
from psobench.usercode.compiler.generator import POOLED, Pooled
from psobench.usercode.compiler.pcg64 import refill_address
from psobench.usercode.compiler.problem_type import PROBLEM
from psobench.usercode.compiler.recompile import Recompiler


class CompiledMethod:
    """A user's `numba.njit` function of `problem`, `rng` and keywords."""

    def __init__(self, function: Any, checksum: str) -> None:
        self._name, self._signature = function.__name__, inspect.signature(function)
        self._recompiler = Recompiler(
            check_bounds=function.targetoptions.get("boundscheck") is not False
        )
        with self._explaining():
            self._compiled = self._recompiler.copy_of(function)
            variant = f"{checksum} {self._recompiler.finish()}"
        # A function as an argument has a type of its own in each process.
        takes_code = any(is_jitted(self._recompiler.copy_of(value)) for value in self._defaults())
        # numba raises the error for a function that has no file.
        with cache_for(__name__, variant) as writable, suppress(RuntimeError):
            if writable and self._recompiler.are_cacheable and not takes_code:
                self._compiled.enable_caching()

    def bind(self, keywords: Mapping[str, Any]) -> Callable[[Any, np.random.PCG64], object]:
        """A function of `problem` and a new PCG64, compiled for the types of these values."""
        bound = self._signature.bind("problem", "rng", **keywords)
        bound.apply_defaults()
        given = dict(list(bound.arguments.items())[2:])
        values = [self._recompiler.copy_of(_frozen(value)) for value in given.values()]
        kinds = [self._type_of(name, value) for name, value in zip(given, values, strict=True)]
        refill_address()  # so that no run's time includes compiling it
        with self._explaining():
            entry = self._compiled.compile((PROBLEM, POOLED, *kinds))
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
            raise InputError(compile_error_message(error, self._recompiler.codes())) from error


def _frozen(value: Any) -> Any:
    """A list as a tuple, of floats if it mixes them with ints: numba wants one type for all."""
    if not isinstance(value, list):
        return value
    if {type(item) for item in value} == {int, float}:
        return tuple(map(float, value))
    return tuple(map(_frozen, value))
