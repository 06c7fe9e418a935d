"""The best score so far against evaluations, in a panel for each function."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from psobench.analysis.groups import Group, score_name
from psobench.analysis.samples import algorithm_name, has_optimum
from psobench.jit.arrays import Floats
from psobench.report.figures.bands import BAND_NOTE, draw_bands, quartiles
from psobench.report.figures.chart import Chart
from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import Look
from psobench.report.figures.panels import add_legend, panels
from psobench.report.figures.scales import evaluations_axis, score_scale
from psobench.report.figures.subject import Subject


class Summary(NamedTuple):
    """How the runs of a cell become one line."""

    title: str
    axis: str
    method: str
    rows: Callable[[Floats], Floats]  # the line, then the edges of its band if it has one


def median_run(runs: Floats) -> Floats:
    return runs[[np.argsort(runs[:, -1], kind="stable")[(len(runs) - 1) // 2]]]


def best_run(runs: Floats) -> Floats:
    return runs[[np.argmin(runs[:, -1])]]


BAND = Summary("Convergence", "Median {}", BAND_NOTE, quartiles)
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
    recorded, caveat = subject.curves.recorded(subject.group)
    for team, looks in subject.teams(recorded):
        for sheet in subject.sheets(team):
            draw = partial(_draw, summary, sheet, subject.curves, looks)
            yield Chart.of(sheet, summary.title, summary.method + caveat, draw)


def _draw(
    summary: Summary, group: Group, curves: Curves, looks: Mapping[str, Look], figure: Figure
) -> None:
    by_function = group.finished().by_function
    for axes, samples in zip(panels(figure, list(by_function)), by_function.values(), strict=True):
        read = {algorithm_name(sample): curves.scores(sample) for sample in samples}
        bands = {name: (at, summary.rows(runs)) for name, (at, runs) in read.items()}
        heights = (rows for _, rows in bands.values())
        draw_bands(axes, bands, looks, score_scale(heights, "y", errors=has_optimum(samples[0])))
        evaluations_axis(axes, group.budget)
        axes.set_ylabel(summary.axis.format(score_name(samples)))
    add_legend(figure, {name: looks[name] for name in group.finished().by_algorithm})
