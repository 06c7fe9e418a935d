"""Errors that are the user's to fix."""

import difflib
import traceback
from collections.abc import Iterable
from itertools import dropwhile
from pathlib import Path

_LONGEST_NAME = 100


class InputError(ValueError):
    """Bad input. The message names the cause; the command line prints it and exits with 2."""


class StudyStopped(RuntimeError):
    """A study cannot go on for now, for a cause outside it. Running it again continues it."""


def unknown(kind: str, name: str, valid: Iterable[str]) -> str:
    """The message for a name that does not exist, with the nearest one that does."""
    name, spellings = name[:_LONGEST_NAME], {spelling.lower(): spelling for spelling in valid}
    nearest = difflib.get_close_matches(name.lower(), spellings, n=1, cutoff=0)
    hint = f"; the nearest is '{spellings[nearest[0]]}'" if nearest else ""
    return f"unknown {kind} '{name}'{hint}"


def user_traceback(error: BaseException, keep_own: bool = True) -> str:
    """The traceback from where it enters a user's code. Without any, all of it if `keep_own`."""
    report = traceback.TracebackException.from_exception(error)
    frames = list(dropwhile(lambda frame: _is_harness(frame.filename), report.stack))
    if frames or not keep_own:
        report.stack = traceback.StackSummary.from_list(frames)
    return "".join(report.format()).rstrip()


def _is_harness(file: str) -> bool:
    """Whether the file is psobench's own, or the standard library's."""
    folder, library = Path(file).parent, Path(traceback.__file__).parent
    if folder.is_relative_to(library) and "site-packages" not in folder.parts:
        return True
    return file.startswith("<frozen") or folder.is_relative_to(Path(__file__).parent)
