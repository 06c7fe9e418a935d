"""Chooses the type size, the line breaks and the parts in which a table fits a journal's page.

Widths are in ems of Computer Modern, which is wider than the Times of most journals. The room is
the least that `article`, `IEEEtran` and `elsarticle` offer at 10, 11 or 12 points.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from psobench.report.formats.latex_cells import Column, LatexLine, heading_lines, set_column
from psobench.report.formats.latex_text import width_of
from psobench.report.formats.splitting import fitting_slices, split
from psobench.report.tables.table import Table

_GAP, _WIDEST_GAP = 0.9, 2.0  # between columns
_WIDEST_BAND = 20
# Heights are in points.
_PAGE_HEIGHT = 535
_RULES_HEIGHT = 45  # with the space around the caption and the notes
_CAPTION_LEADING = 14.5
_LONGEST_NOTES = 0.35 * _PAGE_HEIGHT
# The widths at which headings and prose may be broken. The last breaks even words.
_BREAKS = (math.inf, 30, 20, 14, 10, 7, 5, 0)


class FloatFormat(NamedTuple):
    environment: str
    size: str
    width: float
    leading: float


_FORMATS = {
    1: [
        FloatFormat("table", "footnotesize", 38.8, 12),
        FloatFormat("table", "scriptsize", 42.2, 9.5),
    ],
    2: [
        FloatFormat("table", "footnotesize", 22.8, 12),
        FloatFormat("table", "scriptsize", 26.9, 9.5),
        FloatFormat("table*", "footnotesize", 46.8, 12),
        FloatFormat("table*", "scriptsize", 55, 9.5),
    ],
}


@dataclass(frozen=True)
class Grid:
    """A table whose headings and items are broken into lines."""

    table: Table
    break_at: float
    stacked: bool  # whether a spread stands under its number
    banded: bool  # whether the outer row headings stand on lines of their own, and not in a column

    @property
    def side_columns(self) -> int:
        """The columns of row headings."""
        return len(self.table.corner) - 1 if self.banded else len(self.table.corner)

    @cached_property
    def bands(self) -> list[str]:
        """For each row, the heading that stands above it, if any."""
        return [row[0] if self.banded else "" for row in self.table.row_headings()]

    @cached_property
    def columns(self) -> list[Column]:
        """Those of the row headings come first."""
        rows, table = self.table.row_headings(), self.table
        sides = [
            Column("l", self.lines(name), [self.lines(row[level]) for row in rows])
            for level, name in enumerate(table.corner)
        ]
        if self.banded:
            del sides[0]
        return sides + [
            set_column(heading[-1], items, self.break_at, self.stacked)
            for heading, items in zip(table.columns, zip(*table.body, strict=True), strict=True)
        ]

    def lines(self, heading: str) -> list[LatexLine]:
        return heading_lines(heading, self.break_at)

    @cached_property
    def widths(self) -> list[float]:
        """With the gaps. A heading over several columns may make each of them wider."""
        widths = [column.width + _GAP for column in self.columns]
        for spans in self.table.column_spans()[:-1]:
            ends = itertools.accumulate((count for _, count in spans), initial=self.side_columns)
            for (name, count), (start, stop) in zip(spans, itertools.pairwise(ends), strict=True):
                needed = max(line.width for line in self.lines(name)) + _GAP
                lacking = max(needed - sum(widths[start:stop]), 0)
                widths[start:stop] = [width + lacking / count for width in widths[start:stop]]
        return widths

    @cached_property
    def heights(self) -> list[int]:
        """Of the rows, in lines."""
        cells = zip(*(column.cells for column in self.columns), strict=True)
        lines = (max(map(len, row)) for row in cells)
        return [count + 1 if band else count for band, count in zip(self.bands, lines, strict=True)]

    @property
    def header_height(self) -> int:
        above = self.table.column_spans()[:-1]
        lines = sum(1 + max(len(self.lines(name)) for name, _ in spans) for spans in above)
        return lines + max(len(column.heading) for column in self.columns)


class FittedTable(NamedTuple):
    grid: Grid
    format: FloatFormat

    @property
    def holds_notes(self) -> bool:
        """Notes that would crowd the rows off the page follow the table as ordinary text."""
        return self._notes_height() <= _LONGEST_NOTES

    def parts(self) -> list[Grid]:
        grid = self.grid
        tables = split(grid.table, *self._across(), grid.heights, self._lines_down())
        return [replace(grid, table=table) for table in tables]

    def gap(self, part: Grid) -> float:
        """Room that is left over goes between the columns."""
        spare = max(self.format.width + _GAP - sum(part.widths), 0)
        return min(_GAP + spare / len(part.widths), _WIDEST_GAP)

    def cost(self) -> tuple[float, int]:
        """The parts should be few, and of equally many, the columns should stay side by side."""
        widths, room = self._across()
        table, heights, lines = self.grid.table, self.grid.heights, self._lines_down()
        excess = max(max(widths, default=0) - room, max(heights, default=0) - lines)
        if excess > 0:
            return math.inf, math.ceil(excess)
        across = len(fitting_slices(table.columns, widths, room))
        return across * len(fitting_slices(table.rows, heights, lines)), across

    def _across(self) -> tuple[Sequence[float], float]:
        side_columns, widths = self.grid.side_columns, self.grid.widths
        return widths[side_columns:], self.format.width + _GAP - sum(widths[:side_columns])

    def _lines_down(self) -> float:
        # A caption's type is up to half as large again as the table's, and may be in capitals.
        caption = self._count_lines(f"Table 10: {self.grid.table.title}, part 1 of 2.", 1.8)
        notes = self._notes_height() if self.holds_notes else 0
        room = _PAGE_HEIGHT - _RULES_HEIGHT - caption * _CAPTION_LEADING - notes
        lines = room / self.format.leading - self.grid.header_height
        return lines - 1 if self.grid.banded else lines

    def _notes_height(self) -> float:
        return self._count_lines(" ".join(self.grid.table.notes), 1.15) * self.format.leading

    def _count_lines(self, text: str, stretch: float) -> int:
        return math.ceil(width_of(text) * stretch / self.format.width)


def lay_out(table: Table, columns: int) -> FittedTable:
    """Of equally good layouts, the first: the fewest breaks, and the largest type."""
    costs: list[tuple[tuple[float, int], FittedTable]] = []
    for grid in _grids(table):
        if not grid.break_at and any(math.isfinite(parts) for (parts, _), _ in costs):
            break
        for layout in (FittedTable(grid, format) for format in _FORMATS[columns]):
            if (cost := layout.cost()) <= (1, 1):
                return layout
            costs.append((cost, layout))
    return min(costs, key=lambda pair: pair[0])[1]


def _grids(table: Table) -> Iterator[Grid]:
    can_band = len(table.corner) > 1 and all(width_of(row[0]) < _WIDEST_BAND for row in table.rows)
    stacked = [False, True] if table.has_spreads else [False]
    banded = [False, True] if can_band else [False]
    return (Grid(table, *choice) for choice in itertools.product(_BREAKS, stacked, banded))
