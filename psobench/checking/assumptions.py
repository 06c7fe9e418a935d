"""What the proofs may assume of a table: each function's bounds, and which way is better."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from psobench.checking.rules import BOUND_TOLERANCE, Bound
from psobench.printed import vocabulary
from psobench.printed.functions import Known, classical, in_suite
from psobench.printed.offsets import locations
from psobench.printed.table import PrintedNumber, PrintedResult, PrintedTable

_RESULTS_PER_EXCEPTION = 4  # that must show a maximised score; fewer could all be misprints
_OPTIMUM_NOISE = 1e-12  # as a share of the optimum
_ABOVE_OFFSET = 23  # how far a value may lie above its offset, which covers Ackley's range


class Bounds(NamedTuple):
    lower: Bound | None = None
    upper: Bound | None = None


def is_maximised(table: PrintedTable) -> bool:
    """Whether the best lies above the other numbers throughout, as an accuracy's does."""
    gaps = [_lead_of_best(result) for result in table.results]
    above, below = sum(gap > 0 for gap in gaps), sum(gap < 0 for gap in gaps)
    if above < _RESULTS_PER_EXCEPTION * (below + 1):
        return False
    # The functions that we know are all minimised.
    return not any(_known_function(table, results) for results in table.by_problem().values())


def _lead_of_best(result: PrintedResult) -> float:
    numbers = result.numbers
    for other in ("worst", "mean", "median"):
        if "best" in numbers and other in numbers:
            return numbers["best"].value - numbers[other].value
    return 0


def function_bounds(table: PrintedTable, results: Sequence[PrintedResult]) -> Bounds:
    """The limits on the values of the function that all these results are on."""
    known = _known_function(table, results)
    caveat = "" if table.values_stated else f" (the table is read as {table.values}; see --values)"
    if table.values == "errors":
        optimum, reason = 0.0, f"errors cannot be negative{caveat}"
    elif known:
        optimum = known.optimum
        if optimum == 0:  # errors and raw values are then the same
            caveat = ""
        reason = f"the optimum of {known.name} is {optimum:g}{caveat}"
    else:
        return Bounds()
    lower = Bound(optimum - _slack(optimum, results), reason)
    if not known or math.isinf(known.largest_error):
        return Bounds(lower)
    largest = optimum + known.largest_error
    return Bounds(lower, Bound(largest, f"{known.name} never exceeds {largest:.4g}{caveat}"))


def with_printed_optimum(bounds: Bounds, table: PrintedTable, result: PrintedResult) -> Bounds:
    """An optimum that the table prints belongs to one result, as it may vary with the dimension."""
    if table.values != "raw" or not result.optimum:
        return bounds
    least = min(result.optimum.low, bounds.lower.value if bounds.lower else math.inf)
    reason = f"the table gives the optimum as {result.optimum.text}"
    return bounds._replace(lower=Bound(least, reason))


def _slack(optimum: float, results: Sequence[PrintedResult]) -> float:
    """A number just below 0 shows that rounding takes this function's values there."""
    lowest = min((number.value for result in results for number in locations(result)), default=0)
    if optimum == 0 and -BOUND_TOLERANCE <= lowest < 0:
        return BOUND_TOLERANCE
    return _OPTIMUM_NOISE * abs(optimum)


def _known_function(table: PrintedTable, results: Sequence[PrintedResult]) -> Known | None:
    """A classical name tells nothing if the paper may have added an offset to the function."""
    first = results[0]
    if not table.values_stated and vocabulary.names_other_quantity(table.prose):
        return None
    if member := in_suite(first.problem, table.suite):
        return member
    known = next(filter(None, map(classical, (first.problem, *first.aliases))), None)
    if known is None or (table.values == "errors" and table.values_stated):
        return known
    return None if _may_have_offset(table, results, known) else known


def _may_have_offset(table: PrintedTable, results: Sequence[PrintedResult], known: Known) -> bool:
    printed_optimum = results[0].optimum
    if "cec" in table.prose.casefold() or (printed_optimum and printed_optimum.value != 0):
        return True
    numbers = [number for result in results for number in locations(result)]
    outside = [
        number for number in numbers if not -BOUND_TOLERANCE <= number.value <= known.largest_error
    ]
    all_outside = len(results) > 1 and len(outside) == len(numbers)
    return all_outside or any(map(_is_near_an_offset, outside))


def _is_near_an_offset(number: PrintedNumber) -> bool:
    """Offsets are hundreds, and the negative ones of CEC 2005 are tens from -120 down."""
    return number.value <= -100 or (number.value >= 100 and number.value % 100 <= _ABOVE_OFFSET)
