"""A function that a config names, as `file.py:function` or `package.module:function`."""

import hashlib
import importlib
import logging
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, cast

from psobench.errors import InputError, unknown, user_traceback
from psobench.plugins.importer import import_snapshot
from psobench.plugins.sources import Source, find_source, read_source, with_imports
from psobench.store.folder import digest

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class UserFunction:
    """It carries the user's files with it, so a worker needs no access to them."""

    module: str
    name: str
    checksum: str  # of its code
    folder: str
    sources: tuple[Source, ...] = field(repr=False)  # none for an installed module

    def __str__(self) -> str:
        return f"{self.module}:{self.name}"

    def identity(self) -> dict[str, str]:
        return {"function": str(self), "code": self.checksum}

    def load(self) -> Callable[..., Any]:
        return _load(self)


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
        log.warning("%s imports %s, which is not watched: editing it redoes no run", place, file)
    return function


def _unwatched_files(modules: Iterable[str], function: UserFunction) -> Iterator[Path]:
    """Those that are neither installed nor in the function's checksum, as found via `sys.path`."""
    watched = ("psobench", *([] if function.sources else [function.module.partition(".")[0]]))
    for name in sorted(modules):
        file = None if name.startswith(watched) else getattr(sys.modules[name], "__file__", None)
        if isinstance(file, str) and Path(file).is_absolute() and not _is_installed(Path(file)):
            yield Path(file)


def _is_installed(file: Path) -> bool:
    in_packages = any(part.endswith("-packages") for part in file.parts)
    return in_packages or any(map(file.is_relative_to, (sys.prefix, sys.base_prefix)))


def _locate(place: str, name: str, folder: Path) -> UserFunction:
    first: Source | None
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
        return UserFunction(place, name, _installed_checksum(place), "", ())
    sources = with_imports(folder, first)
    return UserFunction(first.module, name, digest(sources), str(folder), sources)


@cache
def _load(function: UserFunction) -> Callable[..., Any]:
    module = _import(function)
    if not callable(found := getattr(module, function.name, None)):
        names = [name for name, value in vars(module).items() if callable(value)]
        raise InputError(f"{function.module}: {unknown('function', function.name, names)}")
    return cast(Callable[..., Any], found)


def _import(function: UserFunction) -> ModuleType:
    if function.sources:
        return import_snapshot(Path(function.folder), function.sources, function.module)
    if _checksum_when_imported(function.module.partition(".")[0]) != function.checksum:
        raise InputError(
            f"this process has another version of {function.module} than the study; "
            "install the same one everywhere, and restart Python after an edit"
        )
    return importlib.import_module(function.module)


def _installed_checksum(module: str) -> str:
    """Of every Python file in the module's top-level package."""
    importlib.import_module(module)
    top = sys.modules[module.partition(".")[0]]
    folders = map(Path, getattr(top, "__path__", []))
    files = sorted(file for folder in folders for file in folder.rglob("*.py"))
    if not files and (only := getattr(top, "__file__", None)):
        files = [Path(only)]
    return digest([hashlib.sha256(file.read_bytes()).hexdigest() for file in files])


_checksum_when_imported = cache(_installed_checksum)
