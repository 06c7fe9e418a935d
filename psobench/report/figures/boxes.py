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
from psobench.report.figures.line_styles import LineStyle
from psobench.report.figures.panels import PanelSize, line_height, panels, wrapped_label
from psobench.report.figures.plot_data import PlotData
from psobench.report.figures.scales import score_scale
from psobench.stats.vectorised import quantiles
from psobench.store.results import Sample

_METHOD = "Boxes span the quartiles around the median; whiskers reach the best and worst run."
_SHARES = (0, 0.25, 0.5, 0.75, 1)
_BOX_HEIGHT = 0.64  # in lines of text


def box_charts(data: PlotData) -> Iterator[Chart]:
    for part, styles in data.split_by_algorithm(data.group):
        with data.page.styled():
            size = _panel_size(_labels(styles, data.page.figure_width))
        for on_page in data.split_by_function(part, size):
            yield Chart.of(on_page, "Final results", _METHOD, partial(_draw, on_page, styles))


def _draw(group: Group, styles: Mapping[str, LineStyle], figure: Figure) -> None:
    by_function = group.finished().by_function
    labels = _labels(styles, figure.get_figwidth())
    rows, depth = _rows(labels)
    size = _panel_size(labels)
    grid = panels(figure, list(by_function), size, size.height)
    for axes, samples in zip(grid, by_function.values(), strict=True):
        _draw_boxes(axes, samples, styles, rows)
        place = axes.get_subplotspec()
        labelled = rows if place and place.is_first_col() else {}
        axes.set_yticks(list(labelled.values()), [labels[name] for name in labelled])
        axes.set_ylim(depth + 0.1, -0.1)
        axes.grid(False, axis="y")
        axes.set_xlabel(f"Final {score_name(samples)}")


def _labels(names: Iterable[str], figure_width: float) -> dict[str, str]:
    return {name: wrapped_label(name, 0.3 * figure_width) for name in names}


def _rows(labels: Mapping[str, str]) -> tuple[dict[str, float], int]:
    """How many lines of text down each box lies, and the lines in all."""
    rows, depth = {}, 0
    for name, label in labels.items():
        lines = label.count("\n") + 1
        rows[name] = depth + lines / 2
        depth += lines
    return rows, depth


def _panel_size(labels: Mapping[str, str]) -> PanelSize:
    _, depth = _rows(labels)
    return PanelSize(2.2, line_height() * (3.4 + 0.8 * max(depth, 5)))


def _draw_boxes(
    axes: Axes,
    samples: Sequence[Sample],
    styles: Mapping[str, LineStyle],
    places: Mapping[str, float],
) -> None:
    names = list(map(algorithm_name, samples))
    rows = np.array([places[name] for name in names])
    colours = [styles[name]["color"] for name in names]
    five_numbers = np.array([quantiles(sample.scores, _SHARES) for sample in samples])
    scale = score_scale(five_numbers, "x", errors=has_optimum(samples[0]))
    best, lower, median, upper, worst = scale.place(five_numbers).T
    axes.hlines(np.tile(rows, 2), [*best, *upper], [*lower, *worst], colours * 2, linewidth=0.9)
    fill = to_rgba_array(colours, alpha=0.3)
    axes.barh(rows, upper - lower, _BOX_HEIGHT, lower, color=fill, edgecolor=colours, linewidth=0.7)
    axes.vlines(median, rows - _BOX_HEIGHT / 2, rows + _BOX_HEIGHT / 2, colours, linewidth=1.8)
    scale.label(axes)
