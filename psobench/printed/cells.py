"""Works out which function, algorithm and statistic each cell of a panel belongs to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.headers import FACTS, column_levels, kind_of_column, row_levels, split_columns
from psobench.printed.labels import Direction, LabelLevel, Position
from psobench.printed.panels import Panel
from psobench.sheets.entries import is_numeric
from psobench.sheets.sheet import Row, Sheet, quoted


class ResultKey(NamedTuple):
    problem: str
    algorithm: str
    dimension: str


class LabelledCell(NamedTuple):
    """A cell of the body, with what its labels say about it."""

    row: Row
    text: str
    problem: str
    algorithm: str
    aliases: tuple[str, ...]
    facts: dict[str, str]
    statistics: tuple[str, ...]

    @property
    def key(self) -> ResultKey:
        return ResultKey(self.problem, self.algorithm, self.facts.get("dimension", ""))

    @property
    def is_mark(self) -> bool:
        return self.statistics == ("mark",)

    @property
    def description(self) -> str:
        """The cell as a message shows it."""
        names = ", ".join(filter(None, (self.problem, self.algorithm)))
        return f"{quoted(self.text)} ({names})" if names else quoted(self.text)


@dataclass(frozen=True)
class LabelledPanel:
    cells: list[LabelledCell]
    function_direction: Direction | None
    left_out: list[str]  # the labels of rows and columns that hold no results


class _Roles(NamedTuple):
    """The levels that give each name of a cell."""

    problem: list[LabelLevel]
    algorithm: list[LabelLevel]
    aliases: list[LabelLevel]  # these only describe the function
    facts: list[LabelLevel]


def label_panel(sheet: Sheet, panel: Panel, function_direction: Direction | None) -> LabelledPanel:
    label_columns, columns = split_columns(sheet, panel)
    levels = [*row_levels(panel, label_columns), *column_levels(sheet, panel, columns)]
    positions, left_out = _result_positions(levels, len(panel.body), len(columns))
    roles = _roles(sheet, panel, levels, positions, function_direction)
    kinds = {column: kind_of_column(panel, column) for column in columns}

    cells = []
    for position in positions:
        row, column = panel.body[position.row], columns[position.column]
        text = row.cell(column)
        if not text:
            continue
        labels = [level.label_at(position) for level in levels]
        stated = [label.statistics for label in labels if label.statistics]
        statistics = ("mark",) if kinds[column] == "marks" else next(iter(stated), ())
        cell = _labelled_cell(row, text, statistics, roles, position)
        if kinds[column] == "text" or (cell.is_mark and is_numeric(text)):
            left_out.append("tests' numbers" if stated == [("mark",)] else f"column {column + 1}")
        else:
            cells.append(cell)
    return LabelledPanel(cells, roles.problem[0].direction if roles.problem else None, left_out)


def _result_positions(
    levels: Sequence[LabelLevel], height: int, width: int
) -> tuple[list[Position], list[str]]:
    """The positions that hold results, and for each other position the label that rules it out."""
    positions, left_out = [], []
    for row in range(height):
        for column in range(width):
            position = Position(row, column)
            reasons = (level.label_at(position).left_out for level in levels)
            if reason := next(filter(None, reasons), None):
                left_out.append(reason)
            else:
                positions.append(position)
    return positions, left_out


def _labelled_cell(
    row: Row, text: str, statistics: tuple[str, ...], roles: _Roles, position: Position
) -> LabelledCell:
    return LabelledCell(
        row,
        text,
        problem=" ".join(_names_at(roles.problem, position)),
        algorithm=" ".join(_names_at(roles.algorithm, position)),
        aliases=tuple(_names_at(roles.aliases, position)),
        facts={str(level.axis): level.label_at(position).name for level in roles.facts},
        statistics=statistics,
    )


def _names_at(levels: Sequence[LabelLevel], position: Position) -> list[str]:
    names = (level.label_at(position).name for level in levels)
    return [name for name in names if name]


def _roles(
    sheet: Sheet,
    panel: Panel,
    levels: Sequence[LabelLevel],
    positions: Sequence[Position],
    function_direction: Direction | None,
) -> _Roles:
    named = [level for level in levels if _has_names(level)]
    function = _function_level(sheet, panel, named, function_direction)
    others = [level for level in named if level is not function]
    algorithm = _algorithm_levels(others, function)
    aliases = [
        level for level in others if level not in algorithm and level.function_likeness() >= 0
    ]
    groups = [level for level in levels if level.axis == "group"]
    problem = [function] if function else []
    problem += _needed_to_tell_apart([*aliases, *groups], levels, positions)
    return _Roles(problem, algorithm, aliases, [level for level in levels if level.axis in FACTS])


def _has_names(level: LabelLevel) -> bool:
    if level.axis in (*FACTS, "group"):
        return False
    # A heading such as `Algorithms` over all the columns names none of them.
    return any(not vocabulary.axis_of(name) for name in level.names)


def _function_level(
    sheet: Sheet, panel: Panel, named: Sequence[LabelLevel], direction: Direction | None
) -> LabelLevel | None:
    candidates = [level for level in named if direction in (None, level.direction)]
    if not candidates:
        return None
    best = max(candidates, key=LabelLevel.function_likeness)
    likeness = best.function_likeness()
    if direction is None and len(named) == 1:
        if likeness < 0:
            return None
        is_ambiguous = likeness == 0
    else:
        rivals = [level for level in candidates if level.direction != best.direction]
        is_ambiguous = any(rival.function_likeness() == likeness for rival in rivals)
    if is_ambiguous:
        raise sheet.error(
            panel.body[0],
            f"{quoted(best.names[0])} may be a function or an algorithm; "
            "say which way the functions run with --functions down or --functions across",
        )
    return best


def _algorithm_levels(
    levels: Sequence[LabelLevel], function: LabelLevel | None
) -> list[LabelLevel]:
    """The levels that cross the functions or look like algorithms, or else a neutral level."""
    found = [
        level
        for level in levels
        if not function or level.direction != function.direction or level.function_likeness() < 0
    ]
    if not found:
        neutral = [level for level in levels if level.function_likeness() == 0]
        return neutral[-1:]
    varying = [level for level in found if len(level.names) > 1]
    return varying or found[-1:]


def _needed_to_tell_apart(
    optional: Sequence[LabelLevel], levels: Sequence[LabelLevel], positions: Sequence[Position]
) -> list[LabelLevel]:
    """The optional levels without which two cells would have the same labels."""

    def count_distinct(used: Sequence[LabelLevel]) -> int:
        return len({tuple(level.label_at(position) for level in used) for position in positions})

    required = [level for level in levels if level not in optional]
    needed: list[LabelLevel] = []
    for level in optional:
        if count_distinct([*required, *needed, level]) > count_distinct([*required, *needed]):
            needed.append(level)
    return needed
