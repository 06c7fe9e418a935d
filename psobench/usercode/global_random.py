"""Seeds `np.random` and `random`, from which a user's code may draw, in Python and in numba."""

import ctypes
import random
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numba import _helperlib

_WORDS = 624  # in the state of a Mersenne Twister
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
    words = np.random.SeedSequence(entropy, spawn_key=_PURPOSE).generate_state(4 * _WORDS)
    first, second = words.reshape(2, 2, _WORDS).tolist()
    in_python, in_numba = (second, first) if compiled else (first, second)
    with _python_generators_at(*in_python), _numba_generators_at(*in_numba):
        yield


@contextmanager
def _python_generators_at(for_numpy: list[int], for_random: list[int]) -> Iterator[None]:
    with _lock:
        _saved.append((np.random.get_state(), random.getstate()))
        np.random.set_state(("MT19937", np.array(for_numpy, np.uint32), _WORDS, 0, 0.0))
        random.setstate((random.Random.VERSION, (*for_random, _WORDS), None))
    try:
        yield
    finally:
        with _lock:
            of_numpy, of_random = _saved.pop()
            np.random.set_state(of_numpy)
            random.setstate(of_random)


class _Twister(ctypes.Structure):
    """As numba lays it out. Its own `rnd_get_state` would lose a normal number in waiting."""

    _fields_ = (
        ("index", ctypes.c_int),
        ("words", ctypes.c_uint * _WORDS),
        ("has_normal", ctypes.c_int),
        ("normal", ctypes.c_double),
    )


@contextmanager
def _numba_generators_at(for_numpy: Sequence[int], for_random: Sequence[int]) -> Iterator[None]:
    """The two generators of compiled code. Each thread has its own pair."""
    addresses = _helperlib.rnd_get_np_state_ptr(), _helperlib.rnd_get_py_state_ptr()
    before = [ctypes.string_at(address, ctypes.sizeof(_Twister)) for address in addresses]
    try:
        for address, words in zip(addresses, (for_numpy, for_random), strict=True):
            _helperlib.rnd_set_state(address, (_WORDS, list(words)))
        yield
    finally:
        for address, state in zip(addresses, before, strict=True):
            ctypes.memmove(address, state, len(state))
