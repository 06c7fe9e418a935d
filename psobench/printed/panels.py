"""Cuts a table into headers, bodies and prose. A long table may start again under a new header."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from psobench.printed import vocabulary
from psobench.sheets.entries import is_missing, parse_cell, parse_mark
from psobench.sheets.sheet import Row


@dataclass
class Panel:
    above: list[Row] = field(default_factory=list)  # titles, and the header at their end
    body: list[Row] = field(default_factory=list)
    # The lines of text that stand before a row of the body, such as `D = 30`, by its place there.
    headings: dict[int, list[str]] = field(default_factory=dict)


def find_panels(rows: Sequence[Row]) -> tuple[list[Panel], list[Row]]:
    """The panels, and every row that is in no body."""
    panels: list[Panel] = []
    waiting: list[Row] = []  # the rows since the last row of a body
    prose: list[Row] = []
    for row in rows:
        if not _is_body(row, waiting, panels[-1] if panels else None):
            waiting.append(row)
            prose.append(row)
            continue
        if not panels or any(_is_header(other, panels[-1]) for other in waiting):
            panels.append(Panel(above=waiting))
        panel = panels[-1]
        headings = [other.text.strip() for other in waiting if other.filled_count == 1]
        panel.headings[len(panel.body)] = headings
        panel.body.append(row)
        waiting = []
    return panels, prose


def _is_body(row: Row, waiting: Sequence[Row], panel: Panel | None) -> bool:
    first, rest = row.cells[0], [text for text in row.cells[1:] if text]
    if not rest or vocabulary.is_title(first):
        return False
    if vocabulary.axis_of(first) in ("problem", "algorithm", "dimension"):
        return False
    has_header = panel is not None or any(map(_may_be_header, waiting))
    numbers = [text for text in rest if parse_cell(text)]
    if not numbers:
        # A row of marks or of N/A, or a function's row that the parser will have to complain of.
        signs = [text for text in rest if parse_mark(text) or is_missing(text)]
        is_labelled = vocabulary.looks_like_function(first) or bool(vocabulary.statistics_in(first))
        return has_header and (2 * len(signs) >= len(rest) or is_labelled)
    # Functions that are numbered across, under or beside an empty corner, are a header.
    if panel is None and _counts_up(rest) and not (first and has_header):
        return False
    return has_header or not all(map(vocabulary.is_whole, numbers))


def _may_be_header(row: Row) -> bool:
    return row.filled_count > 1 or row.cell(1) != ""


def _counts_up(texts: Sequence[str]) -> bool:
    if not all(map(vocabulary.is_whole, texts)):
        return False
    return all(int(left) < int(right) for left, right in pairwise(texts))


def _is_header(row: Row, panel: Panel) -> bool:
    """Whether a row below the panel's body is the header of another panel."""
    corners = {"", *(above.cells[0] for above in panel.above)}
    first = row.cells[0]
    if vocabulary.is_title(first) or row.filled_count == 1:
        return False
    return first in corners or bool(vocabulary.axis_of(first)) or vocabulary.is_dimension(first)
