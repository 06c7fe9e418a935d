"""Progress on stderr: a bar on a terminal, and plain lines anywhere else."""

import logging
import sys
import time
from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import TypeVar

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

Item = TypeVar("Item")

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_LINES = 5


def tracked(runs: Iterable[Item], total: int) -> Iterator[Item]:
    if sys.stderr.isatty() and log.isEnabledFor(logging.INFO):
        return _with_bar(runs, total)
    return _with_lines(runs, total)


def _with_bar(runs: Iterable[Item], total: int) -> Iterator[Item]:
    columns = BarColumn(), MofNCompleteColumn(), "runs,", TimeRemainingColumn(), "left"
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
        yield from bar.track(runs, total=total)


def _with_lines(runs: Iterable[Item], total: int) -> Iterator[Item]:
    started = last_line = time.monotonic()
    for done, run in enumerate(runs, start=1):
        yield run
        now = time.monotonic()
        if now - last_line >= _SECONDS_BETWEEN_LINES or done == total:
            left = timedelta(seconds=round((now - started) * (total - done) / done))
            log.info("%d/%d runs, %s left", done, total, left)
            last_line = now
