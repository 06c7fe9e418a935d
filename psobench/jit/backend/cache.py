"""Where compiled code is kept between runs.

numba notices an edit to a kernel's own file, but not to a helper that it imports. So each module
gets a folder named for its source and that of everything it imports from this package.
"""

import ast
import hashlib
import logging
import os
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba
import platformdirs
from numba.core import caching, ccallback, dispatcher, event, sigutils

log = logging.getLogger(__name__)

PROCESSOR = str(llvmlite.binding.get_host_cpu_name())
_SOURCE_ROOT = Path(__file__).parents[3]
_UNDER_EVERY_KERNEL = "psobench.jit.backend.registration"
SETTINGS_LOCK = threading.RLock()  # numba's settings are global, and Dask workers have threads
_NOTICE = "Compiling; later runs will reuse the result."
_NOTICE_WITHOUT_CACHE = "Compiling. To keep it, set PSOBENCH_CACHE_DIR to a writable folder."


@contextmanager
def cache_for(module: str, variant: str = "") -> Iterator[bool]:
    """Point numba at the module's folder, and yield whether there is one to write to."""
    with SETTINGS_LOCK:
        folder = cache_folder(module, variant=variant)
        previous = numba.config.CACHE_DIR, dispatcher.FunctionCache, ccallback.FunctionCache
        numba.config.CACHE_DIR = str(folder or numba.config.CACHE_DIR)
        dispatcher.FunctionCache = ccallback.FunctionCache = _ForgivingCache
        try:
            yield folder is not None
        finally:
            numba.config.CACHE_DIR, dispatcher.FunctionCache, ccallback.FunctionCache = previous


def cache_folder(*modules: str, variant: str) -> Path | None:
    """For what follows from the source of these modules. None if there is nowhere to write."""
    with SETTINGS_LOCK:  # Python 3.11.7 can fail when two threads parse at once
        return _writable_folder(_fingerprint(modules, variant))


def announcing_compilation() -> Any:
    """A context that says so, once, if anything in it has to be compiled."""
    return event.install_listener("numba:run_pass", _Notice())


class _Notice(event.Listener):
    given = False

    def on_start(self, _: Any) -> None:
        if not self.given:
            log.info(_NOTICE if _writable_folder("") else _NOTICE_WITHOUT_CACHE)
            self.given = True

    def on_end(self, _: Any) -> None:
        pass


class _ForgivingCache(caching.FunctionCache):
    """A damaged file or a full disk costs a compilation, where numba's own cache would fail."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            compiled = super().load_overload(signature, context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None
        # Two processes that compile a function for different types may pick the same file name.
        wanted, _ = sigutils.normalize_signature(signature)
        return compiled if compiled and tuple(compiled.signature.args) == tuple(wanted) else None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


@cache
def _fingerprint(modules: tuple[str, ...], variant: str) -> str:
    # With the target and the variant in the name, a folder holds one build of each function, so
    # processes that compile at the same time can only overwrite a file with its equal.
    target = (
        sys.version,
        numba.__version__,
        numba.config.CPU_NAME or PROCESSOR,
        numba.config.CPU_FEATURES or llvmlite.binding.get_host_cpu_features().flatten(),
        numba.config.BOUNDSCHECK,
    )
    digest = hashlib.sha256(repr((target, variant)).encode())
    for name in sorted(_with_imports(modules)):
        digest.update(_source(name))
    return digest.hexdigest()[:20]


def _with_imports(modules: tuple[str, ...]) -> set[str]:
    found, pending = set(), {*modules, _UNDER_EVERY_KERNEL}
    while pending:
        name = pending.pop()
        found.add(name)
        pending |= _imports(name) - found
    return found


@cache
def _imports(module: str) -> set[str]:
    names = set()
    for node in ast.parse(_source(module)).body:
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return {name for name in names if name.startswith("psobench.") and _source(name)}


@cache
def _source(module: str) -> bytes:
    path = _SOURCE_ROOT.joinpath(*module.split(".")).with_suffix(".py")
    return path.read_bytes() if path.is_file() else b""


@cache
def _writable_folder(name: str) -> Path | None:
    with suppress(OSError, RuntimeError):  # the second is for a user without a home
        root = os.environ.get("PSOBENCH_CACHE_DIR") or platformdirs.user_cache_dir("psobench")
        folder = Path(root, name).expanduser().absolute()
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return folder
    return None
