"""Writes CSV, with floats that read back exactly and text that no spreadsheet runs as a formula."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

_FORMULA = re.compile(r"\s*[=+\-@].", re.DOTALL)
_GUARD = re.compile(r"^'(?=\s*[=+\-@])")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*(e[-+]?\d+)?|inf)", re.IGNORECASE)


def render_rows(header: Iterable[str], rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(_field, row) for row in rows)
    return text.getvalue()


def without_formula_guard(text: str) -> str:
    """The text as it was before `render_rows` put an apostrophe in front of it."""
    return _GUARD.sub("", text)


def _field(value: Any) -> Any:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) and not _NUMBER.fullmatch(value) else value
    if value is None or str(value) in ("nan", "<NA>"):  # as pandas has them, without importing it
        return ""
    return float(value) if isinstance(value, float) else value
