"""Standard PSO 2011 (Clerc), as its author's C program runs it by default.

A particle aims at a random point in a ball, so the method does not favour the axes. The radius is
uniform, not the point. As Clerc advises, a box with unequal sides is treated as a cube.
"""

import math

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.spso import aim_at_random_points, best_informant, draw_links, rebound
from psobench.algorithms.steps.swarm import Swarm, advance, start_swarm, visit
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, normals, uniform
from psobench.jit import scalar
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import full, total, where
from psobench.jit.maths import LN2, dot
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    w: Coefficient = 1 / (2 * LN2)
    c: Coefficient = 0.5 + LN2
    informants: Count = 3


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, v_max=0)
    links, scratch = zeros(p.swarm_size, p.swarm_size), zeros(2, evaluator.dimension)
    _fly(evaluator, random, as_record(p), swarm, links, scratch)


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    links: Floats,
    scratch: Floats,
) -> None:
    aim_at_random_points(evaluator, random, swarm, 1.0)
    link_probability = 1 - scalar.power(1 - 1 / swarm.size, p.informants)
    improved = False
    while running(evaluator):
        if not improved:
            draw_links(links, random)
        best_before = evaluator.tally.best
        for i in range(swarm.size):
            informant = best_informant(swarm, links[i], link_probability, i)
            move(evaluator, random, p, swarm, i, informant, scratch)
            rebound(evaluator, swarm, i)
            visit(evaluator, swarm, i)
        improved = evaluator.tally.best < best_before


@step
def move(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    i: int,
    informant: int,
    scratch: Floats,
) -> None:
    x, to_centre, direction, squares = swarm.x[i], scratch[0], scratch[1], full(0.0)
    # A particle that is its own best informant counts its best once, in a mean of two points.
    weight = p.c / (4 if informant == i else 3)
    for d in blocks(evaluator.dimension):
        width = evaluator.upper[d] - evaluator.lower[d]
        to_centre[d] = weight * ((swarm.best[i][d] - x[d]) + (swarm.best[informant][d] - x[d]))
        in_cube = where(width > 0.0, to_centre[d] / width, 0.0)
        squares += in_cube * in_cube
        direction[d] = where(width > 0.0, normals(random), 0.0)
    reach = uniform(random) * math.sqrt(total(squares) / dot(direction, direction))
    for d in blocks(evaluator.dimension):
        offset = reach * direction[d] * (evaluator.upper[d] - evaluator.lower[d])
        advance(swarm, i, d, p.w * swarm.v[i][d] + to_centre[d] + offset)


ZAMBRANO_2013 = Reference(
    "zambrano2013",
    "inproceedings",
    author="M. Zambrano-Bigiarini and M. Clerc and R. Rojas",
    title="Standard Particle Swarm Optimisation 2011 at CEC-2013: A baseline for future PSO "
    "improvements",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="2337--2344",
    year=2013,
    doi="10.1109/CEC.2013.6557848",
)

ALGORITHMS = [
    Algorithm(
        "spso-2011",
        "Standard PSO 2011, rotation invariant",
        search,
        Parameters(),
        sources=[ZAMBRANO_2013],
    )
]
