"""Friedman's ranks of algorithms over problems, his test, and the post-hoc tests that follow it.

If none is better, each problem's ranks could as well have fallen to the algorithms in any other
order. A p is the share of those orders that give as large a difference.
"""

import itertools
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from psobench.references import Reference
from psobench.stats.significance import LEVEL, SHUFFLES, permutation_p, rounded_exact_p

Rows: TypeAlias = tuple[tuple[int, ...], ...]  # each problem's doubled ranks, less their mean

_MOST_ORDERED = 7  # algorithms, whose every order can still be listed
_MOST_SUMS = 1_000_000  # sets of rank sums that counting may go through
_MOST_SHUFFLED = 30_000_000  # ranks, over all shuffles
_FEWEST_SHUFFLES = 10_000  # a table too large for these follows the chi-squared curve


class RankGap(NamedTuple):
    """How an algorithm's average rank stands to the control's."""

    z: float  # positive if it ranks better
    p: float  # from the normal curve, as papers give it
    exact_p: float


def average_ranks(scores: pd.DataFrame) -> "pd.Series[float]":
    """For each column (algorithm), its mean rank over the rows (problems) that have no gap.

    The lowest score ranks 1, and ties share the mean of their ranks.
    """
    return scores.dropna().rank(axis="columns").mean()


def friedman_p(scores: pd.DataFrame) -> float:
    """With a row for each problem and a column for each algorithm, of which two will do."""
    ranks = _centred_ranks(scores)
    if min(ranks.shape) < 2:
        return math.nan
    # Sorted, so that the order of problems and algorithms has no say in the shuffles.
    rows = tuple(sorted(tuple(sorted(row)) for row in ranks.tolist() if any(row)))
    observed = int(_statistic(ranks.sum(axis=0)))
    return _p_value(rows, observed) if observed else 1.0


def least_friedman_p(algorithms: int, problems: int) -> float:
    """The exact p if every problem puts the algorithms in the same order."""
    return math.exp((1 - problems) * math.lgamma(algorithms + 1))


def rank_gaps(scores: pd.DataFrame, control: str) -> dict[str, RankGap]:
    """Each other algorithm against the control, with no correction for their number."""
    ranks = _centred_ranks(scores)
    problems, algorithms = ranks.shape
    sums = dict(zip(map(str, scores.columns), ranks.sum(axis=0).tolist(), strict=True))
    of_control = sums.pop(control)
    chances = _gap_distribution(ranks)
    standard_error = math.sqrt(algorithms * (algorithms + 1) / (6 * problems))
    gaps = {}
    for name, rank_sum in sums.items():
        z = (of_control - rank_sum) / (2 * problems) / standard_error
        tail_start = len(chances) // 2 + abs(of_control - rank_sum)
        tail = float(chances[tail_start:].sum())
        gaps[name] = RankGap(z, float(2 * stats.norm.sf(abs(z))), rounded_exact_p(2 * tail))
    return gaps


def critical_difference(algorithms: int, problems: int) -> float:
    """The least gap between two average ranks that Nemenyi's test finds significant."""
    quantile = float(stats.studentized_range.ppf(1 - LEVEL, algorithms, math.inf))
    return quantile * math.sqrt(algorithms * (algorithms + 1) / (12 * problems))


def cliques(ranks: Sequence[float], difference: float) -> list[tuple[float, float]]:
    """The ends of each longest stretch of two or more ranks that lie within the difference."""
    ordered = sorted(ranks)
    starts: dict[float, float] = {}
    for index, low in enumerate(ordered):
        if near := [rank for rank in ordered[index + 1 :] if rank - low < difference]:
            starts.setdefault(near[-1], low)
    return [(low, high) for high, low in starts.items()]


def _centred_ranks(scores: pd.DataFrame) -> NDArray[np.int64]:
    """Doubled, which makes shared ranks whole numbers."""
    ranks = scores.dropna().rank(axis="columns").to_numpy()
    return np.asarray(2 * ranks - (ranks.shape[1] + 1), np.int64)


def _statistic(rank_sums: NDArray[np.int64]) -> NDArray[np.int64]:
    """Friedman's statistic, but for a factor that no order changes."""
    return np.asarray((rank_sums**2).sum(axis=-1))


@lru_cache(maxsize=64)
def _p_value(rows: Rows, observed: int) -> float:
    if (exact := _exact_p(rows, observed)) is not None:
        return exact
    ranks = np.array(rows)
    freedom = ranks.shape[1] - 1
    p = float(stats.chi2.sf(freedom * observed / (ranks**2).sum(), freedom))
    shuffles = min(SHUFFLES, _MOST_SHUFFLED // ranks.size)
    if shuffles < _FEWEST_SHUFFLES:
        return p
    random, shape = np.random.default_rng(0), (shuffles, ranks.shape[1])
    sums = np.zeros(shape, np.int64)
    for row in ranks:
        sums += random.permuted(np.broadcast_to(row, shape), axis=1)
    return permutation_p(int((_statistic(sums) >= observed).sum()), shuffles, approximately=p)


def _exact_p(rows: Rows, observed: int) -> float | None:
    """Adds one problem at a time to every set of rank sums so far. None if they get too many."""
    algorithms = len(rows[0])
    if algorithms > _MOST_ORDERED:
        return None
    sums, chances, work = np.zeros((1, algorithms), np.int64), np.ones(1), 0
    for row in rows:
        orders = np.array(sorted(set(itertools.permutations(row))))
        work += len(sums) * len(orders)
        if work > _MOST_SUMS:
            return None
        # It does not matter which algorithm has which sum, so sorting merges equivalent sets.
        grown = np.sort((sums[:, None] + orders).reshape(-1, algorithms))
        shifted = grown - grown.min(axis=0)
        keys = np.ravel_multi_index(tuple(shifted.T), tuple(shifted.max(axis=0) + 1))
        _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
        sums = grown[firsts]
        chances = np.bincount(places, chances.repeat(len(orders))) / len(orders)
    return rounded_exact_p(chances[_statistic(sums) >= observed].sum())


def _gap_distribution(ranks: NDArray[np.int64]) -> NDArray[np.float64]:
    """The chance of each gap between two algorithms' rank sums, with 0 in the middle."""
    algorithms, chances = ranks.shape[1], np.ones(1)
    for row in ranks:
        occurrences = np.bincount(row - row.min())
        pairs = np.correlate(occurrences, occurrences, "full")
        pairs[len(pairs) // 2] -= algorithms  # none is paired with itself
        chances = np.convolve(chances, pairs / pairs.sum())
    return chances


FRIEDMAN_1937 = Reference(
    "friedman1937",
    "article",
    author="M. Friedman",
    title="The use of ranks to avoid the assumption of normality implicit in the analysis of "
    "variance",
    journal="Journal of the American Statistical Association",
    volume=32,
    number=200,
    pages="675--701",
    year=1937,
    doi="10.1080/01621459.1937.10503522",
)
NEMENYI_1963 = Reference(
    "nemenyi1963",
    "phdthesis",
    author="P. B. Nemenyi",
    title="Distribution-free multiple comparisons",
    school="Princeton University",
    year=1963,
)
DEMSAR_2006 = Reference(
    "demsar2006",
    "article",
    author=r"J. Dem{\v{s}}ar",
    title="Statistical comparisons of classifiers over multiple data sets",
    journal="Journal of Machine Learning Research",
    volume=7,
    pages="1--30",
    year=2006,
)
