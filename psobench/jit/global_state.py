"""The generators behind `np.random` and `random` in compiled code. Each thread has its own pair."""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from numba import _helperlib

WORDS = 624  # in the state of a Mersenne Twister


class _Twister(ctypes.Structure):
    """As numba lays it out. Its own `rnd_get_state` would lose a normal number in waiting."""

    _fields_ = (
        ("index", ctypes.c_int),
        ("words", ctypes.c_uint * WORDS),
        ("has_normal", ctypes.c_int),
        ("normal", ctypes.c_double),
    )


@contextmanager
def numba_generators_at(for_numpy: Sequence[int], for_random: Sequence[int]) -> Iterator[None]:
    """Within this, the two generators start from these words. Then they are as they were."""
    addresses = _helperlib.rnd_get_np_state_ptr(), _helperlib.rnd_get_py_state_ptr()
    before = [ctypes.string_at(address, ctypes.sizeof(_Twister)) for address in addresses]
    try:
        for address, words in zip(addresses, (for_numpy, for_random), strict=True):
            _helperlib.rnd_set_state(address, (WORDS, list(words)))
        yield
    finally:
        for address, state in zip(addresses, before, strict=True):
            ctypes.memmove(address, state, len(state))
