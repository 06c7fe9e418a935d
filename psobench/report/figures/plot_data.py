"""The runs to draw, in parts that one figure can hold."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from psobench.analysis.curves import CurveCache
from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name, function_name
from psobench.report.figures.line_styles import MOST_LINES, LineStyle, line_styles
from psobench.report.figures.page import Page
from psobench.report.figures.panels import USUAL_SIZE, PanelSize

Element = TypeVar("Element")


@dataclass(frozen=True)
class PlotData:
    group: Group  # only cells with finished runs are drawn, but the notes count them all
    curves: CurveCache
    algorithms: Sequence[str]  # of the whole study, so that each has one style in every figure
    page: Page

    def split_by_algorithm(self, group: Group) -> Iterator[tuple[Group, dict[str, LineStyle]]]:
        """The group in parts with no more algorithms than can be told apart, and their styles."""
        for names in _even_parts(list(group.by_algorithm), MOST_LINES):
            known = line_styles(self.algorithms if len(self.algorithms) <= MOST_LINES else names)
            part = group.among(algorithm_name, names)
            if drawn := part.finished().by_algorithm:
                yield part, {name: known[name] for name in drawn}

    def split_by_function(self, group: Group, size: PanelSize = USUAL_SIZE) -> Iterator[Group]:
        """The group in parts with no more functions than a page has panels."""
        most = size.on_a_page(self.page.figure_width)
        for functions in _even_parts(list(group.by_function), most):
            on_page = group.among(function_name, functions)
            if on_page.finished().samples:
                yield on_page


def _even_parts(members: Sequence[Element], most: int) -> Iterator[Sequence[Element]]:
    """The fewest parts that hold at most so many, as even as may be."""
    total = len(members)
    count = math.ceil(total / most)
    for index in range(count):
        yield members[math.ceil(index * total / count) : math.ceil((index + 1) * total / count)]
