"""What one side of a replay did, and the limits within which it runs."""

import ctypes
import io
import threading
import time
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout

import numpy as np
from numba.core import event

from psobench.jit.arrays import Floats
from psobench.usercode.global_random import seeded_globals
from psobench.usercode.stopping import BudgetSpent, run_until_spent

# Time in which numba compiles counts towards neither.
CPU_SECONDS = 5  # then what has been evaluated is compared
_SECONDS_TO_WAIT = 10  # for the next evaluation; then the code is taken to be stuck


class Trace:
    """A row for each evaluation: the point that a method chose, or an objective's value."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.rows: list[Floats] = []
        self.error: BaseException | None = None
        self.is_cut_short = False  # by a limit of ours, so how it would have ended is unknown
        self.is_stuck = False
        self._compiling = event.RecordingListener()
        self._seconds, self._clock, self._passes = 0.0, 0.0, 0

    def add(self, row: Floats) -> bool:
        """Returns whether to go on."""
        self.rows.append(row)
        clock, passes = time.thread_time(), len(self._compiling.buffer)
        if passes == self._passes:
            self._seconds += clock - self._clock
        self._clock, self._passes = clock, passes
        self.is_cut_short |= len(self.rows) >= self.limit or self._seconds > CPU_SECONDS
        return not self.is_cut_short

    def fill(self, work: Callable[[], None], *, compiled: bool) -> None:
        """Do the work in a thread, so that this one can hear Ctrl-C and can give up on it."""
        thread = threading.Thread(target=self._work, args=(work, compiled), daemon=True)
        with (
            redirect_stdout(io.StringIO()),
            warnings.catch_warnings(action="ignore"),
            event.install_listener("numba:run_pass", self._compiling),
        ):
            thread.start()
            try:
                self._wait_for(thread)
            finally:
                if thread.is_alive():
                    self.is_stuck, self.is_cut_short = not self.is_cut_short, True
                    _interrupt(thread)

    def _work(self, work: Callable[[], None], compiled: bool) -> None:
        try:
            with seeded_globals(0, compiled=compiled), np.errstate(all="ignore"):
                run_until_spent(work)
        except BaseException as error:
            if not self.is_cut_short:  # what follows the last evaluation changes no result
                self.error = error

    def _wait_for(self, thread: threading.Thread) -> None:
        waited = 0.0
        while thread.is_alive() and waited < _SECONDS_TO_WAIT:
            before = len(self.rows), len(self._compiling.buffer)
            thread.join(0.1)
            has_moved = before != (len(self.rows), len(self._compiling.buffer))
            waited = 0.0 if has_moved else waited + 0.1


def _interrupt(thread: threading.Thread) -> None:
    """This ends Python code. Compiled code cannot be ended, and is left to itself."""
    identity = ctypes.c_ulong(thread.ident or 0)
    ctypes.pythonapi.PyThreadState_SetAsyncExc(identity, ctypes.py_object(BudgetSpent))
    thread.join(1)
