"""Wilcoxon's rank-sum and signed-rank tests with an exact p, where there are ties too.

The usual normal curve misleads where samples are small or mostly tied. Ranks are doubled here, so
that the shared ones are whole numbers.
"""

import itertools
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from psobench.jit.arrays import Floats
from psobench.references import Reference
from psobench.stats.significance import (
    SHUFFLES,
    TestResult,
    permutation_p,
    rank_sum_test,
    rounded_exact_p,
)

Counts: TypeAlias = tuple[int, ...]  # how often each distinct value occurs, from the lowest up

_MOST_WORK = 1.5e8  # enough for 60 runs against 60, and far more where many of them tie
_CALL_COST = 5000  # of a NumPy call, in those units of work
_FEW_VALUES = 20  # with more distinct values, large samples follow the normal curve
_MOST_SIGNED_RANKS = 300  # beyond it the normal curve is close, even where many ranks are shared


class SignedRanks(NamedTuple):
    plus: float  # the sum of the ranks of the positive differences
    minus: float
    pairs: int  # whose difference is not zero
    p: float  # two-sided


class _Distribution(NamedTuple):
    sums: NDArray[np.int64]
    chances: Floats


def exact_rank_sum_test(a: Sequence[float], b: Sequence[float]) -> TestResult:
    """The statistic is Cliff's delta, and p is twice the chance of a rank sum so far out."""
    if min(len(a), len(b)) < 2:
        return TestResult(math.nan, math.nan)
    _, places, occurrences = np.unique([*a, *b], return_inverse=True, return_counts=True)
    counts: Counts = tuple(occurrences.tolist())
    if len(counts) == 1:
        return TestResult(0.0, 1.0)
    ranks = _doubled_ranks(counts)[places]
    of_a, of_b = ranks[: len(a)], ranks[len(a) :]
    delta = (int(of_a.sum()) - len(a) * (len(ranks) + 1)) / (len(a) * len(b))
    smaller = min(of_a, of_b, key=len)
    observed = smaller.sum()
    if null := _distribution(counts, len(smaller)):
        lower_tail = null.chances[null.sums <= observed].sum()
        upper_tail = null.chances[null.sums >= observed].sum()
        return TestResult(delta, rounded_exact_p(2 * min(lower_tail, upper_tail)))
    p = rank_sum_test(of_a, of_b).single().p
    if len(counts) <= _FEW_VALUES:
        random = np.random.default_rng(0)
        shuffled_counts = random.multivariate_hypergeometric(counts, len(smaller), SHUFFLES)
        sums = shuffled_counts @ _doubled_ranks(counts)
        as_far = int(min((sums <= observed).sum(), (sums >= observed).sum()))
        p = min(1.0, 2 * permutation_p(as_far, SHUFFLES, approximately=p / 2))
    return TestResult(delta, p)


def signed_rank_test(differences: Floats) -> SignedRanks:
    """Zeros are dropped, as Wilcoxon did, and differences of one size share their ranks."""
    kept = differences[differences != 0]
    ranks = stats.rankdata(np.abs(kept))
    plus, minus = float(ranks[kept > 0].sum()), float(ranks[kept < 0].sum())
    return SignedRanks(
        plus, minus, len(kept), min(1.0, 2 * _chance_of_at_most(min(plus, minus), ranks))
    )


def least_signed_rank_p(pairs: int) -> float:
    """The exact p if all these differences have the same sign."""
    return min(1.0, 2 * 0.5**pairs)


def _chance_of_at_most(total: float, ranks: Floats) -> float:
    """The chance that the ranks which a coin picks add up to no more than the total."""
    if len(ranks) > _MOST_SIGNED_RANKS:
        return float(stats.norm.cdf(total, ranks.sum() / 2, math.hypot(*ranks) / 2))
    chances = np.zeros(round(2 * total) + 1)  # of each doubled sum, which is a whole number
    chances[0] = 1
    for doubled in np.rint(2 * ranks).astype(int):
        chances[doubled:] += chances[:-doubled].copy()
        chances /= 2
    return float(chances.sum())


def _doubled_ranks(counts: Counts) -> NDArray[np.int64]:
    return np.asarray(2 * np.cumsum(counts) - counts + 1, np.int64)


@lru_cache(maxsize=8)
def _distribution(counts: Counts, size: int) -> _Distribution | None:
    """The rank sums of all samples of this size from the pool, unless that is too much work.

    The commonest value fills whatever places the rest leave, so only the rest need counting.
    """
    ranks, commonest = _doubled_ranks(counts), int(np.argmax(counts))
    rest = np.repeat(np.delete(ranks, commonest), np.delete(counts, commonest))
    unit = int(np.gcd.reduce(rest - rest[0])) or 1
    steps = ((rest - rest[0]) // unit).tolist()
    sizes = range(max(size - counts[commonest], 0), min(size, len(rest)) + 1)
    if len(steps) * sizes[-1] * (_CALL_COST + sum(steps[-sizes[-1] :])) > _MOST_WORK:
        return None
    shares = np.asarray(stats.hypergeom.pmf(sizes, sum(counts), len(rest), size))
    sums, chances = [], []
    for taken, share, ways in zip(sizes, shares, _subsets(steps, sizes), strict=True):
        least = rest[:taken].sum() + (size - taken) * ranks[commonest]
        sums.append(least + unit * np.arange(len(ways)))
        chances.append(ways / ways.sum() * share)
    return _Distribution(np.concatenate(sums), np.concatenate(chances))


def _subsets(steps: list[int], sizes: range) -> list[Floats]:
    """For each size, how many subsets of the ascending steps give each total, from the least up."""
    before, count = [0, *itertools.accumulate(steps)], len(steps)

    def totals(size: int, among: int) -> int:
        return before[among] - before[among - size] - before[size] + 1

    ways = [np.zeros(totals(size, count)) for size in range(sizes.stop)]
    ways[0][0] = 1
    for index, step in enumerate(steps):
        fewest = max(sizes.start - (count - index), 0)  # with fewer, the steps left fall short
        for size in reversed(range(fewest, min(index + 1, sizes[-1]))):
            shift, reach = step - steps[size], totals(size, index)
            ways[size + 1][shift : shift + reach] += ways[size][:reach]
    return ways[sizes.start :]


WILCOXON_1945 = Reference(
    "wilcoxon1945",
    "article",
    author="F. Wilcoxon",
    title="Individual comparisons by ranking methods",
    journal="Biometrics Bulletin",
    volume=1,
    number=6,
    pages="80--83",
    year=1945,
    doi="10.2307/3001968",
)
