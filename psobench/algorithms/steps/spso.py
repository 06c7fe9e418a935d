"""Steps of Clerc's standard swarms: first velocities, random informants and soft walls."""

from psobench.algorithms.steps.swarm import Swarm, better
from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random, between, uniforms
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import where
from psobench.jit.maths import beyond, clip


@step
def aim_at_random_points(evaluator: Evaluator, random: Random, swarm: Swarm, share: float) -> None:
    """Give each particle the velocity that takes it this share of the way to a point of the box."""
    for i in range(swarm.size):
        for d in blocks(evaluator.dimension):
            aim = between(random, evaluator.lower[d], evaluator.upper[d])
            swarm.v[i][d] = share * (aim - swarm.x[i][d])


@step
def draw_links(links: Floats, random: Random) -> None:
    for i in range(len(links)):
        for j in blocks(len(links)):
            links[i][j] = uniforms(random)


@step
def best_informant(swarm: Swarm, draws: Floats, probability: float, i: int) -> int:
    """The best of particle i and of each j whose draw fell below the probability."""
    informant = i
    for j in range(swarm.size):
        if draws[j] < probability:
            informant = better(swarm, informant, j)
    return informant


@step
def rebound(evaluator: Evaluator, swarm: Swarm, i: int) -> None:
    """At a wall, particle i stops, and turns back at half its speed."""
    x, v = swarm.x[i], swarm.v[i]
    for d in blocks(evaluator.dimension):
        v[d] = where(beyond(x[d], evaluator.lower[d], evaluator.upper[d]), -0.5 * v[d], v[d])
        x[d] = clip(x[d], evaluator.lower[d], evaluator.upper[d])
