"""The t-test and the rank-sum test as papers run them, on one pair of samples or on many."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from psobench.jit.arrays import Floats
from psobench.references import Reference
from psobench.stats.summary import Moments

LEVEL = 0.05
SHUFFLES = 100_000  # for a permutation test, whose p near 0.05 is then right to about 0.001


class TestResult(NamedTuple):
    statistic: float  # positive if the first sample lies higher
    p: float  # two-sided

    def conclusion(self, level: float = LEVEL) -> int:
        """1 if the first sample is significantly higher, -1 if lower, else 0."""
        return int(math.copysign(1, self.statistic)) if self.p < level else 0


class TestResults(NamedTuple):
    """A `TestResult` for each pair of samples, as arrays."""

    statistic: Floats
    p: Floats  # NaN if a sample is too small

    def conclusions(self, level: float = LEVEL) -> Floats:
        return np.where(self.p < level, np.sign(self.statistic), 0.0)

    def single(self) -> TestResult:
        """The result of a test on just one pair."""
        return TestResult(self.statistic.item(), self.p.item())


@np.errstate(divide="ignore", invalid="ignore", over="ignore")
def t_test(a: Moments[Any], b: Moments[Any], *, pooled: bool) -> TestResults:
    """Student's test if `pooled`, else Welch's.

    The result is NaN if a sample has no SD. Two different constants differ for certain.
    """
    difference = np.subtract(a.mean, b.mean)
    # The squares of the SDs would underflow in their own units.
    unit = np.maximum(a.sd, b.sd)
    both_constant = unit == 0
    variance_a = np.where(both_constant, 1.0, a.sd / unit) ** 2
    variance_b = np.where(both_constant, 1.0, b.sd / unit) ** 2
    if pooled:
        freedom = np.float64(a.count + b.count - 2)
        pooled_variance = ((a.count - 1) * variance_a + (b.count - 1) * variance_b) / freedom
        squared_error = pooled_variance * (1 / a.count + 1 / b.count)
    else:
        part_a, part_b = variance_a / a.count, variance_b / b.count
        squared_error = part_a + part_b
        freedom = squared_error**2 / (part_a**2 / (a.count - 1) + part_b**2 / (b.count - 1))
    t = np.where(both_constant & (difference == 0), 0.0, difference / unit / np.sqrt(squared_error))
    return TestResults(t, np.asarray(2 * special.stdtr(freedom, -np.abs(t))))


def from_t_value(t: float, degrees_of_freedom: int) -> TestResult:
    return TestResult(t, float(2 * stats.t.sf(abs(t), degrees_of_freedom)))


@np.errstate(divide="ignore", invalid="ignore")
def rank_sum_test(a: ArrayLike, b: ArrayLike) -> TestResults:
    """Wilcoxon's rank-sum test of two samples, or of each pair of rows.

    p mostly comes from the normal curve. The statistic is Cliff's delta: P(a > b) - P(a < b).
    """
    rows_a, rows_b = np.atleast_2d(np.asarray(a, float), np.asarray(b, float))
    size_a, size_b = rows_a.shape[1], rows_b.shape[1]
    if min(size_a, size_b) < 2:
        undefined = np.full(len(rows_a), np.nan)
        return TestResults(undefined, undefined)
    result = stats.mannwhitneyu(rows_a, rows_b, axis=1)
    delta = 2 * result.statistic / (size_a * size_b) - 1
    return TestResults(delta, np.where(delta == 0, 1.0, result.pvalue))


def rounded_exact_p(p: float) -> float:
    """An exact p, rid of the rounding that could put one of just 0.05 below that level."""
    return min(1.0, float(f"{p:.12g}"))


def permutation_p(hits: int, shuffles: int, *, approximately: float) -> float:
    """A permutation test's p. Below what the shuffles can resolve, the approximation serves."""
    share = (hits + 1) / (shuffles + 1)
    return share if hits else min(share, approximately)


def least_rank_sum_p(count_a: int, count_b: int) -> float:
    """The exact p of two samples of these sizes that do not overlap."""
    return rounded_exact_p(2 / math.comb(count_a + count_b, count_a))


def half_width_factor(count: int) -> float:
    """The half-width of the 95 % interval of a mean, for an SD of 1."""
    return float(stats.t.ppf(0.975, count - 1)) / math.sqrt(count) if count > 1 else math.nan


WELCH_1947 = Reference(
    "welch1947",
    "article",
    author="B. L. Welch",
    title="The generalization of `Student's' problem when several different population variances "
    "are involved",
    journal="Biometrika",
    volume=34,
    number="1--2",
    pages="28--35",
    year=1947,
    doi="10.1093/biomet/34.1-2.28",
)
