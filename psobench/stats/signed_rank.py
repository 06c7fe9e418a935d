"""Wilcoxon's signed-rank test of two algorithms across problems."""

import math
from typing import NamedTuple

import numpy as np
from scipy import stats

from psobench.jit.arrays import Floats

_MOST_COUNTED = 300  # beyond it the normal curve is close, even where many ranks are shared


class SignedRanks(NamedTuple):
    plus: float  # the sum of the ranks of the positive differences
    minus: float
    pairs: int  # whose difference is not zero
    p: float  # two-sided


def signed_rank_test(differences: Floats) -> SignedRanks:
    """Zeros are dropped, as Wilcoxon did, and differences of one size share their ranks."""
    kept = differences[differences != 0]
    ranks = stats.rankdata(np.abs(kept))
    plus, minus = float(ranks[kept > 0].sum()), float(ranks[kept < 0].sum())
    return SignedRanks(plus, minus, len(kept), min(1.0, 2 * _at_most(min(plus, minus), ranks)))


def _at_most(total: float, ranks: Floats) -> float:
    """The chance that the ranks which a coin picks add up to no more than the total."""
    if len(ranks) > _MOST_COUNTED:
        return float(stats.norm.cdf(total, ranks.sum() / 2, math.hypot(*ranks) / 2))
    chances = np.zeros(round(2 * total) + 1)  # of each doubled sum, which is a whole number
    chances[0] = 1
    for doubled in np.rint(2 * ranks).astype(int):
        chances[doubled:] += chances[:-doubled].copy()
        chances /= 2
    return float(chances.sum())
