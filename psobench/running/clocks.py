"""How long a search takes, on the wall and on the processor."""

import os
import time
from contextlib import suppress
from typing import NamedTuple

import psutil

from psobench.running.backends.processes import descendants
from psobench.running.backends.watchdog import watchdog_pids


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float


class Stopwatch:
    """Our searches keep to one thread. A user's code may start threads and processes."""

    def __init__(self, own_code: bool) -> None:
        self._children = _children_time if own_code else lambda: 0.0
        self._cpu = time.process_time if own_code else time.thread_time
        self._started = self._children(), self._cpu(), time.perf_counter()

    def read(self) -> Timing:
        children, cpu, wall = self._started
        wall, cpu = time.perf_counter() - wall, self._cpu() - cpu
        return Timing(wall, cpu + max(self._children() - children, 0))


def _children_time() -> float:
    """Of those that have ended, and of those that live on, as the workers of a pool do."""
    ended = os.times()
    total = ended.children_user + ended.children_system
    for process in descendants(psutil.Process()):
        if process.pid not in watchdog_pids:
            with suppress(psutil.Error):
                spent = process.cpu_times()
                total += spent.user + spent.system + spent.children_user + spent.children_system
    return total
