"""Heterogeneous CLPSO (Lynn and Suganthan, 2015), as its authors' MATLAB program runs it.

Explorers learn from one another alone. The rest learn from all, and follow the swarm's best too.
Unlike CLPSO's, an exemplar is a copy, which does not follow the bests that it was made from.
"""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.exemplars import learning_curve, learning_velocity
from psobench.algorithms.steps.swarm import (
    Swarm,
    advance,
    better,
    generation_clock,
    limited,
    ramp,
    start_swarm,
    visit,
)
from psobench.engine.evaluator import Evaluator, admit, running
from psobench.engine.random import Random, below, uniform, uniforms
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    explorer_share: Share = 0.375
    w_start: Coefficient = 0.99
    w_end: Coefficient = 0.2
    c_start: Coefficient = 3
    c_end: Coefficient = 1.5
    c1_start: Coefficient = 2.5
    c1_end: Coefficient = 0.5
    c2_start: Coefficient = 0.5
    c2_end: Coefficient = 2.5
    v_max: Positive = 0.2
    l_max: Share = 0.25
    refresh_gap: Count = 6

    @property
    def explorers(self) -> int:
        return round(self.explorer_share * self.swarm_size)


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    exemplars = zeros(p.swarm_size, evaluator.dimension)
    probabilities = p.l_max * learning_curve(p.swarm_size, 10.0)
    stalls = np.full(p.swarm_size, p.refresh_gap)
    _fly(evaluator, random, as_record(p), swarm, exemplars, probabilities, stalls)


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    exemplars: Floats,
    probabilities: Floats,
    stalls: Integers,
) -> None:
    generation = 0
    while running(evaluator):
        generation += 1
        clock = generation_clock(evaluator, swarm, generation)
        for i in range(swarm.size):
            if stalls[i] >= p.refresh_gap:
                teachers = p.explorers if i < p.explorers else swarm.size
                exemplar = exemplars[i][: evaluator.dimension]
                build_exemplar(random, swarm, i, teachers, probabilities[i], exemplar)
                stalls[i] = 0
            move(random, p, swarm, i, exemplars[i], clock)
        for i in range(swarm.size):
            improved = admit(evaluator, swarm.x[i]) and visit(evaluator, swarm, i)
            stalls[i] = 0 if improved else stalls[i] + 1


@step
def build_exemplar(
    random: Random, swarm: Swarm, i: int, teachers: int, probability: float, exemplar: Floats
) -> None:
    """Particle i's best, with at least one coordinate from the first `teachers` particles."""
    learns = False
    for d in range(len(exemplar)):
        exemplar[d] = swarm.best[i, d]
        if uniform(random) < probability:
            exemplar[d], learns = swarm.best[_tournament(random, swarm, teachers), d], True
    if not learns:
        d = below(random, len(exemplar))
        exemplar[d] = swarm.best[_tournament(random, swarm, teachers), d]


@step
def _tournament(random: Random, swarm: Swarm, teachers: int) -> int:
    return better(swarm, below(random, teachers), below(random, teachers))


@step
def move(random: Random, p: Parameters, swarm: Swarm, i: int, guide: Floats, clock: float) -> None:
    w, c1, c2 = ramp(p.w_start, p.w_end, clock), ramp(p.c_start, p.c_end, clock), 0.0
    if i >= p.explorers:
        c1, c2 = ramp(p.c1_start, p.c1_end, clock), ramp(p.c2_start, p.c2_end, clock)
    x, leader = swarm.x[i], swarm.best[swarm.leader[0]]
    for d in blocks(x.size):
        v = learning_velocity(w, swarm.v[i][d], c1, uniforms(random), guide[d], x[d])
        advance(swarm, i, d, limited(swarm, d, v + c2 * uniforms(random) * (leader[d] - x[d])))


LYNN_2015 = Reference(
    "lynn2015",
    "article",
    author="N. Lynn and P. N. Suganthan",
    title="Heterogeneous comprehensive learning particle swarm optimization with enhanced "
    "exploration and exploitation",
    journal="Swarm and Evolutionary Computation",
    volume=24,
    pages="11--24",
    year=2015,
    doi="10.1016/j.swevo.2015.05.002",
)

ALGORITHMS = [Algorithm("hclpso", "Heterogeneous CLPSO", search, Parameters(), sources=[LYNN_2015])]
