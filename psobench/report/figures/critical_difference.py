"""Demšar's diagram: average ranks on a line, with bars over those that are not shown to differ."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from psobench.analysis.comparisons import ranking_of
from psobench.report.figures.chart import Chart
from psobench.report.figures.panels import line_height, wrapped_label
from psobench.report.figures.plot_data import PlotData
from psobench.report.tables.rankings import ranking_note
from psobench.stats.friedman import cliques, critical_difference
from psobench.stats.significance import LEVEL

MOST_RANKED = 60  # whose names fill a page
_BAR_STEP = 0.45  # in lines of text


def critical_difference_charts(data: PlotData) -> Iterator[Chart]:
    ranking = ranking_of(data.group)
    if ranking is None or len(ranking.ranks) > MOST_RANKED or len(ranking.group.by_function) < 2:
        return
    difference = critical_difference(len(ranking.ranks), len(ranking.group.by_function))
    method = (
        f"{ranking_note(ranking)} A bar joins ranks that lie closer than Nemenyi's critical "
        f"difference at {LEVEL}, which is {difference:.2f}."
    )
    draw = partial(_draw, ranking.ranks, difference)
    yield Chart.of(ranking.group, "Critical difference", method, draw)


def _draw(ranks: Mapping[str, float], difference: float, figure: Figure) -> None:
    axes = figure.add_subplot()
    bars = cliques(list(ranks.values()), difference)
    for index, ends in enumerate(bars, 1):
        axes.plot(ends, [index * _BAR_STEP] * 2, color="C0", linewidth=2.5, zorder=3)
    depth = _draw_names(axes, ranks, len(bars) * _BAR_STEP, 0.3 * figure.get_figwidth())
    axes.set(xlim=(0.9, len(ranks) + 0.1), ylim=(depth + 0.5, 0), yticks=[])
    axes.set_title("Average rank")
    axes.xaxis.set_major_locator(MaxNLocator(round(2.3 * figure.get_figwidth()), integer=True))
    axes.xaxis.tick_top()
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set_visible(True)
    axes.grid(False)
    figure.set_figheight((3.5 + depth) * line_height())


def _draw_names(axes: Axes, ranks: Mapping[str, float], top: float, width: float) -> float:
    """The better half goes to the left and the rest to the right. Returns the depth reached."""
    labels = {name: wrapped_label(f"{name} ({rank:.2f})", width) for name, rank in ranks.items()}
    step = 0.15 + max(label.count("\n") + 1 for label in labels.values())
    half = math.ceil(len(ranks) / 2)
    for index, (name, rank) in enumerate(ranks.items()):
        left = index < half
        edge = 0.9 if left else len(ranks) + 0.1
        depth = top + step * (index + 1 if left else len(ranks) - index)
        axes.plot([rank, rank, edge], [0, depth, depth], color="0.25", linewidth=0.7)
        axes.annotate(
            labels[name],
            (edge, depth),
            xytext=(-3 if left else 3, 0),
            textcoords="offset points",
            horizontalalignment="right" if left else "left",
            verticalalignment="center",
            annotation_clip=False,
        )
    return top + step * half
