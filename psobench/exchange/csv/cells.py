"""Reads the cells of a table of runs as names, numbers and counts."""

import json
import logging
import math
import re
from collections.abc import Sequence
from functools import lru_cache

from psobench import limits
from psobench.errors import InputError
from psobench.exchange.advice import or_ignore
from psobench.exchange.csv.header import Header
from psobench.exchange.request import ImportKeys
from psobench.sheets.csv_writer import without_formula_guard
from psobench.sheets.entries import is_missing
from psobench.sheets.numbers import DecimalMark, decimal_mark, read_number, ungrouped
from psobench.sheets.reader import UNCALCULATED
from psobench.sheets.sheet import Row, Sheet, quoted

log = logging.getLogger(__name__)

_DECIMAL_COLUMNS = ("error", "best", "seconds", "cpu_seconds")
_GROUPED = re.compile(r"[1-9]\d{0,2}([,. '\u2019]\d{3})+")
_INFINITY = re.compile(r"\+?(inf|infinity|∞)", re.IGNORECASE)
_DECIMAL_KEY = "give the key decimal: '.' or decimal: ','"


class Cells:
    """A column goes by our name for it. One that the table lacks is empty in every row."""

    def __init__(self, sheet: Sheet, header: Header, rows: Sequence[Row], keys: ImportKeys) -> None:
        self._sheet, self._header = sheet, header
        self._mark = keys.decimal or self._decimal_mark(rows)
        self._unreadable: set[str] = set()

    def text(self, row: Row, column: str) -> str:
        place = self._header.columns.get(column)
        return "" if place is None else row.cell(place)

    def formula_fault(self, row: Row, place: int | None) -> str:
        """The message for a cell that is needed, if it is empty only because it is a formula."""
        if place is None or (row.line, place) not in self._sheet.traces.uncalculated:
            return ""
        return f"{self._sheet.place(row)}: {self._header.names[place]}: this is {UNCALCULATED}"

    def has_failed(self, row: Row) -> bool:
        return self.text(row, "status").lower() == "failed"

    def name(self, row: Row, column: str) -> str:
        if not (text := self.text(row, column)):
            raise self.missing(row, column)
        return without_formula_guard(text)

    def missing(self, row: Row, column: str) -> InputError:
        if fault := self.formula_fault(row, self._header.columns.get(column)):
            return InputError(fault)
        remedy = "write it in every row, or remove this row if it is no run"
        return self._sheet.error(row, f"the {column} is missing; {remedy}")

    def number(self, text: str) -> float:
        """NaN if there is none, which matters only if the study needs it."""
        number = read_number(ungrouped(text), self._mark) if text else None
        if number is None:
            return math.inf if _INFINITY.fullmatch(text) else math.nan
        return number

    def optional_number(self, row: Row, column: str) -> float:
        number = self.number(self.text(row, column))
        if math.isnan(number):
            self._leave_out(row, column, "number")
        return number

    def count(self, row: Row, column: str) -> int | None:
        if not (text := self.text(row, column)) or is_missing(text):
            return None
        if (number := self.whole_number(text, column)) is None:
            name = self._header.names[self._header.columns[column]]
            message = f"{name}: expected a whole number; got {quoted(text)}; {or_ignore(name)}"
            raise self._sheet.error(row, message)
        return number or None

    def whole_number(self, text: str, column: str) -> int | None:
        number = _count(text, self._mark, is_dimension=column == "dimension")
        if number is None or not 0 <= number <= limits.BUDGET or number % 1:
            return None
        return int(number)

    def point(self, row: Row) -> list[float]:
        text = self.text(row, "point")
        try:
            if text.startswith("["):
                return list(map(float, json.loads(text)))
        except (ValueError, TypeError, OverflowError, RecursionError):
            pass
        self._leave_out(row, "point", "list such as [1.5, 2]")
        return []

    def truth(self, row: Row, column: str) -> bool | None:
        truth = {"true": True, "false": False}.get(self.text(row, column).lower())
        if truth is None:
            self._leave_out(row, column, "true or false")
        return truth

    def _leave_out(self, row: Row, column: str, expected: str) -> None:
        text = self.text(row, column)
        if text and column not in self._unreadable and not is_missing(text):
            self._unreadable.add(column)
            message = "%s: %s: %s is no %s, so it and any cells like it are left out"
            log.warning(message, self._sheet.place(row), column, quoted(text), expected)

    def _decimal_mark(self, rows: Sequence[Row]) -> DecimalMark:
        columns = self._header.columns
        places = {*self._header.results.places, *(columns.get(c) for c in _DECIMAL_COLUMNS)}
        cells = [(row, row.cell(at)) for row in rows for at in places if at is not None]
        if any("," in text for _, text in cells):
            texts = ((self._sheet.place(row), ungrouped(text)) for row, text in cells)
            return decimal_mark(texts, _DECIMAL_KEY)
        # Where semicolons part the cells, a point usually parts thousands.
        dotted = [(row, text) for row, text in cells if "." in text]
        grouped = dotted and all(_GROUPED.fullmatch(text.lstrip("-")) for _, text in dotted)
        if grouped and self._sheet.traces.delimiter == ";":
            row, text = dotted[0]
            message = "%s: the point in %s is read as a decimal mark; to be sure, %s"
            log.warning(message, self._sheet.place(row), quoted(text), _DECIMAL_KEY)
        return "."


@lru_cache(maxsize=256)  # a column has the same few over and over
def _count(text: str, mark: DecimalMark, *, is_dimension: bool) -> float | None:
    if is_dimension:
        text = re.sub("(?i)^D ?=? ?|[- ]?D$", "", text)
    elif _GROUPED.fullmatch(text):
        text = re.sub(r"\D", "", text)
    number = read_number(ungrouped(text), mark)
    # Where all results are whole, nothing else shows the mark of 1,00E+05.
    return read_number(text, ",") if number is None else number
