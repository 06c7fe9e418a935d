"""Comprehensive learning: on each dimension a particle follows its own best or another's.

Equation numbers are those of Yu and Zhang (2014).
"""

import math
from typing import NamedTuple

import numpy as np

from psobench.algorithms.steps.swarm import Swarm, better
from psobench.engine.arrays import Floats, Integers, zeros
from psobench.engine.blocks import Block, blocks, take
from psobench.engine.jit import step
from psobench.engine.lanes import Lanes, Operand
from psobench.engine.random import Random, below, two_others, uniforms
from psobench.settings import Coefficient, Count, Positive, Settings, Share, swarm_size


class LearningParameters(Settings):
    """What CLPSO and its descendants have in common."""

    swarm_size: int = swarm_size(40, least=3)
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.4
    c: Coefficient = 1.5
    v_max: Positive = 0.2
    refresh_gap: Count = 7
    reset_on_improvement: bool = False
    l_min: Share = 0.05
    steepness: Positive = 10
    alpha: Share = 0.01
    beta: Positive = 2


class Exemplars(NamedTuple):
    dimension: int
    owner: Integers  # whose best each particle follows on each dimension
    failures: Integers  # since the particle's exemplars were chosen
    probability: Floats  # of learning from others, on each dimension, for the next choice
    margin: Floats  # scratch


def new_exemplars(size: int, dimension: int, refresh_gap: int) -> Exemplars:
    """Exemplars that are all due to be chosen."""
    owner = zeros(size, dimension, dtype=np.int64)
    failures = np.full(size, refresh_gap, np.int64)
    return Exemplars(dimension, owner, failures, zeros(dimension), zeros(dimension))


def learning_curve(size: int, steepness: float) -> Floats:
    """The fraction in Eq. 4 and 7 for each place in the swarm, from 0 up to 1."""
    shares = [place / (size - 1) for place in range(size)]
    # (e^(s u) - 1) / (e^s - 1), divided through by e^s so that a large s cannot overflow.
    return np.array(
        [
            math.exp(steepness * (u - 1)) * math.expm1(-steepness * u) / math.expm1(-steepness)
            for u in shares
        ]
    )


@step
def choose_exemplars(
    exemplars: Exemplars, swarm: Swarm, random: Random, i: int, open_to_all: bool
) -> None:
    """Choose particle i's exemplars, by the probabilities in `exemplars.probability`."""
    owner, learns = exemplars.owner[i], False
    for block in blocks(exemplars.dimension):
        exemplars.margin[block] = exemplars.probability[block] - uniforms(random)
    for d in range(exemplars.dimension):
        owner[d] = i
        if exemplars.margin[d] > 0:
            owner[d] = _tournament(swarm, random, i, open_to_all)
            learns = True
    if not learns:
        owner[below(random, exemplars.dimension)] = _tournament(swarm, random, i, open_to_all)
    exemplars.failures[i] = 0


@step
def set_probability(exemplars: Exemplars, probability: float) -> None:
    for d in blocks(exemplars.dimension):
        exemplars.probability[d] = probability


@step
def _tournament(swarm: Swarm, random: Random, i: int, open_to_all: bool) -> int:
    if open_to_all:
        return better(swarm, below(random, swarm.size), below(random, swarm.size))
    a, b = two_others(random, swarm.size, i)
    return better(swarm, a, b)


@step
def exemplar(exemplars: Exemplars, swarm: Swarm, i: int, d: Block) -> Lanes:
    return take(swarm.best, exemplars.owner[i], d)


@step
def count_failure(exemplars: Exemplars, i: int, improved: bool, reset: bool) -> None:
    if not improved:
        exemplars.failures[i] += 1
    elif reset:
        exemplars.failures[i] = 0


@step
def learning_velocity(w: Operand, v: Lanes, c: Operand, r: Lanes, guide: Lanes, x: Lanes) -> Lanes:
    """Eq. 1."""
    return w * v + c * r * (guide - x)
