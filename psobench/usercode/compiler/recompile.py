"""Compiles copies of a user's function and its helpers with our changes, and keeps them on disk."""

from contextlib import suppress
from types import FunctionType
from typing import Any

import numba
from numba.extending import is_jitted

from psobench.jit.backend.cache import cache_for
from psobench.usercode.compiler.pipeline import CheckedPipeline, MethodPipeline
from psobench.usercode.copies import Copier, has_overload, is_from_library


class _Recompiler(Copier):
    """The entry's `boundscheck` holds for each helper that does not state its own."""

    def __init__(self, entry: Any) -> None:
        self._checks_bounds = entry.targetoptions.get("boundscheck") is not False
        super().__init__(entry)

    def options(self, stated: dict[str, Any]) -> dict[str, Any]:
        raise NotImplementedError

    def finished(self, original: Any, copy: FunctionType) -> Any:
        stated = {k: v for k, v in getattr(original, "targetoptions", {}).items() if v is not None}
        options = {"boundscheck": self._checks_bounds} | self.options(stated)
        return numba.jit(locals=getattr(original, "locals", {}), **options)(copy)

    def make_ready(self, checksum: str | None) -> None:
        """`checksum` covers the user's files. Without one, nothing is kept on disk."""
        digest = self.digest()
        for copy in self.copies.values():
            # Machine code is linked by name, so two versions of a function must not share one.
            copy.py_func.__qualname__ = f"{type(self).__name__}{digest}.{copy.py_func.__qualname__}"
        # numba raises the error for a function that has no file.
        with (
            cache_for(f"{__package__}.changes", f"{checksum} {digest}") as writable,
            suppress(RuntimeError),
        ):
            if writable and checksum is not None and not self.obstacles_to_caching():
                self.entry.enable_caching()
        self.declare_signatures()

    def obstacles_to_caching(self) -> list[Any]:
        function = self.entry.py_func
        defaults = [*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values()]
        # A function as an argument has a type of its own in each process.
        return [*self.beyond_digest(), *filter(is_jitted, defaults)]


class RecompiledMethod(_Recompiler):
    """Its helpers need no decorator."""

    def takes(self, function: Any) -> bool:
        return is_jitted(function) or not (is_from_library(function) or has_overload(function))

    def options(self, stated: dict[str, Any]) -> dict[str, Any]:
        # Threads would share `problem` and `rng`, so `prange` counts as `range`.
        fixed = {"nogil": True, "parallel": False, "pipeline_class": MethodPipeline}
        return {"error_model": "numpy", "nopython": True} | stated | fixed


class RecompiledObjective(_Recompiler):
    """It is as numba would compile it, but for the checks of indices."""

    def takes(self, function: Any) -> bool:
        return is_jitted(function) and self.is_users(function)

    def options(self, stated: dict[str, Any]) -> dict[str, Any]:
        return stated if stated.get("forceobj") else stated | {"pipeline_class": CheckedPipeline}
