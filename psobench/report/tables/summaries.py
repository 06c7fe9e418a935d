"""The tables that describe each algorithm's runs on each function."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from psobench.analysis.comparisons import best_algorithms
from psobench.analysis.groups import Group, score_name
from psobench.analysis.notes import functions_of, unknown_optimum_notes
from psobench.analysis.samples import (
    ReportSample,
    algorithm_name,
    function_name,
    has_optimum,
    marked,
)
from psobench.analysis.success import success_of
from psobench.grouping import grouped
from psobench.report.tables.numbers import STYLES, NumberStyle, Placed
from psobench.report.tables.table import Heading, Item, Table, arrange
from psobench.settings import describe
from psobench.stats import summary
from psobench.store.results import Sample

_RANGE: dict[str, Callable[[Iterable[float]], float]] = {
    "worst": summary.worst,
    "median": summary.median,
    "best": summary.best,
}
_BY_FUNCTION = ("Function", "")


def mean_tables(group: Group) -> Iterator[Table]:
    yield _means_table(f"Mean and SD of the {score_name(group.samples)}", group, algorithm_name)


def parameter_tables(group: Group) -> Iterator[Table]:
    gridded = (sample for sample in group.samples if sample.cell.algorithm.grid)
    for entry, members in grouped(gridded, lambda sample: sample.cell.algorithm.entry).items():
        grid = replace(group, samples=members)
        table = _means_table(f"Parameter study of {entry}", grid, _grid_point)
        yield replace(table, scope=f"{table.scope}-{members[0].stored.cell.algorithm.entry}")


def range_tables(group: Group) -> Iterator[Table]:
    title = f"Worst, median and best {score_name(group.samples)} ({group.size})"
    yield arrange(title, _BY_FUNCTION, _ranges(group), score_notes(group), scope=group.scope)


def success_tables(group: Group) -> Iterator[Table]:
    known = group.where(has_optimum)
    if known.samples:
        unknown = unknown_optimum_notes(group.samples, "there are no success figures")
        notes = [*known.notes(), *_target_notes(known), *unknown]
        title = f"Success rate and cost ({group.size})"
        yield arrange(
            title, _BY_FUNCTION, _successes(known), notes, scope=group.scope, folders=known.folders
        )


def evd_tables(group: Group) -> Iterator[Table]:
    gauged = group.where(lambda sample: bool(sample.runs["evd"].count()))
    if gauged.samples:
        title = f"Mean number of EVDs ({group.size})"
        cells, notes = _evds(gauged), gauged.notes()
        yield arrange(title, ("Function",), cells, notes, scope=group.scope, folders=gauged.folders)


def mean_items(rivals: Sequence[ReportSample]) -> dict[str, tuple[Item, Item]]:
    """Each algorithm's mean and SD on one function.

    The best mean is bold, with those that tie with it or print the same. None wins unopposed.
    """
    style = _score_style("mean", rivals[0])
    means = {algorithm_name(sample): style.cell(summary.mean(sample.measured)) for sample in rivals}
    best_texts = {means[name].text for name in best_algorithms(rivals)}
    items = {}
    for sample in rivals:
        name = algorithm_name(sample)
        sd = STYLES["sd"].cell(summary.sd(sample.measured))
        bold = means[name].text in best_texts
        items[name] = replace(means[name], bold=bold), replace(sd, bold=bold)
    return items


def score_notes(group: Group) -> list[str]:
    return group.notes() + unknown_optimum_notes(group.samples, "these are values, not errors")


def best_notes(group: Group) -> list[str]:
    has_best = [bool(best_algorithms(rivals)) for rivals in group.by_function.values()]
    where = "" if all(has_best) else ", if it is finite and has a rival"
    return [f"The best mean on each function is highlighted{where}."] if any(has_best) else []


def _means_table(title: str, group: Group, column: Callable[[Sample], str]) -> Table:
    cells, notes = _means(group, column), [*score_notes(group), *best_notes(group)]
    title = f"{title} ({group.size})"
    return arrange(title, _BY_FUNCTION, cells, notes, scope=group.scope, folders=group.folders)


def _means(group: Group, column: Callable[[Sample], str]) -> Placed:
    even = group.is_even()
    for function, rivals in group.by_function.items():
        for sample, (mean, sd) in zip(rivals, mean_items(rivals).values(), strict=True):
            yield (function, "Mean"), (column(sample),), mean
            yield (function, "SD"), (column(sample),), sd
            if not even:
                yield (function, "Runs"), (column(sample),), _runs_cell(sample)


def _runs_cell(sample: ReportSample) -> Item:
    count, planned = len(sample.runs), sample.cell.runs
    text = str(count) if count == planned else f"{count} of {planned}"
    return Item(f"{text}, {sample.failed} failed" if sample.failed else text, count)


def _ranges(group: Group) -> Placed:
    for sample in group.samples:
        for statistic, summarise in _RANGE.items():
            yield _place(sample, _score_style(statistic, sample), summarise(sample.measured))


def _target_notes(group: Group) -> Iterator[str]:
    by_target = grouped(group.samples, lambda sample: sample.cell.problem.target)
    usual, *others = sorted(by_target, key=lambda target: -len(by_target[target]))
    target = "the function's target" if others else f"{usual:g}"
    yield (
        f"A run succeeds when its error is at most {target}. SR: per cent of runs that succeed. "
        "NFE: their mean evaluations to success. SP: NFE divided by the share that succeed."
    )
    if others:
        exceptions = (f"{target:g} for {functions_of(by_target[target])}" for target in others)
        yield f"Targets: {'; '.join(exceptions)}; otherwise {usual:g}."


def _successes(group: Group) -> Placed:
    for sample in group.samples:
        success = success_of(sample)
        yield _place(sample, STYLES["sr"], success.rate)
        yield _place(sample, STYLES["sp"], success.performance)
        yield _place(sample, STYLES["nfe"], success.nfe)


def _evds(group: Group) -> Placed:
    for sample in group.samples:
        cell = STYLES["evd_mean"].cell(summary.mean(sample.runs["evd"]))
        yield (function_name(sample),), (algorithm_name(sample),), cell


def _place(sample: Sample, style: NumberStyle, value: float) -> tuple[Heading, Heading, Item]:
    return (function_name(sample), style.title), (algorithm_name(sample),), style.cell(value)


def _score_style(statistic: str, sample: Sample) -> NumberStyle:
    """Values get more digits than errors, as rivals' values tend to share the first few."""
    style = STYLES[statistic]
    return style if has_optimum(sample) else NumberStyle(style.title, "{:.7G}".format)


def _grid_point(sample: Sample) -> str:
    return marked(describe(sample.cell.algorithm.grid), sample)
