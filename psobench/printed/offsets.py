"""Tells whether a table holds errors, or raw values that include each function's offset."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from psobench.catalogue.labels import competition_named_in, function_number
from psobench.grouping import grouped
from psobench.printed.functions import in_suite
from psobench.printed.table import LOCATIONS, PrintedNumber, PrintedResult
from psobench.problems.zero import USUAL_ZERO

_MOST_FUNCTIONS = 0.75  # as a share; the others may have the misprints that we look for
_FUNCTIONS_PER_MISPRINT = 20
_FEWEST_FUNCTIONS = 3  # whose values cannot all exceed guessed offsets by chance
_NEAR = 1.1  # times the offset
_OFFSET_STEP = 100  # the CEC suites' habit is an offset of 100 k for Fk
_LARGEST_OFFSET = 3000
_ERRORS = re.compile(r"(?<!standard )\berrors?\b", re.IGNORECASE)


class _Offset(NamedTuple):
    value: float
    is_known: bool  # and not guessed from the function's number


def locations(result: PrintedResult) -> list[PrintedNumber]:
    return [result.numbers[name] for name in LOCATIONS if name in result.numbers]


def suite_named_in(prose: str, results: Sequence[PrintedResult]) -> str | None:
    """Several negative results show other functions, such as that year's constrained ones."""
    negative = [r for r in results if any(number.value < -USUAL_ZERO for number in locations(r))]
    if len(negative) > 1:
        return None
    suite = competition_named_in(prose)
    return suite if in_suite("F1", suite) else None


def sign_of_raw_values(
    results: Sequence[PrintedResult], suite: str | None, prose: str
) -> str | None:
    """Why the table seems not to hold errors, if it does seem so."""
    if sign := _negative_number(results, suite):
        return sign
    by_problem = grouped(filter(locations, results), lambda result: result.problem)
    has_evidence = len(by_problem) >= _FEWEST_FUNCTIONS
    ratios = []
    for group in by_problem.values():
        offset = _offset(group[0], suite)
        if offset.value <= 0:
            continue
        values = sorted(number.high for result in group for number in locations(result))
        ratios.append([value / offset.value for value in values])
        if offset.is_known or _is_just_above_an_offset(values[0]):
            has_evidence = True
    if ratios and has_evidence and _start_at_offsets(ratios, bool(_ERRORS.search(prose))):
        return "the functions' values start at about their usual offsets, or above"
    return None


def _negative_number(results: Sequence[PrintedResult], suite: str | None) -> str | None:
    for result in results:
        offset = _offset(result, suite)
        if offset.is_known and offset.value > 0:
            continue  # a negative number is then neither an error nor a raw value
        for number in locations(result):
            if number.value < 0:
                return f"line {result.line} has the negative number {number.text}"
    return None


def _is_just_above_an_offset(value: float) -> bool:
    """Whether the value exceeds a multiple of 100 by less than 1%."""
    return _OFFSET_STEP <= value < _LARGEST_OFFSET and value % _OFFSET_STEP < 0.01 * value


def _start_at_offsets(functions: Sequence[Sequence[float]], speaks_of_errors: bool) -> bool:
    """Each function has its values in ascending order, as multiples of its offset.

    A weak algorithm's errors exceed most offsets too. So where something speaks against raw values,
    only values that lie just above their offsets outweigh that.
    """
    mostly_above = below = near = 0
    for ratios in functions:
        lower_tercile = ratios[len(ratios) // 3]
        if lower_tercile >= 1:
            mostly_above += 1
        if ratios[0] < 1:
            below += 1
        if any(1 <= ratio < _NEAR for ratio in ratios):
            near += 1
    if mostly_above < _MOST_FUNCTIONS * len(functions):
        return False
    near_outweighs_below = near > 2 * below
    if speaks_of_errors:
        return near_outweighs_below and near > len(functions) / 3
    return near_outweighs_below or below <= len(functions) // _FUNCTIONS_PER_MISPRINT


def _offset(result: PrintedResult, suite: str | None) -> _Offset:
    known = in_suite(result.problem, suite)
    if result.optimum:
        return _Offset(result.optimum.low, is_known=True)
    if known:
        return _Offset(known.optimum, is_known=True)
    number = function_number(result.problem) or 1
    return _Offset(_OFFSET_STEP * number, is_known=False)
