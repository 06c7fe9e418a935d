"""Whether an algorithm does better when the optimum lies at the origin, or on the axes."""

from collections.abc import Sequence
from typing import NamedTuple

from psobench.stats.summary import median
from psobench.stats.wilcoxon import exact_rank_sum_test

# Strict, because an audit makes several comparisons and any one of them flags the algorithm.
BIAS_LEVEL = 0.001
LARGE_FACTOR = 100


class Advantage(NamedTuple):
    """What an algorithm gains from the special placing of the optimum."""

    factor: float  # by which its median error is lower
    p: float

    @property
    def is_bias(self) -> bool:
        return self.p < BIAS_LEVEL and self.factor >= LARGE_FACTOR


def advantage(special: Sequence[float], general: Sequence[float], floor: float) -> Advantage:
    """Errors below the floor count as equal: only the special case could resolve them."""
    special, general = ([max(error, floor) for error in errors] for errors in (special, general))
    return Advantage(median(general) / median(special), exact_rank_sum_test(special, general).p)
