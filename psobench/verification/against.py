"""Turns a single printed table into a paper, so that its cells get verdicts like any other's."""

import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple, TypeAlias

from psobench.errors import InputError, unknown
from psobench.grouping import grouped
from psobench.printed.functions import in_suite
from psobench.printed.offsets import locations, sign_of_raw_values
from psobench.printed.table import LOCATIONS, PrintedNumber, PrintedResult, PrintedTable, ValueKind
from psobench.problems.zero import USUAL_ZERO
from psobench.store.manifest import ProblemChoice
from psobench.store.results import Sample
from psobench.verification.conclusion import printed_digits
from psobench.verification.impossible import flagged, proofs_in
from psobench.verification.name_matching import NameMatches
from psobench.verification.paper import Paper, PublishedCell, TableSpec
from psobench.wording import each_once

log = logging.getLogger(__name__)

_FEWEST_DIGITS, _MOST_DIGITS = 3, 10

_Row: TypeAlias = tuple[str, int | None]  # a function of the table, and its dimension if stated


class TableClaims(NamedTuple):
    """What the user says about the table's runs. Each field is a flag."""

    published_runs: int
    dimension: int | None = None
    budget: int | None = None
    method: str | None = None
    zero_below: float = 0


def as_paper(
    path: Path,
    table: PrintedTable,
    claims: TableClaims,
    samples: Sequence[Sample],
    pairs: Sequence[str],
    tell: Callable[[Sequence[str]], None],
) -> Paper:
    """The paper's entries are the labels that its names match. `tell` gets the parser's notes."""
    results = _at_dimension(table.results, claims.dimension)
    columns = list(dict.fromkeys(result.algorithm for result in results))
    functions = {result.problem: result.aliases for result in results}
    matches = NameMatches(samples, columns, functions, pairs, table.suite)
    problems = _our_problems(results, matches.functions, samples, claims.dimension)
    table = _with_values(replace(table, results=results), problems)
    tell(table.notes)
    cells = list(_cells(table, problems, claims))
    _tell_what_is_left_out(table, cells)
    if not cells:
        raise InputError(f"{path}: the table has no figure that can be compared with runs")
    digits = min(printed_digits([c for c in cells if c.statistic in LOCATIONS]), _MOST_DIGITS)
    dimensions = {result.dimension for result in results}
    only_dimension = dimensions.pop() if len(dimensions) == 1 else None
    return Paper(
        key=path.stem,
        citation=f"{path.name}, with {claims.published_runs} runs behind each figure",
        runs=claims.published_runs,
        budget=claims.budget,
        dimension=claims.dimension or only_dimension,
        values="error" if table.values == "errors" else "best",
        method=_method(claims.method, columns),
        floor=claims.zero_below,
        algorithms={c.algorithm: {"label": matches.algorithms.get(c.algorithm)} for c in cells},
        functions={c.problem: {"label": matches.functions.get(c.problem)} for c in cells},
        tables={1: TableSpec(title=path.name, digits=max(digits, _FEWEST_DIGITS))},
        cells=cells,
    )


def _at_dimension(
    results: Sequence[PrintedResult], dimension: int | None
) -> Sequence[PrintedResult]:
    if chosen := [
        result for result in results if not dimension or result.dimension in (None, dimension)
    ]:
        return chosen
    stated = each_once(str(result.dimension) for result in results)
    raise InputError(f"--dimension: the table is not of {dimension} dimensions, but of {stated}")


def _our_problems(
    results: Sequence[PrintedResult],
    labels: Mapping[str, str],
    samples: Sequence[Sample],
    dimension: int | None,
) -> dict[_Row, ProblemChoice]:
    """Each at the row's dimension if we have it there, since an optimum may depend on that."""
    ours: dict[str, dict[int | None, ProblemChoice]] = defaultdict(dict)
    for cell in (sample.cell for sample in samples):
        ours[cell.problem.label] |= {cell.dimension: cell.problem, None: cell.problem}
    found = {}
    for function, size in map(_row, results):
        if function in labels:
            by_dimension = ours[labels[function]]
            found[function, size] = by_dimension.get(size or dimension, by_dimension[None])
    return found


def _row(result: PrintedResult) -> _Row:
    return result.problem, result.dimension


def _method(typed: str | None, columns: Sequence[str]) -> str | None:
    if typed is None:
        return None
    spellings = {column.casefold(): column for column in columns}
    if typed.casefold() not in spellings:
        raise InputError(f"--method: {unknown('algorithm', typed, columns)}")
    return spellings[typed.casefold()]


def _with_values(table: PrintedTable, problems: Mapping[_Row, ProblemChoice]) -> PrintedTable:
    """Optima above 0 show better than the table alone whether it holds errors."""
    optima = {
        row: problem.optimum for row, problem in problems.items() if problem.optimum is not None
    }
    if table.values_stated or not any(optima.values()) or min(optima.values()) < 0:
        return table
    results = [
        replace(result, optimum=PrintedNumber.of(repr(optima[_row(result)]), step=0))
        for result in table.results
        if _row(result) in optima and not _is_stray(result)
    ]
    values: ValueKind = "raw" if sign_of_raw_values(results, None, table.prose) else "errors"
    if values == table.values:
        return table
    note = f"The values are read as {values}, judging by our optima; --values says otherwise."
    others = [old for old in table.notes if "--values" not in old]
    return replace(table, values=values, notes=[*others, note])


def _is_stray(result: PrintedResult) -> bool:
    """Whether a negative value of the result is only rounding, and so no sign of raw values."""
    lowest = min((printed.value for printed in locations(result)), default=0)
    return -USUAL_ZERO <= lowest < 0


def _cells(
    table: PrintedTable, problems: Mapping[_Row, ProblemChoice], claims: TableClaims
) -> Iterator[PublishedCell]:
    rows = grouped(table.results, _row)
    has_several = len({dimension for _, dimension in rows}) > 1
    for (function, dimension), results in rows.items():
        problem = problems.get((function, dimension))
        proofs = proofs_in(_as_known(table, results, problem), claims.published_runs)
        floor = max(problem.floor if problem else 0, claims.zero_below)
        for result in results:
            sizes = {"dimension": dimension if has_several else None, "runs": result.runs}
            setting = ";".join(f"{key}={size}" for key, size in sizes.items() if size)
            runs = result.runs or claims.published_runs
            for name, printed in result.numbers.items():
                if value := _cell_value(name, printed, table, runs, floor):
                    note = "" if value == printed.text else f"printed as {printed.text}"
                    cell = PublishedCell(
                        1, function, result.algorithm, setting, name, value, "", note
                    )
                    yield flagged(cell, proofs.get((result.algorithm, name)))


def _as_known(
    table: PrintedTable, results: Sequence[PrintedResult], problem: ProblemChoice | None
) -> PrintedTable:
    """One function's part of the table, under our function's name if the rules know that one."""
    if problem and not problem.changed and in_suite(problem.name, None):
        results = [replace(result, problem=problem.name) for result in results]
    elif problem and problem.optimum != 0:  # its offset voids what a classical name suggests
        results = [replace(result, problem="", aliases=()) for result in results]
    return replace(table, results=results)


def _cell_value(
    name: str, printed: PrintedNumber, table: PrintedTable, runs: int, floor: float
) -> str | None:
    """The value as a paper's cell holds it, unless it cannot be judged."""
    if name == "p":
        return None
    if printed.text.startswith("<"):
        stands_for_zero = printed.value <= floor and name != "sr"
        return printed.text.removeprefix("<") if stands_for_zero else None
    if name != "sr" or table.full_rates == (100,):
        return printed.text
    if table.full_rates == (1,):
        return f"{Decimal(printed.text).scaleb(2):f}"
    rates = (result.numbers["sr"].value for result in table.results if "sr" in result.numbers)
    return printed.text if max(rates) > runs or runs == 100 else None  # or else they may be counts


def _tell_what_is_left_out(table: PrintedTable, cells: Sequence[PublishedCell]) -> None:
    in_table = Counter(name for result in table.results for name in result.numbers)
    missing = in_table - Counter(cell.statistic for cell in cells)
    if missing.pop("p", 0) or any(result.mark for result in table.results):
        log.info("Marks and p values get no verdict here; a folder for --paper can describe them.")
    if missing.pop("sr", 0):
        log.warning("Some success rates are left out; label them 'SR (%)' or 'successes'.")
    if missing:
        log.warning("Figures left out, as they are only limits (<): %d.", missing.total())
