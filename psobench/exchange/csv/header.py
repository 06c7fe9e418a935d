"""Finds the header of a table of runs, and gives each of its columns a use or a reason for none."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from psobench.catalogue.labels import parse_label
from psobench.catalogue.matching import base_function_named
from psobench.errors import InputError
from psobench.exchange import vocabulary
from psobench.exchange.details import check_names
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import bare, is_a
from psobench.sheets.entries import is_numeric
from psobench.sheets.file_kinds import text_kind
from psobench.sheets.number_files import is_numbering
from psobench.sheets.sheet import Row, Sheet, quoted
from psobench.wording import first_few

_LONGEST_TITLE = 30  # rows above the header
_RESULTS = ("error", "best")
_NO_FUNCTIONS = (
    vocabulary.IDENTIFIER,
    vocabulary.ITERATION,
    vocabulary.METRIC,
    vocabulary.OUTCOME,
    vocabulary.SETTING,
    vocabulary.SUMMARY,
)


class Results(NamedTuple):
    """The columns whose every cell is the result of a run."""

    places: Sequence[int]
    kind: str = ""  # `error` or `best`, if the header tells
    one_for_each: Literal["run", "function", "algorithm"] | None = None  # which their names give
    earlier_iterations: Sequence[int] = ()


class Header(NamedTuple):
    row: Row
    columns: dict[str, int]  # by our names
    results: Results

    @property
    def names(self) -> list[str]:
        return _names(self.row)

    @property
    def others(self) -> list[int]:
        """The columns that mean nothing to us."""
        used = {*self.columns.values(), *self.results.places, *self.results.earlier_iterations}
        return [place for place in range(len(self.row.cells)) if place not in used]


def find_header(sheet: Sheet, keys: ImportKeys, *, may_list_functions: bool) -> Header | None:
    """The first row that names a function and a result, or else the functions themselves."""
    top = sheet.rows[: _LONGEST_TITLE + 1]
    for row in top:
        if header := as_header(sheet, row, keys):
            return header
    for row, below in pairwise(top if may_list_functions else ()):
        columns = _our_columns(row, keys)
        if results := _function_columns(row, below, columns, keys):
            return _header(sheet, row, columns, results)
    return None


def as_header(sheet: Sheet, row: Row, keys: ImportKeys) -> Header | None:
    columns = _our_columns(row, keys)
    results = _named_results(row, columns, keys) or _numbered_results(row, columns, keys)
    if results and ("function" in columns or results.one_for_each == "function"):
        return _header(sheet, row, columns, results)
    return None


def missing_header(sheet: Sheet, keys: ImportKeys) -> InputError:
    """Says what the likeliest row lacks."""
    wanted = (
        "expected a header with the columns algorithm, function, dimension, run, and error or best"
    )
    if not sheet.rows:
        return InputError(f"{sheet.path}: the table is empty; {wanted}")
    row = max(sheet.rows[:_LONGEST_TITLE], key=lambda row: len(_our_columns(row, keys)))
    if kind := text_kind(sheet.rows[0].text):
        return InputError(f"{sheet.path}: this is {kind}")
    columns = _our_columns(row, keys)
    if not columns and is_numeric(row.cells[-1]):
        return sheet.error(row, f"{wanted}; this file seems to have none, so add one")
    check_names(_names(row), keys, sheet.place(row))
    lacking = [] if "function" in columns else ["'function'"]
    if not (columns.keys() & _RESULTS or _numbered_results(row, columns, keys)):
        lacking.append("'error' or 'best'")
    found = f"it has {first_few(map(quoted, _names(row)))}, but no {' and no '.join(lacking)}"
    if any(is_a(vocabulary.STATISTIC_OF_RUNS, cell) for cell in row.cells):
        return sheet.error(row, f"{wanted}; {found}. Importing needs each run, and not a summary")
    return sheet.error(
        row,
        f"{wanted}; {found}. Add what is missing, or say which column is which, as in "
        "'columns: {task: function, loss: error}'. With a column of errors for each algorithm, "
        "give 'columns: {PSO: error, DE: error}'",
    )


def _names(row: Row) -> list[str]:
    """No two are the same, and none is empty."""
    uses = Counter(row.cells)
    return [
        cell if cell and uses[cell] == 1 else f"{cell} column {number}".strip()
        for number, cell in enumerate(row.cells, 1)
    ]


def _header(sheet: Sheet, row: Row, columns: dict[str, list[int]], results: Results) -> Header:
    single = {}
    for column, places in columns.items():
        if len(places) == 1:
            single[column] = places[0]
        elif places != results.places or not results.one_for_each:
            first, second = (row.cells[place] for place in places[:2])
            raise sheet.error(
                row,
                f"{quoted(first)} and {quoted(second)} could both be '{column}'; rename one, or "
                f"choose as in 'columns: {{{first}: {column}}}'",
            )
    return Header(row, single, results)


def _our_columns(row: Row, keys: ImportKeys) -> dict[str, list[int]]:
    """The places that each may have. The key `columns` comes first, and then our own name."""
    roles = list(map(keys.role_of, _names(row)))
    free = {place: bare(cell) for place, cell in enumerate(row.cells) if not roles[place]}

    def named(*patterns: str) -> list[int]:
        matches = ([at for at in free if re.fullmatch(one, free[at])] for one in patterns)
        return next(filter(None, matches), [])

    found = {
        column: [place for place, role in enumerate(roles) if role == column]
        or named(bare(column), *patterns)
        for column, patterns in vocabulary.COLUMNS.items()
    }
    if not any(found[column] for column in _RESULTS):
        found |= {column: named(pattern) for column, pattern in vocabulary.RARER_RESULTS.items()}
    return {column: places for column, places in found.items() if places}


def _named_results(row: Row, columns: dict[str, list[int]], keys: ImportKeys) -> Results | None:
    wants_best = keys.values == "raw" and "best" in columns
    kind = "error" if "error" in columns and not wants_best else "best"
    if not (places := columns.get(kind)):
        return None
    is_mapped = keys.role_of(_names(row)[places[0]]) is not None
    has_run_columns = len(_matching(vocabulary.RUN_COLUMN, row, keys)) > 1 and "run" not in columns
    if has_run_columns and not is_mapped and bare(row.cells[places[0]]) == "best":
        return None  # beside Run1 and Run2, the column Best sums them up
    if len(places) == 1 or not is_mapped:
        return Results(places, kind)
    if "function" not in columns:
        return Results(places, kind, "function")
    return Results(places, kind, "run" if "algorithm" in columns else "algorithm")


def _numbered_results(row: Row, columns: dict[str, list[int]], keys: ImportKeys) -> Results | None:
    """A column for each iteration, as EvoloPy writes, or for each run."""
    if places := _matching(vocabulary.ITERATION_COLUMN, row, keys):
        *earlier, last = sorted(places, key=lambda at: int(re.sub(r"\D", "", row.cells[at])[:18]))
        return Results([last], earlier_iterations=earlier)
    if "run" in columns:
        return None
    places = _matching(vocabulary.RUN_COLUMN, row, keys)
    counting = [
        at for at, cell in enumerate(row.cells) if cell.isdecimal() and not keys.role_of(cell)
    ]
    if not places and is_numbering([float(row.cells[place]) for place in counting]):
        places = counting
    if not places:
        return None
    columns.pop("best", None)
    return Results(places, one_for_each="run")


def _matching(kind: re.Pattern[str], row: Row, keys: ImportKeys) -> list[int]:
    return [at for at, cell in enumerate(row.cells) if is_a(kind, cell) and not keys.role_of(cell)]


def _function_columns(
    row: Row, below: Row, columns: dict[str, list[int]], keys: ImportKeys
) -> Results | None:
    """A column for each function, as mealpy writes. Most must have names that we know."""
    if columns.keys() & {"function", *_RESULTS} or any(map(is_numeric, row.cells)):
        return None
    taken = {place for places in columns.values() for place in places}
    places = [
        place
        for place, name in enumerate(_names(row))
        if place not in taken
        and not keys.role_of(name)
        and not any(is_a(kind, name) for kind in _NO_FUNCTIONS)
    ]
    known = [
        at for at in places if parse_label(row.cells[at]) or base_function_named(row.cells[at])
    ]
    if 2 * len(known) < len(places) or not any(re.search(r"\d", below.cell(at)) for at in known):
        return None
    if len(below.cells) > len(row.cells) + 1:
        return None  # a title
    return Results(places, one_for_each="function")
