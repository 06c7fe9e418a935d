"""A swarm's state, and what happens to a particle in every method: start, move, evaluation."""

from typing import NamedTuple

import numpy as np

from psobench.engine.evaluator import Evaluator, evaluate
from psobench.engine.random import Random, between, uniforms
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, maximum, minimum, where
from psobench.jit.maths import clip, copy

# A velocity this small a share of its coordinate is lost in rounding, in the move and in any pull.
_SPENT = 1e-100


class Swarm(NamedTuple):
    size: int
    x: Floats  # positions, one padded row a particle
    v: Floats  # velocities
    best: Floats  # personal best positions
    value: Floats  # of each particle's last evaluated position
    best_value: Floats
    leader: Integers  # its one element is the particle with the best personal best
    v_max: Floats  # for each dimension
    accept_ties: bool  # whether an equal value replaces a personal best


def start_swarm(
    evaluator: Evaluator, random: Random, size: int, v_max: float, accept_ties: bool = False
) -> Swarm:
    """Scatter particles over the initialisation range and evaluate them.

    `v_max` is a share of the search range; velocities start uniform within it.
    """
    x, v, best = (zeros(size, evaluator.dimension) for _ in range(3))
    limit = zeros(evaluator.dimension)
    limit[:] = v_max * (evaluator.upper - evaluator.lower)
    value, best_value = np.full(size, np.inf), np.full(size, np.inf)
    swarm = Swarm(size, x, v, best, value, best_value, np.zeros(1, np.int64), limit, accept_ties)
    _start(evaluator, random, swarm)
    return swarm


@kernel
def _start(evaluator: Evaluator, random: Random, swarm: Swarm) -> None:
    scatter(evaluator, random, swarm, evaluator.start_lower, evaluator.start_upper)


@step
def scatter(
    evaluator: Evaluator, random: Random, swarm: Swarm, lower: Floats, upper: Floats
) -> None:
    """Give every particle a new position in this box, a new velocity, and no memory."""
    for i in range(swarm.size):
        swarm.best_value[i] = np.inf
    for i in range(swarm.size):
        for d in blocks(evaluator.dimension):
            swarm.x[i][d] = between(random, lower[d], upper[d])
            swarm.v[i][d] = (2.0 * uniforms(random) - 1.0) * swarm.v_max[d]
        copy(swarm.best[i], swarm.x[i])
        visit(evaluator, swarm, i)


@step
def limited(swarm: Swarm, d: Block, velocity: Lanes) -> Lanes:
    return clip(velocity, -swarm.v_max[d], swarm.v_max[d])


@step
def advance(swarm: Swarm, i: int, d: Block, velocity: Lanes) -> None:
    x = swarm.x[i][d] + velocity
    swarm.x[i][d] = x
    # Left to decay, a spent velocity stays subnormal for good, which slows some processors.
    swarm.v[i][d] = where(abs(velocity) < _SPENT * abs(x), 0.0, velocity)


@step
def pull(
    random: Random, swarm: Swarm, i: int, w: float, c1: float, c2: float, leader: Floats
) -> None:
    """The classic move: v = w v + c1 r1 (own best - x) + c2 r2 (leader - x)."""
    x = swarm.x[i]
    for d in blocks(x.size):
        own = c1 * uniforms(random) * (swarm.best[i][d] - x[d])
        social = c2 * uniforms(random) * (leader[d] - x[d])
        advance(swarm, i, d, limited(swarm, d, w * swarm.v[i][d] + own + social))


@step
def visit(evaluator: Evaluator, swarm: Swarm, i: int) -> bool:
    """Evaluate particle i where it stands. Returns whether that improved its personal best."""
    return settle(swarm, i, evaluate(evaluator, swarm.x[i]))


@step
def settle(swarm: Swarm, i: int, value: float) -> bool:
    """Note the value of particle i's position. Returns whether that improved its personal best."""
    swarm.value[i] = value
    improved = bool(value < swarm.best_value[i])
    if improved or (swarm.accept_ties and value == swarm.best_value[i]):
        set_best(swarm, i, swarm.x[i], value)
    return improved


@step
def set_best(swarm: Swarm, i: int, point: Floats, value: float) -> None:
    """Make `point` the personal best of particle i, which leads if none is as good."""
    if value < swarm.best_value[swarm.leader[0]]:
        swarm.leader[0] = i
    swarm.best_value[i] = value
    copy(swarm.best[i], point)


@step
def ring_best(swarm: Swarm, i: int) -> int:
    """Which of particle i and its two neighbours on a ring has the best personal best."""
    left = i - 1 if i > 0 else swarm.size - 1
    right = i + 1 if i + 1 < swarm.size else 0
    return better(swarm, better(swarm, i, left), right)


@step
def better(swarm: Swarm, a: int, b: int) -> int:
    """The particle with the better personal best; `a` on a tie."""
    return b if swarm.best_value[b] < swarm.best_value[a] else a


@step
def span(rows: Floats, d: Block) -> tuple[Lanes, Lanes]:
    """The lowest and the highest value that the rows have on each dimension."""
    low = high = rows[0][d]
    for i in range(1, len(rows)):
        low, high = minimum(low, rows[i][d]), maximum(high, rows[i][d])
    return low, high


@step
def ramp(start: float, end: float, share: float) -> float:
    """The value `share` of the way from start to end; it stays at the end past 1."""
    return start + (end - start) * min(share, 1.0)


@step
def generation_clock(evaluator: Evaluator, swarm: Swarm, generation: int) -> float:
    """k / k_max, where k_max generations would spend the budget if no move were skipped."""
    return generation * swarm.size / evaluator.tally.budget
