"""Standard PSO 2007 (Clerc), with random informants.

The swarm has 40 particles, as in the column that Yu and Zhang (2014) quote, where the standard
would take 10 + 2 sqrt(D). There is no velocity limit.
"""

import numpy as np

from psobench.algorithms.algorithm import Added, Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.spso import aim_at_random_points, best_informant, draw_links
from psobench.algorithms.steps.swarm import Swarm, advance, start_swarm
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, shuffle, uniforms
from psobench.jit import scalar
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel
from psobench.jit.maths import LN2
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    w: Coefficient = 1 / (2 * LN2)
    c: Coefficient = 0.5 + LN2
    informants: Count = 3
    boundary: Boundary = "absorb"
    # The standard of 2006 pulls a particle twice to its own best if no informant has a better one.
    always_social: Added[bool] = False

    @property
    def link_probability(self) -> float:
        return 1 - scalar.power(1 - 1 / self.swarm_size, self.informants)


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, v_max=0)
    links = zeros(p.swarm_size, p.swarm_size)
    _fly(evaluator, random, as_record(p), swarm, links, np.arange(p.swarm_size))


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    links: Floats,
    order: Integers,
) -> None:
    aim_at_random_points(evaluator, random, swarm, 0.5)
    improved = False
    while running(evaluator):
        if not improved:
            draw_links(links, random)
        best_before = evaluator.tally.best
        shuffle(random, order)
        for i in order:
            x, informant = swarm.x[i], best_informant(swarm, links[i], p.link_probability, i)
            c_social = p.c if p.always_social or informant != i else 0.0
            for d in blocks(evaluator.dimension):
                own = p.c * uniforms(random) * (swarm.best[i][d] - x[d])
                social = c_social * uniforms(random) * (swarm.best[informant][d] - x[d])
                advance(swarm, i, d, p.w * swarm.v[i][d] + own + social)
            land(evaluator, random, swarm, i, p.boundary)
        improved = evaluator.tally.best < best_before


CLERC_2012 = Reference(
    "clerc2012",
    "misc",
    author="M. Clerc",
    title="Standard particle swarm optimisation",
    howpublished="HAL open archive, hal-00764996",
    year=2012,
)

ALGORITHMS = [
    Algorithm(
        "spso-2007",
        "Standard PSO 2007, random informants",
        search,
        Parameters(),
        sources=[CLERC_2012],
    )
]
