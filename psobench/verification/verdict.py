"""The rule that compares our result with a published one. docs/statistics.md states it in words.

It is one rule for every paper and algorithm, and is never adjusted to make a cell pass. Each
function takes an array of our results, one for each resample of our runs, and judges them all.
"""

import math
from decimal import Decimal
from enum import StrEnum
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from psobench.jit.arrays import Floats

Verdicts: TypeAlias = NDArray[np.str_]
Mask: TypeAlias = NDArray[np.bool_]

_SAME = math.log10(1.005)
_TESTABLE = math.log10(3)
_CLOSE = math.log10(1.5)
_REJECTION_LEVEL = 0.01


class Verdict(StrEnum):
    MATCH = "match"
    CLOSE = "close"
    BETTER = "better"
    WORSE = "worse"
    DIFFERS = "differs"
    IMPOSSIBLE = "impossible"
    NOT_RUN = "not run"
    NONE = ""  # the two numbers are only shown side by side

    @property
    def reproduced(self) -> bool:
        return self in (Verdict.MATCH, Verdict.CLOSE)

    @property
    def missed(self) -> bool:
        return self in (Verdict.BETTER, Verdict.WORSE, Verdict.DIFFERS)


def judge_value(
    ours: Floats,
    printed: str,
    *,
    bias: float,
    floor: float,
    welch_p: Floats | float = math.nan,
    signed: bool = False,
) -> Verdicts:
    """For a mean, median, best or worst. `welch_p` is for means whose two SDs are known.

    If `signed`, values may lie below the bias, and two on opposite sides of it are far apart.
    """
    our_error = raised_to_floor(ours - bias, floor, signed)
    their_error = raised_to_floor(float(printed) - bias, floor, signed)
    their_exponent = math.log10(abs(their_error))
    same_side = (our_error > 0) == (their_error > 0)
    gap = np.where(same_side, np.abs(np.log10(np.abs(our_error)) - their_exponent), np.inf)
    same = rounds_to(ours, printed) | (gap <= _SAME)
    not_rejected = (gap <= _TESTABLE) & (welch_p >= _REJECTION_LEVEL)
    close = gap <= max(_CLOSE, -0.1 * their_exponent)
    return _graded(same | not_rejected, close, _lower_is_better(our_error, their_error))


def rounds_to(values: Floats, printed: str) -> Mask:
    """A printed 0 has no significant digit to round to, so only 0 gives it."""
    number = Decimal(printed)
    half = Decimal("0.5").scaleb(int(number.as_tuple().exponent)) if number else 0
    return (float(number - half) <= values) & (values <= float(number + half))


def judge_evds(ours: Floats, published: float) -> Verdicts:
    return _by_distance(ours - published, Verdict.DIFFERS, match=1, close=3)


def judge_count(
    ours: Floats, our_runs: int, published: int, runs: int, *, more_is_better: bool
) -> Verdicts:
    """For successes, and for frequencies, where more is neither better nor worse."""
    counts, places = np.unique(ours, return_inverse=True)
    p = np.array([_fisher_p(int(count), our_runs, published, runs) for count in counts])[places]
    miss = _lower_is_better(-ours / our_runs, -published / runs)
    return _graded(p >= _REJECTION_LEVEL, False, miss if more_is_better else Verdict.DIFFERS)


@np.errstate(divide="ignore", invalid="ignore")
def judge_cost(ours: Floats, published: float) -> Verdicts:
    """For NFE and SP. One that is undefined, for want of successes, counts as infinite."""
    a, b = (np.where(np.isfinite(cost), cost, np.inf) for cost in (ours, published))
    distance = np.where(a == b, 0, a / b - 1)
    return _by_distance(distance, _lower_is_better(a, b), match=0.1, close=0.25)


def judge_rank(ours: Floats, published: float) -> Verdicts:
    return _by_distance(ours - published, _lower_is_better(ours, published), match=0.5, close=1)


def judge_conclusion(ours: Floats, published: int) -> Verdicts:
    return _graded(ours == published, False, Verdict.DIFFERS)


@cache
def _fisher_p(ours: int, our_runs: int, published: int, runs: int) -> float:
    outcomes = np.array([[ours, our_runs - ours], [published, runs - published]])
    return float(stats.fisher_exact(outcomes).pvalue)


def raised_to_floor(errors: Floats | float, floor: float, signed: bool) -> Floats:
    return np.where(signed & (errors < -floor), errors, np.maximum(errors, floor))


def _by_distance(
    difference: Floats, miss: Verdicts | Verdict, match: float, close: float
) -> Verdicts:
    distance = np.abs(difference).round(9)  # so that 4.15 and 3.65 are 0.5 apart, as in decimals
    return _graded(distance <= match, distance <= close, miss)


def _graded(match: Mask, close: Mask | bool, miss: Verdicts | Verdict) -> Verdicts:
    return np.where(match, Verdict.MATCH, np.where(close, Verdict.CLOSE, miss))


def _lower_is_better(ours: Floats, published: Floats | float) -> Verdicts:
    return np.where(ours < published, Verdict.BETTER, Verdict.WORSE)
