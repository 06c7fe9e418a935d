"""Starts, finds and ends the processes below this one."""

import multiprocessing.util
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import Any

import psutil

_SECONDS_BETWEEN_LOOKS = 0.2

# Unlike `multiprocessing`, this does not run the caller's script again, and it leaves the new
# process as free as any other to start pools of its own.
_START = """\
import sys; sys.path[:] = {path!r}
import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)
from {module} import {name}; {name}(*{arguments!r})"""


def start_python(
    function: Callable[..., None], *arguments: object, **options: Any
) -> subprocess.Popen[bytes]:
    """A fresh interpreter that calls the function, and leaves Ctrl-C to this one."""
    path = [str(entry) for entry in sys.path]
    names = {"module": function.__module__, "name": function.__name__}
    command = [sys.executable, "-c", _START.format(path=path, arguments=arguments, **names)]
    with children_ignore_ctrl_c():
        return subprocess.Popen(command, stdin=subprocess.PIPE, **options)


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


def settle_worker(parent: int) -> None:
    """Make a worker of joblib's end with its parent, and let a user's code start pools in it."""

    def end_pools() -> None:
        for child in multiprocessing.active_children():
            child.kill()

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    follow(parent)
    multiprocessing.set_start_method(None, force=True)  # the system's usual one, not joblib's
    # On its way out, a worker would wait for ever for a pool that a user has left open.
    multiprocessing.util.Finalize(None, end_pools, exitpriority=0)


def follow(parent: int) -> None:
    """Make this process end when its parent does, and likewise each process that it forks.

    A user's pool that outlived a crashed worker would keep its pipes open, and so hide the crash.
    """
    line = [parent, os.getpid()]

    def watch() -> None:
        while os.getppid() == line[-2]:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(1)

    def watch_in_fork() -> None:
        line.append(os.getpid())
        threading.Thread(target=watch, daemon=True).start()

    threading.Thread(target=watch, daemon=True).start()
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=watch_in_fork)


def descendants(process: psutil.Process) -> Iterator[psutil.Process]:
    """Each comes before its own children are looked for."""
    for child in _children(process):
        yield child
        yield from descendants(child)


def end(processes: Iterable[psutil.Process]) -> None:
    """Kill the processes and all that they started."""
    # All are halted first, so that none starts a child that we would miss.
    trees = (chain([process], descendants(process)) for process in processes)
    doomed = [process for tree in trees for process in tree if _halt(process)]
    for process in doomed:
        with suppress(psutil.Error):
            process.kill()


def _halt(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        # A pool's tracker frees its shared memory once the pool has gone, and then ends.
        if "resource_tracker" not in str(process.cmdline()):
            process.suspend()
            return True
    return False


def _children(process: psutil.Process) -> list[psutil.Process]:
    children = []
    with suppress(psutil.Error, OSError):
        # Linux lists them. psutil would read every process of the machine to find them.
        lists = list(Path(f"/proc/{process.pid}/task").glob("*/children"))
        if not lists or not process.is_running():
            return process.children()
        for path in lists:
            with suppress(OSError):  # the thread has just ended
                children += path.read_text().split()
    return list(_still_there(map(int, children)))


def _still_there(pids: Iterable[int]) -> Iterator[psutil.Process]:
    for pid in pids:
        with suppress(psutil.Error):
            yield psutil.Process(pid)
