"""The tables of how long runs take."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from psobench.analysis.clocks import common_clock
from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name, function_name, grouped
from psobench.problems.cec.protocols import MEMBERS
from psobench.problems.cec.timing import TIMED_EVALUATIONS, TIMED_FUNCTIONS, TIMED_RUNS
from psobench.report.tables.numbers import Placed, Style
from psobench.report.tables.table import Table, arrange
from psobench.stats import summary
from psobench.store.folder import run_name
from psobench.store.run_file import read_run

_TIME = Style("Time")


def time_tables(group: Group) -> Iterator[Table]:
    clock = common_clock(group.samples)
    if any(sample.runs[clock.column].count() for sample in group.samples):
        title = f"Time of a run in seconds: mean ± SD ({group.size})"
        notes = [*group.notes(), clock.note]
        yield arrange(title, ("Function",), _times(group, clock.column), notes, scope=group.scope)


def _times(group: Group, column: str) -> Placed:
    for sample in group.samples:
        times = sample.runs[column].dropna()
        spread = _TIME.cell(summary.sd(times)) if len(times) > 1 else None
        item = replace(_TIME.cell(summary.mean(times)), spread=spread)
        yield (function_name(sample),), (algorithm_name(sample),), item


class _Timing(NamedTuple):
    """Of one run, in CPU seconds."""

    t0: float
    t1: float
    whole: float
    evaluations: int


def complexity_tables(groups: Sequence[Group]) -> Iterator[Table]:
    samples = [sample for group in groups for sample in group.samples]
    for name in TIMED_FUNCTIONS:
        timed = (sample for sample in samples if sample.cell.problem.name == name)
        rows = grouped(timed, lambda sample: (sample.cell.dimension, algorithm_name(sample)))
        timings = {row: _timings(own) for row, own in rows.items()}
        if any(timings.values()):
            member = MEMBERS[name]
            title = f"Algorithm complexity on {member.protocol.title} F{member.number}"
            notes = list(_complexity_notes(name, list(timings.values())))
            cells, corner = _complexities(timings), ("Dimension", "Algorithm")
            yield arrange(title, corner, cells, notes, scope=member.protocol.suite)


def _timings(samples: Sequence[ReportSample]) -> list[_Timing]:
    """Of the first runs at the budget that is nearest the competition's."""
    sample = min(samples, key=lambda own: abs(own.cell.budget - TIMED_EVALUATIONS))
    first = sample.runs[sample.runs["run"] <= TIMED_RUNS]
    runs = (
        read_run(sample.root / file, run_name(sample.cell.folder, number))
        for file, number in zip(first["file"], first["run"], strict=True)
    )
    return [
        _Timing(times["t0"], times["t1"], run.cpu_seconds, run.evaluations)
        for run in runs
        if (times := run.reference_times) and run.evaluations
    ]


def _complexities(timings: Mapping[tuple[int, str], Sequence[_Timing]]) -> Placed:
    for (dimension, name), runs in sorted(timings.items(), key=lambda pair: pair[0][0]):
        t0, t1 = summary.mean(run.t0 for run in runs), summary.mean(run.t1 for run in runs)
        t2 = summary.mean(run.whole * TIMED_EVALUATIONS / run.evaluations for run in runs)
        ratio = (t2 - t1) / t0 if t0 else math.nan
        for column, value in {"T0": t0, "T1": t1, "T2": t2, "(T2 - T1)/T0": ratio}.items():
            yield (str(dimension), name), (column,), _TIME.cell(value)


def _complexity_notes(function: str, rows: Sequence[Sequence[_Timing]]) -> Iterator[str]:
    yield (
        f"CPU seconds. T0: {TIMED_FUNCTIONS[function]:,} passes of the competition's loop, "
        f"compiled. T1: {TIMED_EVALUATIONS:,} evaluations alone. T2: a run of that many. Each is "
        "a mean over the row's first runs, and was measured on the machine that made them."
    )
    if any(run.evaluations != TIMED_EVALUATIONS for runs in rows for run in runs):
        yield "Unofficial: some runs were of another length, and T2 is scaled from their times."
    if (fewest := min(len(runs) for runs in rows if runs)) < TIMED_RUNS:
        yield f"Unofficial: the rules ask for {TIMED_RUNS} runs, and some rows have only {fewest}."
