"""The grey wolf optimiser (Mirjalili, Mirjalili and Lewis, 2014), as its author's script runs it.

A step does not vanish when a wolf stands on its leader, unless that is the origin. So the method
is biased towards the origin, which `psobench audit gwo` shows.
"""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.swarm import Swarm, generation_clock, ramp, start_swarm, visit
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, uniforms
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import full
from psobench.jit.maths import clip, copy
from psobench.references import Reference
from psobench.settings import Settings, swarm_size

_LEADERS = 3  # alpha, beta and delta


class Parameters(Settings):
    swarm_size: int = swarm_size(30, least=3)


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    pack = start_swarm(evaluator, random, p.swarm_size, v_max=0)
    _hunt(evaluator, random, pack, zeros(_LEADERS, evaluator.dimension), np.full(_LEADERS, np.inf))


@kernel
def _hunt(
    evaluator: Evaluator, random: Random, pack: Swarm, leaders: Floats, values: Floats
) -> None:
    generation = 0
    while running(evaluator):
        for i in range(pack.size):
            promote(leaders, values, pack.x[i], pack.value[i])
        a = ramp(2.0, 0.0, generation_clock(evaluator, pack, generation))
        for i in range(pack.size):
            encircle(evaluator, random, leaders, a, pack.x[i])
            visit(evaluator, pack, i)
        generation += 1


@step
def promote(leaders: Floats, values: Floats, point: Floats, value: float) -> None:
    """The leader that a wolf displaces is forgotten, not moved down."""
    for rank in range(_LEADERS):
        if value < values[rank]:
            copy(leaders[rank], point)
            values[rank] = value
        if value == values[rank]:
            return


@step
def encircle(evaluator: Evaluator, random: Random, leaders: Floats, a: float, x: Floats) -> None:
    for d in blocks(evaluator.dimension):
        aims = full(0.0)
        for rank in range(_LEADERS):
            leader, reach = leaders[rank][d], a * (2.0 * uniforms(random) - 1.0)
            aims += leader - reach * abs(2.0 * uniforms(random) * leader - x[d])
        x[d] = clip(aims / _LEADERS, evaluator.lower[d], evaluator.upper[d])


MIRJALILI_2014 = Reference(
    "mirjalili2014",
    "article",
    author="S. Mirjalili and S. M. Mirjalili and A. Lewis",
    title="Grey wolf optimizer",
    journal="Advances in Engineering Software",
    volume=69,
    pages="46--61",
    year=2014,
    doi="10.1016/j.advengsoft.2013.12.007",
)

ALGORITHMS = [
    Algorithm("gwo", "Grey wolf optimiser", search, Parameters(), sources=[MIRJALILI_2014])
]
