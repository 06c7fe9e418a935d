"""Finds a panel's labels: the columns down its side, and the rows of its header."""

from collections.abc import Iterator, Sequence

from psobench.printed import vocabulary
from psobench.printed.levels import Direction, Label, Level, filled_in, read_labels
from psobench.printed.panels import Panel
from psobench.sheets.entries import is_missing, parse_cell, parse_mark
from psobench.sheets.sheet import Row, Sheet

FACTS = ("dimension", "optimum", "runs")  # about a function or its runs; they name nothing
_HEADER_DEPTH = 4


def side_and_columns(sheet: Sheet, panel: Panel) -> tuple[dict[int, str | None], list[int]]:
    """The columns that hold labels, each with the axis that its heading names, and the others."""
    side: dict[int, str | None] = {}
    columns: list[int] = []
    header = [row for row in panel.above[-_HEADER_DEPTH:] if len(row.cells) > 1]
    width = max(len(row.cells) for row in panel.body)
    for column in range(width):
        headings = [row.cell(column) for row in reversed(header) if row.cell(column)]
        axis = next(filter(None, map(vocabulary.axis_of, headings)), None)
        texts = [row.cell(column) for row in panel.body if row.cell(column)]
        if axis == "run":
            raise sheet.error(header[-1], "this table has a row for each run, not their statistics")
        is_counted = not side and all(map(vocabulary.is_whole, texts[: len(texts) // 2 + 1]))
        has_statistic = bool(headings and vocabulary.statistics_in(headings[0]))
        if kind_of_column(panel, column) == "numbers":
            is_named = _can_label(axis, texts, is_first=not columns)
            is_label = not has_statistic and (is_named or (is_counted and not columns))
        else:
            is_empty_result = bool(side and headings and not axis and not texts)
            is_named = axis in ("problem", "algorithm", "statistic")
            is_label = is_named or not (columns or is_empty_result)
        if is_label:
            is_index = not headings and texts[:2] == ["0", "1"]  # as pandas writes one
            side[column] = "group" if is_index else axis
        else:
            columns.append(column)
    return side, columns


def _can_label(axis: str | None, texts: Sequence[str], is_first: bool) -> bool:
    """Whether numbers are what their heading says. An algorithm may be called D or F too."""
    if axis == "optimum" or (axis == "group" and is_first):
        return True
    are_whole = 2 * sum(map(vocabulary.is_whole, texts)) >= len(texts)
    return are_whole and (axis == "dimension" or (axis in ("problem", "runs") and is_first))


def kind_of_column(panel: Panel, column: int) -> str:
    """What most of a column's cells are: numbers, marks or text."""
    rows = (
        row
        for row in panel.body
        if not any(map(vocabulary.is_summary, row.cells[: min(column, 2)]))
    )
    texts = [row.cell(column) for row in rows if row.cell(column)]
    said = [text for text in texts if not is_missing(text)]
    if said and all(map(parse_mark, said)):
        return "marks"
    figures = sum(bool(parse_cell(text) or parse_mark(text)) or _is_garbled(text) for text in said)
    return "numbers" if texts and 2 * figures >= len(said) else "text"


def _is_garbled(text: str) -> bool:
    """Whether a cell that is no number was meant as one, as 1.2E-O3 was."""
    return 2 * sum(map(str.isdigit, text)) >= len(text) and text[0] in "+-0123456789"


def row_levels(panel: Panel, side: dict[int, str | None]) -> Iterator[Level]:
    lines = [panel.headings[place] for place in range(len(panel.body))]
    dimensions = [str(vocabulary.dimension_in(" ".join(own)) or "") for own in lines]
    headings = [next((text for text in reversed(own) if not _is_prose(text)), "") for own in lines]
    # A heading such as `Unimodal` names nothing, but `F1` on a line of its own does.
    are_names = all(abs(vocabulary.likeness(text)) == 1 for text in headings if text)
    axes = ["dimension", None if are_names else "group", *side.values()]
    labels = ([row.cell(column) for row in panel.body] for column in side)
    for axis, texts in zip(axes, filled_in([dimensions, headings, *labels]), strict=True):
        if any(texts):
            yield _level("down", axis, texts)


def _is_prose(text: str) -> bool:
    return (
        len(text.split()) > 3
        or vocabulary.is_title(text)
        or vocabulary.dimension_in(text) is not None
    )


def column_levels(sheet: Sheet, panel: Panel, columns: Sequence[int]) -> list[Level]:
    """Takes rows from the bottom of the header up, for as long as they add something."""
    rows: list[list[str]] = []
    for row in reversed(panel.above[-_HEADER_DEPTH:]):
        texts, corner = [row.cell(column) for column in columns], row.cells[0]
        if not any(texts) or (not rows and len(columns) > 1 and sum(map(bool, row.cells)) == 1):
            continue
        if vocabulary.is_title(corner) or (rows and not _adds_to(rows, texts, corner)):
            break
        if not rows and (beyond := [r for r in panel.body if _overruns(r, panel.above)]):
            message = "more values than the header has columns; decimal commas need semicolons"
            raise sheet.error(beyond[0], message)
        rows.insert(0, texts)
    if columns and not rows:
        raise sheet.error(panel.body[0], "no header above this row names its columns")
    return [_level("across", None, texts) for texts in filled_in(rows)]


def _adds_to(below: Sequence[Sequence[str]], texts: Sequence[str], corner: str) -> bool:
    columns = list(zip(*below, strict=True))
    named = [column for column in columns if any(column)]
    if len(set(named)) < len(named) or not any(columns[0]):
        return True
    if corner and not vocabulary.axis_of(corner):
        return False
    has_names = any(label.name for row in below for label in read_labels(row))
    return not has_names or all(
        vocabulary.is_dimension(text) or vocabulary.statistics_in(text) for text in texts if text
    )


def _overruns(row: Row, above: Sequence[Row]) -> bool:
    """A last name may span columns, as the names before it do, and a mark needs no heading."""
    named = sorted({place for own in above for place, text in enumerate(own.cells) if text})
    span = named[-1] - named[-2] if len(named) > 1 and named[-2] else 1
    return any(map(parse_cell, row.cells[named[-1] + span :])) and len(named) > 2


def _level(runs: Direction, axis: str | None, texts: Sequence[str]) -> Level:
    labels = [Label(text) for text in texts] if axis in FACTS else read_labels(texts)
    names = [label.name for label in labels if label.name]
    if names and all(map(vocabulary.is_dimension, names)):
        axis = "dimension"
    return Level(runs, axis, labels)
