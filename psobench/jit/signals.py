"""A signal handler in machine code, which works while other code holds the GIL."""

import ctypes
import signal
from functools import cache
from typing import Any

import numba
from numba import types

from psobench.jit.cache import cache_for

_INTERRUPTED = 130  # the status that shells give a command which Ctrl-C has ended
_exit = types.ExternalFunction("_exit", types.void(types.intc))


def exit_as_interrupted_on(number: signal.Signals) -> None:
    """From now on, this signal ends the process at once. `signal.signal` undoes that."""
    ctypes.CDLL(None).signal(number, ctypes.c_void_p(_handler().address))


@cache
def _handler() -> Any:
    with cache_for(__name__) as writable:
        return numba.cfunc(types.void(types.intc), cache=writable)(_leave)


def _leave(number: int) -> None:
    _exit(_INTERRUPTED)
