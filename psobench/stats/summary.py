"""Summaries of one sample. They use exact arithmetic, so they hold at 1e-200 as they do at 1."""

import math
import statistics
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from psobench.jit.arrays import Floats

Number = TypeVar("Number", float, Floats)


@dataclass(frozen=True)
class Moments(Generic[Number]):
    """Of one sample, or as arrays, of many samples of one size."""

    mean: Number
    sd: Number
    count: int


def moments(values: Iterable[float]) -> Moments[float]:
    sample = list(values)
    return Moments(mean(sample), sd(sample), len(sample))


def mean(values: Iterable[float]) -> float:
    sample = list(values)
    return statistics.mean(sample) if sample else math.nan


def sd(values: Iterable[float]) -> float:
    """The sample standard deviation, with n - 1. NaN for fewer than two values."""
    sample = list(values)
    defined = len(sample) > 1 and all(map(math.isfinite, sample))
    return statistics.stdev(sample) if defined else math.nan


def median(values: Iterable[float]) -> float:
    sample = list(values)
    if not sample:
        return math.nan
    return mean([statistics.median_low(sample), statistics.median_high(sample)])


def best(values: Iterable[float]) -> float:
    return min(values, default=math.nan)


def worst(values: Iterable[float]) -> float:
    return max(values, default=math.nan)
