"""Gives users' code a working directory of its own, so that it cannot move anyone else's paths."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

# Where users' code last changed the working directory to, by the package that holds it.
_directories: dict[str, Path] = {}


@contextmanager
def own_directory(package: str) -> Iterator[None]:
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
