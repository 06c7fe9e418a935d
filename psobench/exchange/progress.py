"""Tells whether the rows of a table are runs, or the lines that runs logged as they went."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from psobench.grouping import grouped

_FEWEST_STEPS = 3
_LONG_ODDS = 5000  # against the results of independent runs coming in such an order


class Line(NamedTuple):
    step: float  # what the column that may count the progress has
    result: float


Course: TypeAlias = Sequence[Line]  # of what may be one run


def reads_as_log(lines: Sequence[Line], *, counts_progress: bool) -> bool:
    """Whether that is sure. The column's name may say that it `counts_progress`.

    One sign is too few: a sorted table also falls along its index, and short samples do by chance.
    """
    for courses in (_one_after_another(lines), _in_turns(lines)):
        if all(map(improves, courses)):
            start_alike = len(courses) > 1 and len({course[0].step for course in courses}) == 1
            if counts_progress + start_alike + _is_unlikely(courses) >= 2:
                return True
    return False


def improves(course: Course) -> bool:
    """Whether each line is further on than the one before, and none is worse."""
    return len(course) >= _FEWEST_STEPS and all(
        later.step > line.step and later.result <= line.result for line, later in pairwise(course)
    )


def _one_after_another(lines: Sequence[Line]) -> list[Course]:
    courses = [[lines[0]]]
    for above, line in pairwise(lines):
        if not line.step > above.step:
            courses.append([])
        courses[-1].append(line)
    return list(courses)


def _in_turns(lines: Sequence[Line]) -> list[Course]:
    """The first line of each step is of the first run, and so on, as in a log sorted by step."""
    by_step = grouped(sorted(lines, key=lambda line: line.step), lambda line: line.step)
    turns = ((turn, line) for own in by_step.values() for turn, line in enumerate(own))
    return [[line for _, line in own] for own in grouped(turns, lambda pair: pair[0]).values()]


def _is_unlikely(courses: Sequence[Course]) -> bool:
    """Different results can come in a factorial number of orders, of which one falls."""
    different = (len({line.result for line in course}) for course in courses)
    return sum(math.lgamma(count + 1) for count in different) >= math.log(_LONG_ODDS)
