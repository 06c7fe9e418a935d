"""The fully informed particle swarm (Mendes, Kennedy and Neves, 2004), on a ring.

A particle is drawn to both its neighbours' bests, unweighted, and not to its own. That is also
what the program that Liang et al. released as wFIPS does.
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.swarm import Swarm, advance, limited, start_swarm
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, uniforms
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=3)
    chi: Coefficient = 0.7298
    phi: Coefficient = 4.1
    v_max: Positive = 0.5
    boundary: Boundary = "free"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max, accept_ties=True)
    _fly(evaluator, random, as_record(p), swarm)


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm) -> None:
    while running(evaluator):
        for i in range(swarm.size):
            x, left, right = swarm.x[i], swarm.best[i - 1], swarm.best[(i + 1) % swarm.size]
            for d in blocks(evaluator.dimension):
                draw = uniforms(random) * (left[d] - x[d]) + uniforms(random) * (right[d] - x[d])
                advance(swarm, i, d, limited(swarm, d, p.chi * (swarm.v[i][d] + p.phi / 2 * draw)))
            land(evaluator, random, swarm, i, p.boundary)


MENDES_2004 = Reference(
    "mendes2004",
    "article",
    author="R. Mendes and J. Kennedy and J. Neves",
    title="The fully informed particle swarm: Simpler, maybe better",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=8,
    number=3,
    pages="204--210",
    year=2004,
)

ALGORITHMS = [
    Algorithm(
        "fips",
        "Fully informed particle swarm, on a ring",
        search,
        Parameters(),
        sources=[MENDES_2004],
    )
]
