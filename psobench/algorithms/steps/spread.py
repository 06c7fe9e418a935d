"""How far the leader stands from the rest of the swarm (Zhan et al., 2009)."""

import math

from psobench.algorithms.steps.ordering import highest, lowest
from psobench.algorithms.steps.swarm import Swarm
from psobench.jit import scalar
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import full, total


@step
def evolutionary_factor(swarm: Swarm, distances: Floats) -> float:
    """0 if the leader is the most central particle, 1 if the least. `distances` is scratch."""
    for i in range(swarm.size):
        distances[i] = 0.0
        for j in range(i):
            squares = full(0.0)
            for d in blocks(swarm.v_max.size):
                gap = swarm.x[i][d] - swarm.x[j][d]
                squares += gap * gap
            distance = math.sqrt(total(squares))
            distances[i] += distance
            distances[j] += distance
    least, most = distances[lowest(distances)], distances[highest(distances)]
    return float((distances[swarm.leader[0]] - least) / (most - least)) if most > least else 0.0


@step
def inertia_for(factor: float) -> float:
    """From 0.4 for a swarm gathered round its leader up to 0.9."""
    return 1 / (1 + 1.5 * scalar.exp(-2.6 * factor))
