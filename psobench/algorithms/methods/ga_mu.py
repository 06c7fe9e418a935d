"""Reconstructions of Chiang's (2005) genetic algorithms with multiplier updating.

Only the abstract was available: it names the multiplier updating, the evolutionary direction
operator and the migration, but gives no formula. The algorithm minimises the value plus a penalty
on the distance from the demand; on a problem without a demand there is no penalty. Departure: the
value is that of the repaired dispatch, as for every algorithm, and not of the unbalanced one.
"""

import math
from typing import NamedTuple

import numpy as np
from pydantic import Field

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.ordering import highest, lowest, normalise, pick_by_share, sort_by
from psobench.algorithms.steps.swarm import start_swarm
from psobench.engine.evaluator import Evaluator, evaluate, has_equality, progress, residual, running
from psobench.engine.random import Random, between, normals, uniform, uniforms
from psobench.jit.arrays import Floats, Integers, padded, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import any_lane, full, total, where
from psobench.jit.maths import clip, copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(30, least=3)
    crossover_rate: Share = 0.3
    mutation_rate: Share = 0.03
    mutation_sd: Coefficient = 0.1
    rounds: Count = 30
    penalty_start: Positive = 1
    penalty_growth: float = Field(10, ge=1, le=1e6)
    penalty_max: float = Field(1e8, gt=0, le=1e100)
    balance_tolerance: Positive = 1e-3
    improved: bool = False
    direction_steps: Count = 4
    gene_tolerance: Share = 0.02
    least_diversity: Share = 0.1


class Population(NamedTuple):
    members: Floats
    score: Floats  # value and penalty
    order: Integers
    children: Floats
    weight: Floats
    spare: Floats
    penalty: Floats  # its weight alpha, and the multiplier nu


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size = p.swarm_size
    first = start_swarm(evaluator, random, size, v_max=0)
    population = Population(
        members=first.x,
        score=first.value,
        order=np.arange(size),
        children=padded(first.x),
        weight=np.zeros(size),
        spare=zeros(evaluator.dimension),
        penalty=np.array([p.penalty_start, 0.0]),
    )
    _evolve(evaluator, random, as_record(p), population)


@kernel
def _evolve(evaluator: Evaluator, random: Random, p: Parameters, population: Population) -> None:
    members, score, miss = population.members, population.score, math.inf
    for i in range(p.swarm_size):
        score[i] += _penalty(evaluator, population, members[i])
    rounds_done = 0
    while running(evaluator):
        if p.improved:
            _follow_direction(evaluator, p, population)
        _breed(evaluator, random, p, population)
        if p.improved and _diversity(evaluator, p, population) < p.least_diversity:
            _migrate(evaluator, random, population)
        if progress(evaluator) * p.rounds >= rounds_done + 1 and has_equality(evaluator):
            rounds_done += 1
            gap = residual(evaluator, members[lowest(score)])
            miss = update_multiplier(p, population.penalty, gap, miss)
            for i in range(p.swarm_size):
                score[i] = _score(evaluator, population, members[i])


@step
def update_multiplier(p: Parameters, penalty: Floats, gap: float, miss: float) -> float:
    """Move the multiplier if the balance improved enough, else raise the weight.

    `miss` is the imbalance when the multiplier last moved. Returns its new value.
    """
    if abs(gap) <= max(p.balance_tolerance, miss / 4):
        penalty[1] += gap
        return abs(gap)
    if penalty[0] < p.penalty_max:
        penalty[0], penalty[1] = penalty[0] * p.penalty_growth, penalty[1] / p.penalty_growth
    return miss


@step
def _penalty(evaluator: Evaluator, population: Population, point: Floats) -> float:
    gap, alpha, nu = residual(evaluator, point), population.penalty[0], population.penalty[1]
    return float(alpha * gap * (gap + 2 * nu))


@step
def _score(evaluator: Evaluator, population: Population, point: Floats) -> float:
    return evaluate(evaluator, point) + _penalty(evaluator, population, point)


@step
def _breed(evaluator: Evaluator, random: Random, p: Parameters, population: Population) -> None:
    """Roulette, uniform crossover and normal mutation. The best member replaces the worst child."""
    members, children, score = population.members, population.children, population.score
    elite, worst = lowest(score), score[highest(score)]
    elite_score = score[elite]
    copy(population.spare, members[elite])
    for i in range(p.swarm_size):
        population.weight[i] = (worst - score[i] if worst < math.inf else score[i] < worst) + 1e-12
    normalise(population.weight)
    for i in range(p.swarm_size):
        copy(children[i], members[pick_by_share(population.weight, uniform(random))])
    for pair in range(p.swarm_size // 2):
        a, b = children[2 * pair], children[2 * pair + 1]
        for d in blocks(evaluator.dimension):
            swap = uniforms(random) < p.crossover_rate
            a[d], b[d] = where(swap, b[d], a[d]), where(swap, a[d], b[d])
    for i in range(p.swarm_size):
        for d in blocks(evaluator.dimension):
            lower, upper, gene = evaluator.lower[d], evaluator.upper[d], children[i][d]
            mutates = uniforms(random) < p.mutation_rate
            if any_lane(mutates):
                mutated = gene + p.mutation_sd * (upper - lower) * normals(random)
                gene = where(mutates, clip(mutated, lower, upper), gene)
            members[i][d] = gene
        score[i] = _score(evaluator, population, members[i])
    loser = highest(score)
    copy(members[loser], population.spare)
    score[loser] = elite_score


@step
def _follow_direction(evaluator: Evaluator, p: Parameters, population: Population) -> None:
    """Step from the best member away from the next two; after a failure, half as far back."""
    members, order, trial, stride = population.members, population.order, population.spare, 1.0
    for _ in range(p.direction_steps):
        sort_by(population.score, order)
        first, second, third = members[order[0]], members[order[1]], members[order[2]]
        for d in blocks(evaluator.dimension):
            ahead = first[d] + stride * (first[d] - second[d]) + stride * (first[d] - third[d])
            trial[d] = clip(ahead, evaluator.lower[d], evaluator.upper[d])
        score = _score(evaluator, population, trial)
        if score < population.score[order[2]]:
            copy(third, trial)
            population.score[order[2]] = score
        else:
            stride *= -0.5


@step
def _diversity(evaluator: Evaluator, p: Parameters, population: Population) -> float:
    """The share of the other members' genes that differ from the best member's."""
    best, different = population.members[lowest(population.score)], full(0.0)
    for i in range(p.swarm_size):
        for d in blocks(evaluator.dimension):
            gap = abs(population.members[i][d] - best[d])
            different += where(gap > p.gene_tolerance * abs(best[d]), 1.0, 0.0)
    return total(different) / ((p.swarm_size - 1) * evaluator.dimension)


@step
def _migrate(evaluator: Evaluator, random: Random, population: Population) -> None:
    """Redraw all members but the best. Each gene goes below or above the best's by their sizes."""
    members, elite = population.members, lowest(population.score)
    for i in range(len(members)):
        if i != elite:
            for d in blocks(evaluator.dimension):
                lower, upper, gene = evaluator.lower[d], evaluator.upper[d], members[elite][d]
                bound = where(between(random, lower, upper) < gene, lower, upper)
                members[i][d] = between(random, gene, bound)
            population.score[i] = _score(evaluator, population, members[i])


CHIANG_2005 = Reference(
    "chiang2005",
    "article",
    author="C. Chiang",
    title="Improved genetic algorithm for power economic dispatch of units with valve-point "
    "effects and multiple fuels",
    journal="IEEE Transactions on Power Systems",
    volume=20,
    number=4,
    pages="1690--1699",
    year=2005,
)

CGA_MU = Algorithm(
    "cga-mu",
    "Conventional GA with multiplier updating",
    search,
    Parameters(),
    sources=[CHIANG_2005],
    reconstruction=True,
)
ALGORITHMS = [
    CGA_MU,
    CGA_MU.preset("iga-mu", "Improved GA with multiplier updating", swarm_size=5, improved=True),
]
