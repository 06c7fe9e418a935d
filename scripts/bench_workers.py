"""The whole command on the ECLPSO paper's Table 3: scaling, overhead, memory and start-up."""

import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from timing import machine, show

from psobench.store.results import load_studies

REPEATS = 3
COMMAND = [sys.executable, "-m", "psobench"]


class Measured(NamedTuple):
    seconds: float
    optimising: float  # the runs' own seconds, added up
    worker_megabytes: float


def run_table(*options: str) -> Measured:
    with tempfile.TemporaryDirectory() as folder:
        started, peak = time.perf_counter(), 0
        arguments = [*COMMAND, "run", "eclpso_table3", "--out", folder, *options]
        command = psutil.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while command.poll() is None:
            with suppress(psutil.Error):
                sizes = [child.memory_info().rss for child in command.children(recursive=True)]
                peak = max([peak, *sizes])
                command.wait(timeout=0.5)
        seconds = time.perf_counter() - started
        runs = load_studies(Path(folder))[0].runs
        assert set(runs["status"]) == {"ok"}
        return Measured(seconds, runs["seconds"].sum(), peak / 1e6)


def help_seconds() -> float:
    started = time.perf_counter()
    subprocess.run([*COMMAND, "--help"], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def main() -> None:
    run_table("--runs", "1")  # fills the compile cache
    pairs = [(run_table("--jobs", "1"), run_table("--jobs", "2")) for _ in range(REPEATS)]
    one, two = (statistics.median(m.seconds for m in side) for side in zip(*pairs, strict=True))
    share = statistics.median(m.optimising / (2 * m.seconds) for _, m in pairs)
    rows = [
        ("One worker", f"{one:.1f} s"),
        ("Two workers", f"{two:.1f} s"),
        ("Two against one", f"{one / two:.2f} times"),
        ("Optimising, as a share of twice the command's time", f"{share:.0%}"),
        ("Largest worker", f"{max(m.worker_megabytes for _, m in pairs):.0f} MB"),
        ("psobench --help", f"{statistics.median(help_seconds() for _ in range(11)):.2f} s"),
    ]
    show(f"eclpso_table3, medians of {REPEATS}, on {machine()}", ("Measure", "Result"), rows)


if __name__ == "__main__":
    main()
