"""Errors that are the user's to fix."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message names the cause; the command line prints it and exits with 2."""


def unknown(kind: str, name: str, valid: Iterable[str]) -> str:
    """The message for a name that does not exist, with the nearest one that does."""
    nearest = difflib.get_close_matches(name.lower(), list(valid), n=1, cutoff=0)
    hint = f"; the nearest is '{nearest[0]}'" if nearest else ""
    return f"unknown {kind} '{name}'{hint}"
