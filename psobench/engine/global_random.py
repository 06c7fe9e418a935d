"""Seeds `np.random` and `random`, from which a user's code may draw, in Python and in numba."""

import random
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from psobench.jit.global_state import WORDS, numba_generators_at

_PURPOSE = (1,)  # keeps these streams apart from others of the same entropy

# Python's generators are shared by all threads. With one stack for them all, the last thread to
# leave puts back what the first one found, in whatever order they leave.
_saved: list[tuple[Any, Any]] = []
_lock = threading.Lock()


@contextmanager
def seeded_globals(entropy: int | Sequence[int], *, compiled: bool = False) -> Iterator[None]:
    """Within this, the global generators follow from `entropy`. Then they are as they were.

    Python's and numba's get different streams, so that code which uses both does not draw each
    number twice. If the code is `compiled` they are swapped, so it draws what it drew in Python.
    """
    words = np.random.SeedSequence(entropy, spawn_key=_PURPOSE).generate_state(4 * WORDS)
    first, second = words.reshape(2, 2, WORDS).tolist()
    in_python, in_numba = (second, first) if compiled else (first, second)
    with _python_generators_at(*in_python), numba_generators_at(*in_numba):
        yield


@contextmanager
def _python_generators_at(for_numpy: list[int], for_random: list[int]) -> Iterator[None]:
    with _lock:
        _saved.append((np.random.get_state(), random.getstate()))
        np.random.set_state(("MT19937", np.array(for_numpy, np.uint32), WORDS, 0, 0.0))
        random.setstate((random.Random.VERSION, (*for_random, WORDS), None))
    try:
        yield
    finally:
        with _lock:
            of_numpy, of_random = _saved.pop()
            np.random.set_state(of_numpy)
            random.setstate(of_random)
