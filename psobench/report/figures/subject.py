"""The runs to draw, in parts that one figure can hold."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from psobench.analysis.groups import Group
from psobench.analysis.samples import algorithm_name, function_name
from psobench.report.figures.curves import Curves
from psobench.report.figures.looks import MOST_LINES, Look, looks
from psobench.report.figures.page import Page
from psobench.report.figures.panels import USUAL_SHAPE, Shape

Member = TypeVar("Member")


@dataclass(frozen=True)
class Subject:
    group: Group  # only cells with finished runs are drawn, but the notes count them all
    curves: Curves
    roster: Sequence[str]  # the study's algorithms, so that each looks the same in every figure
    page: Page

    def teams(self, group: Group) -> Iterator[tuple[Group, dict[str, Look]]]:
        """The group in parts with no more algorithms than can be told apart, and their looks."""
        for names in _batches(list(group.by_algorithm), MOST_LINES):
            known = looks(self.roster if len(self.roster) <= MOST_LINES else names)
            team = group.among(algorithm_name, names)
            if drawn := team.finished().by_algorithm:
                yield team, {name: known[name] for name in drawn}

    def sheets(self, group: Group, shape: Shape = USUAL_SHAPE) -> Iterator[Group]:
        """The group in parts with no more functions than a page has panels."""
        most = shape.on_a_page(self.page.figure_width)
        for functions in _batches(list(group.by_function), most):
            sheet = group.among(function_name, functions)
            if sheet.finished().samples:
                yield sheet


def _batches(members: Sequence[Member], most: int) -> Iterator[Sequence[Member]]:
    """The fewest batches that hold at most so many, as even as may be."""
    total = len(members)
    count = math.ceil(total / most)
    for index in range(count):
        yield members[math.ceil(index * total / count) : math.ceil((index + 1) * total / count)]
