"""L-SRTDE (Stanovov and Semenkin, 2024), as its author's C++ program runs it.

It keeps two populations: the newest successes, and the top ones. The rate of success sets both F
and how greedy it is. Departure: the newest always lose their worst as they shrink, where the
program can drop the last places instead.
"""

from typing import NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.differential import cross, redraw_outside
from psobench.algorithms.steps.ordering import sort_by
from psobench.algorithms.steps.success_history import (
    ShrinkingParameters,
    draw_cr,
    gain,
    lehmer_mean,
)
from psobench.algorithms.steps.swarm import ramp, start_swarm
from psobench.engine.evaluator import Evaluator, evaluate, progress, running
from psobench.engine.random import Random, below, normal, other, uniform
from psobench.jit import scalar
from psobench.jit.arrays import Floats, Integers, padded, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference

_LAST_WEIGHT = 0.049787068367863944  # exp(-3)


class Population(NamedTuple):
    x: Floats
    value: Floats
    order: Integers  # best first


class Memory(NamedTuple):
    mean_cr: Floats  # one for each slot
    share: Floats  # for each success, of the coordinates that came from its mutant
    gain: Floats
    trial: Floats


def search(evaluator: Evaluator, random: Random, p: ShrinkingParameters) -> None:
    size = p.swarm_size or 20 * evaluator.dimension
    swarm = start_swarm(evaluator, random, size, v_max=0)
    order = np.argsort(swarm.value, kind="stable")
    newest = Population(padded(swarm.x[order]), swarm.value[order], np.arange(size))
    twice = np.tile(order, 2)  # the second half is room for a generation's successes
    top = Population(padded(swarm.x[twice]), swarm.value[twice], np.arange(2 * size))
    memory = Memory(np.ones(p.slots), np.zeros(size), np.zeros(size), zeros(evaluator.dimension))
    _evolve(evaluator, random, as_record(p), newest, top, memory)


@kernel
def _evolve(
    evaluator: Evaluator,
    random: Random,
    p: ShrinkingParameters,
    newest: Population,
    top: Population,
    memory: Memory,
) -> None:
    first_size = size = len(newest.x)
    rate, cursor, slot = 0.5, 0, 0
    while running(evaluator):
        centre, greed, successes = mean_f(rate), top_count(rate, size), 0
        for _ in range(size):
            i = below(random, size)
            f = _draw_f(random, centre)
            cr = draw_cr(random, memory.mean_cr[below(random, p.slots)], 0.05)
            _mutate(random, newest, top, memory.trial, size, greed, i, f)
            share = cross(evaluator, random, memory.trial, newest.x[i], cr)
            redraw_outside(evaluator, random, memory.trial)
            value = evaluate(evaluator, memory.trial)
            if value <= newest.value[i]:
                _put(top, top.order[size + successes], memory.trial, value)
                _put(newest, cursor, memory.trial, value)
                memory.share[successes] = share
                memory.gain[successes] = gain(newest.value[i], value)
                cursor, successes = (cursor + 1) % size, successes + 1
        rate = successes / size
        if successes:
            mean = lehmer_mean(memory.share, memory.gain[:successes], 1.0)
            memory.mean_cr[slot] = 0.5 * (memory.mean_cr[slot] + mean)
            slot = (slot + 1) % p.slots
        sort_by(newest.value, newest.order[:size])
        while size > int(ramp(first_size, p.final_size, progress(evaluator))):
            drop_worst(newest, size)
            size -= 1
        sort_by(top.value, top.order[: size + successes])


@step
def mean_f(rate: float) -> float:
    """0.4 + 0.25 tanh(5 rate)."""
    return 0.4 + 0.25 * (1 - 2 / (scalar.exp(10 * rate) + 1))


@step
def top_count(rate: float, size: int) -> int:
    return max(2, int(0.7 * size * scalar.exp(-7 * rate)))


@step
def weighted_rank(draw: float, size: int) -> int:
    """For a uniform draw, rank j with a chance in proportion to exp(-3 j / size)."""
    return min(int(-size / 3 * scalar.log(1 - draw * (1 - _LAST_WEIGHT))), size - 1)


@step
def drop_worst(population: Population, size: int) -> None:
    """The others keep their order."""
    worst = population.order[size - 1]
    for place in range(worst, size - 1):
        _put(population, place, population.x[place + 1], population.value[place + 1])
    for rank in range(size - 1):
        population.order[rank] -= population.order[rank] > worst


@step
def _put(population: Population, place: int, point: Floats, value: float) -> None:
    copy(population.x[place], point)
    population.value[place] = value


@step
def _draw_f(random: Random, centre: float) -> float:
    f = -1.0
    while not 0 <= f <= 1:
        f = centre + 0.02 * normal(random)
    return f


@step
def _mutate(
    random: Random,
    newest: Population,
    top: Population,
    mutant: Floats,
    size: int,
    greed: int,
    i: int,
    f: float,
) -> None:
    """The program keeps the members apart by their place numbers, even across the populations."""
    best = other(random, greed, i) if i < greed else below(random, greed)
    r1 = r2 = best
    while r1 == best:
        r1 = newest.order[weighted_rank(uniform(random), size)]
    while r2 == best:
        r2 = other(random, size, r1)
    x, a, leader, b = newest.x[i], newest.x[r1], top.x[top.order[best]], top.x[top.order[r2]]
    for d in blocks(mutant.size):
        mutant[d] = x[d] + f * (leader[d] - x[d]) + f * (a[d] - b[d])


STANOVOV_2024 = Reference(
    "stanovov2024",
    "inproceedings",
    author="V. Stanovov and E. Semenkin",
    title="Success rate-based adaptive differential evolution L-SRTDE for CEC 2024 competition",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="1--8",
    year=2024,
    doi="10.1109/CEC60901.2024.10611907",
)

ALGORITHMS = [
    Algorithm(
        "l-srtde",
        "Success-rate DE, winner of CEC 2024",
        search,
        ShrinkingParameters(),
        sources=[STANOVOV_2024],
    )
]
