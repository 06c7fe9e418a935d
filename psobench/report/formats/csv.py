"""CSV, with floats that read back exactly and text that no spreadsheet takes for a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple
from typing import Any

import pandas as pd

from psobench.report.table import Section

_FORMULA = re.compile(r"\s*[=+\-@].", re.DOTALL)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*(e[-+]?\d+)?|inf)", re.IGNORECASE)
_CELL_COLUMNS = ("study", "table", "row", "column", "text", "value", "best", "mark")


def render(sections: Sequence[Section]) -> str:
    """Every table in one long one, a row for each cell."""
    rows = (
        (section.title, table.title, _joined(row), _joined(column), *astuple(cell))
        for section in sections
        for table in section.tables
        for row, cells in zip(table.rows, table.body, strict=True)
        for column, cell in zip(table.columns, cells, strict=True)
    )
    return render_rows(_CELL_COLUMNS, rows)


def render_records(records: Sequence[Mapping[str, Any]]) -> str:
    return render_rows(records[0], (record.values() for record in records))


def render_rows(header: Iterable[str], rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(_field, row) for row in rows)
    return text.getvalue()


def _field(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) and not _NUMBER.fullmatch(value) else value
    if pd.isna(value):
        return ""
    return float(value) if isinstance(value, float) else value


def _joined(heading: Iterable[str]) -> str:
    return " / ".join(filter(None, heading))
