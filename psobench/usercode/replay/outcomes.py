"""Replays a user's code in each of its trials, and keeps the outcomes with the compile cache."""

import json
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from numba.extending import is_jitted

from psobench.engine.user_code import Agreement, ReplayOutcome
from psobench.jit.backend.cache import cache_folder
from psobench.jit.backend.cache_files import read_sealed, write_sealed
from psobench.settings import digest
from psobench.usercode.replay.comparison import Comparison
from psobench.usercode.replay.trials import Trial
from psobench.usercode.replay.versions import PlainPython

_one_at_a_time = threading.Lock()  # a replay takes over stdout, and has one log
_let_through: set[str] = set()


def replay(name: str, function: Any, facts: Any, trials: Iterable[Trial]) -> ReplayOutcome:
    """The worst outcome of the trials.

    `facts` are its files' checksum and its parameters. Without them, nothing is kept on disk.
    """
    python = PlainPython(function)
    if not any(map(is_jitted, python.copies)):
        return ReplayOutcome()
    found, version = ReplayOutcome(), python.digest()
    for trial in trials:
        compare = partial(_compare, name, function, trial)
        key = [name, facts, version, trial.facts()]
        with _one_at_a_time:
            outcome = _kept(key, compare) if facts else _once(key, compare)
        found = max(found, outcome, key=lambda one: one.agreement)
        if found.differs:
            break
    return found


def _compare(name: str, function: Any, trial: Trial) -> ReplayOutcome:
    return Comparison(name, function, trial).outcome()


def _once(key: Any, compare: Callable[[], ReplayOutcome]) -> ReplayOutcome:
    """`minimize` may be called many times over, and need not say the same again."""
    if digest(key) in _let_through:
        return ReplayOutcome()
    if not (outcome := compare()).differs:
        _let_through.add(digest(key))
    return outcome


def _kept(key: Any, compare: Callable[[], ReplayOutcome]) -> ReplayOutcome:
    # Its name follows from the source of the replay and of our changes to numba.
    folder = cache_folder(__name__, "psobench.usercode.compiler.method", variant=np.__version__)
    if folder is None:
        return compare()
    path = folder / f"{digest(key)}.replay"
    if kept := read_sealed(path):
        agreement, message = json.loads(kept)
        return ReplayOutcome(Agreement(agreement), message)
    outcome = compare()
    with suppress(OSError):
        write_sealed(path, json.dumps(outcome).encode())
    return outcome
