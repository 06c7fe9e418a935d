"""A reconstruction of feedback learning PSO with quadratic inertia (Tang, Wang and Fang, 2011).

Only the abstract was available. This has the four parts that it names: quadratic inertia,
acceleration set by time and fitness, learning probabilities set by fitness, and a random
refinement of the best point. Every formula and constant is a guess.
"""

import math

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, confine
from psobench.algorithms.steps.elitism import try_near_leader
from psobench.algorithms.steps.exemplars import Exemplars, learning_move, new_exemplars
from psobench.algorithms.steps.ordering import rank_by
from psobench.algorithms.steps.swarm import Swarm, better, ramp, set_best, start_swarm, visit
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, below, uniform
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(20, least=4)
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.2
    c_best_start: Coefficient = 2
    c_worst_start: Coefficient = 1
    c_end: Coefficient = 1.5
    l_min: Share = 0.1
    l_max: Share = 1
    sigma_start: Coefficient = 1
    sigma_end: Coefficient = 0
    v_max: Positive = 0.2
    boundary: Boundary = "skip"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    exemplars = new_exemplars(swarm.size, evaluator.dimension)
    order, rank = np.arange(swarm.size), np.arange(swarm.size)
    _fly(evaluator, random, as_record(p), swarm, exemplars, order, rank, zeros(evaluator.dimension))


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    exemplars: Exemplars,
    order: Integers,
    rank: Integers,
    mutant: Floats,
) -> None:
    while running(evaluator):
        t = progress(evaluator)
        w = ramp(p.w_end, p.w_start, (1 - t) ** 2)
        c_best, c_worst = ramp(p.c_best_start, p.c_end, t), ramp(p.c_worst_start, p.c_end, t)
        rank_by(swarm.best_value, order, rank)
        least, most = swarm.best_value[order[0]], swarm.best_value[order[-1]]
        for i in range(swarm.size):
            if exemplars.failures[i] > 0:
                probability = ramp(p.l_min, p.l_max, rank[i] / (swarm.size - 1))
                _choose_exemplars(
                    exemplars, swarm, random, i, probability, order[: swarm.size // 2]
                )
            lag = (swarm.best_value[i] - least) / (most - least) if least < most < math.inf else 0.0
            learning_move(exemplars, swarm, random, i, w, ramp(c_best, c_worst, lag))
            if confine(evaluator, random, swarm, i, p.boundary):
                exemplars.failures[i] = not visit(evaluator, swarm, i)
        _refine_best(evaluator, random, swarm, mutant, ramp(p.sigma_start, p.sigma_end, t))


@step
def _choose_exemplars(
    exemplars: Exemplars, swarm: Swarm, random: Random, i: int, probability: float, elite: Integers
) -> None:
    for d in range(exemplars.dimension):
        exemplars.owner[i, d] = i
        if uniform(random) < probability:
            a, b = elite[below(random, len(elite))], elite[below(random, len(elite))]
            exemplars.owner[i, d] = better(swarm, a, b)
    exemplars.failures[i] = 0


@step
def _refine_best(
    evaluator: Evaluator, random: Random, swarm: Swarm, mutant: Floats, sigma: float
) -> None:
    leader = swarm.leader[0]
    value = try_near_leader(evaluator, random, swarm, mutant, sigma)
    if value < swarm.best_value[leader]:
        set_best(swarm, leader, mutant, value)


TANG_2011 = Reference(
    "tang2011",
    "article",
    author="Y. Tang and Z. Wang and J.-A. Fang",
    title="Feedback learning particle swarm optimization",
    journal="Applied Soft Computing",
    volume=11,
    number=8,
    pages="4713--4725",
    year=2011,
)

ALGORITHMS = [
    Algorithm(
        "flpso-qiw",
        "Feedback learning PSO",
        search,
        Parameters(),
        sources=[TANG_2011],
        reconstruction=True,
    )
]
