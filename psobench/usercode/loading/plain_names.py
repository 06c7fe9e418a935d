"""Lets other code find a snapshot's modules under their plain names.

A pickle names the class `model.Model`, and `pickle` or `joblib` then imports `model`. That must
give the snapshot's module, as it would give the file beside a script.
"""

import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any, Protocol

from psobench.usercode.loading.installed import is_installed


class Package(Protocol):
    name: str
    folder: Path

    def modules(self) -> list[str]: ...

    def has_file_for(self, module: str) -> bool: ...

    def take_in(self, module: str) -> None: ...


class PlainNames(MetaPathFinder, Loader):
    def __init__(self, package: Package) -> None:
        self._package = package
        self._first_path = list(sys.path)

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Outside this the names are free again, for the caller or for another snapshot."""
        hidden = self._withdraw()
        sys.meta_path.insert(0, self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            self._withdraw()
            sys.modules.update(hidden)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not self._package.has_file_for(name) or self._is_taken(name):
            return None
        self._package.take_in(name)
        return ModuleSpec(name, self)

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        sys.modules[name] = importlib.import_module(f"{self._package.name}.{name}")

    def _withdraw(self) -> dict[str, ModuleType]:
        loaded = (name for name in self._package.modules() if name in sys.modules)
        return {name: sys.modules.pop(name) for name in loaded if not self._is_taken(name)}

    def _is_taken(self, name: str) -> bool:
        """Whether it names a library, or a file in a folder that the user put on `sys.path`."""
        top = name.partition(".")[0]
        if top in sys.stdlib_module_names or top in ("psobench", "__main__"):
            return True
        added = [folder for folder in sys.path if folder not in self._first_path]
        if file := _file_of(top, added):
            return file != _file_of(top, [str(self._package.folder)])
        return bool((file := _file_of(top, self._first_path)) and is_installed(str(file)))


def _file_of(module: str, path: list[str]) -> Path | None:
    spec = PathFinder.find_spec(module, path)
    return Path(spec.origin).resolve() if spec and spec.origin else None
