"""A user's function: `file.py:function`, `package.module:function`, or the function itself."""

import hashlib
import importlib
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any, cast

from psobench.errors import InputError, unknown, user_traceback
from psobench.settings import digest
from psobench.usercode.compiler.on_demand import changes_on_demand
from psobench.usercode.global_random import seeded_globals
from psobench.usercode.loading.importer import Snapshot, snapshot_of, warn_unwatched
from psobench.usercode.loading.installed import is_installed
from psobench.usercode.loading.listing import (
    listing_of_files,
    listing_of_module,
    listing_of_objects,
)
from psobench.usercode.loading.notebook import PickledFunction, unpickled
from psobench.usercode.loading.sources import (
    SourceFile,
    find_source,
    packages_of,
    read_source,
    with_imports,
)

# Where users' code last changed the working directory to, by the package that holds it.
_directories: dict[str, Path] = {}


@dataclass(frozen=True)
class UserFunction:
    """It carries the user's code with it, so a worker needs no access to their files."""

    module: str
    name: str
    checksum: str  # of its code
    folder: str = ""
    # It has one of these two, or neither if it is in an installed module.
    sources: tuple[SourceFile, ...] = field(default=(), repr=False)
    pickled: PickledFunction | None = None
    packages: tuple[str, ...] = field(default=(), compare=False)  # those that it imports

    def __str__(self) -> str:
        return f"{self.module}:{self.name}"

    def identity(self) -> dict[str, str]:
        return {"function": str(self), "code": self.checksum}

    def load(self) -> Callable[..., Any]:
        return unpickled(self.pickled).function if self.pickled else _load(self)

    def file_checksums(self) -> dict[Path, str]:
        return {Path(self.folder, source.file): digest(source.text) for source in self.sources}

    def listing(self) -> str:
        if self.pickled:
            copy = unpickled(self.pickled)
            return listing_of_objects(_unwrapped(copy.function), copy.definitions.values())
        return listing_of_files(self.sources) if self.sources else listing_of_module(_import(self))

    @contextmanager
    def environment(self) -> Iterator[None]:
        """Within this, the function finds what it would as a program of its own."""
        names: AbstractContextManager[None]
        if self.pickled:
            package, names = self.checksum, unpickled(self.pickled).in_place()
        elif self.sources:
            package, names = _snapshot(self).name, _snapshot(self).under_plain_names()
        else:
            package, names = self.module.partition(".")[0], nullcontext()
        with names, _own_directory(package), changes_on_demand():
            yield


def names_code(name: str) -> bool:
    return ":" in name or name.lower().endswith(".py")


def find_function(reference: str, folder: Path) -> UserFunction:
    """Resolve a reference from a config in `folder`. This runs the user's module."""
    place, _, name = (part.strip() for part in reference.rpartition(":"))
    if not place or not name.isidentifier():
        raise InputError(f"name a function, as in my_code.py:function; got {reference}")
    known = set(sys.modules)
    try:
        function = _locate(place, name, folder.absolute())
        function.load()
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        cause = user_traceback(error, keep_own=False)
        raise InputError(f"{place} could not be loaded:\n{cause}") from error
    for file in _unwatched_files(sys.modules.keys() - known, function):
        warn_unwatched(place, file)
    return function


def notebook_function(function: Callable[..., Any]) -> UserFunction:
    """The function as it is now, whatever then becomes of the variables that it uses."""
    name = name_of(function)
    try:
        pickled = PickledFunction.of(function)
        unpickled(pickled)
    except Exception as error:
        raise InputError(
            f"{name} uses something that cannot be copied ({error}); make that inside the "
            f"function, or put the function in a file and name it as in my_code.py:function"
        ) from error
    module = getattr(_unwrapped(function), "__module__", None) or "__main__"
    return UserFunction(module, name, pickled.checksum, pickled=pickled, packages=pickled.packages)


def name_of(function: Callable[..., Any]) -> str:
    function = _unwrapped(function)
    return str(getattr(function, "__name__", type(function).__name__))


def _unwrapped(function: Callable[..., Any]) -> Callable[..., Any]:
    return _unwrapped(function.func) if isinstance(function, partial) else function


def _unwatched_files(modules: Iterable[str], function: UserFunction) -> Iterator[Path]:
    """Those that are neither installed nor in the function's checksum, as found via `sys.path`."""
    watched = ("psobench", *([] if function.sources else [function.module.partition(".")[0]]))
    for name in sorted(modules):
        file = None if name.startswith(watched) else getattr(sys.modules[name], "__file__", None)
        if isinstance(file, str) and Path(file).is_absolute() and _is_editable(file):
            yield Path(file)


def _is_editable(file: str) -> bool:
    return not is_installed(file) and not Path(file).is_relative_to(sys.base_prefix)


def _locate(place: str, name: str, folder: Path) -> UserFunction:
    first: SourceFile | None
    if place.lower().endswith(".py"):
        path = folder / Path(place.replace("\\", "/")).expanduser()
        if not path.is_file():
            raise InputError(f"{path}: no such file")
        folder, first = (
            path.parent,
            read_source(path.parent, path.name, path.stem.replace(".", "_")),
        )
    elif not all(part.isidentifier() for part in place.split(".")):
        raise InputError(f"'{place}' is neither a .py file nor the name of a module")
    elif (first := find_source(folder, place)) is None:
        if place == "__main__":  # a notebook or a script, whose file says nothing of its state
            return notebook_function(_function_in(sys.modules[place], place, name))
        top = place.partition(".")[0]
        return UserFunction(place, name, _installed_checksum(place), packages=(top,))
    sources = with_imports(folder, first)
    packages = packages_of(folder, sources)
    return UserFunction(first.module, name, digest(sources), str(folder), sources, None, packages)


@cache
def _load(function: UserFunction) -> Callable[..., Any]:
    with function.environment():
        return _function_in(_import(function), function.module, function.name)


def _function_in(module: ModuleType, place: str, name: str) -> Callable[..., Any]:
    if not callable(found := getattr(module, name, None)):
        names = [name for name, value in vars(module).items() if callable(value)]
        raise InputError(f"{place}: {unknown('function', name, names)}")
    return cast(Callable[..., Any], found)


def _snapshot(function: UserFunction) -> Snapshot:
    return snapshot_of(Path(function.folder), function.sources, function.module)


def _import(function: UserFunction) -> ModuleType:
    if function.sources:
        return _snapshot(function).load(function.module)
    if _checksum_when_imported(function.module.partition(".")[0]) != function.checksum:
        raise InputError(
            f"this process has another version of {function.module} than the study; "
            "install the same one everywhere, and restart Python after an edit"
        )
    return _import_installed(function.module)


def _import_installed(module: str) -> ModuleType:
    with _own_directory(module.partition(".")[0]), seeded_globals(0), changes_on_demand():
        return importlib.import_module(module)


def _installed_checksum(module: str) -> str:
    """Of every Python file in the module's top-level package."""
    _import_installed(module)
    top = sys.modules[module.partition(".")[0]]
    folders = map(Path, getattr(top, "__path__", []))
    files = sorted(file for folder in folders for file in folder.rglob("*.py"))
    if not files and (only := getattr(top, "__file__", None)):
        files = [Path(only)]
    return digest([hashlib.sha256(file.read_bytes()).hexdigest() for file in files])


_checksum_when_imported = cache(_installed_checksum)


@contextmanager
def _own_directory(package: str) -> Iterator[None]:
    """Enter the directory that the code last chose, if any, and come back to the caller's."""
    callers = _directory()
    with suppress(KeyError, OSError):
        os.chdir(_directories[package])
    try:
        yield
    finally:
        if (chosen := _directory()) != callers:
            if chosen:
                _directories[package] = chosen
            if callers:
                with suppress(OSError):
                    os.chdir(callers)


def _directory() -> Path | None:
    with suppress(OSError):  # it has been deleted
        return Path.cwd()
    return None
