"""Loads our changes to numba when a user's code is about to be compiled, and no sooner.

They hold for the whole process and may break with a new numba, so a study must not depend on them
unless it has such code. That cannot be told from outside: a Python method may have compiled helpers
in any file or package. So we listen for numba to start on a function that is not ours.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from importlib import import_module
from typing import Any

import numba
from numba.core import event
from numba.core.registry import cpu_target

from psobench.errors import InputError


def load_changes() -> None:
    with needing_changes():
        import_module(f"{__package__}.changes")


@contextmanager
def needing_changes() -> Iterator[None]:
    """Whatever fails within this is put down to the release of numba."""
    try:
        yield
    except Exception as error:
        cause = f"{type(error).__name__}: {error}".splitlines()[0]
        raise InputError(
            f"psobench cannot compile your code with numba {numba.__version__} ({cause}). "
            "'pip check' says whether that is a release which psobench allows. Install one that "
            "is, or take @numba.njit away. Built-in methods and plain Python are not affected."
        ) from error


def changes_on_demand() -> AbstractContextManager[None]:
    """Within this, compiling any function of a user's loads the changes first."""
    listening: AbstractContextManager[None] = event.install_listener("numba:run_pass", _Listener())
    return listening


class _Listener(event.Listener):
    """Only the outermost pass counts, since numba compiles helpers of its own inside ours."""

    depth = 0

    def on_start(self, started: Any) -> None:
        is_users = self.depth == 0 and not started.data["module"].startswith("psobench.")
        self.depth += 1
        if is_users:
            load_changes()
            # The compiler has begun, and so has already looked for what is registered.
            cpu_target.typing_context.refresh()
            cpu_target.target_context.refresh()

    def on_end(self, ended: Any) -> None:
        self.depth = max(self.depth - 1, 0)  # it may have come in during another thread's pass
