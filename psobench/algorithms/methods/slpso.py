"""Self-adaptive learning PSO (Wang, Li, Weise, Wang, Yuan and Tian, 2011), after its Table 2.

Each move uses one of four strategies, and those that give good particles become more likely.
As printed (`slpso-literal`) the method does not converge. The `slpso` preset departs from the paper
and was chosen against its tables; docs/papers/slpso.md says where and how.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, confine
from psobench.algorithms.steps.exemplars import (
    LIANG_SETTINGS,
    Exemplars,
    LearningParameters,
    assess,
    blended_move,
    choose_exemplars,
    fixed_probabilities,
    is_due,
    learning_move,
    new_exemplars,
    set_probability,
)
from psobench.algorithms.steps.ordering import normalise, pick_by_share, sort_by
from psobench.algorithms.steps.search_range import learning_width, log_volume
from psobench.algorithms.steps.slpso import (
    Strategies,
    StrategyParameters,
    difference_move,
    distance_from,
    estimation_move,
    new_strategies,
    update_elite_mean,
)
from psobench.algorithms.steps.swarm import Swarm, generation_clock, ramp, span, start_swarm
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, uniform
from psobench.jit import scalar
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import full, maximum, minimum
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Share, swarm_size

CLPSO, CL_PBEST, DBV, EBV = range(4)
_RANGE_GAUGE = 4


class Parameters(StrategyParameters, LearningParameters):
    swarm_size: int = swarm_size(50, least=3)
    c: Coefficient = 1.49445
    v_max: Positive = 0.1
    l_max: Share = 0.5
    period: Count = 10
    learning_rate: Share = 1 / 6
    undo: Literal["never", "dbv-ebv", "always"] = "never"
    credit: Literal["kept", "tried"] = "kept"
    rest_after_jump: bool = False
    boundary: Boundary = "skip"
    track_range: bool = False


class Learning(NamedTuple):
    probability: Floats  # of each strategy
    earned: Floats  # by each strategy in this period
    weight: Floats  # what each place in the ranking earns
    used: Integers  # each particle's last strategy
    result: Floats  # and the value that it is credited with
    order: Integers
    learning_probability: Floats
    before: Floats  # the position that a move can be undone to


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size, dimension = p.swarm_size, evaluator.dimension
    evaluator.gauges[:_RANGE_GAUGE] = 0.25
    swarm = start_swarm(evaluator, random, size, p.v_max, p.accept_ties)
    learning = Learning(
        probability=evaluator.gauges[:_RANGE_GAUGE],
        earned=np.zeros(4),
        weight=rank_weights(size),
        used=np.zeros(size, np.int64),
        result=np.zeros(size),
        order=np.arange(size),
        learning_probability=fixed_probabilities(p, p.l_max),
        before=zeros(dimension),
    )
    exemplars, strategies = new_exemplars(size, dimension), new_strategies(size, dimension)
    _fly(evaluator, random, as_record(p), swarm, learning, exemplars, strategies)


def rank_weights(size: int) -> Floats:
    logs = [scalar.log(size - place) for place in range(size)]
    whole = math.fsum(logs)
    return np.array([log / whole for log in logs])


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    learning: Learning,
    exemplars: Exemplars,
    strategies: Strategies,
) -> None:
    generation = 0
    while running(evaluator):
        generation += 1
        w = ramp(p.w_start, p.w_end, generation_clock(evaluator, swarm, generation))
        update_elite_mean(strategies, p, swarm)
        for i in range(swarm.size):
            if is_due(exemplars, p, i):
                set_probability(exemplars, learning.learning_probability[i])
                choose_exemplars(exemplars, p, swarm, random, i)
            copy(learning.before, swarm.x[i])
            strategy = learning.used[i] = pick_by_share(learning.probability, uniform(random))
            if strategy == CLPSO:
                learning_move(exemplars, swarm, random, i, w, p.c)
            elif strategy == CL_PBEST:
                blended_move(exemplars, swarm, random, i, w, p.c)
            elif strategy == DBV:
                difference_move(strategies, p, swarm, random, i)
            else:
                estimation_move(strategies, p, swarm, random, i)
            _end_move(evaluator, random, p, swarm, learning, exemplars, i)
        credit_strategies(learning)
        if generation % p.period == 0:
            learn_probabilities(learning, p)
        if p.track_range:
            evaluator.gauges[_RANGE_GAUGE] = _search_range(
                evaluator, p, swarm, learning, strategies
            )


@step
def _end_move(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    learning: Learning,
    exemplars: Exemplars,
    i: int,
) -> None:
    jumped, value_before = learning.used[i] >= DBV, swarm.value[i]
    if confine(evaluator, random, swarm, i, p.boundary):
        assess(evaluator, exemplars, p, swarm, i)
    else:
        swarm.value[i] = math.inf
    tried = swarm.value[i]
    if tried > value_before and (p.undo == "always" or (p.undo == "dbv-ebv" and jumped)):
        copy(swarm.x[i], learning.before)
        swarm.value[i] = value_before
    learning.result[i] = tried if p.credit == "tried" else swarm.value[i]
    if p.rest_after_jump and jumped:
        for d in blocks(evaluator.dimension):
            swarm.v[i][d] = 0.0


@step
def credit_strategies(learning: Learning) -> None:
    sort_by(learning.result, learning.order)
    for place, i in enumerate(learning.order):
        learning.earned[learning.used[i]] += learning.weight[place]


@step
def learn_probabilities(learning: Learning, p: Parameters) -> None:
    """Eq. 16 and 17."""
    for strategy in range(len(learning.earned)):
        recent = learning.earned[strategy] / p.period
        learning.probability[strategy] = ramp(
            learning.probability[strategy], recent, p.learning_rate
        )
        learning.earned[strategy] = 0.0
    normalise(learning.probability)


@step
def _search_range(
    evaluator: Evaluator, p: Parameters, swarm: Swarm, learning: Learning, strategies: Strategies
) -> float:
    """Eq. 19 to 21, by each particle's last strategy. Eq. 20 is read as a sum of two ranges."""
    dbv_peers = swarm.best if p.dbv_source == "bests" else swarm.x
    ebv_peers = swarm.best if p.ebv_source == "bests" else swarm.x
    volume = 0.0
    for d in blocks(evaluator.dimension):
        mean = strategies.elite_mean[d]
        (low, high), (peer_low, peer_high) = span(swarm.best, d), span(dbv_peers, d)
        nearest, farthest = full(math.inf), full(0.0)
        for j in range(swarm.size):
            offset = abs(ebv_peers[j][d] - mean)
            nearest, farthest = minimum(nearest, offset), maximum(farthest, offset)
        for i in range(swarm.size):
            x, best = swarm.x[i][d], swarm.best[i][d]
            width = learning_width(low, high, x)
            if learning.used[i] == DBV:
                width += peer_high - peer_low
            elif learning.used[i] == EBV:
                width = distance_from(mean, best, x, mean + farthest)
                width -= distance_from(mean, best, x, mean + nearest)
            volume += log_volume(evaluator, d, width)
    return volume / swarm.size


WANG_2011 = Reference(
    "wang2011",
    "article",
    author="Y. Wang and B. Li and T. Weise and J. Wang and B. Yuan and Q. Tian",
    title="Self-adaptive learning based particle swarm optimization",
    journal="Information Sciences",
    volume=181,
    year=2011,
)

_BASE = Algorithm(
    "slpso",
    "Self-adaptive learning PSO",
    search,
    Parameters(),
    sources=[WANG_2011],
    gauges=("p_clpso", "p_cl_pbest", "p_dbv", "p_ebv", "search_range"),
    revision=2,
)
LITERAL = _BASE.preset(
    "slpso-literal",
    "SLPSO as printed, which does not converge",
    title="SLPSO-literal",
    dbv_peers="move",
    ebv_coefficient="move",
    ebv_source="positions",
)
ALGORITHMS = [
    _BASE.with_parameters(**LIANG_SETTINGS),
    LITERAL,
    LITERAL.preset(
        "slpso-low-inertia",
        "SLPSO with a fitted inertia of 0.5, which suits Rastrigin",
        title="SLPSO-low-inertia",
        ebv_coefficient="dimension",
        w_start=0.5,
        w_end=0.5,
        v_max=0.2,
    ),
]
