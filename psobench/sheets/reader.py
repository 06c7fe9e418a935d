"""Tells a file's format from its content, and reads the table in the file."""

import logging
import re
from collections.abc import Callable, Iterable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from psobench import limits
from psobench.errors import InputError, unknown
from psobench.sheets import delimited, latex, markdown, pasted, workbook
from psobench.sheets.entries import is_numeric
from psobench.sheets.file_kinds import is_zipped, refuse_unreadable
from psobench.sheets.sheet import Row, Sheet, Table, TableFile, Tables, TooManyRows, quoted
from psobench.text_files import read_bytes
from psobench.wording import first_few

log = logging.getLogger(__name__)

BYTE_LIMIT = 5_000_000
UNCALCULATED = (
    "a formula that has not been calculated; open the file in a spreadsheet, have it recalculate "
    "all formulas, and save it"
)
_FILLED_LINE = re.compile(rb"[^\r\n\0][^\r\n]*")  # in UTF-16 a line end has zero bytes
_MOST_NAMES_LISTED = 10


class Reader(NamedTuple):
    form: str  # the format's name in messages
    recognises: Callable[[TableFile], bool]
    read: Callable[[TableFile], Tables]
    is_aligned: bool = True
    may_hold_markup: bool = True


# The first reader that recognises a file reads it. Binary formats come first, because the tests
# for the other formats refuse a file that is not text.
_READERS = (
    Reader("xlsx", lambda file: is_zipped(file.content), workbook.read_tables),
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
    refuse_unreadable(path)
    file = TableFile(path, read_bytes(path, byte_limit), byte_limit, row_limit=limits.JOBS + 1)
    try:
        _count_lines(file)
        reader = next(reader for reader in _READERS if reader.recognises(file))
        tables = reader.read(file)
    except TooManyRows:
        message = f"more than the limit of {limits.JOBS:,} rows; split the table into several files"
        raise InputError(f"{path}: {message}") from None
    if which is None:
        rows, traces = _only_table(path, tables, key)
    else:
        rows, traces = _named_table(path, tables, which, key)
    if traces.uncalculated:
        lines = first_few(str(line) for line, _ in sorted(traces.uncalculated))
        log.warning("%s: cells in rows %s count as empty: each is %s", path, lines, UNCALCULATED)
    filled_rows = [row for row in rows if row.cells]
    return Sheet(path, reader.form, filled_rows, reader.is_aligned, reader.may_hold_markup, traces)


def _count_lines(file: TableFile) -> None:
    """Before anything is parsed, which takes far longer."""
    beyond_limit = islice(_FILLED_LINE.finditer(file.content), file.row_limit, None)
    if not is_zipped(file.content) and any(beyond_limit):
        raise TooManyRows


def _named_table(path: Path, tables: Tables, which: str, key: str) -> Table:
    by_number = {str(number): table for number, table in enumerate(tables.values(), 1)}
    by_name = {name.casefold(): table for name, table in tables.items()}
    choices = by_number | by_name
    if which.casefold() not in choices:
        raise InputError(f"{path}: {key}: {unknown('table', which, tables)}")
    return choices[which.casefold()]


def _only_table(path: Path, tables: Tables, key: str) -> Table:
    """The one table with numbers, or the first table if none has any."""
    names = [name for name, table in tables.items() if _has_numbers(table.rows)]
    if len(names) > 1:
        listed = ", ".join(map(quoted, names[:_MOST_NAMES_LISTED]))
        raise InputError(f"{path}: there are {len(names)} tables ({listed}); choose one with {key}")
    if names:
        return tables[names[0]]
    return next(iter(tables.values()), Table([]))


def _has_numbers(rows: Iterable[Row]) -> bool:
    return any(is_numeric(cell) for row in rows for cell in row.cells[1:])
