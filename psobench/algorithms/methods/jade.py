"""JADE: adaptive differential evolution with an archive (Zhang and Sanderson, 2009).

Departure: the archive is not searched for duplicates, which only a collapsed population makes.
"""

from typing import NamedTuple

import numpy as np
from pydantic import Field

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.differential import add_difference, cross
from psobench.algorithms.steps.ordering import sort_by
from psobench.algorithms.steps.success_history import draw_f, halfway
from psobench.algorithms.steps.swarm import Swarm, ramp, start_swarm, visit
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, below, normal, other
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(100, least=4)
    top_share: Share = 0.05
    c: Share = 0.1
    f_start: float = Field(0.5, gt=0, le=1)
    cr_start: Share = 0.5
    f_scale: Positive = 0.1
    cr_sd: Coefficient = 0.1
    archive: bool = True


class Memory(NamedTuple):
    f: Floats  # of each member's trial
    cr: Floats
    order: Integers
    archive: Floats  # with room for one generation's overflow


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size = p.swarm_size
    swarm = start_swarm(evaluator, random, size, v_max=0)
    archive = zeros(2 * size, evaluator.dimension)
    memory = Memory(np.zeros(size), np.zeros(size), np.arange(size), archive)
    _evolve(evaluator, random, as_record(p), swarm, memory)


@kernel
def _evolve(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, memory: Memory
) -> None:
    mean_f, mean_cr, archived = p.f_start, p.cr_start, 0
    while running(evaluator):
        sort_by(swarm.best_value, memory.order)
        for i in range(swarm.size):
            memory.cr[i] = min(max(mean_cr + p.cr_sd * normal(random), 0.0), 1.0)
            memory.f[i] = draw_f(random, mean_f, p.f_scale)
            _mutate(evaluator, random, p, swarm, memory, i, archived)
            cross(evaluator, random, swarm.x[i], swarm.best[i], memory.cr[i])
        successes, sum_cr, sum_f, sum_f_squared = 0, 0.0, 0.0, 0.0
        for i in range(swarm.size):
            copy(memory.archive[archived], swarm.best[i])
            if visit(evaluator, swarm, i):
                archived, successes = archived + p.archive, successes + 1
                sum_cr, sum_f = sum_cr + memory.cr[i], sum_f + memory.f[i]
                sum_f_squared += memory.f[i] ** 2
        while archived > swarm.size:
            copy(memory.archive[below(random, archived)], memory.archive[archived - 1])
            archived -= 1
        if successes:
            mean_cr = ramp(mean_cr, sum_cr / successes, p.c)
            mean_f = ramp(mean_f, sum_f_squared / sum_f, p.c)


@step
def _mutate(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    memory: Memory,
    i: int,
    archived: int,
) -> None:
    """Current-to-pbest/1. A coordinate outside goes halfway from the member to the bound."""
    members, mutant, f = swarm.best, swarm.x[i], memory.f[i]
    top = memory.order[below(random, max(2, round(p.top_share * swarm.size)))]
    a = b = other(random, swarm.size, i)
    while b == a:
        b = other(random, swarm.size + archived, i)
    add_difference(mutant, members[i], f, members[top], members[i])
    add_difference(
        mutant,
        mutant,
        f,
        members[a],
        members[b] if b < swarm.size else memory.archive[b - swarm.size],
    )
    for d in blocks(evaluator.dimension):
        mutant[d] = halfway(mutant[d], members[i][d], evaluator.lower[d], evaluator.upper[d])


ZHANG_2009 = Reference(
    "zhang2009",
    "article",
    author="J. Zhang and A. C. Sanderson",
    title="JADE: Adaptive differential evolution with optional external archive",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=13,
    number=5,
    pages="945--958",
    year=2009,
    doi="10.1109/TEVC.2009.2014613",
)

ALGORITHMS = [
    Algorithm(
        "jade",
        "Adaptive DE with an archive",
        search,
        Parameters(),
        sources=[ZHANG_2009],
        revision=2,
    )
]
