"""Imports a snapshot of a user's files, whatever has since become of the files themselves.

Each snapshot is a private package. So two studies may each have their `helpers.py`, and a worker
that outlives an edit does not go on with the old code.
"""

import atexit
import builtins
import importlib
import linecache
import logging
import shutil
import sys
import tempfile
from collections.abc import Sequence
from contextlib import AbstractContextManager, ExitStack, suppress
from functools import cache
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any

import numba

from psobench.jit.backend.cache import cache_for
from psobench.settings import digest
from psobench.usercode.global_random import seeded_globals
from psobench.usercode.loading.plain_names import PlainNames
from psobench.usercode.loading.sources import SourceFile, find_source, with_imports
from psobench.writing import write_atomically

log = logging.getLogger(__name__)

_for_good = ExitStack()


class Snapshot(MetaPathFinder, Loader):
    def __init__(self, folder: Path, sources: Sequence[SourceFile], first: str) -> None:
        self.name = f"psobench_user_{digest([str(folder), sources])}"
        self.folder = _on_disk(folder, sources)
        self._first = first
        self._sources = {source.module: source for source in sources}
        self._plain_names = PlainNames(self)
        sys.meta_path.insert(0, self)
        _leave_stub(self.name, [str(folder), list(map(tuple, sources)), first])

    def load(self, module: str) -> ModuleType:
        # A function with numba's `cache=True` is kept with this snapshot, and so is never stale.
        # What a module draws as it is imported is the same in every process.
        with cache_for(__name__, self.name), seeded_globals(0):
            return importlib.import_module(f"{self.name}.{module}")

    def under_plain_names(self) -> AbstractContextManager[None]:
        return self._plain_names.in_force()

    def modules(self) -> list[str]:
        return list(self._sources)

    def has_file_for(self, module: str) -> bool:
        return module in self._sources or find_source(self.folder, module) is not None

    def take_in(self, module: str) -> None:
        """Add a file that no import statement leads to, such as the class of a pickle."""
        if module not in self._sources and (source := find_source(self.folder, module)):
            warn_unwatched(self._sources[self._first].file, self.folder / source.file)
            found = {other.module: other for other in with_imports(self.folder, source)}
            self._sources = found | self._sources

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        if package != self.name:
            return None
        if not module:
            return ModuleSpec(name, None, is_package=True)
        self.take_in(module)
        source = self._sources.get(module)
        return source and ModuleSpec(name, self, is_package=source.is_package)

    def exec_module(self, module: ModuleType) -> None:
        source = self._sources[module.__name__.partition(".")[2]]
        file = module.__file__ = str(self.folder / source.file)
        # Tracebacks then quote the lines that ran.
        linecache.cache[file] = (len(source.text), None, source.text.splitlines(True), file)
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": self._import}
        exec(compile(source.text, file, "exec"), vars(module))

    def _import(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> ModuleType:
        """The `import` statement of the user's files, which finds the snapshot's modules first."""
        if level == 0 and name.partition(".")[0] in self._sources:
            if fromlist is not None and not fromlist:
                # No statement but a call, as from `pickle`, which then looks in `sys.modules`.
                with suppress(ModuleNotFoundError):
                    importlib.import_module(name)
            globals, level = {"__package__": self.name}, 1
        return builtins.__import__(name, globals, locals, fromlist, level)


_snapshots: dict[tuple[Path, tuple[SourceFile, ...]], Snapshot] = {}


def snapshot_of(folder: Path, sources: tuple[SourceFile, ...], first: str) -> Snapshot:
    if (folder, sources) not in _snapshots:
        _snapshots[folder, sources] = Snapshot(folder, sources, first)
    return _snapshots[folder, sources]


def warn_unwatched(importer: str, file: Path) -> None:
    log.warning("%s imports %s, which is not watched: editing it redoes no run", importer, file)


def adopt(folder: str, sources: list[tuple[str, str, str]], first: str) -> None:
    """Load a snapshot in a process that the user's code started. Its stub calls this."""
    snapshot = snapshot_of(Path(folder), tuple(map(SourceFile._make, sources)), first)
    _for_good.enter_context(snapshot.under_plain_names())
    snapshot.load(first)


def _leave_stub(package: str, arguments: list[Any]) -> None:
    """Make the package importable in a fresh interpreter, as `multiprocessing` and joblib start.

    They are sent a function's name and `sys.path`, so a file on that path must hold the snapshot.
    """
    lines = ["__path__ = []", f"from {__name__} import adopt", f"adopt(*{arguments!a})", ""]
    with suppress(OSError):  # most code starts no process, and need not fail for this
        stub, content = _stub_folder() / f"{package}.py", "\n".join(lines).encode()
        if not stub.exists() or stub.read_bytes() != content:
            write_atomically(stub, content)
        if str(stub.parent) not in sys.path:
            sys.path.append(str(stub.parent))


@cache
def _stub_folder() -> Path:
    with cache_for(__name__, "stubs") as writable:
        return Path(numba.config.CACHE_DIR) if writable else _temporary_folder()


def _temporary_folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="psobench-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _on_disk(folder: Path, sources: Sequence[SourceFile]) -> Path:
    """The folder or, on a machine that lacks it, a copy: some libraries look for source files."""
    if all((folder / source.file).exists() for source in sources if source.text):
        return folder
    copy = _temporary_folder()
    for source in sources:
        (copy / source.file).parent.mkdir(parents=True, exist_ok=True)
        (copy / source.file).write_text(source.text, encoding="utf-8")
    return copy
