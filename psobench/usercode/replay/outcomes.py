"""Replays a user's code in each of its trials, and keeps the outcomes with the compile cache."""

import json
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from psobench.engine.user_code import ReplayOutcome
from psobench.jit.backend.cache import cache_folder
from psobench.settings import digest
from psobench.store.folder import write_atomically
from psobench.usercode.replay.comparison import Comparison
from psobench.usercode.replay.traits import Traits
from psobench.usercode.replay.trials import Trial
from psobench.usercode.replay.versions import PlainPython

_one_at_a_time = threading.Lock()  # a replay takes over stdout, and has one log


def replay(name: str, function: Any, facts: Any, trials: Iterable[Trial]) -> ReplayOutcome:
    """The first difference, or else the first reason why there may be one.

    `facts` are its files' checksum and its parameters. Without them, nothing is kept.
    """
    python = PlainPython(function)
    if not Traits(python).has_compiled_code():
        return ReplayOutcome()
    found = ReplayOutcome()
    for trial in trials:
        compare = Comparison(name, function, trial).outcome
        key = [name, facts, python.digest(), trial.facts()]
        with _one_at_a_time:
            outcome = _kept(key, compare) if facts else compare()
        if outcome.differs:
            return outcome
        found = found if found.message else outcome
    return found


def _kept(key: Any, compare: Callable[[], ReplayOutcome]) -> ReplayOutcome:
    # Its name follows from the source of the replay and of our changes to numba.
    folder = cache_folder(__name__, "psobench.usercode.compiler.method", variant=np.__version__)
    if folder is None:
        return compare()
    path = folder / f"{digest(key)}.json"
    with suppress(OSError, ValueError, TypeError):
        return ReplayOutcome(**json.loads(path.read_bytes()))
    outcome = compare()
    with suppress(OSError):
        write_atomically(path, json.dumps(outcome._asdict()).encode())
    return outcome
