"""Reads a table that has a row for each run, such as the one that `psobench export` writes."""

import json
import math
import re
from collections import Counter
from collections.abc import Hashable
from typing import NamedTuple

from psobench import limits
from psobench.errors import InputError, unknown
from psobench.exchange.batch import Batch, ForeignRun
from psobench.exchange.cec.file_names import parse_name
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.sheets.csv_writer import without_formula_guard
from psobench.sheets.entries import is_missing
from psobench.sheets.numbers import DecimalMark, decimal_mark, read_number
from psobench.sheets.reader import read_sheet
from psobench.sheets.sheet import Row, Sheet, quoted

_BYTE_LIMIT = 200_000_000
# Each column, and the other names that it goes by. Letter case and punctuation do not count.
_COLUMNS = {
    "algorithm": "alg algo algorithmname method optimizer optimiser solver",
    "function": "f fid fn func functionid functionname problem",
    "dimension": "d dim dims dimensions",
    "run": "rep repetition runid trial",
    "error": "besterror err finalerror",
    "best": "bestf bestfitness bestvalue fbest fitness value",
    "budget": "maxevals maxevaluations maxfe maxfes",
    "evaluations": "evals fes nfev",
    "experiment": "",
    "suite": "",
    "instance": "iid",
    "status": "",
    "first_success": "",
    "seconds": "",
    "cpu_seconds": "",
    "point": "",
    "inside": "",
}
_LONGEST_TITLE = 30  # rows above the header
_HEADING = ("algorithm", "function", "dimension", "suite", "budget")
_DECIMAL_COLUMNS = ("error", "best", "seconds", "cpu_seconds")
_GROUPED = re.compile(r"[1-9]\d{0,2}([,. ]\d{3})+")
_SUMMARY = re.compile(r"mean|median|worst|sd|std", re.IGNORECASE)
_INFINITY = re.compile(r"\+?(inf|infinity|∞)", re.IGNORECASE)


class _Header(NamedTuple):
    row: Row
    columns: dict[str, int]


def read(request: ImportRequest) -> list[Batch] | None:
    path, keys = request.path, request.keys
    if path.is_dir() or (path.suffix.lower() == ".mat" and parse_name(path)):
        return None  # the second is a CEC entrant's, and may be binary
    sheet = read_sheet(path, keys.sheet, byte_limit=_BYTE_LIMIT)
    header = _find_header(sheet)
    return _batches(sheet, header, keys, request.skipped) if header else None


def _find_header(sheet: Sheet) -> _Header | None:
    """The first row that names a function and a result."""
    for row in sheet.rows[:_LONGEST_TITLE]:
        names = list(map(_bare, row.cells))
        found = {column: places for column in _COLUMNS if (places := _places(column, names))}
        if "function" in found and found.keys() & {"error", "best"}:
            for column, (first, *others) in found.items():
                if others:
                    both = f"{quoted(row.cells[first])} and {quoted(row.cells[others[0]])}"
                    raise sheet.error(row, f"{both} could both be '{column}'; name only one so")
            return _Header(row, {column: places[0] for column, places in found.items()})
    return None


def _places(column: str, names: list[str]) -> list[int]:
    """Of the cells with the column's own name, or else with one of its other names."""
    exact = [place for place, name in enumerate(names) if name == _bare(column)]
    return exact or [place for place, name in enumerate(names) if name in _COLUMNS[column].split()]


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def _batches(sheet: Sheet, header: _Header, keys: ImportKeys, skipped: Counter[str]) -> list[Batch]:
    table = _Table(sheet, header, keys)
    batches: dict[Hashable, Batch] = {}
    for row in table.rows:
        if keys.experiment not in (None, table.text(row, "experiment")):
            skipped["of other experiments"] += 1
        else:
            heading = tuple(table.text(row, column) for column in _HEADING)
            if heading not in batches:
                batches[heading] = table.batch(row)
            batches[heading].runs.append(table.run(row))
    return list(batches.values())


class _Table:
    def __init__(self, sheet: Sheet, header: _Header, keys: ImportKeys) -> None:
        self.sheet, self.columns, self.keys = sheet, header.columns, keys
        below = (row for row in sheet.rows if row.line > header.row.line)
        # Files that were joined repeat their header.
        self.rows = [row for row in below if row.cells != header.row.cells and not _is_note(row)]
        wants_best = keys.values == "raw" and "best" in self.columns
        self.result = "error" if "error" in self.columns and not wants_best else "best"
        self._check(header.row)
        self.mark = keys.decimal or self._decimal_mark()

    def text(self, row: Row, column: str) -> str:
        return row.cell(self.columns[column]) if column in self.columns else ""

    def batch(self, row: Row) -> Batch:
        """The batch that this row belongs to, still without runs."""
        dimension = self._count(row, "dimension") or self.keys.dimension
        if dimension is None:
            raise self.sheet.error(row, "the dimension is missing")
        named = "algorithm" in self.columns
        return Batch(
            algorithm=self._name(row, "algorithm") if named else self.sheet.path.stem,
            function=self._name(row, "function"),
            dimension=dimension,
            values="errors" if self.result == "error" else "raw",
            suite=self.text(row, "suite"),
            budget=self._count(row, "budget"),
        )

    def run(self, row: Row) -> ForeignRun:
        number = self.text(row, "run") or f"line {row.line}"
        place = self.sheet.place(row)
        key = int(number) if re.fullmatch("[0-9]{1,18}", number) else number
        if self.text(row, "status").lower() == "failed":
            instance = self._count(row, "instance")
            return ForeignRun(place, key, math.nan, instance=instance, failed=True)
        return ForeignRun(
            place=place,
            number=key,
            result=self._number(row, self.result),
            raw=self._number(row, "best") if self.result == "error" else math.nan,
            evaluations=self._count(row, "evaluations"),
            first_success=self._count(row, "first_success"),
            instance=self._count(row, "instance"),
            seconds=self._number(row, "seconds"),
            cpu_seconds=self._number(row, "cpu_seconds"),
            point=_point(self.text(row, "point")),
            inside={"true": True, "false": False}.get(self.text(row, "inside").lower()),
        )

    def _check(self, header: Row) -> None:
        if "dimension" not in self.columns and self.keys.dimension is None:
            message = "there is no column 'dimension'; add one, or give the key 'dimension'"
            raise self.sheet.error(header, message)
        if "run" not in self.columns and any(map(_SUMMARY.fullmatch, header.cells)):
            raise self.sheet.error(
                header, "this table sums runs up; importing needs a row for each"
            )
        experiments = {self.text(row, "experiment") for row in self.rows}
        if (wanted := self.keys.experiment) is not None and wanted not in experiments:
            raise InputError(f"{self.sheet.path}: {unknown('experiment', wanted, experiments)}")
        for row in self.rows:
            # Both make the cells of a row slip into the wrong columns.
            if len(row.cells) > len(header.cells):
                raise self.sheet.error(
                    row, "this row has more cells than the header; quote any that hold a comma"
                )
            if not self.sheet.is_aligned and len(row.cells) < len(header.cells):
                raise self.sheet.error(row, "this row has fewer cells than the header")

    def _decimal_mark(self) -> DecimalMark:
        columns = [self.columns[name] for name in _DECIMAL_COLUMNS if name in self.columns]
        if not any("," in row.cell(column) for row in self.rows for column in columns):
            return "."
        cells = (
            (self.sheet.place(row), row.cell(column)) for row in self.rows for column in columns
        )
        return decimal_mark(cells, "give the key decimal: '.' or decimal: ','")

    def _name(self, row: Row, column: str) -> str:
        if not (text := self.text(row, column)):
            raise self.sheet.error(row, f"the {column} is missing")
        return without_formula_guard(text)

    def _number(self, row: Row, column: str) -> float:
        """NaN if there is none, which matters only if the study needs it."""
        if not (text := self.text(row, column)):
            return math.nan
        number = read_number(text, self.mark)
        if number is None:
            return math.inf if _INFINITY.fullmatch(text) else math.nan
        return number

    def _count(self, row: Row, column: str) -> int | None:
        if not (text := self.text(row, column)) or is_missing(text):
            return None
        digits = re.sub("(?i)^D ?=? ?|[- ]?D$", "", text) if column == "dimension" else text
        grouped = column != "dimension" and _GROUPED.fullmatch(digits)
        number = read_number(re.sub("[,. ]", "", digits) if grouped else digits, self.mark)
        if number is None or not 0 <= number <= limits.BUDGET or number % 1:
            raise self.sheet.error(row, f"{column}: expected a whole number; got {quoted(text)}")
        return int(number) or None


def _is_note(row: Row) -> bool:
    return len(row.cells) == 1


def _point(text: str) -> list[float]:
    try:
        point = json.loads(text) if text.startswith("[") else []
        return list(map(float, point))
    except (ValueError, TypeError, OverflowError, RecursionError):
        return []
