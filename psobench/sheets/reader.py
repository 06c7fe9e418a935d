"""Tells a file's format from its content, and reads the table in the file."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from psobench.errors import InputError, unknown
from psobench.sheets import delimited, latex, markdown, pasted, workbook
from psobench.sheets.entries import is_numeric
from psobench.sheets.sheet import Row, Sheet, TableFile, Tables, quoted
from psobench.text_files import read_bytes

BYTE_LIMIT = 5_000_000
_MOST_NAMES_LISTED = 10


class Reader(NamedTuple):
    form: str  # the format's name in messages
    recognises: Callable[[TableFile], bool]
    read: Callable[[TableFile], Tables]
    is_aligned: bool = True
    may_hold_markup: bool = True


def _starts_with(signature: bytes) -> Callable[[TableFile], bool]:
    return lambda file: file.content.startswith(signature)


def _refuse(explanation: str) -> Callable[[TableFile], Tables]:
    def read(file: TableFile) -> Tables:
        raise InputError(f"{file.path}: this is {explanation}")

    return read


# The first reader that recognises a file reads it. Binary formats come first, because the tests
# for the other formats refuse a file that is not text.
_READERS = (
    Reader(
        "old Office",
        _starts_with(b"\xd0\xcf\x11\xe0"),
        _refuse("an old or locked Office file; save the table as xlsx or CSV"),
    ),
    Reader(
        "PDF", _starts_with(b"%PDF-"), _refuse("a PDF; copy the table from it into a text file")
    ),
    Reader("xlsx", _starts_with(b"PK\x03\x04"), workbook.read_tables),
    Reader("LaTeX", latex.is_latex, latex.read_tables, may_hold_markup=False),
    Reader("Markdown", markdown.is_markdown, markdown.read_tables, may_hold_markup=False),
    Reader("CSV", delimited.is_delimited, delimited.read_tables),
    Reader("pasted text", lambda file: True, pasted.read_tables, is_aligned=False),
)


def read_sheet(
    path: Path, which: str | None = None, key: str = "'sheet'", byte_limit: int = BYTE_LIMIT
) -> Sheet:
    """The table in a file of any format.

    Of several worksheets or tables, `which` names one or gives its number, counted from 1. Messages
    tell the user to set `which` with `key`.
    """
    file = TableFile(path, read_bytes(path, byte_limit), byte_limit)
    reader = next(reader for reader in _READERS if reader.recognises(file))
    tables = reader.read(file)
    if which is None:
        rows = _only_table(path, tables, key)
    else:
        rows = _named_table(path, tables, which, key)
    filled_rows = [row for row in rows if row.cells]
    return Sheet(path, reader.form, filled_rows, reader.is_aligned, reader.may_hold_markup)


def _named_table(path: Path, tables: Tables, which: str, key: str) -> list[Row]:
    by_number = {str(number): rows for number, rows in enumerate(tables.values(), 1)}
    by_name = {name.casefold(): rows for name, rows in tables.items()}
    choices = by_number | by_name
    if which.casefold() not in choices:
        raise InputError(f"{path}: {key}: {unknown('table', which, tables)}")
    return choices[which.casefold()]


def _only_table(path: Path, tables: Tables, key: str) -> list[Row]:
    """The one table with numbers, or the first table if none has any."""
    names = [name for name, rows in tables.items() if _has_numbers(rows)]
    if len(names) > 1:
        listed = ", ".join(map(quoted, names[:_MOST_NAMES_LISTED]))
        raise InputError(f"{path}: there are {len(names)} tables ({listed}); choose one with {key}")
    if names:
        return tables[names[0]]
    return next(iter(tables.values()), [])


def _has_numbers(rows: Iterable[Row]) -> bool:
    return any(is_numeric(cell) for row in rows for cell in row.cells[1:])
