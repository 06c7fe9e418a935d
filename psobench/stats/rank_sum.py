"""Wilcoxon's rank-sum test with an exact p, where there are ties too.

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
from psobench.stats.significance import (
    SHUFFLES,
    Contrast,
    counted_share,
    rank_sum_test,
    shuffled_share,
)

Counts: TypeAlias = tuple[int, ...]  # how often each distinct value occurs, from the lowest up

_MOST_WORK = 1.5e8  # enough for 60 runs against 60, and far more where many of them tie
_CALL_COST = 5000  # of a NumPy call, in those units of work
_FEW_VALUES = 20  # with more distinct values, large samples follow the normal curve


class _Distribution(NamedTuple):
    sums: NDArray[np.int64]
    chances: Floats


def exact_rank_sum_test(a: Sequence[float], b: Sequence[float]) -> Contrast:
    """The statistic is Cliff's delta, and p is twice the chance of a rank sum so far out."""
    if min(len(a), len(b)) < 2:
        return Contrast(math.nan, math.nan)
    _, places, occurrences = np.unique([*a, *b], return_inverse=True, return_counts=True)
    counts: Counts = tuple(occurrences.tolist())
    if len(counts) == 1:
        return Contrast(0.0, 1.0)
    ranks = _doubled_ranks(counts)[places]
    of_a, of_b = ranks[: len(a)], ranks[len(a) :]
    delta = (int(of_a.sum()) - len(a) * (len(ranks) + 1)) / (len(a) * len(b))
    smaller = min(of_a, of_b, key=len)
    observed = smaller.sum()
    if null := _distribution(counts, len(smaller)):
        tails = null.chances[null.sums <= observed], null.chances[null.sums >= observed]
        return Contrast(delta, counted_share(2 * min(map(np.sum, tails))))
    p = rank_sum_test(of_a.tolist(), of_b.tolist()).p
    if len(counts) <= _FEW_VALUES:
        draws = np.random.default_rng(0).multivariate_hypergeometric(counts, len(smaller), SHUFFLES)
        sums = draws @ _doubled_ranks(counts)
        as_far = int(min((sums <= observed).sum(), (sums >= observed).sum()))
        p = min(1.0, 2 * shuffled_share(as_far, SHUFFLES, approximately=p / 2))
    return Contrast(delta, p)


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
