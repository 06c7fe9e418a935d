"""Normative knowledge: the interval that the personal bests span on each dimension.

Equation numbers are those of Yu and Zhang (2014).
"""

from typing import NamedTuple

import numpy as np

from psobench.algorithms.steps.swarm import Swarm, span
from psobench.engine.evaluator import Evaluator
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import Mask, full, total, where
from psobench.settings import Positive, Settings, Share


class IntervalParameters(Settings):
    alpha: Share = 0.01
    beta: Positive = 2


class Intervals(NamedTuple):
    centre: Floats
    width: Floats
    threshold: Floats  # the widest interval that counts as small
    ever_small: Floats  # 1 where it has been small, else 0


def new_intervals(evaluator: Evaluator, p: IntervalParameters) -> Intervals:
    intervals = Intervals(*(zeros(evaluator.dimension) for _ in range(4)))
    intervals.threshold[:] = np.minimum(p.alpha * (evaluator.upper - evaluator.lower), p.beta)
    intervals.threshold[evaluator.dimension :] = -1.0  # padding is never small
    return intervals


@step
def measure_intervals(intervals: Intervals, swarm: Swarm) -> float:
    """Bring the intervals up to date. Returns M_k, the exploitation valid dimensions (EVDs)."""
    valid = full(0.0)
    for d in blocks(intervals.width.size):
        low, high = span(swarm.best, d)
        intervals.centre[d] = 0.5 * (low + high)
        intervals.width[d] = high - low
        intervals.ever_small[d] = where(is_small(intervals, d), 1.0, intervals.ever_small[d])
        valid += intervals.ever_small[d]
    return total(valid)


@step
def is_small(intervals: Intervals, d: Block) -> Mask:
    """Eq. 5."""
    return intervals.width[d] <= intervals.threshold[d]
