"""Orthogonal learning PSO (Zhan, Zhang, Li and Shi, 2011), section III.

Each particle follows a guide that mixes its own best with a partner's. The mix is found by an
orthogonal experiment, all of whose evaluations count. Departure: the inertia falls with the
evaluations spent, where the paper counts generations.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.exemplars import learning_velocity
from psobench.algorithms.steps.swarm import (
    Swarm,
    advance,
    limited,
    ramp,
    ring_best,
    start_swarm,
    visit,
)
from psobench.engine.evaluator import Evaluator, admit, evaluate, progress, running
from psobench.engine.random import Random, other, uniforms
from psobench.jit.arrays import Floats, Integers, padded, zeros
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, any_lane, where
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=3)
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.4
    c: Coefficient = 2
    v_max: Positive = 0.2
    refresh_gap: Count = 5
    topology: Literal["global", "ring"] = "global"


class Guides(NamedTuple):
    partner: Integers
    mix: Floats  # for each particle and dimension, 1 to follow the partner and 0 to follow itself
    failures: Integers  # in a row
    design: Floats  # the orthogonal array
    point: Floats  # scratch, like the two below
    sum_own: Floats
    sum_partner: Floats


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size, dimension = p.swarm_size, evaluator.dimension
    swarm = start_swarm(evaluator, random, size, p.v_max)
    guides = Guides(
        np.zeros(size, np.int64),
        zeros(size, dimension),
        np.zeros(size, np.int64),
        padded(orthogonal_array(dimension)),
        *(zeros(dimension) for _ in range(3)),
    )
    _fly(evaluator, random, as_record(p), swarm, guides)


def orthogonal_array(dimension: int) -> Floats:
    """Rows of 0 and 1 in which any two columns show each pair of levels equally often."""
    digits = dimension.bit_length()
    rows = np.arange(2**digits)
    array = np.zeros((2**digits, 2**digits), np.int8)
    for k in range(digits):
        basic = 2**k
        array[:, basic] = (rows >> (digits - 1 - k)) & 1
        array[:, basic + 1 : 2 * basic] = array[:, 1:basic] ^ array[:, [basic]]
    return array[:, 1 : dimension + 1].astype(np.float64)


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, guides: Guides) -> None:
    for i in range(swarm.size):
        build_guide(evaluator, random, p, swarm, guides, i)
    while running(evaluator):
        w = ramp(p.w_start, p.w_end, progress(evaluator))
        for i in range(swarm.size):
            for d in blocks(evaluator.dimension):
                guide, r = _mixed(swarm, guides, i, guides.mix[i], d), uniforms(random)
                v = learning_velocity(w, swarm.v[i][d], p.c, r, guide, swarm.x[i][d])
                advance(swarm, i, d, limited(swarm, d, v))
            if admit(evaluator, swarm.x[i]):
                guides.failures[i] = 0 if visit(evaluator, swarm, i) else guides.failures[i] + 1
                if guides.failures[i] > p.refresh_gap:
                    build_guide(evaluator, random, p, swarm, guides, i)


@step
def build_guide(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, guides: Guides, i: int
) -> None:
    partner = swarm.leader[0] if p.topology == "global" else ring_best(swarm, i)
    if _same(swarm.best[partner], swarm.best[i]):
        partner = other(random, swarm.size, i)
    guides.partner[i], guides.failures[i] = partner, 0

    for d in blocks(evaluator.dimension):
        guides.sum_own[d] = guides.sum_partner[d] = 0.0
    best_row, best_value = 0, math.inf
    for row in range(len(guides.design)):
        levels = guides.design[row]
        value = _try_mix(evaluator, swarm, guides, i, levels)
        if value < best_value:
            best_row, best_value = row, value
        for d in blocks(evaluator.dimension):
            guides.sum_own[d] += where(levels[d] > 0, 0.0, value)
            guides.sum_partner[d] += where(levels[d] > 0, value, 0.0)

    # Both levels occur equally often, so the sums compare as the means do.
    for d in blocks(evaluator.dimension):
        guides.mix[i][d] = where(guides.sum_partner[d] < guides.sum_own[d], 1.0, 0.0)
    if _try_mix(evaluator, swarm, guides, i, guides.mix[i]) >= best_value:
        copy(guides.mix[i], guides.design[best_row])


@step
def _try_mix(evaluator: Evaluator, swarm: Swarm, guides: Guides, i: int, mix: Floats) -> float:
    for d in blocks(evaluator.dimension):
        guides.point[d] = _mixed(swarm, guides, i, mix, d)
    return evaluate(evaluator, guides.point)


@step
def _mixed(swarm: Swarm, guides: Guides, i: int, mix: Floats, d: Block) -> Lanes:
    return where(mix[d] > 0, swarm.best[guides.partner[i]][d], swarm.best[i][d])


@step
def _same(a: Floats, b: Floats) -> bool:
    differs = False
    for d in blocks(a.size):
        differs |= any_lane(abs(a[d] - b[d]) > 0)
    return not differs


ZHAN_2011 = Reference(
    "zhan2011",
    "article",
    author="Z.-H. Zhan and J. Zhang and Y. Li and Y.-H. Shi",
    title="Orthogonal learning particle swarm optimization",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=15,
    number=6,
    pages="832--847",
    year=2011,
)

OLPSO_G = Algorithm(
    "olpso-g", "Orthogonal learning PSO, global", search, Parameters(), sources=[ZHAN_2011]
)
ALGORITHMS = [OLPSO_G, OLPSO_G.preset("olpso-l", "Orthogonal learning PSO, ring", topology="ring")]
