"""A reconstruction of high exploration PSO (Mahmoodabadi et al., 2014).

Only the abstract was available, which names a bee operator and a multi-crossover. This reading of
them was picked from four because it fits the figures of Shen et al. (2016), so that fit proves
nothing. Its crossover pulls towards the origin.
"""

import math
from typing import Literal

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, clamped, confine, land
from psobench.algorithms.steps.spread import evolutionary_factor, inertia_for
from psobench.algorithms.steps.swarm import Swarm, advance, limited, pull, ramp, settle, start_swarm
from psobench.engine.evaluator import Evaluator, evaluate, progress, running
from psobench.engine.random import Random, below, other, uniform
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.4
    inertia: Literal["linear", "spread"] = "linear"
    c1_start: Coefficient = 2.5
    c1_end: Coefficient = 0.5
    c2_start: Coefficient = 0.5
    c2_end: Coefficient = 2.5
    p_bee: Share = 0.02
    p_c: Share = 0.95
    v_max: Positive = 0.2
    boundary: Boundary = "clamp"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    _fly(evaluator, random, as_record(p), swarm, np.zeros(swarm.size))


@kernel
def _fly(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, distances: Floats
) -> None:
    while running(evaluator):
        t = progress(evaluator)
        c1, c2 = ramp(p.c1_start, p.c1_end, t), ramp(p.c2_start, p.c2_end, t)
        w = ramp(p.w_start, p.w_end, t)
        if p.inertia == "spread":
            w = inertia_for(evolutionary_factor(swarm, distances))
        for i in range(swarm.size):
            if uniform(random) < p.p_bee:
                _forage(evaluator, random, p, swarm, i)
                continue
            if uniform(random) < p.p_c:
                pull(random, swarm, i, w, c1, c2, swarm.best[swarm.leader[0]])
            else:
                multi_crossover(swarm, i, c2, uniform(random))
            land(evaluator, random, swarm, i, p.boundary)


@step
def multi_crossover(swarm: Swarm, i: int, c2: float, rho: float) -> None:
    leader = swarm.best[swarm.leader[0]]
    for d in blocks(leader.size):
        velocity = rho * (0.5 * c2 * leader[d] - swarm.best[i][d] - swarm.x[i][d])
        advance(swarm, i, d, limited(swarm, d, velocity))


@step
def _forage(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, i: int) -> None:
    """The bee's move: one coordinate, towards or away from another particle, kept if better."""
    x, d, j = swarm.x[i], below(random, evaluator.dimension), other(random, swarm.size, i)
    before = x[d]
    x[d] = clamped(evaluator, d, before + (2 * uniform(random) - 1) * (before - swarm.x[j, d]))
    value = evaluate(evaluator, x) if confine(evaluator, random, swarm, i, p.boundary) else math.inf
    if value < swarm.value[i]:
        settle(swarm, i, value)
    else:
        x[d] = before


MAHMOODABADI_2014 = Reference(
    "mahmoodabadi2014",
    "article",
    author="M. J. Mahmoodabadi and Z. {Salahshoor Mottaghi} and A. Bagheri",
    title="HEPSO: High exploration particle swarm optimization",
    journal="Information Sciences",
    year=2014,
)

ALGORITHMS = [
    Algorithm(
        "hepso",
        "High exploration PSO",
        search,
        Parameters(),
        sources=[MAHMOODABADI_2014],
        reconstruction=True,
        revision=2,
    )
]
