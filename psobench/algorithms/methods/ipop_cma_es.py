"""IPOP-CMA-ES (Auger and Hansen, 2005): CMA-ES, started again with twice the population.

A run ends when its values have settled, its steps have become tiny, or its distribution has
collapsed numerically. No program of the authors' was read. The first step size is that of `cma-es`.
"""

import math

import numpy as np
from pydantic import Field

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.methods.cma_es import KRAUSE_2016
from psobench.algorithms.steps.cma_parameters import StrategyParameters
from psobench.algorithms.steps.covariance import Strategy, adapt, deviation, new_strategy, sample
from psobench.algorithms.steps.ordering import highest, lowest
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random
from psobench.jit.arrays import Floats
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Share


class Parameters(StrategyParameters):
    growth: float = Field(2, ge=1, le=100)
    value_tolerance: Share = 1e-12
    step_tolerance: Share = 1e-12  # as a share of the first step size


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size = p.first_size(evaluator.dimension)
    while running(evaluator):
        bests = np.zeros(10 + math.ceil(30 * evaluator.dimension / size))
        _evolve(evaluator, random, as_record(p), new_strategy(evaluator, random, p, size), bests)
        size = min(math.ceil(size * p.growth), limits.SWARM_SIZE)


@kernel
def _evolve(
    evaluator: Evaluator, random: Random, p: Parameters, s: Strategy, bests: Floats
) -> None:
    """`bests` is a ring that holds the best value of each of the last generations."""
    while running(evaluator):
        sample(evaluator, random, s)
        bests[s.course.generation % len(bests)] = s.value[s.order[0]]
        if not adapt(evaluator, s) or _has_shrunk(evaluator, s, p.step_tolerance * p.sigma):
            return
        worst = s.value[s.order[-1]]
        if s.course.generation >= len(bests) and has_settled(bests, worst, p.value_tolerance):
            return


@step
def has_settled(bests: Floats, worst: float, tolerance: float) -> bool:
    """Whether the recent bests are equal, or lie within the tolerance with the latest worst."""
    low, high = bests[lowest(bests)], bests[highest(bests)]
    return bool(low == high or max(high, worst) - low < tolerance)


@step
def _has_shrunk(evaluator: Evaluator, s: Strategy, share: float) -> bool:
    for j in range(evaluator.dimension):
        drift = s.course.sigma * s.scale[j] * abs(s.p_c[j])
        if max(deviation(s, j), drift) > share * (evaluator.upper[j] - evaluator.lower[j]):
            return False
    return True


AUGER_2005 = Reference(
    "auger2005",
    "inproceedings",
    author="A. Auger and N. Hansen",
    title="A restart CMA evolution strategy with increasing population size",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="1769--1776",
    year=2005,
)

ALGORITHMS = [
    Algorithm(
        "ipop-cma-es",
        "CMA-ES, restarted ever larger",
        search,
        Parameters(),
        sources=[AUGER_2005, KRAUSE_2016],
    )
]
