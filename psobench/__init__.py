"""Re-run particle swarm papers and see, cell by cell, how far they reproduce.

The names in `__all__` are the public API. Everything in the submodules may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from psobench.api.load import load
    from psobench.api.minimize import minimize
    from psobench.api.run import run
    from psobench.errors import InputError
    from psobench.usercode.problem import Problem

__all__ = ["InputError", "Problem", "load", "minimize", "run"]

# Each is imported when it is first used, so the command starts quickly and `load` needs no numba.
_HOMES = {
    "InputError": "psobench.errors",
    "Problem": "psobench.usercode.problem",
    "load": "psobench.api.load",
    "minimize": "psobench.api.minimize",
    "run": "psobench.api.run",
}

if not TYPE_CHECKING:  # a type checker would otherwise accept any name

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'psobench' has no attribute '{name}'")
        return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
