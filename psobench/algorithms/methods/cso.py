"""The competitive swarm optimiser (Cheng and Jin, 2015), as its author's script runs it.

Particles meet in pairs, and only the loser moves. Departure: the script sets the swarm's size and
phi by the dimension and the function. The defaults are its values below 500 dimensions.
"""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.swarm import Swarm, advance, start_swarm, visit
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, shuffle, uniforms
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import full
from psobench.jit.maths import clip
from psobench.references import Reference
from psobench.settings import Coefficient, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(100, least=2)
    phi: Coefficient = 0


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, v_max=0)
    _fly(evaluator, random, p.phi, swarm, np.arange(p.swarm_size), zeros(evaluator.dimension))


@kernel
def _fly(
    evaluator: Evaluator, random: Random, phi: float, swarm: Swarm, order: Integers, centre: Floats
) -> None:
    while running(evaluator):
        for d in blocks(evaluator.dimension):
            positions = full(0.0)
            for i in range(swarm.size):
                positions += swarm.x[i][d]
            centre[d] = positions / swarm.size
        shuffle(random, order)
        for pair in range(swarm.size // 2):
            winner, loser = order[2 * pair], order[2 * pair + 1]
            if swarm.value[loser] < swarm.value[winner]:
                winner, loser = loser, winner
            learn(evaluator, random, phi, swarm, loser, winner, centre)
            visit(evaluator, swarm, loser)


@step
def learn(
    evaluator: Evaluator,
    random: Random,
    phi: float,
    swarm: Swarm,
    loser: int,
    winner: int,
    centre: Floats,
) -> None:
    x = swarm.x[loser]
    for d in blocks(evaluator.dimension):
        v = uniforms(random) * swarm.v[loser][d] + uniforms(random) * (swarm.x[winner][d] - x[d])
        advance(swarm, loser, d, v + phi * uniforms(random) * (centre[d] - x[d]))
        x[d] = clip(x[d], evaluator.lower[d], evaluator.upper[d])


CHENG_2015 = Reference(
    "cheng2015",
    "article",
    author="R. Cheng and Y. Jin",
    title="A competitive swarm optimizer for large scale optimization",
    journal="IEEE Transactions on Cybernetics",
    volume=45,
    number=2,
    pages="191--204",
    year=2015,
    doi="10.1109/TCYB.2014.2322602",
)

ALGORITHMS = [
    Algorithm("cso", "Competitive swarm optimiser", search, Parameters(), sources=[CHENG_2015])
]
