"""Demšar's diagram: average ranks on a line, with bars over those that are not shown to differ."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from psobench.analysis.comparisons import Ranking, ranking_of
from psobench.report.figures.chart import Chart
from psobench.report.figures.panels import line_height, wrapped_label
from psobench.report.figures.plot_data import PlotData
from psobench.report.tables.rankings import ranking_note
from psobench.stats.significance import LEVEL

MOST_RANKED = 60  # whose names fill a page
_BAR_STEP = 0.45  # in lines of text


def critical_difference_charts(data: PlotData) -> Iterator[Chart]:
    ranking = ranking_of(data.group)
    if ranking is None or len(ranking.ranks) > MOST_RANKED or len(ranking.group.by_function) < 2:
        return
    method = f"{ranking_note(ranking)} {_bars_note(ranking)}"
    draw = partial(_draw, ranking.ranks, ranking.cliques)
    yield Chart.of(ranking.group, "Critical difference", method, draw, chosen_from=data.group)


def _bars_note(ranking: Ranking) -> str:
    if not ranking.is_significant:
        return f"That test finds no difference at {LEVEL}, so one bar joins all the ranks."
    if len(ranking.ranks) == 2:
        return f"That test finds that the two differ at {LEVEL}, so no bar joins them."
    note = (
        f"A bar joins ranks that lie closer than Nemenyi's critical difference at {LEVEL}, "
        f"which is {ranking.critical_difference:.2f}."
    )
    if max(ranking.ranks.values()) - min(ranking.ranks.values()) < ranking.critical_difference:
        note += " So the algorithms differ, but Nemenyi's test cannot say which."
    return note


def _draw(ranks: Mapping[str, float], bars: Sequence[tuple[float, float]], figure: Figure) -> None:
    axes = figure.add_subplot()
    for index, ends in enumerate(bars, 1):
        # The dots at its ends show a bar that joins equal ranks, and so has no length.
        axes.plot(ends, [index * _BAR_STEP] * 2, "o-", color="C0", linewidth=2.5, zorder=3)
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
