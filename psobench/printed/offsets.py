"""Tells whether a table holds errors, or raw values that include each function's offset."""

import re
from collections import defaultdict
from collections.abc import Sequence

from psobench.printed import vocabulary
from psobench.printed.functions import in_suite
from psobench.printed.table import LOCATIONS, Printed, Result
from psobench.problems.cec.protocols import ZERO_BELOW

_MOST = 0.75  # of the functions; the others may be the slips that we look for
_FUNCTIONS_PER_SLIP = 20
_NEAR = 1.1  # times the offset
_ERRORS = re.compile(r"(?<!standard )\berrors?\b", re.IGNORECASE)


def locations(result: Result) -> list[Printed]:
    return [result.figures[name] for name in LOCATIONS if name in result.figures]


def suite_named_in(prose: str, results: Sequence[Result] = ()) -> str | None:
    """Several negative results show other functions, such as that year's constrained ones."""
    if sum(any(own.value < -ZERO_BELOW for own in locations(result)) for result in results) > 1:
        return None
    years = {year[-2:] for year in re.findall(r"CEC[ _'\u2019-]*((?:20)?[0-9]{2})\b", prose, re.I)}
    suite = f"cec20{years.pop()}" if len(years) == 1 else None
    return suite if in_suite("F1", suite) else None


def sign_of_raw_values(results: Sequence[Result], suite: str | None, prose: str) -> str | None:
    """Why the table seems not to hold errors, if it does seem so."""
    by_problem: dict[str, list[Result]] = defaultdict(list)
    for result in results:
        offset, is_known = _offset(result, suite)
        for figure in locations(result):
            if figure.value < 0 and not (is_known and offset > 0):  # or it fits neither reading
                return f"line {result.line} has the negative number {figure.text}"
        if locations(result):
            by_problem[result.problem].append(result)
    functions, has_evidence = [], len(by_problem) >= 3
    for own in by_problem.values():
        offset, is_known = _offset(own[0], suite)
        figures = sorted(figure.high for result in own for figure in locations(result))
        if offset > 0:
            functions.append([figure / offset for figure in figures])
            is_round = figures[0] >= 100 and figures[0] % 100 < 0.01 * figures[0] < 30
            has_evidence |= is_known or is_round
    if functions and has_evidence and _start_at_offsets(functions, bool(_ERRORS.search(prose))):
        return "the functions' values start at about their usual offsets, or above"
    return None


def _start_at_offsets(functions: Sequence[Sequence[float]], speaks_of_errors: bool) -> bool:
    """Each function has its figures in ascending order, as multiples of its offset.

    A weak algorithm's errors exceed most offsets too. So where something speaks against raw values,
    it takes figures that lie just above their offsets to outweigh it.
    """
    if sum(own[len(own) // 3] >= 1 for own in functions) < _MOST * len(functions):
        return False
    below = sum(own[0] < 1 for own in functions)
    near = sum(any(1 <= figure < _NEAR for figure in own) for own in functions)
    if speaks_of_errors:
        return near > max(2 * below, len(functions) / 3)
    return below <= len(functions) // _FUNCTIONS_PER_SLIP or near > 2 * below


def _offset(result: Result, suite: str | None) -> tuple[float, bool]:
    """The optimum and whether it is known. Otherwise, the CEC suites' habit of 100 k for Fk."""
    known = in_suite(result.problem, suite)
    if result.optimum:
        return result.optimum.low, True
    if known:
        return known.optimum, True
    return 100 * (vocabulary.function_number(result.problem) or 1), False
