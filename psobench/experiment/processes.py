"""Worker processes that leave Ctrl-C to their parent, and never outlive it."""

import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import joblib

Item = TypeVar("Item")
Result = TypeVar("Result")

_SECONDS_BETWEEN_LOOKS = 0.2


def in_parallel(
    function: Callable[[Item], Result], items: Iterable[Item], **options: Any
) -> Iterator[Result]:
    """Results as they come. Leaving early stops the workers. The options are joblib's."""
    parallel = joblib.Parallel(return_as="generator_unordered", batch_size=1, **options)
    with children_ignore_ctrl_c():
        results = parallel(map(joblib.delayed(function), items))
    try:
        for result in results:  # noqa: UP028 - `yield from` would close it before the filter is set
            yield result
    finally:
        with warnings.catch_warnings(action="ignore"):  # joblib's advice on unfinished tasks
            results.close()


@contextmanager
def children_ignore_ctrl_c() -> Iterator[None]:
    """Processes that start within this inherit the setting, so it covers their imports too."""
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or previous is None:
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def follow_parent(parent: int) -> None:
    """Make this worker end when its parent does, even in mid-run and after `kill -9`."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
