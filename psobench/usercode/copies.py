"""Copies a user's function, with the functions that it reaches through globals and closures.

The copies are compiled with our changes, or run as plain Python, and the originals stay as they
are. numba freezes the globals that a function reads, and its cache does not notice when they
change, so every one that is met goes into a digest.
"""

import dis
import hashlib
import marshal
import pickle
import sys
from collections.abc import Iterator
from enum import Enum
from functools import partial
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba.core.registry import cpu_target
from numba.extending import is_jitted

from psobench.usercode.loading.installed import is_installed

_LIBRARIES = {*sys.stdlib_module_names, "numba", "numpy", "scipy"}
_DATA = (int, float, complex, str, bytes, Enum, np.ndarray, np.generic, np.dtype, type(None))


class Copier:
    """A subclass says which functions are copied, and what becomes of each copy."""

    def __init__(self, entry: Any) -> None:
        self.copies: dict[Any, Any] = {}  # by their originals, beginning with the entry
        self.others: list[Any] = []  # all else that the functions read
        self._structure: list[object] = []
        self._modules: dict[int, ModuleType] = {}
        self._asked: set[tuple[int, tuple[str, ...]]] = set()  # since modules may form a ring
        self._cells: dict[int, CellType] = {}
        self.home = package_of(entry.func if type(entry) is partial else entry)
        self.entry = self.copy_of(entry)

    def takes(self, function: Any) -> bool:
        raise NotImplementedError

    def enters(self, module: ModuleType) -> bool:
        return not is_from_library(module)

    def finished(self, original: Any, copy: FunctionType) -> Any:
        """What stands for the original. The copy's globals are filled in afterwards."""
        return copy

    def kept(self, value: Any) -> Any:
        """What stands for a value that is not copied as a function."""
        return value

    def is_users(self, function: Any) -> bool:
        """Whether it is the user's own, rather than from some other package."""
        file = source_of(function).__code__.co_filename
        is_foreign = is_from_library(function) or is_installed(file)
        return package_of(function) == self.home or not is_foreign

    def copy_of(self, value: Any, names: tuple[str, ...] = ()) -> Any:
        """`names` are the attributes that the code may ask the value for."""
        if (is_jitted(value) or isinstance(value, FunctionType)) and self.takes(value):
            return self._function(value)
        if isinstance(value, ModuleType) and self.enters(value):
            return self._module(value, names)
        if type(value) is partial:
            keywords = {key: self.copy_of(item) for key, item in value.keywords.items()}
            return partial(self.copy_of(value.func), *self.copy_of(value.args), **keywords)
        if type(value) is tuple:
            self._structure.append((len(self.others), len(value)))
            return tuple(self.copy_of(item, names) for item in value)
        self.others.append(value)
        return self.kept(value)

    def codes(self) -> list[CodeType]:
        return [source_of(original).__code__ for original in self.copies]

    def declare_signatures(self) -> None:
        """Compile the copies of functions whose decorators state their types."""
        for original, copy in reversed(self.copies.items()):
            if is_jitted(original) and not original._can_compile:
                for signature in original.nopython_signatures:
                    copy.compile(signature)
                copy.disable_compile()

    def digest(self) -> str:
        digest = hashlib.sha256(repr(self._structure).encode())
        for original in self.copies:
            options = getattr(original, "targetoptions", {}), getattr(original, "locals", {})
            if is_jitted(original) and not original._can_compile:
                digest.update(repr(original.nopython_signatures).encode())
            digest.update(repr(options).encode() + marshal.dumps(source_of(original).__code__, 2))
        for value in self.others:
            digest.update(_facts(value) or repr(getattr(value, "__name__", None)).encode())
        return digest.hexdigest()[:20]

    def beyond_digest(self) -> list[Any]:
        """The values that could change and leave the digest as it is."""
        return [value for value in self.others if _facts(value) is None and not _is_constant(value)]

    def _namespace(self, names: dict[str, Any]) -> ModuleType:
        """One for all the functions of a module, which may set globals for each other."""
        if id(names) not in self._modules:
            self._modules[id(names)] = module = ModuleType("")
            vars(module).clear()
            vars(module).update(names)
        return self._modules[id(names)]

    def _module(self, module: ModuleType, names: tuple[str, ...]) -> ModuleType:
        copy = self._namespace(vars(module))
        if (id(module), names) not in self._asked:
            self._asked.add((id(module), names))
            for name in filter(vars(module).__contains__, names):
                setattr(copy, name, self.copy_of(getattr(module, name), names))
        return copy

    def _function(self, original: Any) -> Any:
        if original in self.copies:
            self._structure.append(list(self.copies).index(original))
            return self.copies[original]
        source = source_of(original)
        closure = source.__closure__ or ()
        cells = tuple(self._cells.setdefault(id(cell), CellType()) for cell in closure)
        copy = FunctionType(
            source.__code__, vars(self._namespace(source.__globals__)), closure=cells
        )
        copy.__dict__.update(source.__dict__)
        copy.__defaults__, copy.__kwdefaults__ = source.__defaults__, source.__kwdefaults__
        self.copies[original] = self.finished(original, copy)

        names = tuple(names_in(source.__code__, "LOAD_ATTR", "LOAD_METHOD"))
        for name in filter(
            source.__globals__.__contains__, names_in(source.__code__, "LOAD_GLOBAL")
        ):
            copy.__globals__[name] = self.copy_of(source.__globals__[name], names)
        for cell, known in zip(cells, closure, strict=True):
            if known != CellType():  # it has been set
                cell.cell_contents = self.copy_of(known.cell_contents, names)
        copy.__defaults__ = self.copy_of(source.__defaults__)
        if named := source.__kwdefaults__:
            copy.__kwdefaults__ = {name: self.copy_of(value) for name, value in named.items()}
        return self.copies[original]


def source_of(function: Any) -> Any:
    """The Python function, without numba's decorator."""
    return function.py_func if is_jitted(function) else function


def package_of(value: Any) -> str:
    name = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None)
    return str(name).partition(".")[0]


def is_from_library(value: Any) -> bool:
    return package_of(value) in _LIBRARIES


def is_jitclass(value: Any) -> bool:
    return isinstance(value, type) and hasattr(value, "class_type")


def has_overload(function: Any) -> bool:
    """Whether numba has been told how to compile it, as with `overload` or `register_jitable`."""
    if is_jitted(function):
        return False
    cpu_target.typing_context.refresh()
    return cpu_target.typing_context._lookup_global(function) is not None


def with_nested(code: CodeType) -> Iterator[CodeType]:
    """The code, and that of every function within it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from with_nested(constant)


def instructions(code: CodeType) -> Iterator[dis.Instruction]:
    for inner in with_nested(code):
        yield from dis.get_instructions(inner)


def names_in(code: CodeType, *operations: str) -> list[str]:
    """The names that these operations are given."""
    return sorted({step.argval for step in instructions(code) if step.opname in operations})


def _facts(value: Any, depth: int = 0) -> bytes | None:
    """All that there is to plain data, and None for anything else."""
    if isinstance(value, _DATA):
        try:
            return pickle.dumps(value)
        except Exception:
            return None
    if not isinstance(value, tuple | list | dict | set | frozenset) or depth > 9:
        return None
    items = value.items() if isinstance(value, dict) else value
    parts = [_facts(item, depth + 1) for item in items]
    known = [hashlib.sha256(part).digest() for part in parts if part is not None]
    if len(known) < len(parts):
        return None
    kind = repr((type(value).__name__, getattr(value, "_fields", ()))).encode()
    return kind + b"".join(sorted(known) if isinstance(value, set | frozenset) else known)


def _is_constant(value: Any) -> bool:
    """Whether it is a library's, or a class without compiled methods."""
    if isinstance(value, type):
        return not is_jitclass(value)
    return isinstance(value, ModuleType | np.ufunc) or is_from_library(value)
