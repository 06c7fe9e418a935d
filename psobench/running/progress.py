"""Progress on stderr: a bar on a terminal, and plain lines anywhere else."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from psobench.usercode.global_random import seeded_globals

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_LINES = 5
_SECONDS_AVERAGED = 3600  # rich's half minute gives no estimate when runs take longer than that


@contextmanager
def tracked(total: int) -> Iterator[Callable[[], None]]:
    """Gives a function to call after each run."""
    if not (sys.stderr.isatty() and log.isEnabledFor(logging.INFO)):
        yield _Lines(total).advance
        return
    with seeded_globals(0):  # importing rich draws from the caller's `random`
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn
    with Progress(
        *(BarColumn(), MofNCompleteColumn(), "runs,", TimeRemainingColumn(), "left"),
        console=Console(stderr=True),
        refresh_per_second=4,
        speed_estimate_period=_SECONDS_AVERAGED,
    ) as bar:
        task = bar.add_task("runs", total=total)
        yield lambda: bar.advance(task)


class _Lines:
    def __init__(self, total: int) -> None:
        self.done, self.total = 0, total
        self.started = self.last_line = time.monotonic()

    def advance(self) -> None:
        self.done += 1
        now, to_do = time.monotonic(), self.total - self.done
        if now - self.last_line >= _SECONDS_BETWEEN_LINES or not to_do:
            left = timedelta(seconds=round((now - self.started) * to_do / self.done))
            log.info("%d/%d runs, %s left", self.done, self.total, left)
            self.last_line = now
