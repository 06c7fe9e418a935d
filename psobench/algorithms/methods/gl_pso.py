"""Genetic learning PSO (Gong et al., 2016), as its author's C++ program runs it.

Each particle follows an exemplar that is bred from the personal bests. Unlike the paper's listing,
the program has the leader copy others, blends on a tie, and limits velocities.
"""

from typing import NamedTuple

import numpy as np
from pydantic import Field

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.exemplars import learning_velocity
from psobench.algorithms.steps.spso import aim_at_random_points, rebound
from psobench.algorithms.steps.swarm import Swarm, advance, limited, start_swarm, visit
from psobench.engine.evaluator import Evaluator, evaluate, running
from psobench.engine.random import Random, below, between, uniforms
from psobench.jit.arrays import Floats, Integers, padded, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import where
from psobench.jit.maths import clip, copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(50, least=2)
    w: Coefficient = 0.7298
    c: Coefficient = 1.49618
    v_max: Positive = 0.2
    mutation_rate: Share = 0.01
    refresh_gap: Count = 8
    tournament_size: int = Field(10, ge=1, le=limits.SWARM_SIZE)


class Brood(NamedTuple):
    exemplars: Floats
    value: Floats
    stalls: Integers
    offspring: Floats


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size = p.swarm_size
    swarm = start_swarm(evaluator, random, size, p.v_max)
    values, stalls = np.full(size, np.inf), np.zeros(size, np.int64)
    brood = Brood(padded(swarm.x), values, stalls, zeros(evaluator.dimension))
    _fly(evaluator, random, as_record(p), swarm, brood)


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, brood: Brood) -> None:
    aim_at_random_points(evaluator, random, swarm, 1.0)
    for i in range(swarm.size):
        _breed(evaluator, random, p, swarm, brood, i)
    while running(evaluator):
        for i in range(swarm.size):
            _breed(evaluator, random, p, swarm, brood, i)
            if brood.stalls[i] >= p.refresh_gap:
                hold_tournament(random, p.tournament_size, brood, i)
            for d in blocks(evaluator.dimension):
                guide, r = brood.exemplars[i][d], uniforms(random)
                v = learning_velocity(p.w, swarm.v[i][d], p.c, r, guide, swarm.x[i][d])
                advance(swarm, i, d, limited(swarm, d, v))
            rebound(evaluator, swarm, i)
            visit(evaluator, swarm, i)


@step
def _breed(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, brood: Brood, i: int
) -> None:
    offspring = brood.offspring
    cross_over(random, swarm, i, evaluator.dimension, offspring)
    for d in blocks(evaluator.dimension):
        lower, upper = evaluator.lower[d], evaluator.upper[d]
        mutates = uniforms(random) < p.mutation_rate
        # The clip only undoes rounding, in a blend of two points on a wall.
        offspring[d] = where(
            mutates, between(random, lower, upper), clip(offspring[d], lower, upper)
        )
    value = evaluate(evaluator, offspring)
    brood.stalls[i] += 1
    if value < brood.value[i]:
        copy(brood.exemplars[i], offspring)
        brood.value[i], brood.stalls[i] = value, 0


@step
def cross_over(random: Random, swarm: Swarm, i: int, dimension: int, offspring: Floats) -> None:
    """Blend particle i's best with the swarm's, but where a random particle is better, copy it."""
    leader = swarm.leader[0]
    for block in blocks(dimension):
        offspring[block] = between(random, swarm.best[leader][block], swarm.best[i][block])
    for d in range(dimension):
        k = below(random, swarm.size)
        copies = (swarm.best_value[k] < swarm.best_value[i]) | (i == leader)
        theirs, blend = swarm.best[k, d], offspring[d]
        offspring[d] = theirs if copies else blend


@step
def hold_tournament(random: Random, entrants: int, brood: Brood, i: int) -> None:
    """The winner replaces particle i's exemplar, and brings its count of stalls along."""
    brood.stalls[i] = 0
    winner = below(random, len(brood.value))
    for _ in range(entrants - 1):
        rival = below(random, len(brood.value))
        winner = rival if brood.value[rival] < brood.value[winner] else winner
    copy(brood.exemplars[i], brood.exemplars[winner])
    brood.value[i], brood.stalls[i] = brood.value[winner], brood.stalls[winner]


GONG_2016 = Reference(
    "gong2016",
    "article",
    author="Y.-J. Gong and J.-J. Li and Y. Zhou and Y. Li and H. S.-H. Chung and Y.-H. Shi and "
    "J. Zhang",
    title="Genetic learning particle swarm optimization",
    journal="IEEE Transactions on Cybernetics",
    volume=46,
    number=10,
    pages="2277--2290",
    year=2016,
)

ALGORITHMS = [
    Algorithm("gl-pso", "Genetic learning PSO", search, Parameters(), sources=[GONG_2016])
]
