"""Which of a run's two times to compare."""

from collections.abc import Iterable
from typing import NamedTuple

from psobench.store.results import Sample


class Clock(NamedTuple):
    column: str  # of a sample's runs
    note: str


CPU = Clock("cpu_seconds", "Times are CPU times, child processes included.")
WALL = Clock(
    "seconds",
    "Times are wall-clock times, since not every run has a CPU time. "
    "They depend on what else the machine was doing.",
)


def common_clock(samples: Iterable[Sample]) -> Clock:
    """CPU time, unless one of the runs was timed without it: a table never mixes the two."""
    lacking = (
        sample.runs[CPU.column].isna() & sample.runs[WALL.column].notna() for sample in samples
    )
    return WALL if any(runs.any() for runs in lacking) else CPU
