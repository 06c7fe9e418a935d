"""Applies every rule to a table."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from psobench.checking import t_tests
from psobench.checking.direction import is_maximised, maximised_impossibilities
from psobench.checking.repeats import repeats
from psobench.checking.rules import Bound, impossibilities, impossible_rate
from psobench.errors import InputError, unknown
from psobench.printed.functions import Known, classical, in_suite
from psobench.printed.offsets import locations
from psobench.printed.table import Finding, Printed, PrintedTable, Result

# What a title says if the figures are not the functions' own values.
_OTHER_QUANTITY = re.compile(
    r"\blog(10|arithm\w*)?\b|\b(cpu|run|running|comput\w+|execution) ?time|\bseconds\b"
    r"|\b(mean|average) (number of|n?fes?\b|evaluations|iterations)",
    re.IGNORECASE,
)


class Review(NamedTuple):
    findings: list[Finding]
    remarks: list[str]  # on what was assumed, and what could not be checked


def review(
    table: PrintedTable, runs: int, test: str | None = None, versus: str | None = None
) -> Review:
    """`test` is `t` or `other`. `versus` is the algorithm that the others were tested against."""
    by_problem: dict[str, list[Result]] = defaultdict(list)
    for result in table.results:
        by_problem[result.problem].append(result)
    bounds = {problem: _bounds(table, own) for problem, own in by_problem.items()}

    # The functions that we know are all minimised.
    maximised = is_maximised(table.results) and not any(
        _known(table, own) for own in by_problem.values()
    )
    prove = maximised_impossibilities if maximised else impossibilities

    found: list[tuple[Result, Finding]] = []
    for result in table.results:
        own_runs = result.runs or runs
        lower, upper = bounds[result.problem]
        if table.values == "raw" and result.optimum:  # it may differ between dimensions
            reason = f"the table gives the optimum as {result.optimum.text}"
            lower = Bound(min(result.optimum.low, lower.value if lower else math.inf), reason)
        for proof in prove(result.figures, own_runs, lower, upper):
            found.append((result, _finding(result, *proof, is_proved=True)))
        found += [(result, own) for own in _rates(result, own_runs, table.full_rates)]
    for result, twin, spread in repeats(table.results, runs):
        where = ", ".join(filter(None, (twin.problem, twin.algorithm, _dimension(twin))))
        why = f"this mean, with the {spread} {result.figures[spread].text}, is also that of {where}"
        found.append((result, _finding(result, "mean", why)))
    doubts, remarks = _tests(table, runs, test, versus)
    found += [(result, _finding(result, statistic, why)) for result, statistic, why in doubts]

    if maximised:
        remarks.append("Higher values are taken as better, since the bests are the highest.")
    if any(result.runs not in (None, runs) for result in table.results):
        remarks.append("Where the table has its own number of runs, that is used and not --runs.")
    places = {id(result): place for place, result in enumerate(table.results)}
    found.sort(key=lambda pair: places[id(pair[0])])
    if len({result.dimension for result in table.results}) > 1:
        found = [(r, own._replace(why=f"in {_dimension(r)}, {own.why}")) for r, own in found]
    return Review([finding for _, finding in found], remarks)


def _finding(result: Result, statistic: str, why: str, is_proved: bool = False) -> Finding:
    published = result.mark if statistic == "mark" else result.figures[statistic].text
    if is_proved:
        return Finding(result.problem, result.algorithm, statistic, published, "impossible", why)
    return Finding(result.problem, result.algorithm, statistic, published, "suspect", why)


def _dimension(result: Result) -> str:
    return f"{result.dimension}-D" if result.dimension else ""


def _bounds(table: PrintedTable, results: Sequence[Result]) -> tuple[Bound | None, Bound | None]:
    """The limits on the values of one function."""
    known = _known(table, results)
    lowest = min((figure.value for own in results for figure in locations(own)), default=0)
    assumed = "" if table.values_stated else f" (the table is read as {table.values}; see --values)"
    if table.values == "errors":
        optimum, lower = 0.0, "errors cannot be negative" + assumed
    elif known:
        assumed = assumed if known.optimum else ""  # at 0, both readings agree
        optimum = known.optimum
        lower = f"the optimum of {known.name} is {optimum:g}{assumed}"
    else:
        return None, None
    # A figure just below 0 shows that rounding takes this function's values there.
    slack = 1e-8 if -1e-8 <= lowest < 0 == optimum else 1e-12 * abs(optimum)
    if not known or math.isinf(known.largest_error):
        return Bound(optimum - slack, lower), None
    largest = optimum + known.largest_error
    upper = f"{known.name} never exceeds {largest:.4g}{assumed}"
    return Bound(optimum - slack, lower), Bound(largest, upper)


def _known(table: PrintedTable, results: Sequence[Result]) -> Known | None:
    """A classical name tells nothing if the paper may have added an offset to the function."""
    first = results[0]
    if not table.values_stated and _OTHER_QUANTITY.search(table.prose):
        return None
    if member := in_suite(first.problem, table.suite):
        return member
    known = next(filter(None, map(classical, (first.problem, *first.aliases))), None)
    if known is None or (table.values == "errors" and table.values_stated):
        return known
    figures = [figure for own in results for figure in locations(own)]
    outside = [own for own in figures if not -1e-8 <= own.value <= known.largest_error]
    has_offset = "cec" in table.prose.casefold() or any(_is_offset(own) for own in outside)
    all_outside = len(results) > 1 and len(outside) == len(figures)
    return None if has_offset or all_outside or (first.optimum and first.optimum.value) else known


def _is_offset(figure: Printed) -> bool:
    """Offsets are hundreds, and the negative ones of CEC 2005 are tens from -120 down."""
    return figure.value <= -100 or (figure.value >= 100 and figure.value % 100 <= 23)


def _rates(result: Result, runs: int, full_rates: Sequence[int | None]) -> Iterator[Finding]:
    wholes = {"sr": [whole or runs for whole in full_rates], "successes": [runs]}
    for statistic in wholes.keys() & result.figures.keys():
        rate = result.figures[statistic]
        if why := impossible_rate(rate, runs, wholes[statistic]):
            # Some authors cut a rate off, and print 86.666... as 86.66.
            cut_off = rate._replace(high=rate.value + 0.999 * (rate.high - rate.low))
            if impossible_rate(cut_off, runs, wholes[statistic]):
                yield _finding(result, statistic, why, is_proved=True)
            else:
                yield _finding(result, statistic, f"{why}, so it was cut off and not rounded")


def _tests(
    table: PrintedTable, runs: int, test: str | None, versus: str | None
) -> tuple[list[tuple[Result, str, str]], list[str]]:
    algorithms = {result.algorithm.casefold(): result.algorithm for result in table.results}
    if versus is not None and versus.casefold() not in algorithms:
        raise InputError(f"--versus: {unknown('algorithm', versus, algorithms.values())}")
    tested = {result.algorithm for result in table.results if t_tests.is_tested(result)}
    if not tested:
        return [], []
    test = test or t_tests.named_test(table.prose)
    if test == "other":
        return [], ["Marks and p values are not checked, as they are not from an unpaired t-test."]
    untested = [name for name in algorithms.values() if name not in tested]
    if versus is None and len(untested) != 1:
        return [], [
            "Marks and p values are not checked until --versus says what they compare with."
        ]
    reference = untested[0] if versus is None else algorithms[versus.casefold()]
    remark = f"Marks and p values are held against t-tests with {reference}."
    if test is None:
        remark += " The table names no test, so only glaring conflicts count; --test t is stricter."
    found = t_tests.contrasts(table.results, reference, runs)
    return list(t_tests.contradictions(found, test == "t")), [remark]
