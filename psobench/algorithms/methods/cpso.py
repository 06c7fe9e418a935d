"""Cooperative PSO (van den Bergh and Engelbrecht, 2004): one swarm for each part of the vector.

A particle is scored by putting its part into the context, the best vector so far. The hybrids take
turns with an ordinary swarm. `swarm_size` is the size of each swarm. As in the program of Liang et
al., a particle moves as soon as it is scored, and stored scores stay when the context changes.
"""

from typing import Literal, NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import clamped, confine
from psobench.algorithms.steps.subswarm_best import SubswarmBest, best_of, update_best
from psobench.algorithms.steps.swarm import Swarm, generation_clock, pull, ramp, start_swarm, visit
from psobench.engine.evaluator import Evaluator, evaluate, progress, running
from psobench.engine.random import Random, below, other, uniform
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.decorators import kernel, step
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(10, least=4)
    parts: Count | Literal["all"] = "all"
    hybrid: bool = False
    w_start: Coefficient = 1
    w_end: Coefficient = 0
    inertia_clock: Literal["evaluations", "cycles"] = "evaluations"
    c: Coefficient = 1.49
    v_max: Positive = 0.5
    start_at_rest: bool = False
    boundary: Literal["free", "clamp"] = "free"
    exchange_with: Literal["first-half", "all"] = "first-half"

    @property
    def receivers(self) -> int:
        return self.swarm_size if self.exchange_with == "all" else self.swarm_size // 2


class Parts(NamedTuple):
    swarm: Swarm  # each part's swarm is a stretch of these columns
    edges: Integers
    score: Floats  # for each part and particle
    holder: Integers  # for each part, the particle whose best is in the context
    context: SubswarmBest
    trial: Floats


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    split = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    plain = start_swarm(evaluator, random, p.swarm_size, p.v_max, True) if p.hybrid else split
    if p.start_at_rest:
        split.v[:] = plain.v[:] = 0
    edges = part_edges(evaluator.dimension, evaluator.dimension if p.parts == "all" else p.parts)
    count = len(edges) - 1
    score, holder = np.tile(split.best_value, (count, 1)), np.full(count, split.leader[0])
    parts = Parts(split, edges, score, holder, best_of(split), zeros(evaluator.dimension))
    _fly(evaluator, random, as_record(p), parts, plain)


def part_edges(dimension: int, count: int) -> Integers:
    """Where each part begins, and the last ends. The longer parts come first."""
    parts = np.array_split(np.arange(dimension), min(count, dimension))
    return np.array([*(part[0] for part in parts), dimension], np.int64)


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, parts: Parts, plain: Swarm) -> None:
    cycle = 1
    while running(evaluator):
        cycle += 1
        by_cycles = generation_clock(evaluator, plain, cycle)
        w = ramp(
            p.w_start, p.w_end, by_cycles if p.inertia_clock == "cycles" else progress(evaluator)
        )
        for part in range(len(parts.holder)):
            _sweep_part(evaluator, random, p, parts, part, w)
        if p.hybrid:
            _sweep_plain(evaluator, random, p, parts, plain, w)


@step
def _sweep_part(
    evaluator: Evaluator, random: Random, p: Parameters, parts: Parts, part: int, w: float
) -> None:
    swarm, context, columns = (
        parts.swarm,
        parts.context,
        range(parts.edges[part], parts.edges[part + 1]),
    )
    copy(parts.trial, context.point)
    for i in range(swarm.size):
        x, v, best = swarm.x[i], swarm.v[i], swarm.best[i]
        for d in columns:
            parts.trial[d] = x[d]
        value = evaluate(evaluator, parts.trial)
        if value <= parts.score[part, i]:
            parts.score[part, i] = value
            for d in columns:
                best[d] = x[d]
            if update_best(context, parts.trial, value):
                parts.holder[part] = i
        for d in columns:
            own, social = (
                uniform(random) * (best[d] - x[d]),
                uniform(random) * (context.point[d] - x[d]),
            )
            v[d] = min(max(w * v[d] + p.c * (own + social), -swarm.v_max[d]), swarm.v_max[d])
            x[d] = clamped(evaluator, d, x[d] + v[d]) if p.boundary == "clamp" else x[d] + v[d]


@step
def _sweep_plain(
    evaluator: Evaluator, random: Random, p: Parameters, parts: Parts, plain: Swarm, w: float
) -> None:
    """Hand the context to the ordinary swarm, sweep that, and hand its best back."""
    copy(plain.x[_receiver(random, p, plain.leader[0])], parts.context.point)
    for i in range(plain.size):
        visit(evaluator, plain, i)
        pull(random, plain, i, w, p.c, p.c, plain.best[plain.leader[0]])
        confine(evaluator, random, plain, i, p.boundary)
    for part in range(len(parts.holder)):
        receiver = _receiver(random, p, parts.holder[part])
        for d in range(parts.edges[part], parts.edges[part + 1]):
            parts.swarm.x[receiver, d] = plain.best[plain.leader[0], d]


@step
def _receiver(random: Random, p: Parameters, holder: int) -> int:
    """A particle to overwrite; never the one that holds its swarm's best."""
    return (
        other(random, p.receivers, holder) if holder < p.receivers else below(random, p.receivers)
    )


VAN_DEN_BERGH_2004 = Reference(
    "vandenbergh2004",
    "article",
    author="F. van den Bergh and A. P. Engelbrecht",
    title="A cooperative approach to particle swarm optimization",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=8,
    number=3,
    pages="225--239",
    year=2004,
)

CPSO_S = Algorithm(
    "cpso-s",
    "Cooperative PSO, a swarm for each dimension",
    search,
    Parameters(),
    sources=[VAN_DEN_BERGH_2004],
)
CPSO_H = CPSO_S.preset("cpso-h", "CPSO-S in turn with an ordinary swarm", hybrid=True)
ALGORITHMS = [
    CPSO_S,
    CPSO_S.preset("cpso-s6", "Cooperative PSO, six swarms", parts=6),
    CPSO_H,
    CPSO_H.preset("cpso-h6", "CPSO-S6 in turn with an ordinary swarm", parts=6),
    CPSO_H.preset(
        "cpso-h-liang",
        "CPSO-H with the settings of Liang's program",
        title="CPSO-H-Liang",
        swarm_size=50,
        w_start=0.9,
        w_end=0.4,
        inertia_clock="cycles",
        v_max=1,
        start_at_rest=True,
        boundary="clamp",
        exchange_with="all",
    ),
]
