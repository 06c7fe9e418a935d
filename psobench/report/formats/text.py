"""Aligned columns for a terminal. No line is wider than the terminal."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from rich.cells import cell_len, set_cell_size

from psobench.report.formats.splitting import fitting_slices, split
from psobench.report.formats.wrapping import wrapped
from psobench.report.tables.table import Item, Section, Table

Lines: TypeAlias = list[str]

WIDTH = 80
_NARROWEST = 30  # a terminal narrower than this cannot hold a row heading and a number
_GUTTER = "  "
# Where headings and prose may be broken, from the most readable to the most compact.
_LINE_LENGTHS = (1000, 60, 48, 40, 32, 28, 24, 20, 16, 12)
_SHORT_TEXT = 24  # in the body of a table, this much is never broken to save room


def render(sections: Sequence[Section], width: int = WIDTH) -> str:
    """A table wider than `width` characters comes in parts, with the notes after the last."""
    width = max(width, _NARROWEST)
    blocks = []
    for section in map(Section.warning_once, sections):
        title = wrapped(section.title, width)
        blocks.append([*title, "=" * _width(title), *_paragraphs(section.notes, width)])
        for table in section.tables:
            blocks += _grids(table, width)
            blocks[-1] += _paragraphs(table.notes, width)
    return "\n\n".join(map("\n".join, blocks)) + "\n"


def _grids(table: Table, width: int) -> list[Lines]:
    stackings = [False, True] if table.has_spreads else [False]
    layouts = [
        _TextLayout(width, len(table.corner), length, stacked)
        for length in _LINE_LENGTHS
        for stacked in stackings
    ]
    whole = next((option for option in layouts if option.count_parts(table) <= 1), None)
    layout = whole or min(layouts, key=lambda option: option.count_parts(table))
    return [layout.grid(part) for part in split(table, *layout.room(table))]


@dataclass(frozen=True)
class _TextLayout:
    width: int
    side_columns: int  # those of the row headings
    line_length: int
    stacked: bool  # whether a spread stands under its number

    def count_parts(self, table: Table) -> float:
        widths, across = self.room(table)
        if max(widths, default=0) > across:
            return float("inf")
        return len(fitting_slices(table.columns, widths, across))

    def room(self, table: Table) -> tuple[list[int], int]:
        """The width of each column of the body, and the width that the row headings leave."""
        widths = [width + len(_GUTTER) for width in _widths(self._rows(table))]
        side, body = widths[: self.side_columns], widths[self.side_columns :]
        return body, self.width + len(_GUTTER) - sum(side)

    def grid(self, table: Table) -> Lines:
        rows = self._rows(table)
        header, *body = rows
        widths, depth = _widths(rows), max(map(len, header))
        header = [[""] * (depth - len(lines)) + lines for lines in header]
        rule = [["-" * width] for width in widths]
        if table.footer and table.footer_start:
            body.insert(table.footer_start, rule)
        lines = (line for row in [header, rule, *body] for line in _lines(row, widths))
        return [*wrapped(table.title, self.width), *lines]

    def _rows(self, table: Table) -> list[list[Lines]]:
        header = [self._side(name) for name in table.corner]
        header += [
            [line for level in column for line in self._wrap(level, self.line_length)]
            for column in table.columns
        ]
        body = [
            [*map(self._side, heading), *map(self._item, items)]
            for heading, items in zip(table.row_headings(), table.body, strict=True)
        ]
        return [header, *body]

    def _side(self, text: str) -> Lines:
        return self._wrap(text, self.line_length, shared_by=self.side_columns)

    def _item(self, item: Item) -> Lines:
        bold = "*" if item.bold else ""
        mark = f"^{item.mark}" if item.mark else ""
        length = max(self.line_length, _SHORT_TEXT) if item.value is None else self.width
        if item.spread and self.stacked:
            return [*self._wrap(f"{bold}{item.text}{bold}{mark}", length), f"± {item.spread.text}"]
        return self._wrap(f"{bold}{item.whole_text}{bold}{mark}", length)

    def _wrap(self, text: str, length: int, shared_by: int = 1) -> Lines:
        """The most compact layout breaks even words, so that headings and one column always fit."""
        if self.line_length > _LINE_LENGTHS[-1]:
            return wrapped(text, length, widest_word=self.width)
        half = self.width // 2 // shared_by - len(_GUTTER)
        return wrapped(text, min(length, half), widest_word=half)


def _lines(row: Sequence[Lines], widths: Sequence[int]) -> Iterator[str]:
    for texts in itertools.zip_longest(*row, fillvalue=""):
        yield _GUTTER.join(map(set_cell_size, texts, widths)).rstrip()


def _paragraphs(texts: Iterable[str], width: int) -> Lines:
    return [line for text in texts for line in wrapped(text, width)]


def _widths(rows: Sequence[Sequence[Lines]]) -> list[int]:
    return [max(map(_width, column)) for column in zip(*rows, strict=True)]


def _width(lines: Lines) -> int:
    return max(map(cell_len, lines), default=0)
