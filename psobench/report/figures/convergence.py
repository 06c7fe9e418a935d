"""The best score so far against evaluations, in a panel for each function."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from psobench.report.figures.chart import Chart
from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import Look
from psobench.report.figures.scales import Numbers, evaluations_axis, score_scale
from psobench.report.figures.sheets import Subject, add_legend, add_notes, pages, panels
from psobench.report.groups import Group, algorithm_name, has_optimum, score_name


class Summary(NamedTuple):
    """How the runs of a cell become one line."""

    title: str
    axis: str
    method: str
    rows: Callable[[Numbers], Numbers]  # the line, then the edges of its band if it has one


def quartiles(runs: Numbers) -> Numbers:
    with np.errstate(invalid="ignore"):  # a run is infinite until its first finite value
        return np.quantile(runs, [0.5, 0.25, 0.75], axis=0)


def median_run(runs: Numbers) -> Numbers:
    return runs[[np.argsort(runs[:, -1], kind="stable")[(len(runs) - 1) // 2]]]


def best_run(runs: Numbers) -> Numbers:
    return runs[[np.argmin(runs[:, -1])]]


BAND = Summary(
    "Convergence",
    "Median {}",
    "Lines are medians over the runs; bands span the quartiles.",
    quartiles,
)
MEDIAN_RUN = Summary(
    "Convergence of the median run",
    "Median run's {}",
    "Each line is the run with the median final result.",
    median_run,
)
BEST_RUN = Summary(
    "Convergence of the best run",
    "Best run's {}",
    "Each line is the run with the best final result.",
    best_run,
)


def convergence_charts(summary: Summary, subject: Subject) -> Iterator[Chart]:
    for team, looks in subject.teams(subject.group):
        for page in pages(team):
            draw = partial(_draw, summary, page, subject.curves, looks)
            yield Chart(summary.title, summary.method, page, draw)


def _draw(
    summary: Summary, group: Group, curves: Curves, looks: Mapping[str, Look], figure: Figure
) -> None:
    by_function = group.finished().by_function
    for axes, samples in zip(panels(figure, list(by_function)), by_function.values(), strict=True):
        read = {algorithm_name(sample): curves.scores(sample) for sample in samples}
        lines = {name: summary.rows(runs) for name, (_, runs) in read.items()}
        scale = score_scale(lines.values(), errors=has_optimum(samples[0]))
        for name, (evaluations, _) in read.items():
            line, *band = scale.place(lines[name])
            axes.plot(evaluations, line, **looks[name])
            if band:
                opacity = min(0.2, 0.9 / len(samples))
                colour = looks[name]["color"]
                axes.fill_between(evaluations, *band, color=colour, alpha=opacity, linewidth=0)
        scale.label(axes, "y")
        evaluations_axis(axes, group.budget)
        axes.set_ylabel(summary.axis.format(score_name(samples)))
    add_legend(figure, {name: looks[name] for name in group.finished().by_algorithm})
    add_notes(figure, group, summary.method)
