"""Fitness-distance-ratio PSO (Peram, Veeramachaneni and Mohan, 2003).

It follows the program of Liang et al., which measures distances from the particle's best and not
from its position. That program stops at the last planned generation; this spends the budget.
"""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.swarm import (
    Swarm,
    advance,
    generation_clock,
    limited,
    ramp,
    start_swarm,
)
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, uniforms
from psobench.jit.arrays import Integers
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, full, maximum, where
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.4
    c1: Coefficient = 1
    c2: Coefficient = 1
    c3: Coefficient = 2
    v_max: Positive = 0.2
    boundary: Boundary = "skip"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max, accept_ties=True)
    _fly(evaluator, random, as_record(p), swarm, np.arange(swarm.size))


@kernel
def _fly(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, fitter: Integers
) -> None:
    generation = 1
    while running(evaluator):
        generation += 1
        w = ramp(p.w_start, p.w_end, generation_clock(evaluator, swarm, generation))
        for i in range(swarm.size):
            x, leader, count = swarm.x[i], swarm.best[swarm.leader[0]], 0
            # The ratio of a worse particle is negative, and so loses to the particle's own 0.
            for j in range(swarm.size):
                fitter[count] = j
                count += swarm.best_value[j] <= swarm.best_value[i]
            for d in blocks(evaluator.dimension):
                own = p.c1 * uniforms(random) * (swarm.best[i][d] - x[d])
                social = p.c2 * uniforms(random) * (leader[d] - x[d])
                near = p.c3 * uniforms(random) * (near_best(swarm, fitter[:count], i, d) - x[d])
                advance(swarm, i, d, limited(swarm, d, w * swarm.v[i][d] + own + social + near))
            land(evaluator, random, swarm, i, p.boundary)


@step
def near_best(swarm: Swarm, candidates: Integers, i: int, d: Block) -> Lanes:
    """On each dimension, the candidate's best that gains most on particle i's for its distance."""
    chosen: Lanes = swarm.best[i][d]
    top_ratio = full(-1.0)
    for j in candidates:
        distance = abs(swarm.best[i][d] - swarm.best[j][d])
        ratio = where(distance > 0, (swarm.best_value[i] - swarm.best_value[j]) / distance, 0.0)
        chosen, top_ratio = (
            where(ratio > top_ratio, swarm.best[j][d], chosen),
            maximum(ratio, top_ratio),
        )
    return chosen


PERAM_2003 = Reference(
    "peram2003",
    "inproceedings",
    author="T. Peram and K. Veeramachaneni and C. K. Mohan",
    title="Fitness-distance-ratio based particle swarm optimization",
    booktitle="IEEE Swarm Intelligence Symposium",
    pages="174--181",
    year=2003,
)

ALGORITHMS = [
    Algorithm("fdr-pso", "Fitness-distance-ratio PSO", search, Parameters(), sources=[PERAM_2003])
]
