"""Works out which function, algorithm and statistic each cell of a panel belongs to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.headers import (
    FACTS,
    column_levels,
    kind_of_column,
    row_levels,
    side_and_columns,
)
from psobench.printed.levels import Label, Level
from psobench.printed.panels import Panel
from psobench.sheets.entries import is_numeric
from psobench.sheets.sheet import Row, Sheet, quoted


class Spot(NamedTuple):
    """A cell of the body, with what its labels say about it."""

    row: Row
    text: str
    problem: str
    algorithm: str
    aliases: tuple[str, ...]
    facts: dict[str, str]
    statistics: tuple[str, ...]


@dataclass(frozen=True)
class Layout:
    spots: list[Spot]
    functions_run: str | None  # down or across
    left_out: list[str]  # the labels of rows and columns that hold no results


def lay_out(sheet: Sheet, panel: Panel, functions: str | None) -> Layout:
    side, columns = side_and_columns(sheet, panel)
    levels = [*row_levels(panel, side), *column_levels(sheet, panel, columns)]
    places, left_out = [], []
    for place in product(range(len(panel.body)), range(len(columns))):
        skipped = [label.left_out for label in _labels(levels, place) if label.left_out]
        left_out += skipped[:1]
        if not skipped:
            places.append(place)
    problem, aliases, algorithm = _roles(sheet, panel, levels, places, functions)
    facts = [level for level in levels if level.axis in FACTS]
    kinds = {column: kind_of_column(panel, column) for column in columns}

    spots = []
    for place in places:
        row, column = panel.body[place[0]], columns[place[1]]
        stated = [label.statistics for label in _labels(levels, place) if label.statistics]
        statistics = ("mark",) if kinds[column] == "marks" else next(iter(stated), ())
        is_unread = kinds[column] == "text" or (
            statistics == ("mark",) and is_numeric(row.cell(column))
        )
        if is_unread and row.cell(column):
            left_out.append("tests' numbers" if stated == [("mark",)] else f"column {column + 1}")
        elif row.cell(column):
            known = {str(level.axis): _name([level], place) for level in facts}
            others = tuple(filter(None, (_name([level], place) for level in aliases)))
            names = _name(problem, place), _name(algorithm, place)
            spots.append(Spot(row, row.cell(column), *names, others, known, statistics))
    return Layout(spots, problem[0].runs if problem else None, left_out)


def _roles(
    sheet: Sheet,
    panel: Panel,
    levels: Sequence[Level],
    places: Sequence[tuple[int, int]],
    functions: str | None,
) -> tuple[list[Level], list[Level], list[Level]]:
    """The levels that name the function, those that only describe it, and the algorithm's."""
    named = [level for level in levels if level.names and level.axis not in (*FACTS, "group")]
    # A heading such as `Algorithms` over them all names none of them.
    named = [level for level in named if not all(map(vocabulary.axis_of, level.names))]
    first = _function_level(sheet, panel, named, functions)
    others = [level for level in named if level is not first]
    algorithm = [own for own in others if not first or own.runs != first.runs or own.likeness() < 0]
    algorithm = algorithm or [level for level in others if level.likeness() <= 0][-1:]
    algorithm = [level for level in algorithm if len(level.names) > 1] or algorithm[-1:]
    aliases = [level for level in others if level not in algorithm and level.likeness() >= 0]
    groups = [level for level in levels if level.axis == "group"]

    def told_apart(ignored: Sequence[Level]) -> int:
        used = [level for level in levels if level not in ignored]
        return len({tuple(_labels(used, place)) for place in places})

    problem, spare = [first] if first else [], [*aliases, *groups]
    for level in list(spare):
        if told_apart([own for own in spare if own is not level]) > told_apart(spare):
            spare.remove(level)
            problem.append(level)
    return problem, aliases, algorithm


def _function_level(
    sheet: Sheet, panel: Panel, named: Sequence[Level], functions: str | None
) -> Level | None:
    candidates = [level for level in named if functions in (None, level.runs)]
    if not candidates:
        return None
    best = max(candidates, key=Level.likeness)
    rivals = [level.likeness() for level in candidates if level.runs != best.runs]
    is_alone = functions is None and len(named) == 1
    if best.likeness() in ([0] if is_alone else rivals):
        raise sheet.error(
            panel.body[0],
            f"{quoted(best.names[0])} may be a function or an algorithm; "
            "say which way the functions run with --functions down or --functions across",
        )
    return None if is_alone and best.likeness() < 0 else best


def _labels(levels: Sequence[Level], place: tuple[int, int]) -> Iterator[Label]:
    return (level.labels[place[level.runs == "across"]] for level in levels)


def _name(levels: Sequence[Level], place: tuple[int, int]) -> str:
    return " ".join(label.name for label in _labels(levels, place) if label.name)
