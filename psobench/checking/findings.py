"""Applies every rule to a table."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from psobench.checking import t_tests
from psobench.checking.assumptions import function_bounds, is_maximised, with_printed_optimum
from psobench.checking.repeats import repeats
from psobench.checking.rules import impossibilities, impossible_rate, maximised_impossibilities
from psobench.errors import InputError, unknown
from psobench.printed import vocabulary
from psobench.printed.table import PrintedNumber, PrintedResult, PrintedTable

Flag: TypeAlias = Literal["impossible", "suspect"]

_ALMOST_ONE_STEP = 0.999  # of the last digit, which is the most that cutting off can lose


class Finding(NamedTuple):
    problem: str
    algorithm: str
    statistic: str
    published: str
    flag: Flag
    why: str


class Review(NamedTuple):
    findings: list[Finding]
    notes: list[str]  # on what was assumed, and what could not be checked


class _Objection(NamedTuple):
    """A finding that still knows its result."""

    result: PrintedResult
    statistic: str
    flag: Flag
    why: str


def review(
    table: PrintedTable, runs: int, test: str | None = None, versus: str | None = None
) -> Review:
    """`test` is `t` or `other`. `versus` is the algorithm that the others were tested against."""
    maximised = is_maximised(table)
    objections = [*_proofs(table, runs, maximised), *_repeats(table, runs)]
    test_objections, notes = _tests(table, runs, test, versus)
    objections += test_objections

    if maximised:
        notes.append("Higher values are taken as better, since the bests are the highest.")
    if any(result.runs not in (None, runs) for result in table.results):
        notes.append("Where the table has its own number of runs, that is used and not --runs.")
    places = {id(result): place for place, result in enumerate(table.results)}
    objections.sort(key=lambda objection: places[id(objection.result)])
    has_dimensions = len({result.dimension for result in table.results}) > 1
    return Review([_finding(objection, has_dimensions) for objection in objections], notes)


def _finding(objection: _Objection, names_dimension: bool) -> Finding:
    result, statistic, flag, why = objection
    published = result.mark if statistic == "mark" else result.numbers[statistic].text
    if names_dimension:
        why = f"in {_dimension(result)}, {why}"
    return Finding(result.problem, result.algorithm, statistic, published, flag, why)


def _dimension(result: PrintedResult) -> str:
    return f"{result.dimension}-D" if result.dimension else ""


def _proofs(table: PrintedTable, default_runs: int, maximised: bool) -> Iterator[_Objection]:
    prove = maximised_impossibilities if maximised else impossibilities
    for results in table.by_problem().values():
        bounds = function_bounds(table, results)
        for result in results:
            runs = result.runs or default_runs
            lower, upper = with_printed_optimum(bounds, table, result)
            for proof in prove(result.numbers, runs, lower, upper):
                yield _Objection(result, proof.statistic, "impossible", proof.why)
            yield from _rates(result, runs, table.full_rates)


def _rates(
    result: PrintedResult, runs: int, full_rates: Sequence[int | None]
) -> Iterator[_Objection]:
    scales = {"sr": [full_rate or runs for full_rate in full_rates], "successes": [runs]}
    for statistic, wholes in scales.items():
        rate = result.numbers.get(statistic)
        if rate is None:
            continue
        why = impossible_rate(rate, runs, wholes)
        if why is None:
            continue
        if impossible_rate(_as_cut_off(rate), runs, wholes):
            yield _Objection(result, statistic, "impossible", why)
        else:
            why += ", so it was cut off and not rounded"
            yield _Objection(result, statistic, "suspect", why)


def _as_cut_off(rate: PrintedNumber) -> PrintedNumber:
    """Some authors cut a rate off, and print 86.666... as 86.66."""
    step = rate.high - rate.low
    return rate._replace(high=rate.value + _ALMOST_ONE_STEP * step)


def _repeats(table: PrintedTable, runs: int) -> Iterator[_Objection]:
    for result, other, spread in repeats(table.results, runs):
        where = ", ".join(filter(None, (other.problem, other.algorithm, _dimension(other))))
        why = f"this mean, with the {spread} {result.numbers[spread].text}, is also that of {where}"
        yield _Objection(result, "mean", "suspect", why)


def _tests(
    table: PrintedTable, runs: int, test: str | None, versus: str | None
) -> tuple[list[_Objection], list[str]]:
    """The marks and p values that conflict with t-tests, and notes on how they were checked."""
    algorithms = {result.algorithm.casefold(): result.algorithm for result in table.results}
    if versus is not None and versus.casefold() not in algorithms:
        raise InputError(f"--versus: {unknown('algorithm', versus, algorithms.values())}")
    tested = {result.algorithm for result in table.results if t_tests.is_tested(result)}
    if not tested:
        return [], []
    test = test or vocabulary.named_test(table.prose)
    if test == "other":
        return [], ["Marks and p values are not checked, as they are not from an unpaired t-test."]
    untested = [name for name in algorithms.values() if name not in tested]
    if versus is None and len(untested) != 1:
        note = "Marks and p values are not checked until --versus says what they compare with."
        return [], [note]
    reference = untested[0] if versus is None else algorithms[versus.casefold()]
    note = f"Marks and p values are held against t-tests with {reference}."
    if test is None:
        note += " The table names no test, so only glaring conflicts count; --test t is stricter."
    conflicts = t_tests.conflicts(table.results, reference, runs, is_t_test=test == "t")
    objections = [
        _Objection(result, statistic, "suspect", why) for result, statistic, why in conflicts
    ]
    return objections, [note]
