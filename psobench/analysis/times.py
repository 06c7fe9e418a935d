"""How long runs take: which of their two times to compare, and the competitions' complexity."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.grouping import grouped
from psobench.problems.suite import TIMED_EVALUATIONS, TIMED_RUNS
from psobench.stats import summary
from psobench.store.folder import run_name
from psobench.store.results import Sample
from psobench.store.run_file import read_run


class Clock(NamedTuple):
    column: str  # of a sample's runs
    note: str


CPU = Clock("cpu_seconds", "Times are CPU times, child processes included.")
WALL = Clock(
    "seconds",
    "Times are wall-clock times, since not every run has a CPU time. "
    "They depend on what else the machine was doing.",
)


class TimedRun(NamedTuple):
    """Of one run, in CPU seconds."""

    t0: float
    t1: float
    whole: float
    evaluations: int


@dataclass(frozen=True)
class Complexity:
    """The competitions' times of one algorithm at one dimension. NaN if no run was timed."""

    dimension: int
    algorithm: str
    runs: list[TimedRun]

    @property
    def t0(self) -> float:
        return summary.mean(run.t0 for run in self.runs)

    @property
    def t1(self) -> float:
        return summary.mean(run.t1 for run in self.runs)

    @property
    def t2(self) -> float:
        return summary.mean(run.whole * TIMED_EVALUATIONS / run.evaluations for run in self.runs)

    @property
    def ratio(self) -> float:
        return (self.t2 - self.t1) / self.t0 if self.t0 else math.nan

    @property
    def is_scaled(self) -> bool:
        """Whether T2 rests on runs of another length than the competition's."""
        return any(run.evaluations != TIMED_EVALUATIONS for run in self.runs)


def common_clock(samples: Iterable[Sample]) -> Clock:
    """CPU time, unless one of the runs was timed without it: a table never mixes the two."""
    for sample in samples:
        only_wall = sample.runs[CPU.column].isna() & sample.runs[WALL.column].notna()
        if only_wall.any():
            return WALL
    return CPU


def complexities(samples: Iterable[ReportSample], function: str) -> list[Complexity]:
    """On the function of this name, from the lowest dimension up."""
    timed = (sample for sample in samples if sample.cell.problem.name == function)
    rows = grouped(timed, lambda sample: (sample.cell.dimension, algorithm_name(sample)))
    found = [
        Complexity(dimension, name, _timed_runs(members))
        for (dimension, name), members in rows.items()
    ]
    return sorted(found, key=lambda complexity: complexity.dimension)


def _timed_runs(samples: Sequence[ReportSample]) -> list[TimedRun]:
    """Of the first runs at the budget that is nearest the competition's."""
    sample = min(samples, key=lambda candidate: abs(candidate.cell.budget - TIMED_EVALUATIONS))
    first = sample.runs[sample.runs["run"] <= TIMED_RUNS]
    timed = []
    for file, number in zip(first["file"], first["run"], strict=True):
        run = read_run(sample.root / file, run_name(sample.cell.folder, number))
        times = run.reference_times
        if times and run.evaluations:
            timed.append(TimedRun(times["t0"], times["t1"], run.cpu_seconds, run.evaluations))
    return timed
