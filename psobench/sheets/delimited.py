"""Reads CSV, with commas or any other delimiter."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice, starmap
from pathlib import Path
from typing import NamedTuple

from psobench.errors import InputError
from psobench.sheets import pasted
from psobench.sheets.entries import is_numeric
from psobench.sheets.numbers import ungrouped
from psobench.sheets.sheet import Row, Table, TableFile, Tables, Traces, clean_row

_UNCLOSED = "a quote opens in this row and is not closed in it"
_BLANK = " "
# Commas and blanks also occur inside cells, so the other delimiters need less evidence.
_WEIGHTS = {"\t": 2, ";": 2, "|": 2, ",": 1, _BLANK: 1}
_SAMPLE_LINES, _SAMPLE_WIDTH = 40, 1000


class HeadedRows(NamedTuple):
    header_line: int
    delimiter: str
    rows: Iterator[Row]  # the header first, and no empty row


def is_delimited(file: TableFile) -> bool:
    return _guess_delimiter(file.lines) != _BLANK


def read_tables(file: TableFile) -> Tables:
    delimiter = _guess_delimiter(file.lines)
    rows, field_counts = [], {}
    for line, fields in _records(file.path, file.lines, delimiter):
        rows.append(clean_row(line, fields))
        field_counts[line] = len(fields)
    return {"1": Table(rows, Traces(delimiter, field_counts, file.unended_line))}


def rows_from_header(path: Path, text: str, column: str) -> HeadedRows:
    """The rows of a CSV file whose header is known to name `column`, without any title above.

    The header alone decides the delimiter, so the cells may hold any text.
    """
    lines = text.split("\n")
    start = next((index for index, line in enumerate(lines) if column in line.lower()), 0)
    delimiter = max(",;\t|", key=lines[start].count)
    rows = starmap(clean_row, _records(path, [""] * start + lines[start:], delimiter))
    return HeadedRows(start + 1, delimiter, (row for row in rows if row.cells))


def _guess_delimiter(lines: Sequence[str]) -> str:
    filled = (line[:_SAMPLE_WIDTH] for line in lines if line.strip())
    sample = list(islice(filled, _SAMPLE_LINES))
    if len(sample) > 1:
        del sample[0]  # a title or a header, whose digits could outweigh a small table's
    return max(_WEIGHTS, key=lambda delimiter: _evidence(sample, delimiter))


def _evidence(lines: Sequence[str], delimiter: str) -> tuple[int, int]:
    """The digits that a delimiter leaves in numeric cells, and failing those, its cells."""
    rows = (_split_line(line, delimiter) for line in lines)
    cells = [" ".join(cell.split()) for row in rows if len(row) > 1 for cell in row]
    digits = sum(len(re.findall("[0-9]", cell)) for cell in cells if is_numeric(ungrouped(cell)))
    if digits or delimiter == _BLANK:
        return _WEIGHTS[delimiter] * digits, 0
    return 0, len(cells)


def _split_line(line: str, delimiter: str) -> list[str]:
    if delimiter == _BLANK:
        return pasted.split_line(line)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def _records(path: Path, lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The fields of each row, and the line where it starts."""
    # Only a quote that is still open can run on into the line that is added here.
    ended = [f"{line}\n" for line in (*lines, "")]
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for fields in reader:
            runs_on = reader.line_num > start
            if runs_on and (reader.line_num > len(lines) or _holds_a_row(fields, delimiter)):
                raise InputError(f"{path}:{start}: {_UNCLOSED}")
            yield start, fields
            start = reader.line_num + 1
    except csv.Error as error:
        cause = _UNCLOSED if reader.line_num > start else f"not readable as CSV: {error}"
        raise InputError(f"{path}:{start}: {cause}") from error


def _holds_a_row(fields: Sequence[str], delimiter: str) -> bool:
    """A cell may have several lines, but one with a whole row's delimiters has swallowed a row."""
    enough = max(2, len(fields) - 2)
    return any("\n" in field and field.count(delimiter) >= enough for field in fields)
