"""Reads a text file of rows of numbers, whatever parts them."""

import re
from pathlib import Path

import numpy as np

from psobench.errors import InputError
from psobench.jit.arrays import Floats
from psobench.sheets.sheet import quoted
from psobench.text_files import decoded, read_bytes

_BYTE_LIMIT = 20_000_000
_SEPARATORS = re.compile(r"[\s,;\"]+")
_FIRST_FIELD = re.compile(r"\s*([^,;\t]*)[,;\t]")


def read_numbers(path: Path) -> tuple[Floats, list[str]]:
    """Without a header row, and with the labels of the rows apart."""
    content = read_bytes(path, _BYTE_LIMIT)
    if content.startswith(b"MATLAB"):
        raise InputError(f"{path}: this is a binary MATLAB file; save it as text, with -ascii")
    text = decoded(content, path)
    if "." not in text and re.search(r"\d,\d", text) and re.search(r"\d[ \t;]+-?\d", text):
        text = text.replace(",", ".")  # something else parts the numbers, so these are decimals
    rows: list[list[float]] = []
    labels: list[str] = []
    for number, line in enumerate(text.replace("\N{MINUS SIGN}", "-").split("\n"), 1):
        label, fields = _label_and_fields(line)
        if not fields or (not rows and _is_heading(fields)):
            continue
        if stray := next((field for field in fields if not _is_number(field)), None):
            raise InputError(f"{path}:{number}: expected a number; got {quoted(stray)}")
        if len(rows) == 1 and len(rows[0]) == len(fields) - 1 and is_numbering(rows[0]):
            rows, labels = [], []  # a header that leaves the corner above the labels empty
        if rows and len(fields) != len(rows[0]):
            counts = f"{len(fields)} numbers, and the first has {len(rows[0])}"
            raise InputError(f"{path}:{number}: this row has {counts}")
        rows.append(list(map(float, fields)))
        labels.append(label)
    if not rows:
        raise InputError(f"{path}: the file has no rows of numbers")
    return np.array(rows), labels


def _label_and_fields(line: str) -> tuple[str, list[str]]:
    fields = _fields(line)
    if not fields or _is_number(fields[0]):
        return "", fields
    # A label may hold blanks and numbers, if something else parts the fields.
    if first := _FIRST_FIELD.match(line):
        return first[1], _fields(line[first.end() :])
    return fields[0], fields[1:]


def _fields(line: str) -> list[str]:
    return [field for field in _SEPARATORS.split(line) if field]


def _is_heading(fields: list[str]) -> bool:
    """Whether it is a title, or names the runs as `Run 1, Run 2` does."""
    return 2 * sum(map(_is_number, fields)) <= len(fields)


def is_numbering(row: list[float]) -> bool:
    return len(row) > 1 and row[0] in (0, 1) and bool(np.all(np.diff(row) == 1))


def _is_number(field: str) -> bool:
    try:
        float(field)
    except ValueError:
        return False
    return True
