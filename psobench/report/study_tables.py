"""The tables that any study gets. Each dimension and budget has its own; none is ever pooled."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from psobench.analysis import summary
from psobench.analysis.significance import LEVEL, t_test
from psobench.analysis.summary import Moments
from psobench.report.numbers import STYLES
from psobench.report.table import Cell, Heading, Table, arrange
from psobench.settings import describe
from psobench.store.results import Sample, StoredStudy

Placed: TypeAlias = Iterator[tuple[Heading, Heading, Cell]]

_SUMMARIES: dict[str, Callable[[Iterable[float]], float]] = {
    "mean": summary.mean,
    "sd": summary.sd,
    "worst": summary.worst,
    "median": summary.median,
    "best": summary.best,
}
_BY_FUNCTION = ("Function", "")
_BEST_NOTE = "The best mean on each function is highlighted."


def study_tables(study: StoredStudy, versus: str | None = None) -> list[Table]:
    """`versus` labels the algorithm that the others are tested against; the first by default."""
    groups: dict[tuple[int, int], list[Sample]] = {}
    for sample in study.samples:
        groups.setdefault((sample.cell.dimension, sample.cell.budget), []).append(sample)
    return [
        table
        for (dimension, budget), samples in groups.items()
        for table in _tables(samples, f"{dimension}-D, {budget:,} evaluations", versus)
        if table.rows
    ]


def _tables(samples: Sequence[Sample], size: str, versus: str | None) -> Iterator[Table]:
    counts = {len(sample.runs) for sample in samples}
    runs = f"Runs: {max(counts)}." if len(counts) == 1 else "The numbers of runs differ."
    means = _means(samples, _label, with_counts=len(counts) > 1)
    yield arrange(f"Mean and SD of the error ({size})", _BY_FUNCTION, means, [runs, _BEST_NOTE])
    yield arrange(f"Worst, median and best error ({size})", _BY_FUNCTION, _ranges(samples))
    yield arrange(f"Mean number of EVDs ({size})", ("Function",), _evds(samples))
    reference = versus or samples[0].cell.algorithm.label
    yield arrange(
        f"Two-tailed t values against {reference} ({size})",
        ("Function",),
        _t_values(samples, reference),
        [f"b: significant at {LEVEL} by Welch's test. A positive t favours the column."],
    )
    for entry, members in _grouped(samples, lambda sample: sample.cell.algorithm.entry).items():
        if members[0].cell.algorithm.grid:
            cells = _means(members, lambda sample: (describe(sample.cell.algorithm.grid),))
            title = f"Parameter study of {entry} ({size})"
            yield arrange(title, _BY_FUNCTION, cells, [_BEST_NOTE])


def _means(
    samples: Sequence[Sample], column: Callable[[Sample], Heading], with_counts: bool = False
) -> Placed:
    for function, rivals in _by_function(samples).items():
        moments = {column(sample): Moments.of(sample.scores) for sample in rivals}
        winners = STYLES["mean"].winners({key: own.mean for key, own in moments.items()})
        for key, own in moments.items():
            yield (function, "Mean"), key, STYLES["mean"].cell(own.mean, bold=key in winners)
            yield (function, "SD"), key, STYLES["sd"].cell(own.sd, bold=key in winners)
            if with_counts:
                yield (function, "Runs"), key, Cell(str(own.count), own.count)


def _ranges(samples: Sequence[Sample]) -> Placed:
    for sample in samples:
        for statistic in ("worst", "median", "best"):
            style, value = STYLES[statistic], _SUMMARIES[statistic](sample.scores)
            yield (sample.cell.problem.label, style.title), _label(sample), style.cell(value)


def _evds(samples: Sequence[Sample]) -> Placed:
    for sample in samples:
        if sample.runs["evd"].notna().any():
            cell = STYLES["evd_mean"].cell(summary.mean(sample.runs["evd"]))
            yield (sample.cell.problem.label,), _label(sample), cell


def _t_values(samples: Sequence[Sample], reference: str) -> Placed:
    for function, rivals in _by_function(samples).items():
        moments = {sample.cell.algorithm.label: Moments.of(sample.scores) for sample in rivals}
        if baseline := moments.pop(reference, None):
            for label, own in moments.items():
                test = t_test(baseline, own, pooled=False)
                mark = "b" if test.conclusion() else ""
                yield (function,), (label,), STYLES["t"].cell(test.statistic, mark=mark)


def _label(sample: Sample) -> Heading:
    return (sample.cell.algorithm.label,)


def _by_function(samples: Sequence[Sample]) -> dict[str, list[Sample]]:
    return _grouped(samples, lambda sample: sample.cell.problem.label)


def _grouped(samples: Sequence[Sample], key: Callable[[Sample], str]) -> dict[str, list[Sample]]:
    groups: dict[str, list[Sample]] = {}
    for sample in samples:
        groups.setdefault(key(sample), []).append(sample)
    return groups
