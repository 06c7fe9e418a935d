"""A small process that ends what can no longer end itself.

Code that holds the GIL stops every thread of its process, and Python's signal handlers too. So
only another process can notice that the command was killed, or that Ctrl-C goes unanswered.
"""

import math
import os
import signal
import sys
import time
from contextlib import suppress
from queue import Empty, SimpleQueue
from subprocess import DEVNULL
from threading import Thread

import psutil

from psobench.running.backends.processes import descendants, end, start_python

_SECONDS_BETWEEN_LOOKS = 0.2
_SECONDS_TO_ANSWER = 2  # after Ctrl-C, for a user's code to tidy up
_SECONDS_TO_EXIT = 10  # after Python has answered it
_DISMISSAL, _ANSWERED, _CTRL_C = b"\xfe", b"\xff", bytes([signal.SIGINT])
_SHOW_CURSOR = "\x1b[?25h"  # the progress bar hides it

watchdog_pids: set[int] = set()  # the process ids of this process's watchdogs


class Watchdog:
    """Until it is closed, nothing that this process starts outlives it."""

    def __init__(self, last_words: str = "") -> None:
        self._process = start_python(
            watch, os.getpid(), [*watchdog_pids], last_words, stdout=DEVNULL
        )
        watchdog_pids.add(self._process.pid)

    @property
    def pipe(self) -> int:
        assert self._process.stdin
        return self._process.stdin.fileno()

    def note_answer(self) -> None:
        """Tell it that Python has acted on Ctrl-C, and now needs a little time to exit."""
        with suppress(OSError):
            os.write(self.pipe, _ANSWERED)

    def close(self) -> None:
        """Dismiss it. It first ends the processes that have lost their parent."""
        self._process.communicate(_DISMISSAL)
        watchdog_pids.discard(self._process.pid)


def watch(parent_id: int, older_watchdogs: list[int], last_words: str) -> None:
    """The watchdog's own program."""
    news: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=[news], daemon=True).start()
    try:
        parent = psutil.Process(parent_id)
    except psutil.NoSuchProcess:
        return
    family: set[psutil.Process] = set()
    deadline = math.inf
    while _is_alive(parent):
        # Orphans can no longer be traced to the parent, so they are remembered.
        family = set(filter(_is_alive, family)) | set(descendants(parent))
        with suppress(Empty):
            word = news.get(timeout=_SECONDS_BETWEEN_LOOKS)
            if word == _DISMISSAL:
                family -= set(descendants(parent))
                break
            if word == _CTRL_C:
                deadline = min(deadline, time.monotonic() + _SECONDS_TO_ANSWER)
            if word == _ANSWERED:
                deadline, last_words = deadline + _SECONDS_TO_EXIT, ""
        if time.monotonic() > deadline:
            print(_SHOW_CURSOR * sys.stderr.isatty() + last_words, file=sys.stderr, flush=True)
            parent.send_signal(signal.SIGUSR2)
            break
    # Two watchdogs that halted each other would both be lost.
    end(process for process in family if process.pid not in (os.getpid(), *older_watchdogs))


def _listen(news: SimpleQueue[bytes]) -> None:
    while word := os.read(0, 1):
        news.put(word)


def _is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
