"""Finds a mean and a spread that are printed twice, as after a mistake in copying."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from psobench.checking.rules import sd_range
from psobench.printed.table import PrintedResult

_ONE_OPTIMUM = 1e-3  # an SD below this share of its mean shows runs that all end in one place
_MOST_FAILED_RUNS = 5
_SMALL_TABLE = 50  # results
_DIGITS_IN_SMALL_TABLE, _DIGITS_IN_LARGE_TABLE = 3, 5  # fewer may coincide by chance
_LEAST_NOISE, _MOST_NOISE = 1e-17, 1e-12  # what rounding leaves of a solved run's error


class Repeat(NamedTuple):
    result: PrintedResult
    other: PrintedResult  # which has the same mean and spread
    spread: str


def repeats(results: Sequence[PrintedResult], runs: int) -> Iterator[Repeat]:
    groups: dict[tuple[float, float, str], list[PrintedResult]] = defaultdict(list)
    for result in results:
        numbers, spread = result.numbers, result.spread_name
        if spread and "mean" in numbers and numbers[spread].value > 0:
            groups[numbers["mean"].value, numbers[spread].value, spread].append(result)
    for (_, _, spread), group in groups.items():
        first, *others = group
        if not others or _may_be_chance(first, spread, len(results)):
            continue
        if _ends_in_one_optimum(group, spread, max(first.runs or runs, 2)):
            continue
        yield Repeat(first, others[0], spread)
        for result in others:
            yield Repeat(result, first, spread)


def _may_be_chance(result: PrintedResult, spread_name: str, result_count: int) -> bool:
    """Numbers of few digits coincide in a large table, and so do numbers that stand for a range."""
    mean, spread = result.numbers["mean"], result.numbers[spread_name]
    if "<" in mean.text or "<" in spread.text:
        return True
    enough = _DIGITS_IN_SMALL_TABLE if result_count <= _SMALL_TABLE else _DIGITS_IN_LARGE_TABLE
    return mean.digits + spread.digits < enough


def _ends_in_one_optimum(group: Sequence[PrintedResult], spread: str, runs: int) -> bool:
    """Whether the runs plainly end in one local optimum: all of them, or all that fail."""
    numbers = group[0].numbers
    mean, sd = numbers["mean"], sd_range(numbers, spread, runs)
    if sd.least <= _ONE_OPTIMUM * abs(mean.value) or _is_rounding_noise(mean.value, sd.least):
        return True
    if len({result.problem for result in group}) > 1 or mean.low <= 0:
        return False
    # If k runs share one value and the others are 0, the ratio of SD to mean depends on k alone.
    lowest, highest = sd.least / mean.high, sd.most / mean.low
    for failed in range(1, min(_MOST_FAILED_RUNS, runs - 1) + 1):
        population_ratio = math.sqrt((runs - failed) / failed)
        sample_ratio = population_ratio * math.sqrt(runs / (runs - 1))
        if lowest <= population_ratio <= highest or lowest <= sample_ratio <= highest:
            return True
    return False


def _is_rounding_noise(mean: float, sd: float) -> bool:
    """Solved runs end on a few multiples of the gap between doubles, so their numbers recur."""
    return _LEAST_NOISE < sd < _MOST_NOISE and abs(mean) < _MOST_NOISE
