"""Finds a panel's labels: the columns down its side, and the rows of its header."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from psobench.printed import vocabulary
from psobench.printed.labels import Direction, Label, LabelLevel, filled_in, parse_labels
from psobench.printed.panels import Panel
from psobench.sheets.entries import is_missing, parse_cell, parse_mark
from psobench.sheets.sheet import Sheet

FACTS = ("dimension", "optimum", "runs")  # axes about a function or its runs; they name nothing
_HEADER_DEPTH = 4  # rows
_LONGEST_HEADING = 3  # words; a longer line is prose
_SUMMARY_LABEL_COLUMNS = 2  # a label such as `Rank` is in one of a row's first columns


def split_columns(sheet: Sheet, panel: Panel) -> tuple[dict[int, str | None], list[int]]:
    """The columns of labels, each with the axis that its heading names, and those of results."""
    label_columns: dict[int, str | None] = {}
    result_columns: list[int] = []
    header = [row for row in panel.above[-_HEADER_DEPTH:] if len(row.cells) > 1]
    width = max(len(row.cells) for row in panel.body)
    for column in range(width):
        headings = [row.cell(column) for row in reversed(header) if row.cell(column)]
        axis = next(filter(None, map(vocabulary.axis_of, headings)), None)
        texts = [row.cell(column) for row in panel.body if row.cell(column)]
        if axis == "run":
            raise sheet.error(header[-1], "this table has a row for each run, not their statistics")
        before_results = not result_columns
        if kind_of_column(panel, column) != "numbers":
            is_empty_result = bool(label_columns and headings and not axis and not texts)
            is_named = axis in ("problem", "algorithm", "statistic")
            is_label = is_named or (before_results and not is_empty_result)
        elif headings and vocabulary.statistics_in(headings[0]):
            is_label = False
        else:
            numbers_the_rows = column == 0 and _starts_with_whole_numbers(texts)
            is_label = numbers_the_rows or _can_label(axis, texts, before_results)
        if is_label:
            is_index = not headings and texts[:2] == ["0", "1"]  # as pandas writes one
            label_columns[column] = "group" if is_index else axis
        else:
            result_columns.append(column)
    return label_columns, result_columns


def _starts_with_whole_numbers(texts: Sequence[str]) -> bool:
    majority = len(texts) // 2 + 1
    return all(map(vocabulary.is_whole, texts[:majority]))


def _can_label(axis: str | None, texts: Sequence[str], before_results: bool) -> bool:
    """Whether numbers are what their heading says. An algorithm may be called D or F too."""
    are_whole = 2 * sum(map(vocabulary.is_whole, texts)) >= len(texts)
    match axis:
        case "optimum":
            return True
        case "group":
            return before_results
        case "dimension":
            return are_whole
        case "problem" | "runs":
            return are_whole and before_results
    return False


def kind_of_column(panel: Panel, column: int) -> Literal["numbers", "marks", "text"]:
    """What most of a column's cells are."""
    label_count = min(column, _SUMMARY_LABEL_COLUMNS)
    texts = [
        row.cell(column)
        for row in panel.body
        if row.cell(column) and not any(map(vocabulary.is_summary, row.cells[:label_count]))
    ]
    present = [text for text in texts if not is_missing(text)]
    if present and all(map(parse_mark, present)):
        return "marks"
    numbers = [
        text for text in present if parse_cell(text) or parse_mark(text) or _is_garbled(text)
    ]
    return "numbers" if texts and 2 * len(numbers) >= len(present) else "text"


def _is_garbled(text: str) -> bool:
    """Whether a cell that is no number was meant as one, as 1.2E-O3 was."""
    return 2 * sum(map(str.isdigit, text)) >= len(text) and text[0] in "+-0123456789"


def row_levels(panel: Panel, label_columns: Mapping[int, str | None]) -> Iterator[LabelLevel]:
    dimensions, headings = [], []
    for place in range(len(panel.body)):
        lines = panel.headings[place]
        dimensions.append(str(vocabulary.dimension_in(" ".join(lines)) or ""))
        headings.append(next((line for line in reversed(lines) if not _is_prose(line)), ""))
    # A heading such as `Unimodal` names nothing, but `F1` on a line of its own does.
    are_names = all(vocabulary.looks_like_name(text) for text in headings if text)
    axes = ["dimension", None if are_names else "group", *label_columns.values()]
    levels = [dimensions, headings]
    for column in label_columns:
        levels.append([row.cell(column) for row in panel.body])
    for axis, texts in zip(axes, filled_in(levels), strict=True):
        if any(texts):
            yield _level("down", axis, texts)


def _is_prose(text: str) -> bool:
    return (
        len(text.split()) > _LONGEST_HEADING
        or vocabulary.is_title(text)
        or vocabulary.dimension_in(text) is not None
    )


def column_levels(sheet: Sheet, panel: Panel, columns: Sequence[int]) -> list[LabelLevel]:
    """Takes rows from the bottom of the header up, for as long as they add something."""
    rows: list[list[str]] = []
    for row in reversed(panel.above[-_HEADER_DEPTH:]):
        texts, corner = [row.cell(column) for column in columns], row.cells[0]
        is_subheading = not rows and len(columns) > 1 and row.filled_count == 1
        if not any(texts) or is_subheading:
            continue
        if vocabulary.is_title(corner) or (rows and not _adds_to(rows, texts, corner)):
            break
        if not rows:
            _check_row_lengths(sheet, panel)
        rows.insert(0, texts)
    if columns and not rows:
        raise sheet.error(panel.body[0], "no header above this row names its columns")
    return [_level("across", None, texts) for texts in filled_in(rows)]


def _adds_to(below: Sequence[Sequence[str]], texts: Sequence[str], corner: str) -> bool:
    """Whether a row of `texts` belongs to the header whose lower rows are `below`."""
    columns = list(zip(*below, strict=True))
    named = [column for column in columns if any(column)]
    has_repeats = len(set(named)) < len(named)
    if has_repeats or not any(columns[0]):
        return True
    if corner and not vocabulary.axis_of(corner):
        return False
    has_names = any(label.name for row in below for label in parse_labels(row))
    return not has_names or all(
        vocabulary.is_dimension(text) or vocabulary.statistics_in(text) for text in texts if text
    )


def _check_row_lengths(sheet: Sheet, panel: Panel) -> None:
    """A last name may span columns, as the names before it do, and a mark needs no heading."""
    headed = {column for row in panel.above for column, text in enumerate(row.cells) if text}
    if len(headed) <= 2:  # too few headings to show how far a name spans
        return
    before_last, last = sorted(headed)[-2:]
    span = last - before_last
    for row in panel.body:
        if any(map(parse_cell, row.cells[last + span :])):
            message = "more values than the header has columns; decimal commas need semicolons"
            raise sheet.error(row, message)


def _level(direction: Direction, axis: str | None, texts: Sequence[str]) -> LabelLevel:
    labels = [Label(text) for text in texts] if axis in FACTS else parse_labels(texts)
    names = [label.name for label in labels if label.name]
    if names and all(map(vocabulary.is_dimension, names)):
        axis = "dimension"
    return LabelLevel(direction, axis, labels)
