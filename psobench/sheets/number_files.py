"""Reads a matrix of numbers that a program wrote, with any separators between the numbers.

Unlike a printed table, such a file has no empty cells, and its numbers are those of `float`.
"""

import re
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from psobench.errors import InputError
from psobench.jit.arrays import Floats
from psobench.sheets.file_kinds import refuse_unreadable
from psobench.sheets.sheet import quoted
from psobench.text_files import decoded, read_bytes
from psobench.wording import counted

_BYTE_LIMIT = 20_000_000
_SEPARATORS = re.compile(r"[\s,;\"]+")
_FIRST_FIELD = re.compile(r"\s*([^,;\t]*)[,;\t]")


class NumberFile(NamedTuple):
    numbers: Floats
    row_labels: list[str]
    column_names: list[str]  # empty unless a header names every column
    heading_lines: list[int]  # titles and headers
    may_be_cut: bool  # no line end follows the last number


def read_numbers(path: Path, advice: str) -> NumberFile:
    """The `advice` is for a file that has text among its numbers."""
    refuse_unreadable(path)
    text = decoded(read_bytes(path, _BYTE_LIMIT), path)
    if _has_decimal_commas(text):
        text = text.replace(",", ".")
    rows: list[list[float]] = []
    labels: list[str] = []
    headings: dict[int, str] = {}
    for number, line in enumerate(text.replace("\N{MINUS SIGN}", "-").split("\n"), 1):
        label, fields = _label_and_fields(line)
        if not fields or (not rows and (_is_heading(fields) or _numbers_the_columns(fields))):
            if line.strip():
                headings[number] = line
            continue
        for field in fields:
            if not _is_float(field):
                cause = f"expected a number; got {quoted(field)}"
                raise InputError(f"{path}:{number}: {cause}. {advice}")
        if len(rows) == 1 and len(rows[0]) == len(fields) - 1 and is_numbering(rows[0]):
            rows, labels = [], []  # a header that leaves the corner above the labels empty
        if rows and len(fields) != len(rows[0]):
            counts = f"{counted(len(fields), 'number')}, and the first has {len(rows[0])}"
            raise InputError(f"{path}:{number}: this row has {counts}")
        rows.append(list(map(float, fields)))
        labels.append(label)
    if not rows:
        raise InputError(f"{path}: the file has no rows of numbers")
    names = _column_names(headings.values(), len(rows[0]))
    return NumberFile(np.array(rows), labels, names, list(headings), text[-1].isdigit())


def _column_names(headings: Iterable[str], count: int) -> list[str]:
    """A header may have one name more, above the labels."""
    for heading in headings:
        for separator in (r"[,;\t]", r"\s{2,}", r"\s+(?![\s\d])", r"\s+"):
            names = [name for part in re.split(separator, heading) if (name := part.strip('" '))]
            if len(names) > 1 and len(names) - count in (0, 1):
                return names[-count:]
    return []


def _has_decimal_commas(text: str) -> bool:
    """Commas between digits are decimal marks if something else parts the numbers."""
    if "." in text or not re.search(r"\d,\d", text):
        return False
    return bool(re.search(r"\d[ \t;]+-?\d", text))


def _label_and_fields(line: str) -> tuple[str, list[str]]:
    fields = _fields(line)
    if not fields or _is_float(fields[0]):
        return "", fields
    # A label may hold blanks and numbers, if something else parts the fields.
    if first := _FIRST_FIELD.match(line):
        return first[1], _fields(line[first.end() :])
    return fields[0], fields[1:]


def _fields(line: str) -> list[str]:
    return [field for field in _SEPARATORS.split(line) if field]


def _is_heading(fields: list[str]) -> bool:
    """Whether the line is a title, or names the runs as `Run 1, Run 2` does."""
    return 2 * sum(map(_is_float, fields)) <= len(fields)


def _numbers_the_columns(fields: list[str]) -> bool:
    """As `1, 2, 3, Mean` does."""
    numbers = list(map(float, takewhile(_is_float, fields)))
    return is_numbering(numbers) and not _is_float(fields[-1])


def is_numbering(row: list[float]) -> bool:
    """Whether the row counts up from 0 or from 1."""
    return len(row) > 1 and row[0] in (0, 1) and bool(np.all(np.diff(row) == 1))


def _is_float(field: str) -> bool:
    try:
        float(field)
    except ValueError:
        return False
    return True
