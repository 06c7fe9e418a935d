"""Lays figures out: panels in rows, a legend above and notes below, no more than a page holds."""

import math
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import MOST_LINES, Look, looks
from psobench.report.groups import Group, algorithm_name, function_name

Item = TypeVar("Item")

# Lengths are in inches.
PAGE_WIDTH = 7.0
LINE_HEIGHT = 0.17
_PAGE_HEIGHT = 8.6
_LONE_PANEL_WIDTH = 4.8
_PANEL_HEIGHTS = {1: 3.0, 2: 2.4, 3: 1.7}  # by the number of panels in a row
_CHARACTER_WIDTH = 0.072
_LEGEND_KEY_WIDTH = 0.6
_LABEL_WIDTH = 32  # characters


@dataclass(frozen=True)
class Subject:
    """The runs to draw."""

    group: Group  # only cells with finished runs are drawn, but the notes count them all
    curves: Curves
    roster: Sequence[str]  # the study's algorithms, so that each looks the same in every figure

    def teams(self, group: Group) -> Iterator[tuple[Group, dict[str, Look]]]:
        """The group in parts with no more algorithms than can be told apart, and their looks."""
        for names in _batches(list(group.by_algorithm), MOST_LINES):
            known = looks(self.roster if len(self.roster) <= MOST_LINES else names)
            team = group.among(algorithm_name, names)
            if drawn := team.finished().by_algorithm:
                yield team, {name: known[name] for name in drawn}


def pages(group: Group, panel_height: float = _PANEL_HEIGHTS[3]) -> Iterator[Group]:
    """The group in parts with no more functions than a page has panels."""
    most = 3 * max(int(_PAGE_HEIGHT / panel_height), 1)
    for functions in _batches(list(group.by_function), most):
        page = group.among(function_name, functions)
        if page.finished().samples:
            yield page


def panels(figure: Figure, titles: Sequence[str], height: float | None = None) -> list[Axes]:
    columns = 2 if len(titles) == 4 else min(len(titles), 3)
    rows = math.ceil(len(titles) / columns)
    width = _LONE_PANEL_WIDTH if columns == 1 else PAGE_WIDTH
    figure.set_size_inches(width, rows * (height or _PANEL_HEIGHTS[columns]))
    return [
        figure.add_subplot(rows, columns, number, title=folded(title))
        for number, title in enumerate(titles, 1)
    ]


def add_legend(figure: Figure, keys: Mapping[str, Look], title: str | None = None) -> None:
    labels = list(map(folded, keys))
    lines = "\n".join(labels).split("\n")
    longest = max(map(len, lines))
    fitting = figure.get_figwidth() // (_LEGEND_KEY_WIDTH + longest * _CHARACTER_WIDTH)
    rows = math.ceil(len(labels) / max(fitting, 1))
    handles = [Line2D([], [], **look) for look in keys.values()]
    columns = math.ceil(len(labels) / rows)
    figure.legend(handles, labels, loc="outside upper center", ncols=columns, title=title)
    _lengthen(figure, min(rows + len(lines) - len(labels), 3 * rows) + bool(title) + 1)


def add_notes(figure: Figure, group: Group, *more: str) -> None:
    """A figure travels without its caption, so what qualifies it is printed on it."""
    text = " ".join([f"{group.size}.", *group.notes(), *more])
    lines = textwrap.wrap(text, int(figure.get_figwidth() / _CHARACTER_WIDTH * 1.25))
    figure.supxlabel("\n".join(lines), fontsize=7, color="0.3")
    _lengthen(figure, len(lines))


def folded(label: str) -> str:
    return textwrap.fill(label, _LABEL_WIDTH)


def _lengthen(figure: Figure, lines: int) -> None:
    figure.set_figheight(figure.get_figheight() + lines * LINE_HEIGHT)


def _batches(items: Sequence[Item], most: int) -> Iterator[Sequence[Item]]:
    """The fewest batches that hold at most so many, as even as may be."""
    count = math.ceil(len(items) / most)
    for index in range(count):
        yield items[-(-index * len(items) // count) : -(-(index + 1) * len(items) // count)]
