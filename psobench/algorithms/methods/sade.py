"""Self-adaptive differential evolution (Qin, Huang and Suganthan, 2009), after their program.

Four strategies compete by their recent success, and each learns its own crossover rate.
Departure: the members that build a trial never include the one that it is for.
"""

import math
from typing import NamedTuple

import numpy as np
from pydantic import Field

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.differential import (
    add_difference,
    cross,
    pick_distinct,
    redraw_outside,
)
from psobench.algorithms.steps.ordering import median, normalise, pick_by_share
from psobench.algorithms.steps.swarm import Swarm, start_swarm, visit
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, normal, shuffle, uniform
from psobench.jit.arrays import Floats, Integers
from psobench.jit.decorators import kernel, step
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, Share, swarm_size

RAND_1, TO_BEST_2, RAND_2, TO_RAND_1 = range(4)


class Parameters(Settings):
    swarm_size: int = swarm_size(50, least=6)
    learning_period: int = Field(50, ge=1, le=1000)
    f_mean: Coefficient = 0.5
    f_sd: Coefficient = 0.3
    cr_start: Share = 0.5
    cr_sd: Share = 0.1
    least_weight: Positive = 0.01


class Memory(NamedTuple):
    probability: Floats  # of each strategy
    cr_centre: Floats
    # One row for each of the last generations, one column for each member.
    strategy: Integers
    cr: Floats  # NaN where the trial failed
    successful: Floats  # scratch: a row of rates for each strategy
    counts: Integers  # scratch: each strategy's successes and trials
    picked: Integers


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, v_max=0, accept_ties=True)
    shape = (p.learning_period, p.swarm_size)
    memory = Memory(
        probability=np.full(4, 0.25),
        cr_centre=np.full(4, p.cr_start),
        strategy=np.zeros(shape, np.int64),
        cr=np.zeros(shape),
        successful=np.zeros((4, math.prod(shape))),
        counts=np.zeros((4, 2), np.int64),
        picked=np.zeros(5, np.int64),
    )
    _evolve(evaluator, random, as_record(p), swarm, memory)


@kernel
def _evolve(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, memory: Memory
) -> None:
    generation = 0
    while running(evaluator):
        row = generation % p.learning_period
        strategy, cr, offset, k = (
            memory.strategy[row],
            memory.cr[row],
            uniform(random),
            uniform(random),
        )
        for i in range(swarm.size):  # stochastic universal sampling
            strategy[i] = pick_by_share(memory.probability, (i + offset) / swarm.size)
        shuffle(random, strategy)
        for i in range(swarm.size):
            pick_distinct(random, swarm.size, i, memory.picked)
            mutate(swarm, i, strategy[i], memory.picked, p.f_mean + p.f_sd * normal(random), k)
            cr[i] = -1.0
            while not 0 <= cr[i] <= 1:
                cr[i] = memory.cr_centre[strategy[i]] + p.cr_sd * normal(random)
            if strategy[i] != TO_RAND_1:
                cross(evaluator, random, swarm.x[i], swarm.best[i], cr[i])
            redraw_outside(evaluator, random, swarm.x[i])
        for i in range(swarm.size):
            visit(evaluator, swarm, i)
            if swarm.value[i] > swarm.best_value[i]:
                cr[i] = math.nan
        generation += 1
        if generation >= p.learning_period:
            learn(random, p, memory)


@step
def mutate(swarm: Swarm, i: int, strategy: int, picked: Integers, f: float, k: float) -> None:
    mutant, members = swarm.x[i], swarm.best
    own, a, b, c = members[i], members[picked[0]], members[picked[1]], members[picked[2]]
    if strategy == TO_BEST_2:
        add_difference(mutant, own, f, members[swarm.leader[0]], own)
    elif strategy == TO_RAND_1:
        add_difference(mutant, own, k, a, own)
    else:
        copy(mutant, a)
    add_difference(mutant, mutant, f, b, c)
    if strategy in (TO_BEST_2, RAND_2):
        add_difference(mutant, mutant, f, members[picked[3]], members[picked[4]])


@step
def learn(random: Random, p: Parameters, memory: Memory) -> None:
    successes, trials = memory.counts[:, 0], memory.counts[:, 1]
    for strategy in range(4):
        successes[strategy] = trials[strategy] = 0
    for row in range(p.learning_period):
        for i in range(p.swarm_size):
            strategy, cr = memory.strategy[row, i], memory.cr[row, i]
            memory.successful[strategy, successes[strategy]] = cr
            successes[strategy] += not math.isnan(cr)
            trials[strategy] += 1
    for strategy in range(4):
        count = successes[strategy]
        memory.probability[strategy] = count / max(trials[strategy], 1) + p.least_weight
        rates = memory.successful[strategy, :count]
        memory.cr_centre[strategy] = median(rates) if count else uniform(random)
    normalise(memory.probability)


QIN_2009 = Reference(
    "qin2009",
    "article",
    author="A. K. Qin and V. L. Huang and P. N. Suganthan",
    title="Differential evolution algorithm with strategy adaptation for global numerical "
    "optimization",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=13,
    number=2,
    pages="398--417",
    year=2009,
)

ALGORITHMS = [
    Algorithm("sade", "Self-adaptive DE", search, Parameters(), title="SaDE", sources=[QIN_2009])
]
