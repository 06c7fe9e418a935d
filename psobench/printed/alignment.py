"""Lines up text that was pasted from a PDF, in which empty cells and spans have left no trace."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from psobench.errors import InputError
from psobench.printed import vocabulary
from psobench.printed.pasted_header import read_header
from psobench.printed.pasted_side import side_columns, split_statistic
from psobench.sheets.entries import is_missing, is_numeric, parse_mark
from psobench.sheets.numbers import normalised
from psobench.sheets.sheet import Row, Sheet, quoted

_PART_OF_A_NAME = re.compile(r"[0-9]{1,2}(\.[0-9]{1,2})?")  # as in Schwefel 2.22


class _Line(NamedTuple):
    row: Row
    head: list[str]  # the words that label it
    tail: list[str]  # its numbers, marks and missing values


def lined_up(sheet: Sheet, names: Sequence[str]) -> Sheet:
    """The sheet with a cell for every column in every row. `names` stand in for the header's."""
    rows: list[Row] = []
    blocks: list[tuple[list[Row], list[_Line]]] = []
    for is_body, group in groupby(map(_parted, sheet.rows), key=_is_body):
        lines = list(group)
        if not blocks or (not is_body and any(_starts_panel(line.row) for line in lines)):
            blocks.append(([], []))
        above, body = blocks[-1]
        if is_body or body:
            body += lines
        else:
            above += [line.row for line in lines]
    for above, body in blocks:
        tails = [line.tail for line in body if not _is_aside(line)]
        has_marks = any(_has_mark(text) for tail in tails for text in tail)
        try:
            rows += list(_panel(sheet, above, body, names, has_marks))
        except InputError:
            # Dashes may be the only marks, but a few are more likely minus signs that came loose.
            if (
                has_marks
                or 3 * sum("-" in map(normalised, tail) for tail in tails) < len(tails) + 2
            ):
                raise
            rows += list(_panel(sheet, above, body, names, has_marks=True))
    return replace(sheet, rows=rows)


def _parted(row: Row) -> _Line:
    start = len(row.cells)
    while start and _is_value(row.cells[start - 1]):
        start -= 1
    return _Line(row, " ".join(row.cells[:start]).split(), list(row.cells[start:]))


def _is_value(text: str) -> bool:
    return is_numeric(text) or is_missing(text) or bool(parse_mark(text))


def _is_body(line: _Line) -> bool:
    cells = line.row.cells
    first = cells[0].split()[0]
    if vocabulary.is_title(first) or vocabulary.axis_of(cells[0]) in ("problem", "algorithm"):
        return False
    if vocabulary.is_dimension(" ".join(cells)) or (len(cells) == 1 and not line.tail):
        return False
    decimals = sum(is_numeric(text) and not vocabulary.is_whole(text) for text in cells)
    is_labelled = (
        not line.head or vocabulary.likeness(first) or vocabulary.statistics_in(line.head[-1])
    )
    if vocabulary.is_summary(" ".join(line.head)) or (line.tail and is_labelled):
        return len(line.tail) >= 1 and (len(line.head) <= len(line.tail) or decimals > 0)
    return 2 * sum(map(_is_value, cells)) >= len(cells) or (decimals > 0 and len(line.tail) > 1)


def _starts_panel(row: Row) -> bool:
    text = " ".join(row.cells)
    if vocabulary.axis_of(row.cells[0]) in ("problem", "algorithm") and len(row.cells) > 1:
        return True
    is_heading = (
        vocabulary.is_group_heading(text)
        or vocabulary.dimension_in(text)
        or vocabulary.is_title(text)
    )
    names = [cell for cell in row.cells if abs(vocabulary.likeness(cell)) == 1]
    is_one_function = len(row.cells) < 4 and sum(map(vocabulary.is_numbered, row.cells)) < 2
    if is_heading or len(row.cells) < 2:
        return False
    return 2 * len(names) >= len(row.cells) and not (
        is_one_function and vocabulary.likeness(text) > 0
    )


def _as_prose(row: Row) -> Row:
    return Row(row.line, (" ".join(row.cells),))


def _panel(
    sheet: Sheet,
    above: Sequence[Row],
    lines: Sequence[_Line],
    names: Sequence[str],
    has_marks: bool,
) -> Iterator[Row]:
    body = [line for line in lines if _is_body(line)]
    results = [line for line in body if not _is_aside(line)] or body
    if (
        results
        and all(not line.head for line in results)
        and vocabulary.is_whole(results[0].tail[0])
    ):
        # The functions have bare numbers, which only the first of their rows need have.
        body = [_numbered(line, len(results[0].tail)) for line in body]
        results = [line for line in body if not _is_aside(line)]
    counts = Counter(len(_values(line.tail, has_marks)) for line in results if _has_numbers(line))
    width = min(counts, key=lambda count: (-counts[count], count), default=0)
    if not width:
        yield from map(_as_prose, [*above, *(line.row for line in lines)])
        return
    has_statistics = any(split_statistic(line.head)[1] for line in results)
    header = read_header(sheet, above, body[0].row, width, has_statistics, names)
    yield from map(_as_prose, header.titles)
    yield from header.rows
    fitted = list(filter(None, (_fitted(sheet, line, width, has_marks) for line in body)))
    lead = width - header.width  # facts such as D come before the results
    sides = side_columns([[*line.head, *line.tail[:lead]] for line in fitted], header)
    cells = {line.row: (*side, *line.tail[lead:]) for line, side in zip(fitted, sides, strict=True)}
    for row in (line.row for line in lines):
        yield Row(row.line, cells[row]) if row in cells else _as_prose(row)


def _numbered(line: _Line, longest: int) -> _Line:
    if line.head or not vocabulary.is_whole(line.tail[0]) or len(line.tail) == longest - 1:
        return line
    return _Line(line.row, line.tail[:1], line.tail[1:])


def _is_aside(line: _Line) -> bool:
    """Whether the row holds no results, and so may skip a column, as ranks and p values do."""
    kinds = {*vocabulary.statistics_in(split_statistic(line.head)[1])}
    label = " ".join(line.head) or line.row.cells[0]
    return vocabulary.is_summary(label) or bool(kinds & {"p", "mark", "other"})


def _has_numbers(line: _Line) -> bool:
    return any(map(is_numeric, line.tail))


def _has_mark(text: str) -> bool:
    return bool(re.search(r"[+~=]\)?$", normalised(text)))


def _values(tail: Sequence[str], dashes_are_marks: bool) -> list[str]:
    """The cells of a row. A lone dash is a mark in a table with marks, or else a missing value."""
    cells: list[str] = []
    for text in tail:
        if dashes_are_marks and normalised(text) == "-" and cells and _takes_a_mark(cells[-1]):
            cells[-1] += " -"
        else:
            cells.append(text)
    return cells


def _takes_a_mark(text: str) -> bool:
    return is_numeric(text) and not _has_mark(text) and not text.endswith("-")


def _fitted(sheet: Sheet, line: _Line, width: int, has_marks: bool) -> _Line | None:
    """The line with exactly one value for each column, or None if it holds no results."""
    head, tail = line.head, _values(line.tail, has_marks)
    if len(tail) != width and len(line.tail) == width:
        tail = line.tail
    is_name = head and not vocabulary.is_numbered(head[-1]) and not split_statistic(head)[1]
    if len(tail) == width + 1 and is_name and _PART_OF_A_NAME.fullmatch(tail[0]):
        head, tail = [*head, tail[0]], tail[1:]
    if len(tail) == width:
        return _Line(line.row, head, tail)
    if _is_aside(line) and head:  # there is no telling which column it skips
        return _Line(line.row, head, ["N/A"] * width)
    if _is_aside(line) or not any(map(is_numeric, line.row.cells)) or len(line.row.cells) == 1:
        return None
    raise sheet.error(
        line.row,
        f"the row {quoted(' '.join(line.row.cells))} ends in {len(tail)} values, but others in "
        f"{width}; correct it, and write N/A in any empty cell",
    )
