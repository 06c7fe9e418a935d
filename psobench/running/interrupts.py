"""Makes Ctrl-C end a run, whatever the run is doing."""

import ctypes
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import cache
from types import FrameType
from typing import Any, TypeVar

import numba
from numba import types

from psobench.jit.backend.cache import cache_for
from psobench.running.backends.watchdog import Watchdog

Result = TypeVar("Result")

_INTERRUPTED = 130  # the status that shells give a command which Ctrl-C has ended
_exit = types.ExternalFunction("_exit", types.void(types.intc))


@contextmanager
def stopped_by_ctrl_c(stop_run: Callable[[], None]) -> Iterator[bool]:
    """Ctrl-C stops the run and is raised here, even if a user's code has swallowed it.

    Gives whether this thread hears Ctrl-C at all.
    """
    usual = signal.getsignal(signal.SIGINT)
    if not _in_main_thread() or not callable(usual):
        yield False
        return
    raised: list[BaseException] = []

    def stop(number: int, frame: FrameType | None) -> None:
        try:
            usual(number, frame)
        except BaseException as error:
            stop_run()
            raised.append(error)
            raise

    signal.signal(signal.SIGINT, stop)
    try:
        yield True
    finally:
        signal.signal(signal.SIGINT, usual)
        if raised:
            raise raised[0]


def in_another_thread(search: Callable[[], Result]) -> Result:
    """This one meanwhile waits for the end, or for Ctrl-C."""
    result: Future[Result] = Future()

    def work() -> None:
        try:
            result.set_result(search())
        except BaseException as error:
            result.set_exception(error)

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    while thread.is_alive():
        thread.join(0.1)  # on Windows, a wait without end cannot be interrupted
    return result.result()


@contextmanager
def ctrl_c_enforced(last_words: str) -> Iterator[None]:
    """Within this, Ctrl-C ends the process even if Python cannot act on it."""
    if os.name != "posix" or not _in_main_thread():
        yield
        return
    handler = signal.getsignal(signal.SIGUSR2)
    ctypes.CDLL(None).signal(signal.SIGUSR2, ctypes.c_void_p(_exit_handler().address))
    watchdog = Watchdog(last_words)
    # Python writes the number of each signal there as it arrives, with or without the GIL.
    os.set_blocking(watchdog.pipe, False)
    pipe = signal.set_wakeup_fd(watchdog.pipe)
    try:
        yield
    finally:
        if isinstance(sys.exception(), KeyboardInterrupt):
            # It stays, because Python may yet wait for a user's pool on its way out.
            watchdog.note_answer()
        else:
            signal.set_wakeup_fd(pipe)
            watchdog.close()
            signal.signal(signal.SIGUSR2, handler)


def _in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@cache
def _exit_handler() -> Any:
    """A signal handler in machine code, which works while other code holds the GIL."""
    with cache_for(__name__) as writable:
        return numba.cfunc(types.void(types.intc), cache=writable)(_leave)


def _leave(number: int) -> None:
    _exit(_INTERRUPTED)
