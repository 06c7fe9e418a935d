"""Elitist learning (Zhan et al., 2009): the swarm's best point is tried with one change."""

from psobench.algorithms.steps.boundaries import clamped
from psobench.algorithms.steps.swarm import Swarm
from psobench.engine.evaluator import Evaluator, evaluate
from psobench.engine.random import Random, below, normal
from psobench.jit.arrays import Floats
from psobench.jit.decorators import step
from psobench.jit.maths import copy


@step
def try_near_leader(
    evaluator: Evaluator, random: Random, swarm: Swarm, mutant: Floats, sigma: float
) -> float:
    """The value of `mutant`: the best point, with noise of `sigma` ranges on one coordinate."""
    copy(mutant, swarm.best[swarm.leader[0]])
    d = below(random, evaluator.dimension)
    noise = sigma * (evaluator.upper[d] - evaluator.lower[d]) * normal(random)
    mutant[d] = clamped(evaluator, d, mutant[d] + noise)
    return evaluate(evaluator, mutant)
