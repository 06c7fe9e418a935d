"""Finds the header of a table of runs, and gives each of its columns a use or a reason for none."""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from psobench.catalogue.matching import base_function_named
from psobench.exchange import vocabulary
from psobench.exchange.advice import columns_key
from psobench.exchange.batch import Doubt
from psobench.exchange.functions import function_label
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import bare, is_a
from psobench.sheets.entries import is_numeric
from psobench.sheets.number_files import is_numbering
from psobench.sheets.numbers import read_number
from psobench.sheets.sheet import Row, Sheet, quoted

LONGEST_TITLE = 30  # rows above the header
RESULTS = ("error", "best")
# The point in `Iter.500`, as R writes `Iter 500`, is no part of the number.
_AROUND_NUMBER = re.compile(r"^\D*?(?=\d|(?<![A-Za-z])\.\d)|\W*$")
_THOUSANDS = re.compile(r"[1-9][.,]\d{3}\b")
_NO_FUNCTIONS = (
    vocabulary.IDENTIFIER,
    vocabulary.ITERATION,
    vocabulary.MEASUREMENT,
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
    evaluations: int | None = None  # if the column's name gives them, as `eval_1000` does
    doubts: Sequence[Doubt] = ()


class Header(NamedTuple):
    row: Row
    columns: dict[str, int]  # by our names
    results: Results
    # The optional columns that have only a likely name, with all the places that each may have.
    guesses: Mapping[str, Sequence[int]]
    doubts: Sequence[Doubt] = ()  # of the guesses that were given up

    @property
    def names(self) -> list[str]:
        return column_names(self.row)

    def is_repeated_by(self, cells: Sequence[str]) -> bool:
        return list(map(bare, cells)) == list(map(bare, self.row.cells))

    @property
    def others(self) -> list[int]:
        """The columns that mean nothing to us."""
        used = {*self.columns.values(), *self.results.places, *self.results.earlier_iterations}
        return [place for place in range(len(self.row.cells)) if place not in used]


def find_header(sheet: Sheet, keys: ImportKeys, *, may_list_functions: bool) -> Header | None:
    """The first row that names a function and a result, or else the functions themselves."""
    top = sheet.rows[: LONGEST_TITLE + 1]
    for row in top:
        if header := as_header(sheet, row, keys):
            return header
    for row, below in pairwise(top if may_list_functions else ()):
        columns = our_columns(row, keys)
        if results := _function_columns(row, below, columns, keys):
            return _header(sheet, row, columns, results, keys)
    return None


def as_header(sheet: Sheet, row: Row, keys: ImportKeys) -> Header | None:
    columns = our_columns(row, keys)
    results = _named_results(row, columns, keys) or numbered_results(row, columns, keys)
    if results and ("function" in columns or results.one_for_each == "function"):
        return _header(sheet, row, columns, results, keys)
    return None


def column_names(row: Row) -> list[str]:
    """No two are the same, and none is empty."""
    uses = Counter(row.cells)
    return [
        cell if cell and uses[cell] == 1 else f"{cell} column {number}".strip()
        for number, cell in enumerate(row.cells, 1)
    ]


def _header(
    sheet: Sheet, row: Row, columns: dict[str, list[int]], results: Results, keys: ImportKeys
) -> Header:
    single, guesses, names = {}, {}, column_names(row)
    for column, places in columns.items():
        name = names[places[0]]
        is_sure = keys.role_of(name) or _is_sure_name(bare(row.cells[places[0]]), column)
        if not is_sure and column not in ("function", *RESULTS):
            guesses[column] = places
        if len(places) == 1:
            single[column] = places[0]
        elif column not in guesses and (places != results.places or not results.one_for_each):
            first, second = (row.cells[place] for place in places[:2])
            raise sheet.error(
                row,
                f"{quoted(first)} and {quoted(second)} could both be '{column}'; rename one, or "
                f"set one aside as in {columns_key(names[places[1]], 'ignore')}",
            )
    return Header(row, single, results, guesses)


def _is_sure_name(name: str, column: str) -> bool:
    return name == bare(column) or bool(re.fullmatch(vocabulary.COLUMNS[column], name))


def our_columns(row: Row, keys: ImportKeys) -> dict[str, list[int]]:
    """The places that each may have. The key `columns` comes first, and then our own name."""
    roles = list(map(keys.role_of, column_names(row)))
    names = ((place, bare(cell)) for place, cell in enumerate(row.cells) if not roles[place])
    free = {place: name for place, name in names if name}

    def named(*patterns: str) -> list[int]:
        matches = ([at for at in free if re.fullmatch(one, free[at])] for one in patterns)
        return next(filter(None, matches), [])

    found = {
        column: [place for place, role in enumerate(roles) if role == column]
        or named(bare(column), others, *vocabulary.LIKELY_COLUMNS.get(column, ()))
        for column, others in vocabulary.COLUMNS.items()
    }
    if not any(found[column] for column in RESULTS):
        found |= {column: named(pattern) for column, pattern in vocabulary.RARER_RESULTS.items()}
    return {column: places for column, places in found.items() if places}


def _named_results(row: Row, columns: dict[str, list[int]], keys: ImportKeys) -> Results | None:
    wants_best = keys.values == "raw" and "best" in columns
    kind = "error" if "error" in columns and not wants_best else "best"
    if not (places := columns.get(kind)):
        return None
    is_mapped = keys.role_of(column_names(row)[places[0]]) is not None
    has_run_columns = len(_matching(vocabulary.RUN_COLUMN, row, keys)) > 1 and "run" not in columns
    if has_run_columns and not is_mapped and bare(row.cells[places[0]]) == "best":
        return None  # beside Run1 and Run2, the column Best sums them up
    if len(places) == 1 or not is_mapped:
        return Results(places, kind)
    if "function" not in columns:
        return Results(places, kind, "function")
    return Results(places, kind, "run" if "algorithm" in columns else "algorithm")


def numbered_results(row: Row, columns: dict[str, list[int]], keys: ImportKeys) -> Results | None:
    """A column for each iteration, as EvoloPy writes, or for each run."""
    if places := _matching(vocabulary.ITERATION_COLUMN, row, keys):
        return _last_iteration(row, places)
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


def _last_iteration(row: Row, places: Sequence[int]) -> Results:
    """By the numbers in the names, or by the order of the columns if a name has no plain number."""
    numbers = {at: read_number(_AROUND_NUMBER.sub("", row.cells[at])) for at in places}
    *earlier, last = (
        places if None in numbers.values() else sorted(places, key=lambda at: numbers[at] or 0)
    )
    count = numbers[last] or 0
    is_count = is_a(vocabulary.EVALUATIONS_COLUMN, row.cells[last]) and 1 < count < math.inf
    return Results(
        [last],
        earlier_iterations=earlier,
        evaluations=int(count) if is_count else None,
        doubts=_order_doubts(row, places, last),
    )


def _order_doubts(row: Row, places: Sequence[int], chosen: int) -> list[Doubt]:
    """A series may run backwards, but `Iter 500, Iter 1.000` only seems to."""
    has_thousands = any(_THOUSANDS.search(row.cells[at]) for at in places)
    if chosen == places[-1] or (chosen == places[0] and not has_thousands):
        return []
    name, last = row.cells[chosen], row.cells[places[-1]]
    return [
        Doubt(
            "The imported results may not be those of the last iteration",
            f"{quoted(name)} is read as the last iteration, but {quoted(last)} comes after it; "
            f"name the right one, as in {columns_key(last, 'error')} (or best, for values)",
        )
    ]


def _matching(kind: re.Pattern[str], row: Row, keys: ImportKeys) -> list[int]:
    return [at for at, cell in enumerate(row.cells) if is_a(kind, cell) and not keys.role_of(cell)]


def _function_columns(
    row: Row, below: Row, columns: dict[str, list[int]], keys: ImportKeys
) -> Results | None:
    """A column for each function, as mealpy writes. Most must have names that we know."""
    if columns.keys() & {"function", *RESULTS} or any(map(is_numeric, row.cells)):
        return None
    taken = {place for places in columns.values() for place in places}
    places = [
        place
        for place, name in enumerate(column_names(row))
        if place not in taken
        and not keys.role_of(name)
        and not any(is_a(kind, name) for kind in _NO_FUNCTIONS)
    ]
    known = [
        at for at in places if function_label(row.cells[at]) or base_function_named(row.cells[at])
    ]
    if 2 * len(known) < len(places) or not any(re.search(r"\d", below.cell(at)) for at in known):
        return None
    if len(below.cells) > len(row.cells) + 1:
        return None  # a title
    return Results(places, one_for_each="function")
