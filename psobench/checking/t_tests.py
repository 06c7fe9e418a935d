"""Holds the marks and p values of t-tests against the means and spreads beside them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from psobench.checking.rules import sd_range
from psobench.printed.table import PrintedNumber, PrintedResult

_SIGNS = {"+": 1, "-": -1, "=": 0, "~": 0}
_STRICT_LEVEL, _USUAL_LEVEL = 0.01, 0.05  # a mark is doubted only if it is wrong at both
# If the test has no name it may be a rank test, which agrees with a t-test only roughly.
_GLARINGLY_SMALL_P, _GLARINGLY_LARGE_P = 1e-6, 0.3
_NEGLIGIBLE_P = 1e-10  # programs differ on p values below this
_P_TOLERANCE = 0.1  # as a share of the p value
_FEWEST_CLEAR_MARKS = 4  # that can show which side a table's + takes
_CLEAR_MAJORITY = 0.75


class Conflict(NamedTuple):
    result: PrintedResult
    statistic: str  # mark or p
    why: str


class _TTest(NamedTuple):
    """A result against the reference algorithm's, recomputed from the printed numbers."""

    result: PrintedResult
    least_p: float  # one-sided
    most_p: float  # two-sided
    t: float  # above 0 if the result's mean is the larger
    is_skewed: bool  # whether a few bad runs may decide a mean


def is_tested(result: PrintedResult) -> bool:
    return "p" in result.numbers or _mark_sign(result) is not None


def conflicts(
    results: Sequence[PrintedResult], versus: str, runs: int, is_t_test: bool
) -> Iterator[Conflict]:
    """Each mark or p that does not fit. Unless `is_t_test`, only glaring conflicts count."""
    tests = list(_t_tests(results, versus, runs))
    plus_side = _side_of_plus(tests)
    for test in tests:
        gives = _description(test, versus, is_t_test)
        if fault := _fault_in_mark(test, plus_side, is_t_test):
            yield Conflict(test.result, "mark", f"{fault} {gives}")
        p = test.result.numbers.get("p")
        if p is not None and not _p_fits(p, test, is_t_test):
            yield Conflict(test.result, "p", gives)


def _mark_sign(result: PrintedResult) -> int | None:
    """1 for +, -1 for - and 0 for a tie. None without such a sign, or with two that differ."""
    signs = {sign for sign in result.mark if sign in _SIGNS}
    return _SIGNS[signs.pop()] if len(signs) == 1 else None


def _side_of_plus(tests: Sequence[_TTest]) -> int:
    """1 if the table's + marks the larger mean, -1 if the smaller, and 0 if that is unclear.

    Papers differ on this, so the table's own habit decides.
    """
    sides = [_marked_side(test) for test in tests if _is_clear(test)]
    if len(sides) < _FEWEST_CLEAR_MARKS:
        return 0
    larger = sum(side > 0 for side in sides)
    if larger >= _CLEAR_MAJORITY * len(sides):
        return 1
    if len(sides) - larger >= _CLEAR_MAJORITY * len(sides):
        return -1
    return 0


def _marked_side(test: _TTest) -> float:
    """Above 0 for a + on the larger mean or a - on the smaller, and below 0 for the reverse."""
    return (_mark_sign(test.result) or 0) * test.t


def _is_clear(test: _TTest) -> bool:
    """Whether the mark and the t-test both say that the means differ."""
    return _mark_sign(test.result) in (1, -1) and test.most_p < _STRICT_LEVEL


def _is_surely_significant(test: _TTest, is_t_test: bool) -> bool:
    return test.most_p < (_STRICT_LEVEL if is_t_test else _GLARINGLY_SMALL_P)


def _is_surely_insignificant(test: _TTest, is_t_test: bool) -> bool:
    if is_t_test:
        return test.least_p > _USUAL_LEVEL
    return test.least_p > _GLARINGLY_LARGE_P and not test.is_skewed


def _fault_in_mark(test: _TTest, plus_side: int, is_t_test: bool) -> str | None:
    """The start of a sentence that the test's description ends."""
    sign = _mark_sign(test.result)
    if sign in (1, -1) and _is_surely_insignificant(test, is_t_test):
        return "it marks a significant difference, but"
    if sign == 0 and _is_surely_significant(test, is_t_test):
        return "it marks no significant difference, but"
    if _is_clear(test) and plus_side * _marked_side(test) < 0:
        return "the table's other marks point the other way, and"
    return None


def _p_fits(p: PrintedNumber, test: _TTest, is_t_test: bool) -> bool:
    if not is_t_test:
        if p.high < _USUAL_LEVEL and _is_surely_insignificant(test, is_t_test):
            return False
        return not (p.low > _USUAL_LEVEL and _is_surely_significant(test, is_t_test))
    least = (1 - _P_TOLERANCE) * test.least_p
    most = max((1 + _P_TOLERANCE) * test.most_p, _NEGLIGIBLE_P)
    # A one-sided p is half of the two-sided one, or that far from 1.
    fits_near_tail = p.low <= most and p.high >= least
    fits_far_tail = p.low <= 1 - least and p.high >= 1 - most / 2
    return fits_near_tail or fits_far_tail


def _description(test: _TTest, versus: str, is_t_test: bool) -> str:
    subject = "a t-test" if is_t_test else "if the test is a t-test: that"
    least, most = (f"{min(p, 1):.2g}" for p in (2 * test.least_p, test.most_p))
    p_range = least if least == most else f"{least} to {most}"
    return (
        f"{subject} of the means and spreads against {versus} gives "
        f"t = {abs(test.t):.3g} and a two-sided p of {p_range}"
    )


def _t_tests(results: Sequence[PrintedResult], versus: str, runs: int) -> Iterator[_TTest]:
    rows: dict[tuple[str, int | None], dict[str, PrintedResult]] = defaultdict(dict)
    for result in results:
        if "mean" in result.numbers and result.spread_name:
            rows[result.problem, result.dimension][result.algorithm] = result
    for row in rows.values():
        reference = row.pop(versus, None)
        if reference is None:
            continue
        for result in filter(is_tested, row.values()):
            if test := _t_test(result, reference, runs):
                yield test


def _t_test(result: PrintedResult, reference: PrintedResult, default_runs: int) -> _TTest | None:
    """The range of p covers the rounding, both kinds of SD, and Student's test and Welch's."""
    from scipy.special import stdtr

    runs = result.runs or default_runs
    if runs < 2 or (reference.runs or default_runs) != runs:
        return None
    assert result.spread_name and reference.spread_name
    mean, other_mean = result.numbers["mean"], reference.numbers["mean"]
    sd = sd_range(result.numbers, result.spread_name, runs)
    other_sd = sd_range(reference.numbers, reference.spread_name, runs)

    least_error = math.hypot(sd.least, other_sd.least) / math.sqrt(runs)
    most_error = math.hypot(sd.most, other_sd.most) / math.sqrt(runs - 1)
    least_gap = max(mean.low - other_mean.high, other_mean.low - mean.high, 0)
    most_gap = max(mean.high - other_mean.low, other_mean.high - mean.low)
    if not 0 < most_error < math.inf or not math.isfinite(most_gap):
        return None
    error = math.hypot(sd.middle, other_sd.middle) / math.sqrt(runs)
    return _TTest(
        result,
        least_p=float(stdtr(2 * runs - 2, -most_gap / least_error)) if least_error else 0.0,
        most_p=2 * float(stdtr(runs - 1, -least_gap / most_error)),
        t=(mean.value - other_mean.value) / (error or most_error),
        is_skewed=sd.least > abs(mean.value) or other_sd.least > abs(other_mean.value),
    )
