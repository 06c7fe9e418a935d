"""A best point that is kept apart from the particles, such as a sub-swarm's leader."""

from typing import NamedTuple

import numpy as np

from psobench.algorithms.steps.swarm import Swarm
from psobench.jit.arrays import Floats, padded
from psobench.jit.decorators import step
from psobench.jit.maths import copy


class SubswarmBest(NamedTuple):
    point: Floats
    value: Floats  # one element


def best_of(swarm: Swarm, members: slice = slice(None)) -> SubswarmBest:
    """The best personal best among these particles; if there are none, a stand-in that loses."""
    points, values = swarm.best[members], swarm.best_value[members]
    if len(values) == 0:
        return SubswarmBest(padded(swarm.best[0]), np.array([np.inf]))
    return SubswarmBest(padded(points[values.argmin()]), np.array([values.min()]))


@step
def update_best(best: SubswarmBest, point: Floats, value: float) -> bool:
    """Let the point take over if it is strictly better. Returns whether it did."""
    wins = bool(value < best.value[0])
    if wins:
        replace_best(best, point, value)
    return wins


@step
def replace_best(best: SubswarmBest, point: Floats, value: float) -> None:
    copy(best.point, point)
    best.value[0] = value
