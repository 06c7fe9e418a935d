"""Lines up text that was pasted from a PDF, in which empty cells and spans have left no trace."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from psobench.errors import InputError
from psobench.printed import vocabulary
from psobench.printed.pasted_header import parse_header
from psobench.printed.pasted_labels import label_columns, split_statistic
from psobench.sheets.entries import is_missing, is_numeric, parse_mark
from psobench.sheets.numbers import normalised
from psobench.sheets.sheet import Row, Sheet, quoted

_PART_OF_A_NAME = re.compile(r"[0-9]{1,2}(\.[0-9]{1,2})?")  # as in Schwefel 2.22
_LONGEST_FUNCTION_NAME = 3  # words, as in F1 Shifted Sphere


class _Line(NamedTuple):
    row: Row
    words: list[str]  # that label the row
    values: list[str]  # the numbers, marks and missing values that end the row

    @property
    def label(self) -> str:
        return " ".join(self.words)

    @property
    def statistic(self) -> str:
        _, statistic = split_statistic(self.words)
        return statistic


class _PastedPanel(NamedTuple):
    above: list[Row]  # titles and the header
    lines: list[_Line]  # the body, and any prose in it or below it


def lined_up(sheet: Sheet, names: Sequence[str]) -> Sheet:
    """The sheet with a cell for every column in every row. `names` stand in for the header's."""
    rows: list[Row] = []
    for panel in _panels(sheet.rows):
        results = [line for line in panel.lines if not _is_aside(line)]
        has_marks = any(_has_mark(text) for line in results for text in line.values)
        try:
            rows += list(_aligned_rows(sheet, panel, names, has_marks))
        except InputError:
            if has_marks or not _has_many_dashes(results):
                raise
            rows += list(_aligned_rows(sheet, panel, names, has_marks=True))
    return replace(sheet, rows=rows, is_aligned=True)


def _panels(rows: Iterable[Row]) -> list[_PastedPanel]:
    panels: list[_PastedPanel] = []
    for is_body, group in groupby(map(_split_row, rows), key=_is_body):
        lines = list(group)
        if not panels or (not is_body and any(_starts_panel(line.row) for line in lines)):
            panels.append(_PastedPanel([], []))
        panel = panels[-1]
        if is_body or panel.lines:
            panel.lines.extend(lines)
        else:
            panel.above.extend(line.row for line in lines)
    return panels


def _has_many_dashes(lines: Sequence[_Line]) -> bool:
    """Dashes may be the only marks, but a few are more likely minus signs that came loose."""
    with_dash = sum("-" in map(normalised, line.values) for line in lines)
    return with_dash >= (len(lines) + 2) / 3


def _split_row(row: Row) -> _Line:
    start = len(row.cells)
    while start and _is_value(row.cells[start - 1]):
        start -= 1
    return _Line(row, " ".join(row.cells[:start]).split(), list(row.cells[start:]))


def _is_value(text: str) -> bool:
    return is_numeric(text) or is_missing(text) or bool(parse_mark(text))


def _is_body(line: _Line) -> bool:
    cells = line.row.cells
    first_word = cells[0].split()[0]
    if vocabulary.is_title(first_word) or vocabulary.heads_names(cells[0]):
        return False
    if vocabulary.is_dimension(line.row.text) or (len(cells) == 1 and not line.values):
        return False
    has_decimals = any(is_numeric(text) and not vocabulary.is_whole(text) for text in cells)
    has_known_label = (
        not line.words
        or vocabulary.may_be_name(first_word)
        or vocabulary.statistics_in(line.words[-1])
    )
    if vocabulary.is_summary(line.label) or (line.values and has_known_label):
        return bool(line.values) and (has_decimals or len(line.words) <= len(line.values))
    is_mostly_values = 2 * sum(map(_is_value, cells)) >= len(cells)
    return is_mostly_values or (has_decimals and len(line.values) > 1)


def _starts_panel(row: Row) -> bool:
    if len(row.cells) < 2:
        return False
    if vocabulary.heads_names(row.cells[0]):
        return True
    text = row.text
    if vocabulary.is_group_heading(text) or vocabulary.is_title(text):
        return False
    if vocabulary.dimension_in(text) or _names_one_function(row):
        return False
    return 2 * sum(map(vocabulary.looks_like_name, row.cells)) >= len(row.cells)


def _names_one_function(row: Row) -> bool:
    return (
        len(row.cells) <= _LONGEST_FUNCTION_NAME
        and sum(map(vocabulary.is_numbered, row.cells)) <= 1
        and vocabulary.may_be_function(row.text)
    )


def _as_prose(row: Row) -> Row:
    return Row(row.line, (row.text,))


def _aligned_rows(
    sheet: Sheet, panel: _PastedPanel, names: Sequence[str], has_marks: bool
) -> Iterator[Row]:
    body = [line for line in panel.lines if _is_body(line)]
    results = [line for line in body if not _is_aside(line)] or body
    if _has_bare_function_numbers(results):
        body = [_with_number_as_label(line, len(results[0].values)) for line in body]
        results = [line for line in body if not _is_aside(line)]
    width = _usual_width(results, has_marks)
    if not width:
        yield from map(_as_prose, panel.above)
        yield from (_as_prose(line.row) for line in panel.lines)
        return
    has_statistics = any(line.statistic for line in results)
    header = parse_header(sheet, panel.above, body[0].row, width, has_statistics, names)
    yield from map(_as_prose, header.titles)
    yield from header.rows

    fitted = list(filter(None, (_fitted(sheet, line, width, has_marks) for line in body)))
    fact_count = width - header.width  # facts such as D come before the results
    labels = label_columns([[*line.words, *line.values[:fact_count]] for line in fitted], header)
    aligned = {
        line.row: Row(line.row.line, (*row_labels, *line.values[fact_count:]))
        for line, row_labels in zip(fitted, labels, strict=True)
    }
    for line in panel.lines:
        yield aligned.get(line.row) or _as_prose(line.row)


def _has_bare_function_numbers(results: Sequence[_Line]) -> bool:
    if not results or any(line.words for line in results):
        return False
    return vocabulary.is_whole(results[0].values[0])


def _with_number_as_label(line: _Line, numbered_length: int) -> _Line:
    """Only the first of a function's rows need have the function's number."""
    if line.words:
        return line
    number, *values = line.values
    if not vocabulary.is_whole(number) or len(line.values) == numbered_length - 1:
        return line
    return _Line(line.row, [number], values)


def _usual_width(lines: Sequence[_Line], has_marks: bool) -> int:
    """The commonest number of values in a row, and the smallest of those that are as common."""
    widths = Counter(
        len(_with_dashes_joined(line.values, has_marks))
        for line in lines
        if any(map(is_numeric, line.values))
    )
    return min(widths, key=lambda width: (-widths[width], width), default=0)


def _is_aside(line: _Line) -> bool:
    """Whether the row holds no results, and so may skip a column, as ranks and p values do."""
    if vocabulary.is_summary(line.label or line.row.cells[0]):
        return True
    return any(name in ("p", "mark", "other") for name in vocabulary.statistics_in(line.statistic))


def _has_mark(text: str) -> bool:
    return bool(re.search(r"[+~=]\)?$", normalised(text)))


def _with_dashes_joined(values: Sequence[str], dashes_are_marks: bool) -> list[str]:
    """A lone dash is the mark of the cell before it in a table with marks, or else missing."""
    cells: list[str] = []
    for text in values:
        if dashes_are_marks and normalised(text) == "-" and cells and _takes_a_mark(cells[-1]):
            cells[-1] += " -"
        else:
            cells.append(text)
    return cells


def _takes_a_mark(text: str) -> bool:
    return is_numeric(text) and not _has_mark(text) and not text.endswith("-")


def _fitted(sheet: Sheet, line: _Line, width: int, has_marks: bool) -> _Line | None:
    """The line with exactly one value for each column, or None if it holds no results."""
    values = _with_dashes_joined(line.values, has_marks)
    if len(values) == width:
        return line._replace(values=values)
    if len(line.values) == width:
        return line
    if len(values) == width + 1 and _continues_name(line, values[0]):
        return _Line(line.row, [*line.words, values[0]], values[1:])
    if _is_aside(line):  # there is no telling which column it skips
        return line._replace(values=["N/A"] * width) if line.words else None
    if len(line.row.cells) == 1 or not any(map(is_numeric, line.row.cells)):
        return None
    raise sheet.error(
        line.row,
        f"the row {quoted(line.row.text)} ends in {len(values)} values, but others in "
        f"{width}; correct it, and write N/A in any empty cell",
    )


def _continues_name(line: _Line, value: str) -> bool:
    if not line.words or line.statistic or vocabulary.is_numbered(line.words[-1]):
        return False
    return bool(_PART_OF_A_NAME.fullmatch(value))
