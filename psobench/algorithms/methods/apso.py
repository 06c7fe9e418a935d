"""Adaptive PSO (Zhan, Zhang, Li and Chung, 2009), which Yu and Qiao (2021) call AGPSO.

The spread of the swarm decides its state, and the state steers the two accelerations. The fuzzy
memberships matter only through where they are not zero, so they appear here as thresholds.
"""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.elitism import try_near_leader
from psobench.algorithms.steps.ordering import highest
from psobench.algorithms.steps.spread import evolutionary_factor, inertia_for
from psobench.algorithms.steps.swarm import Swarm, pull, ramp, set_best, settle, start_swarm
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, uniform
from psobench.jit.arrays import Floats, zeros
from psobench.jit.decorators import kernel, step
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, swarm_size

EXPLORING, EXPLOITING, CONVERGING, JUMPING_OUT = range(4)
# For each state, the steps that c1 and c2 take, in units of delta.
_STEPS = ((1.0, -1.0), (0.5, -0.5), (0.5, 0.5), (-1.0, 1.0))


class Parameters(Settings):
    swarm_size: int = swarm_size(20, least=2)
    c_start: Coefficient = 2
    c_min: Coefficient = 1.5
    c_max: Coefficient = 2.5
    c_sum_max: Positive = 4
    delta_min: Coefficient = 0.05
    delta_max: Coefficient = 0.1
    sigma_start: Coefficient = 1
    sigma_end: Coefficient = 0.1
    v_max: Positive = 0.2
    boundary: Boundary = "skip"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    _fly(evaluator, random, as_record(p), swarm, np.zeros(swarm.size), zeros(evaluator.dimension))


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    distances: Floats,
    mutant: Floats,
) -> None:
    state, c1, c2 = EXPLORING, p.c_start, p.c_start
    while running(evaluator):
        factor = evolutionary_factor(swarm, distances)
        state, w = next_state(state, factor), inertia_for(factor)
        c1, c2 = accelerations(p, c1, c2, state, ramp(p.delta_min, p.delta_max, uniform(random)))
        if state == CONVERGING:
            _elitist_learning(evaluator, random, p, swarm, mutant)
        for i in range(swarm.size):
            pull(random, swarm, i, w, c1, c2, swarm.best[swarm.leader[0]])
            land(evaluator, random, swarm, i, p.boundary)


@step
def next_state(state: int, factor: float) -> int:
    """Where two states overlap, the swarm keeps to the cycle in which they are listed."""
    searching = state in (EXPLORING, EXPLOITING)
    if factor <= 0.2:
        return CONVERGING
    if factor < 0.3:
        return EXPLOITING if searching else CONVERGING
    if factor <= 0.4:
        return EXPLOITING
    if factor < 0.6:
        return EXPLORING if state in (EXPLORING, JUMPING_OUT) else EXPLOITING
    if factor <= 0.7:
        return EXPLORING
    return EXPLORING if factor < 0.8 and searching else JUMPING_OUT


@step
def accelerations(
    p: Parameters, c1: float, c2: float, state: int, delta: float
) -> tuple[float, float]:
    c1 = min(max(c1 + _STEPS[state][0] * delta, p.c_min), p.c_max)
    c2 = min(max(c2 + _STEPS[state][1] * delta, p.c_min), p.c_max)
    scale = p.c_sum_max / max(c1 + c2, p.c_sum_max)
    return c1 * scale, c2 * scale


@step
def _elitist_learning(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, mutant: Floats
) -> None:
    leader, sigma = swarm.leader[0], ramp(p.sigma_start, p.sigma_end, progress(evaluator))
    value = try_near_leader(evaluator, random, swarm, mutant, sigma)
    if value < swarm.best_value[leader]:
        set_best(swarm, leader, mutant, value)
    else:
        worst = highest(swarm.value)
        copy(swarm.x[worst], mutant)
        settle(swarm, worst, value)


ZHAN_2009 = Reference(
    "zhan2009",
    "article",
    author="Z.-H. Zhan and J. Zhang and Y. Li and H. S.-H. Chung",
    title="Adaptive particle swarm optimization",
    journal="IEEE Transactions on Systems, Man, and Cybernetics, Part B",
    volume=39,
    number=6,
    pages="1362--1381",
    year=2009,
)

ALGORITHMS = [
    Algorithm("apso", "Adaptive PSO (AGPSO)", search, Parameters(), sources=[ZHAN_2009], revision=2)
]
