"""The potential search range of Wang et al. (2011), section 4.2, whose equation numbers these are.

It is given as log10 of a particle's volume, averaged over the particles.
"""

from psobench.algorithms.steps.swarm import Swarm, span
from psobench.engine.evaluator import Evaluator
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, maximum, minimum, total, where
from psobench.jit.maths import LN10, log, within

_NARROWEST = 1e-300  # stands for a width of 0, which has no logarithm


@step
def classic_range(evaluator: Evaluator, swarm: Swarm) -> float:
    """Eq. 18."""
    volume, leader = 0.0, swarm.best[swarm.leader[0]]
    for d in blocks(evaluator.dimension):
        for i in range(swarm.size):
            x = swarm.x[i][d]
            volume += log_volume(evaluator, d, abs(leader[d] - x) + abs(swarm.best[i][d] - x))
    return volume / swarm.size


@step
def learning_range(evaluator: Evaluator, swarm: Swarm) -> float:
    volume = 0.0
    for d in blocks(evaluator.dimension):
        low, high = span(swarm.best, d)
        for i in range(swarm.size):
            volume += log_volume(evaluator, d, learning_width(low, high, swarm.x[i][d]))
    return volume / swarm.size


@step
def learning_width(low: Lanes, high: Lanes, x: Lanes) -> Lanes:
    """Eq. 19, where the personal bests run from low to high."""
    return maximum(high, x) - minimum(low, x)


@step
def log_volume(evaluator: Evaluator, d: Block, width: Lanes) -> float:
    logs = where(within(d, evaluator.dimension), log(maximum(width, _NARROWEST)), 0.0)
    return total(logs) / LN10
