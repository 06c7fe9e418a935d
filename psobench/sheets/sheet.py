"""What every reader takes and gives: a file, and its tables as rows of clean text."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeAlias

from psobench.errors import InputError
from psobench.text_files import decoded

LINE_LIMIT = 100_000  # characters
_CODE_FENCE = "```"
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m"  # a terminal's colours
    "|[\x00-\x08\x0e-\x1b\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]"
)
_LONGEST_QUOTE = 40


class TooManyRows(Exception):
    """A reader gave up at the limit."""


@dataclass(frozen=True)
class TableFile:
    """A file that is yet to be read. It is decoded only if a reader asks for text."""

    path: Path
    content: bytes
    byte_limit: int
    row_limit: int

    @cached_property
    def text(self) -> str:
        text = decoded(self.content, self.path)
        for number, line in enumerate(text.split("\n"), 1):
            if len(line) > LINE_LIMIT and not line.startswith(_CODE_FENCE):
                message = f"longer than the limit of {LINE_LIMIT:,} characters"
                raise InputError(f"{self.path}:{number}: {message}")
        return text

    @property
    def unended_line(self) -> int | None:
        """The number of the last line, if the text stops within a word of it."""
        return len(self.lines) if self.lines[-1][-1:].strip() else None

    @cached_property
    def lines(self) -> list[str]:
        """The lines of the text, with a blank line in place of each code fence."""
        return ["" if line.startswith(_CODE_FENCE) else line for line in self.text.split("\n")]


class Row(NamedTuple):
    line: int  # where the row starts in the file, or its number in the worksheet
    cells: tuple[str, ...]  # the last is never empty

    @property
    def text(self) -> str:
        return " ".join(self.cells)

    @property
    def filled_count(self) -> int:
        return sum(cell != "" for cell in self.cells)

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


CellPlace: TypeAlias = tuple[int, int]  # a row's line, and a column


class MergedCells(NamedTuple):
    """Only the first of them has the text."""

    lines: range
    columns: range


class Traces(NamedTuple):
    """What a file shows of its table that the clean cells do not."""

    delimiter: str = ""
    field_counts: Mapping[int, int] = {}  # by line, with the empty fields at the end
    unended_line: int | None = None  # the last of a text, if no line end follows it
    merged: Sequence[MergedCells] = ()
    uncalculated: Collection[CellPlace] = ()  # formulas without a value, whose cells are empty


class Table(NamedTuple):
    rows: list[Row]
    traces: Traces = Traces()


Tables: TypeAlias = Mapping[str, Table]  # by name, in the file's order


@dataclass(frozen=True)
class Sheet:
    """One table of a file."""

    path: Path
    form: str  # the name of the file's format, for messages only
    rows: Sequence[Row]  # titles and notes too, but no empty row
    # Whether each cell is in its column. In pasted text an empty cell leaves no trace, and a
    # heading of two words may be two cells.
    is_aligned: bool
    may_hold_markup: bool  # such as **bold**, which converters from PDF often leave in
    traces: Traces

    def place(self, row: Row) -> str:
        return f"{self.path}:{row.line}"

    def error(self, row: Row, message: str) -> InputError:
        return InputError(f"{self.place(row)}: {message}")


def numbered_tables(tables: Iterable[list[Row]]) -> Tables:
    """Names the tables 1, 2, ..., for a format in which tables have no names."""
    return {str(number): Table(rows) for number, rows in enumerate(tables, 1)}


def clean_row(line: int, texts: Iterable[str]) -> Row:
    """The row without invisible characters, spare blanks or empty cells at its end."""
    cells = [" ".join(_INVISIBLE.sub("", text).split()) for text in texts]
    while cells and not cells[-1]:
        cells.pop()
    return Row(line, tuple(cells))


def quoted(text: str) -> str:
    """A cell as a message shows it."""
    if not text:
        return "nothing"
    return f"'{text}'" if len(text) <= _LONGEST_QUOTE else f"'{text[:_LONGEST_QUOTE]}...'"
