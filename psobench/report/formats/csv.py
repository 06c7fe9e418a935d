"""A report's tables as CSV."""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from psobench.report.tables.table import Section, Table
from psobench.sheets.csv_writer import render_rows

log = logging.getLogger(__name__)

_CELL_COLUMNS = ("study", "table", "row", "column", "text", "value", "best", "mark", "spread")


def render(sections: Sequence[Section]) -> str:
    """Every table in one long one, a row for each cell and each note."""
    for section in sections:  # a program reads this format, so that nobody may see its notes
        for warning in section.warnings:
            log.warning("%s: %s", section.title, warning.text)
    rows = (
        (section.title, table.title, *entry)
        for section in sections
        for table in section.tables
        for entry in _entries(table.standing_alone())
    )
    return render_rows(_CELL_COLUMNS, rows)


def render_records(records: Sequence[Mapping[str, Any]]) -> str:
    return render_rows(records[0], (record.values() for record in records))


def _entries(table: Table) -> Iterator[tuple[Any, ...]]:
    for row, cells in zip(table.rows, table.body, strict=True):
        for column, cell in zip(table.columns, cells, strict=True):
            place = _joined(row), _joined(column)
            spread = cell.spread.value if cell.spread else None
            yield *place, cell.whole_text, cell.value, cell.bold, cell.mark, spread
    for note in table.notes:
        yield "", "", note, None, False, "", None


def _joined(heading: Iterable[str]) -> str:
    return " / ".join(filter(None, heading))
