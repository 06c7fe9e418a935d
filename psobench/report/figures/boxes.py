"""Box plots of the final scores, in a panel for each function."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from psobench.report.figures.chart import Chart
from psobench.report.figures.looks import Look
from psobench.report.figures.scales import score_scale
from psobench.report.figures.sheets import Subject, add_notes, folded, pages, panels
from psobench.report.groups import Group, algorithm_name, has_optimum, score_name
from psobench.store.results import Sample

_METHOD = "Boxes span the quartiles around the median; whiskers reach the best and worst run."
_BOX_HEIGHT = 0.64  # in lines of text


def box_charts(subject: Subject) -> Iterator[Chart]:
    for team, looks in subject.teams(subject.group):
        for page in pages(team, _panel_height(looks)):
            yield Chart("Final results", _METHOD, page, partial(_draw, page, looks))


def _draw(group: Group, looks: Mapping[str, Look], figure: Figure) -> None:
    by_function = group.finished().by_function
    rows, depth = _rows(looks)
    grid = panels(figure, list(by_function), _panel_height(looks))
    for axes, samples in zip(grid, by_function.values(), strict=True):
        _draw_boxes(axes, samples, looks, rows)
        place = axes.get_subplotspec()
        shown = rows if place and place.is_first_col() else {}
        axes.set_yticks(list(shown.values()), list(map(folded, shown)))
        axes.set_ylim(depth + 0.1, -0.1)
        axes.grid(False, axis="y")
        axes.set_xlabel(f"Final {score_name(samples)}")
    add_notes(figure, group, _METHOD)


def _rows(names: Iterable[str]) -> tuple[dict[str, float], int]:
    """How many lines of text down each box lies, and the lines in all."""
    rows, depth = {}, 0
    for name in names:
        lines = folded(name).count("\n") + 1
        rows[name] = depth + lines / 2
        depth += lines
    return rows, depth


def _panel_height(names: Iterable[str]) -> float:
    return 0.65 + 0.115 * max(_rows(names)[1], 5)


def _draw_boxes(
    axes: Axes, samples: Sequence[Sample], looks: Mapping[str, Look], places: Mapping[str, float]
) -> None:
    names = list(map(algorithm_name, samples))
    rows = np.array([places[name] for name in names])
    colours = [looks[name]["color"] for name in names]
    fives = np.array([np.quantile(sample.scores, np.linspace(0, 1, 5)) for sample in samples])
    scale = score_scale(fives, errors=has_optimum(samples[0]))
    best, lower, median, upper, worst = scale.place(fives).T
    axes.use_sticky_edges = False
    axes.hlines(np.tile(rows, 2), [*best, *upper], [*lower, *worst], colours * 2, linewidth=0.9)
    fill = to_rgba_array(colours, alpha=0.3)
    axes.barh(rows, upper - lower, _BOX_HEIGHT, lower, color=fill, edgecolor=colours, linewidth=0.7)
    axes.vlines(median, rows - _BOX_HEIGHT / 2, rows + _BOX_HEIGHT / 2, colours, linewidth=1.8)
    scale.label(axes, "x")
