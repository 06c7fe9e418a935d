"""Lays a figure out at its given width: panels in rows, a legend above and notes below."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from psobench.report.figures.line_styles import LineStyle

# Lengths are in inches, or else in characters.
_PANELS_HEIGHT = 6.0  # which leaves room on a page for the legend and the caption
_TALLEST_PANEL = 2.8
_TICKS_WIDTH = 0.5
_LEGEND_KEY = 7
_LONGEST_LABEL = 32


class PanelSize(NamedTuple):
    """The least room that a panel needs."""

    width: float = 1.7
    height: float = 1.45

    def across(self, figure_width: float) -> int:
        return max(int(figure_width / self.width), 1)

    def on_a_page(self, figure_width: float) -> int:
        return self.across(figure_width) * max(int(_PANELS_HEIGHT / self.height), 1)


USUAL_SIZE = PanelSize()


def panels(
    figure: Figure, titles: Sequence[str], size: PanelSize = USUAL_SIZE, height: float | None = None
) -> list[Axes]:
    """A panel for each title. Unless given a height, they grow where there are few."""
    rows = math.ceil(len(titles) / size.across(figure.get_figwidth()))
    columns = math.ceil(len(titles) / rows)
    width = figure.get_figwidth() / columns
    roomy = min(0.7 * width, _TALLEST_PANEL, _PANELS_HEIGHT / rows)
    figure.set_figheight(rows * (height or max(size.height, roomy)))
    lines = [wrapped_label(title, width - _TICKS_WIDTH) for title in titles]
    _lengthen(figure, rows * max(title.count("\n") for title in lines))
    return [
        figure.add_subplot(rows, columns, number, title=title)
        for number, title in enumerate(lines, 1)
    ]


def add_legend(figure: Figure, keys: Mapping[str, LineStyle], title: str | None = None) -> None:
    width = figure.get_figwidth()
    labels = [wrapped_label(label, width - _LEGEND_KEY * _character_width()) for label in keys]
    lines = "\n".join(labels).split("\n")
    fitting = _characters(width) // (_LEGEND_KEY + max(map(len, lines)))
    rows = math.ceil(len(labels) / max(fitting, 1))
    handles = [Line2D([], [], **style) for style in keys.values()]
    heading = textwrap.wrap(title or "", _characters(width))
    columns = math.ceil(len(labels) / rows)
    figure.legend(
        handles, labels, loc="outside upper center", ncols=columns, title="\n".join(heading)
    )
    _lengthen(figure, min(rows + len(lines) - len(labels), 3 * rows) + len(heading) + 1)


def add_notes(figure: Figure, notes: str) -> None:
    """A figure may travel without its caption, so what qualifies it is printed on it."""
    lines = textwrap.wrap(notes, int(_characters(figure.get_figwidth()) * 1.1))
    figure.supxlabel("\n".join(lines), alpha=0.75)
    _lengthen(figure, 0.85 * len(lines))


def drop_repeated_labels(figure: Figure) -> None:
    """An axis needs no label where the panel to its left, or below it, has the same."""
    grid = {
        (place.rowspan.start, place.colspan.start): axes
        for axes in figure.axes
        if (place := axes.get_subplotspec())
    }
    across = {place: axes.get_xlabel() for place, axes in grid.items()}
    up = {place: axes.get_ylabel() for place, axes in grid.items()}
    for (row, column), axes in grid.items():
        if across[row, column] == across.get((row + 1, column)):
            axes.set_xlabel("")
        if up[row, column] == up.get((row, column - 1)):
            axes.set_ylabel("")


def wrapped_label(label: str, width: float) -> str:
    return textwrap.fill(label, min(_characters(width), _LONGEST_LABEL))


def line_height() -> float:
    return 1.5 * float(matplotlib.rcParams["font.size"]) / 72


def _character_width() -> float:
    return 0.62 * float(matplotlib.rcParams["font.size"]) / 72


def _characters(width: float) -> int:
    return max(int(width / _character_width()), 1)


def _lengthen(figure: Figure, lines: float) -> None:
    figure.set_figheight(figure.get_figheight() + lines * line_height())
