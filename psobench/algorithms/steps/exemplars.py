"""Comprehensive learning: on each dimension a particle follows its own best or another's.

Equation numbers are those of Yu and Zhang (2014).
"""

from typing import Any, Literal, NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Added
from psobench.algorithms.steps.swarm import Swarm, advance, better, limited, visit
from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random, below, two_others, uniform, uniforms
from psobench.jit import scalar
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import Block, blocks, take
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, Operand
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
    tournament: Literal["others", "any"] = "others"
    accept_ties: Added[bool] = False
    skip_forced: Added[Share] = 0


# Where the program that CLPSO's authors released differs from the defaults above.
LIANG_SETTINGS: dict[str, Any] = {
    "w_end": 0.2,
    "c": 1.49445,
    "refresh_gap": 5,
    "l_min": 0,
    "steepness": 5,
    "tournament": "any",
}


class Exemplars(NamedTuple):
    dimension: int
    owner: Integers  # whose best each particle follows on each dimension
    failures: Integers  # since the particle's exemplars were chosen
    probability: Floats  # of learning from others, on each dimension, for the next choice
    margin: Floats  # scratch


def new_exemplars(size: int, dimension: int) -> Exemplars:
    """Exemplars that are all due to be chosen."""
    owner = zeros(size, dimension, dtype=np.int64)
    failures = np.full(size, np.iinfo(np.int32).max, np.int64)
    return Exemplars(dimension, owner, failures, zeros(dimension), zeros(dimension))


def learning_curve(size: int, steepness: float) -> Floats:
    """The fraction in Eq. 4 and 7 for each place in the swarm, from 0 up to 1."""
    shares = [place / (size - 1) for place in range(size)]
    # (e^(s u) - 1) / (e^s - 1), divided through by e^s so that a large s cannot overflow.
    return np.array(
        [
            scalar.exp(steepness * (u - 1))
            * scalar.expm1(-steepness * u)
            / scalar.expm1(-steepness)
            for u in shares
        ]
    )


def fixed_probabilities(p: LearningParameters, l_max: float) -> Floats:
    """Eq. 4."""
    return p.l_min + (l_max - p.l_min) * learning_curve(p.swarm_size, p.steepness)


@step
def is_due(exemplars: Exemplars, p: LearningParameters, i: int) -> bool:
    return bool(exemplars.failures[i] >= p.refresh_gap)


@step
def choose_exemplars(
    exemplars: Exemplars, p: LearningParameters, swarm: Swarm, random: Random, i: int
) -> None:
    """Choose particle i's exemplars, by the probabilities in `exemplars.probability`."""
    owner, learns = exemplars.owner[i], False
    for block in blocks(exemplars.dimension):
        exemplars.margin[block] = exemplars.probability[block] - uniforms(random)
    for d in range(exemplars.dimension):
        owner[d] = i
        if exemplars.margin[d] > 0:
            owner[d] = _tournament(p, swarm, random, i)
            learns = True
    # Nothing is drawn unless it can be skipped, which keeps the random numbers of other runs.
    if not (learns or (p.skip_forced > 0 and uniform(random) < p.skip_forced)):
        owner[below(random, exemplars.dimension)] = _tournament(p, swarm, random, i)
    exemplars.failures[i] = 0


@step
def set_probability(exemplars: Exemplars, probability: float) -> None:
    for d in blocks(exemplars.dimension):
        exemplars.probability[d] = probability


@step
def _tournament(p: LearningParameters, swarm: Swarm, random: Random, i: int) -> int:
    if p.tournament == "any":
        return better(swarm, below(random, swarm.size), below(random, swarm.size))
    a, b = two_others(random, swarm.size, i)
    return better(swarm, a, b)


@step
def exemplar(exemplars: Exemplars, swarm: Swarm, i: int, d: Block) -> Lanes:
    return take(swarm.best, exemplars.owner[i], d)


@step
def assess(
    evaluator: Evaluator, exemplars: Exemplars, p: LearningParameters, swarm: Swarm, i: int
) -> None:
    """Evaluate particle i. A tie that is accepted counts as an improvement."""
    improved = visit(evaluator, swarm, i)
    tied = swarm.accept_ties and swarm.value[i] == swarm.best_value[i]
    count_failure(exemplars, p, i, improved or tied)


@step
def count_failure(exemplars: Exemplars, p: LearningParameters, i: int, improved: bool) -> None:
    if not improved:
        exemplars.failures[i] += 1
    elif p.reset_on_improvement:
        exemplars.failures[i] = 0


@step
def learning_velocity(w: Operand, v: Lanes, c: Operand, r: Lanes, guide: Lanes, x: Lanes) -> Lanes:
    """Eq. 1."""
    return w * v + c * r * (guide - x)


@step
def learning_move(
    exemplars: Exemplars, swarm: Swarm, random: Random, i: int, w: float, c: float
) -> None:
    """Eq. 1 and 2."""
    for d in blocks(exemplars.dimension):
        guide, r = exemplar(exemplars, swarm, i, d), uniforms(random)
        v = learning_velocity(w, swarm.v[i][d], c, r, guide, swarm.x[i][d])
        advance(swarm, i, d, limited(swarm, d, v))


@step
def blended_move(
    exemplars: Exemplars, swarm: Swarm, random: Random, i: int, w: float, c: float
) -> None:
    """PSO-CL-pbest, Eq. 14 of Wang et al. (2011): half the pull is to the particle's own best."""
    x, r = swarm.x[i], uniform(random)
    for d in blocks(exemplars.dimension):
        distance = (exemplar(exemplars, swarm, i, d) - x[d]) + (swarm.best[i][d] - x[d])
        advance(swarm, i, d, limited(swarm, d, w * swarm.v[i][d] + 0.5 * c * r * distance))
