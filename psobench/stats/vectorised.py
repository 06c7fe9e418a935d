"""Summaries and tests of many samples at once, one to a row, as resampling needs them.

They agree with `summary` and `significance` but for rounding, and hold at 1e-200 as those do.
"""

from typing import NamedTuple

import numpy as np
from scipy import special, stats

from psobench.jit.arrays import Floats
from psobench.stats.significance import LEVEL


class BatchMoments(NamedTuple):
    mean: Floats | float
    sd: Floats | float
    size: int

    @classmethod
    def of(cls, rows: Floats) -> "BatchMoments":
        return cls(mean(rows), sd(rows), rows.shape[1])


class Contrasts(NamedTuple):
    statistic: Floats  # positive if the first sample lies higher
    p: Floats  # two-sided; NaN if a sample is too small

    def conclusions(self, level: float = LEVEL) -> Floats:
        """1 where the first sample is significantly higher, -1 where lower, else 0."""
        return np.where(self.p < level, np.sign(self.statistic), 0.0)


def mean(rows: Floats) -> Floats:
    """Summed from each row's lowest value, so that the mean of one constant is that constant."""
    lowest = np.nan_to_num(rows.min(axis=1), posinf=0)
    return np.asarray(lowest + (rows - lowest[:, None]).mean(axis=1))


@np.errstate(invalid="ignore")
def sd(rows: Floats) -> Floats:
    """With n - 1. NaN for fewer than two values, or if one is not finite."""
    deviations = rows - mean(rows)[:, None]
    # Their squares would underflow in their own units.
    unit = np.abs(deviations).max(axis=1)
    squares = np.square(deviations / np.where(unit > 0, unit, 1)[:, None]).sum(axis=1)
    return np.asarray(unit * np.sqrt(squares / (rows.shape[1] - 1)))


@np.errstate(divide="ignore", invalid="ignore", over="ignore")
def t_test(a: BatchMoments, b: BatchMoments, *, pooled: bool) -> Contrasts:
    """Student's test if `pooled`, else Welch's. Two different constants differ for certain."""
    difference, unit = np.subtract(a.mean, b.mean), np.maximum(a.sd, b.sd)
    first, second = (np.where(unit == 0, 1.0, own.sd / unit) ** 2 for own in (a, b))
    if pooled:
        freedom = np.float64(a.size + b.size - 2)
        variance = ((a.size - 1) * first + (b.size - 1) * second) / freedom
        variance *= 1 / a.size + 1 / b.size
    else:
        first, second = first / a.size, second / b.size
        variance = first + second
        freedom = variance**2 / (first**2 / (a.size - 1) + second**2 / (b.size - 1))
    t = np.where((difference == 0) & (unit == 0), 0.0, difference / unit / np.sqrt(variance))
    return Contrasts(t, np.asarray(2 * special.stdtr(freedom, -np.abs(t))))


@np.errstate(divide="ignore", invalid="ignore")
def rank_sum_test(a: Floats, b: Floats) -> Contrasts:
    """Wilcoxon's rank-sum test. The statistic is Cliff's delta: P(a > b) - P(a < b)."""
    if min(a.shape[1], b.shape[1]) < 2:
        return Contrasts(*np.full((2, len(a)), np.nan))
    result = stats.mannwhitneyu(a, b, axis=1)
    delta = 2 * result.statistic / (a.shape[1] * b.shape[1]) - 1
    return Contrasts(delta, np.where(delta == 0, 1.0, result.pvalue))
