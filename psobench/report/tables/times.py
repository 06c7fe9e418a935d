"""The tables of how long runs take."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name, function_name
from psobench.analysis.times import Complexity, common_clock, complexities
from psobench.analysis.warnings.warning import folders_of
from psobench.catalogue.registry import members
from psobench.problems.suite import TIMED_EVALUATIONS, TIMED_RUNS
from psobench.report.tables.numbers import NumberStyle, Placed
from psobench.report.tables.table import Table, arrange
from psobench.stats import summary

_TIME = NumberStyle("Time")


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


def timed_functions() -> dict[str, int]:
    """The function that each competition times, with the passes of the loop that gives its T0."""
    passes = {name: member.problem.reference_passes() for name, member in members().items()}
    return {name: count for name, count in passes.items() if count}


def complexity_tables(groups: Sequence[Group]) -> Iterator[Table]:
    samples = [sample for group in groups for sample in group.samples]
    for name, passes in timed_functions().items():
        rows = complexities(samples, name)
        if any(row.runs for row in rows):
            member = members()[name]
            title = f"Algorithm complexity on {member.suite.title} F{member.number}"
            notes = list(_complexity_notes(passes, rows))
            cells, corner = _complexity_cells(rows), ("Dimension", "Algorithm")
            folders = folders_of(sample for sample in samples if sample.cell.problem.name == name)
            yield arrange(title, corner, cells, notes, scope=member.suite.name, folders=folders)


def _complexity_cells(rows: Sequence[Complexity]) -> Placed:
    for row in rows:
        times = {"T0": row.t0, "T1": row.t1, "T2": row.t2, "(T2 - T1)/T0": row.ratio}
        for column, value in times.items():
            yield (str(row.dimension), row.algorithm), (column,), _TIME.cell(value)


def _complexity_notes(passes: int, rows: Sequence[Complexity]) -> Iterator[str]:
    yield (
        f"CPU seconds. T0: {passes:,} passes of the competition's loop, "
        f"compiled. T1: {TIMED_EVALUATIONS:,} evaluations alone. T2: a run of that many. Each is "
        "a mean over the row's first runs, and was measured on the machine that made them."
    )
    if any(row.is_scaled for row in rows):
        yield "Unofficial: some runs were of another length, and T2 is scaled from their times."
    fewest = min(len(row.runs) for row in rows if row.runs)
    if fewest < TIMED_RUNS:
        yield f"Unofficial: the rules ask for {TIMED_RUNS} runs, and some rows have only {fewest}."
