"""A real-coded genetic algorithm: simulated binary crossover and polynomial mutation (Deb).

The settings behind the column that Wang et al. (2011) quote are unknown. These are the usual
ones, with binary tournaments, and the best of parents and children surviving.
"""

from typing import NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import clamped
from psobench.algorithms.steps.ordering import sort_by
from psobench.algorithms.steps.swarm import start_swarm
from psobench.engine.evaluator import Evaluator, evaluate, running
from psobench.engine.random import Random, below, uniform, uniforms
from psobench.jit import scalar
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, maximum, minimum, where
from psobench.jit.maths import clip, copy, power
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Settings, Share, swarm_size

_INDISTINCT = 1e-14


class Parameters(Settings):
    swarm_size: int = swarm_size(100, least=2)
    crossover_rate: Share = 0.9
    mutations: Coefficient = 1  # expected in each child
    eta_crossover: Coefficient = 20
    eta_mutation: Coefficient = 20


class Pool(NamedTuple):
    points: Floats  # parents and children, and one spare row for an odd child's twin
    values: Floats
    order: Integers  # the parents' rows, best first, then the children's


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size = p.swarm_size
    first = start_swarm(evaluator, random, size, v_max=0)
    pool = Pool(
        zeros(2 * size + 1, evaluator.dimension), np.zeros(2 * size), np.arange(2 * size + 1)
    )
    pool.points[:size], pool.values[:size] = first.x, first.value
    _evolve(evaluator, random, as_record(p), pool)


@kernel
def _evolve(evaluator: Evaluator, random: Random, p: Parameters, pool: Pool) -> None:
    size, points, order = p.swarm_size, pool.points, pool.order
    sort_by(pool.values, order[:size])
    while running(evaluator):
        for place in range(size, 2 * size, 2):
            a, b = points[order[place]], points[order[place + 1]]
            # The parents are in order, so the lower of two places wins a tournament.
            copy(a, points[order[min(below(random, size), below(random, size))]])
            copy(b, points[order[min(below(random, size), below(random, size))]])
            if uniform(random) < p.crossover_rate:
                _cross(evaluator, random, p, a, b)
        for child in order[size : 2 * size]:
            _mutate(evaluator, random, p, points[child])
            pool.values[child] = evaluate(evaluator, points[child])
        sort_by(pool.values, order[: 2 * size])


@step
def _cross(evaluator: Evaluator, random: Random, p: Parameters, a: Floats, b: Floats) -> None:
    for d in blocks(evaluator.dimension):
        low, high = minimum(a[d], b[d]), maximum(a[d], b[d])
        lower, upper, r = evaluator.lower[d], evaluator.upper[d], uniforms(random)
        middle, half = 0.5 * (low + high), 0.5 * (high - low)
        down = middle - half * spread_factor(1.0 + (low - lower) / half, r, p.eta_crossover)
        up = middle + half * spread_factor(1.0 + (upper - high) / half, r, p.eta_crossover)
        crossed, swapped = (
            (uniforms(random) < 0.5) & (high - low > _INDISTINCT),
            uniforms(random) < 0.5,
        )
        a[d] = where(crossed, clip(where(swapped, up, down), lower, upper), a[d])
        b[d] = where(crossed, clip(where(swapped, down, up), lower, upper), b[d])


@step
def spread_factor(beta: Lanes, r: Lanes, eta: float) -> Lanes:
    """How far a child lies from the parents' middle, where a factor of beta reaches the bound."""
    share = r * (2.0 - power(beta, -(eta + 1)))
    return power(where(share <= 1.0, share, 1.0 / (2.0 - share)), 1 / (eta + 1))


@step
def _mutate(evaluator: Evaluator, random: Random, p: Parameters, child: Floats) -> None:
    for d in range(evaluator.dimension):
        if uniform(random) * evaluator.dimension < p.mutations:
            lower, width = evaluator.lower[d], evaluator.upper[d] - evaluator.lower[d]
            shift = mutation_shift((child[d] - lower) / width, uniform(random), p.eta_mutation)
            child[d] = clamped(evaluator, d, child[d] + shift * width)


@step
def mutation_shift(position: float, r: float, eta: float) -> float:
    """The step for a coordinate this share of the way along its range, as a share of the range."""
    n = eta + 1
    if r <= 0.5:
        return scalar.power(2 * r + (1 - 2 * r) * scalar.power(1 - position, n), 1 / n) - 1
    return 1 - scalar.power(2 * (1 - r) + (2 * r - 1) * scalar.power(position, n), 1 / n)


DEB_1995 = Reference(
    "deb1995",
    "article",
    author="K. Deb and R. B. Agrawal",
    title="Simulated binary crossover for continuous search space",
    journal="Complex Systems",
    volume=9,
    number=2,
    pages="115--148",
    year=1995,
)

ALGORITHMS = [
    Algorithm(
        "rga", "Real-coded genetic algorithm", search, Parameters(), sources=[DEB_1995], revision=2
    )
]
