"""Copies a user's function and all that it calls, and compiles the copies with our changes.

So a helper needs no decorator, and gets the method's checks of indices.
numba freezes the globals that a function reads, and its cache does not notice when they change, so
every one that is met here goes into a digest.
"""

import dis
import hashlib
import marshal
import pickle
import sys
from collections.abc import Iterator
from enum import Enum
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
from numba.core.registry import cpu_target
from numba.extending import is_jitted

from psobench.usercode.compiler.pipeline import Pipeline

_LIBRARIES = {*sys.stdlib_module_names, "numba", "numpy", "scipy"}
_DATA = (int, float, complex, str, bytes, Enum, np.ndarray, np.generic, np.dtype, type(None))


class Recompiler:
    def __init__(self, check_bounds: bool) -> None:
        self.are_cacheable = True  # whether the digest covers all that the copies depend on
        self._options = {"boundscheck": check_bounds, "error_model": "numpy", "nopython": True}
        self._digest = hashlib.sha256()
        self._copies: dict[Any, Any] = {}

    def finish(self) -> str:
        """Make the copies ready to be called, and return the digest."""
        digest = self._digest.hexdigest()[:20]
        for copy in self._copies.values():
            # Machine code is linked by name, so two versions of a function must not share one.
            copy.py_func.__qualname__ = f"v{digest}.{copy.py_func.__qualname__}"
        for original, copy in reversed(self._copies.items()):
            if is_jitted(original) and not original._can_compile:  # it declares its signatures
                for signature in original.nopython_signatures:
                    copy.compile(signature)
                copy.disable_compile()
        return digest

    def copy_of(self, value: Any, names: tuple[str, ...] = ()) -> Any:
        """What compiled code gets for a value. `names` are the attributes that it may ask for."""
        if is_jitted(value) or _is_plain_helper(value):
            return self._function(value)
        if isinstance(value, ModuleType) and not _is_from_library(value.__name__):
            return self._module(value, names)
        if type(value) is tuple:
            self._note(len(value))
            return tuple(self.copy_of(item, names) for item in value)
        if isinstance(value, _DATA):
            self._digest.update(pickle.dumps(value))
        elif isinstance(value, tuple):  # a named one
            self._note(getattr(value, "_fields", ()))
            self.copy_of(tuple(value))
        else:
            self._note(getattr(value, "__name__", None))
            self.are_cacheable &= _is_constant(value)
        return value

    def codes(self) -> list[CodeType]:
        return [copy.py_func.__code__ for copy in self._copies.values()]

    def _note(self, *facts: Any) -> None:
        self._digest.update(repr(facts).encode())

    def _module(self, module: ModuleType, names: tuple[str, ...]) -> ModuleType:
        copy = ModuleType(module.__name__)
        for name in filter(vars(module).__contains__, names):
            others = tuple(other for other in names if other != name)  # modules may form a ring
            setattr(copy, name, self.copy_of(getattr(module, name), others))
        return copy

    def _function(self, original: Any) -> Any:
        if original in self._copies:
            self._note(list(self._copies).index(original))
            return self._copies[original]
        source = original.py_func if is_jitted(original) else original
        stated = {k: v for k, v in getattr(original, "targetoptions", {}).items() if v is not None}
        # Threads would share `problem` and `rng`, so `prange` counts as `range`.
        options = self._options | stated | {"nogil": True, "parallel": False}
        self._note(options, marshal.dumps(source.__code__, 2))
        cells = tuple(CellType() for _ in source.__closure__ or ())
        function = FunctionType(source.__code__, dict(source.__globals__), closure=cells)
        function.__defaults__, function.__kwdefaults__ = source.__defaults__, source.__kwdefaults__
        typed = getattr(original, "locals", {})
        self._copies[original] = numba.jit(pipeline_class=Pipeline, locals=typed, **options)(
            function
        )
        names = tuple(_names(source.__code__, "LOAD_ATTR", "LOAD_METHOD"))
        for name in _names(source.__code__, "LOAD_GLOBAL"):
            if name in source.__globals__:
                function.__globals__[name] = self.copy_of(source.__globals__[name], names)
        for cell, known in zip(cells, source.__closure__ or (), strict=True):
            cell.cell_contents = self.copy_of(known.cell_contents, names)
        self.copy_of((source.__defaults__, tuple((source.__kwdefaults__ or {}).values())))
        return self._copies[original]


def _names(code: CodeType, *operations: str) -> list[str]:
    """The names that these operations are given, also in the functions nested in the code."""

    def instructions(code: CodeType) -> Iterator[dis.Instruction]:
        yield from dis.get_instructions(code)
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                yield from instructions(constant)

    return sorted({step.argval for step in instructions(code) if step.opname in operations})


def _is_from_library(module: str | None) -> bool:
    return (module or "").partition(".")[0] in _LIBRARIES


def _is_plain_helper(value: Any) -> bool:
    if not isinstance(value, FunctionType) or _is_from_library(value.__module__):
        return False
    cpu_target.typing_context.refresh()
    return cpu_target.typing_context._lookup_global(value) is None  # else it has an overload


def _is_constant(value: Any) -> bool:
    """Whether it is a library's, or a class without compiled methods."""
    if isinstance(value, type):
        return not hasattr(value, "class_type")
    return isinstance(value, ModuleType | np.ufunc) or _is_from_library(
        getattr(value, "__module__", None)
    )
