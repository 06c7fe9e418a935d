"""Box plots of the final scores, in a panel for each function."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from psobench.analysis.groups import Group, score_name
from psobench.analysis.samples import algorithm_name, has_optimum
from psobench.report.figures.chart import Chart
from psobench.report.figures.looks import Look
from psobench.report.figures.panels import Shape, folded, line_height, panels
from psobench.report.figures.scales import score_scale
from psobench.report.figures.subject import Subject
from psobench.stats.vectorised import quantiles
from psobench.store.results import Sample

_METHOD = "Boxes span the quartiles around the median; whiskers reach the best and worst run."
_BOX_HEIGHT = 0.64  # in lines of text


def box_charts(subject: Subject) -> Iterator[Chart]:
    for team, looks in subject.teams(subject.group):
        with subject.page.styled():
            shape = _shape(_labels(looks, subject.page.figure_width))
        for sheet in subject.sheets(team, shape):
            yield Chart.of(sheet, "Final results", _METHOD, partial(_draw, sheet, looks))


def _draw(group: Group, looks: Mapping[str, Look], figure: Figure) -> None:
    by_function = group.finished().by_function
    labels = _labels(looks, figure.get_figwidth())
    (rows, depth), shape = _rows(labels), _shape(labels)
    grid = panels(figure, list(by_function), shape, shape.height)
    for axes, samples in zip(grid, by_function.values(), strict=True):
        _draw_boxes(axes, samples, looks, rows)
        place = axes.get_subplotspec()
        shown = rows if place and place.is_first_col() else {}
        axes.set_yticks(list(shown.values()), [labels[name] for name in shown])
        axes.set_ylim(depth + 0.1, -0.1)
        axes.grid(False, axis="y")
        axes.set_xlabel(f"Final {score_name(samples)}")


def _labels(names: Iterable[str], figure_width: float) -> dict[str, str]:
    return {name: folded(name, 0.3 * figure_width) for name in names}


def _rows(labels: Mapping[str, str]) -> tuple[dict[str, float], int]:
    """How many lines of text down each box lies, and the lines in all."""
    rows, depth = {}, 0
    for name, label in labels.items():
        lines = label.count("\n") + 1
        rows[name] = depth + lines / 2
        depth += lines
    return rows, depth


def _shape(labels: Mapping[str, str]) -> Shape:
    return Shape(2.2, line_height() * (3.4 + 0.8 * max(_rows(labels)[1], 5)))


def _draw_boxes(
    axes: Axes, samples: Sequence[Sample], looks: Mapping[str, Look], places: Mapping[str, float]
) -> None:
    names = list(map(algorithm_name, samples))
    rows = np.array([places[name] for name in names])
    colours = [looks[name]["color"] for name in names]
    fives = np.array([quantiles(sample.scores, [0, 0.25, 0.5, 0.75, 1]) for sample in samples])
    scale = score_scale(fives, "x", errors=has_optimum(samples[0]))
    best, lower, median, upper, worst = scale.place(fives).T
    axes.hlines(np.tile(rows, 2), [*best, *upper], [*lower, *worst], colours * 2, linewidth=0.9)
    fill = to_rgba_array(colours, alpha=0.3)
    axes.barh(rows, upper - lower, _BOX_HEIGHT, lower, color=fill, edgecolor=colours, linewidth=0.7)
    axes.vlines(median, rows - _BOX_HEIGHT / 2, rows + _BOX_HEIGHT / 2, colours, linewidth=1.8)
    scale.label(axes)
