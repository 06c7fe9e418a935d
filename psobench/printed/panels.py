"""Parts a table into headers, bodies and prose. A long table may start again under a new header."""

from collections.abc import Sequence
from dataclasses import dataclass, field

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
    waiting: list[Row] = []
    prose: list[Row] = []
    for row in rows:
        if not _is_body(row, waiting, panels[-1] if panels else None):
            waiting.append(row)
            prose.append(row)
            continue
        if not panels or any(_is_header(own, panels[-1]) for own in waiting):
            panels.append(Panel(above=waiting))
        panel = panels[-1]
        lone = (" ".join(own.cells).strip() for own in waiting if _filled(own) == 1)
        panel.headings[len(panel.body)] = list(lone)
        panel.body.append(row)
        waiting = []
    return panels, prose


def _is_body(row: Row, waiting: Sequence[Row], panel: Panel | None) -> bool:
    first, rest = row.cells[0], [text for text in row.cells[1:] if text]
    numbers = [text for text in rest if parse_cell(text)]
    has_header = panel is not None or any(_filled(own) > 1 or own.cell(1) for own in waiting)
    if vocabulary.is_title(first) or vocabulary.axis_of(first) in (
        "problem",
        "algorithm",
        "dimension",
    ):
        return False
    if not numbers:
        # A row of marks or of N/A, or a function's row that the reader will have to complain of.
        signs = sum(bool(parse_mark(text)) or is_missing(text) for text in rest)
        is_labelled = vocabulary.likeness(first) == 1 or bool(vocabulary.statistics_in(first))
        return has_header and bool(rest) and (2 * signs >= len(rest) or is_labelled)
    # Functions that are numbered across, under or beside an empty corner, are a header.
    counts_up = all(map(vocabulary.is_whole, rest)) and list(map(int, rest)) == sorted(
        {*map(int, rest)}
    )
    if panel is None and counts_up and (not first or not has_header):
        return False
    return has_header or not all(map(vocabulary.is_whole, numbers))


def _is_header(row: Row, panel: Panel) -> bool:
    corners = {"", *(own.cells[0] for own in panel.above)}
    first = row.cells[0]
    if vocabulary.is_title(first) or _filled(row) == 1:
        return False
    return first in corners or bool(vocabulary.axis_of(first)) or vocabulary.is_dimension(first)


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))
