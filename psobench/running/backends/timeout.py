"""Does a run in a child process, which can be killed whatever the run is doing.

Killing one of joblib's workers would break its pool, and lose every other run that is under way.
"""

import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import IO, Any

import cloudpickle
import psutil

from psobench.config.study import Job
from psobench.running.backends.processes import end, follow, start_python
from psobench.running.backends.watchdog import Watchdog
from psobench.running.worker import Outcome, crash, execute, failure, prepare

_ATTEMPTS = 2
_SECONDS_BETWEEN_LOOKS = 0.05
_SECONDS_TO_LEAVE = 5

_this_thread = threading.local()
_lasting_watchdog, _lock = cache(Watchdog), threading.Lock()


class _Died(Exception):
    pass


class _Stopped(Exception):
    pass


class Isolation:
    """Keeps its child from one run to the next, and replaces it when it is lost."""

    def __init__(self) -> None:
        self._child: _Child | None = None

    def execute(
        self, job: Job, timeout: float | None, cancelled: Callable[[], bool] = lambda: False
    ) -> Outcome:
        """The run fails if it takes longer than `timeout` seconds, or is cancelled."""
        for _ in range(_ATTEMPTS):
            child, self._child = self._child or _Child(), None
            try:
                if timeout:  # starting and compiling do not count
                    child.ask(prepare, job, math.inf, cancelled)
                outcome: Outcome = child.ask(execute, job, timeout or math.inf, cancelled)
            except _Died:
                continue
            except _Stopped as cause:
                return failure(job, str(cause))
            self._child = child
            return outcome
        return crash(job)

    def close(self) -> None:
        if self._child:
            self._child.release()


def lasting_isolation() -> Isolation:
    """This thread's, in a worker. Its child ends when the worker does."""
    with _lock:
        _lasting_watchdog()
    isolation: Isolation = vars(_this_thread).setdefault("isolation", Isolation())
    return isolation


class _Child:
    def __init__(self) -> None:
        # Its standard output carries the answers, so ours is handed over for what users print.
        handed = [os.dup(1)] if os.name == "posix" else []
        try:
            self._process = start_python(
                serve, os.getpid(), *handed, stdout=subprocess.PIPE, pass_fds=handed
            )
        finally:
            for descriptor in handed:
                os.close(descriptor)
        self._handle = psutil.Process(self._process.pid)

    def ask(
        self,
        function: Callable[[Job], Any],
        job: Job,
        seconds: float,
        cancelled: Callable[[], bool],
    ) -> Any:
        """`function(job)`, as the child computes it. If anything is raised, the child is gone."""
        answers: list[Any] = []
        request = cloudpickle.dumps((function, job))
        listener = threading.Thread(target=self._exchange, args=(request, answers), daemon=True)
        deadline = time.monotonic() + seconds
        try:
            listener.start()
            while listener.is_alive() and self._process.poll() is None:
                if time.monotonic() > deadline:
                    raise _Stopped(f"The run took longer than the timeout of {seconds:g} s.")
                if cancelled():
                    raise _Stopped("The run was cancelled.")
                listener.join(_SECONDS_BETWEEN_LOOKS)
            if not answers:
                raise _Died
        except BaseException:
            self._kill()
            raise
        return answers[0]

    def release(self) -> None:
        """Let it leave in good order, so that a user's code can tidy up."""
        try:
            with suppress(subprocess.TimeoutExpired):
                self._process.communicate(timeout=_SECONDS_TO_LEAVE)
        finally:
            self._kill()

    def _kill(self) -> None:
        end([self._handle])
        self._process.wait()

    def _exchange(self, request: bytes, answers: list[Any]) -> None:
        assert self._process.stdin and self._process.stdout
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            self._process.stdin.write(request)
            self._process.stdin.flush()
            answers.append(pickle.load(self._process.stdout))


def serve(parent: int, printing: int = 2) -> None:
    """The child's own program. What is printed goes to the file descriptor `printing`."""
    follow(parent)
    requests, answers = _taken(0, "rb", os.open(os.devnull, os.O_RDONLY)), _taken(1, "wb", printing)
    with suppress(EOFError, BrokenPipeError):  # the parent needs it no more
        while True:
            function, job = pickle.load(requests)
            answer = pickle.dumps(function(job))
            sys.stdout.flush()
            answers.write(answer)
            answers.flush()


def _taken(descriptor: int, mode: str, replacement: int) -> IO[bytes]:
    """A standard stream, put out of the reach of a user's code."""
    private = os.dup(descriptor)
    os.dup2(replacement, descriptor)
    return os.fdopen(private, mode)
