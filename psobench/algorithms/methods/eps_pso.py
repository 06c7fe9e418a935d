"""Enhanced partial search PSO (Fan and Jen, 2019), after its Algorithm 1.

A traditional swarm searches the whole range. A co-search swarm is restarted in a smaller box at
the end of each period, unless it has found something better, which it then hands over. The paper
does not say where that box lies; `eps-pso-half-box` is the reading that gives its zeros, and only
when the optimum is at the origin.
"""

import math
from typing import Literal, NamedTuple

from pydantic import Field

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Wall, bring_back
from psobench.algorithms.steps.subswarm_best import SubswarmBest, best_of, update_best
from psobench.algorithms.steps.swarm import Swarm, pull, ramp, scatter, start_swarm, visit
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, between, uniforms
from psobench.jit.arrays import Floats, padded
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import minimum, where
from psobench.jit.maths import clip
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(20, least=2)
    period: Count = 500
    w_start: Coefficient = 1
    w_end: Coefficient = 0
    restart_inertia: bool = False
    traditional_w: Coefficient | None = None
    c: Coefficient = 1.49
    v_max: Positive = 0.5
    box: Literal["random", "half", "centre", "on-best"] = "random"
    box_share: float = Field(0.5, gt=0, le=1)
    boundary: Wall = "reflect"
    box_boundary: Wall = "reflect"
    forget_best: bool = False
    hand_over: Literal["period", "iteration"] = "period"

    @property
    def traditional_w_start(self) -> float:
        return self.w_start if self.traditional_w is None else self.traditional_w

    @property
    def traditional_w_end(self) -> float:
        return self.w_end if self.traditional_w is None else self.traditional_w


class Group(NamedTuple):
    swarm: Swarm
    leader: SubswarmBest
    lower: Floats
    upper: Floats


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    def start(size: int) -> Group:
        swarm = start_swarm(evaluator, random, size, p.v_max)
        return Group(swarm, best_of(swarm), padded(evaluator.lower), padded(evaluator.upper))

    co_size = p.swarm_size // 2
    _fly(evaluator, random, as_record(p), start(p.swarm_size - co_size), start(co_size))


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, main: Group, co: Group) -> None:
    iteration, handed_over = 0, False
    while running(evaluator):
        t = progress(evaluator)
        main_w = ramp(p.traditional_w_start, p.traditional_w_end, t)
        co_w = ramp(p.w_start, p.w_end, iteration % p.period / p.period if p.restart_inertia else t)
        _iterate(evaluator, random, p, main, main_w, p.boundary)
        _iterate(evaluator, random, p, co, co_w, p.box_boundary)
        iteration += 1
        period_ends = iteration % p.period == 0
        if period_ends or p.hand_over == "iteration":
            handed_over |= update_best(main.leader, co.leader.point, co.leader.value[0])
        if period_ends:
            if not handed_over:
                place_box(evaluator, random, p, co, main.leader.point)
                _restart(evaluator, random, p, co)
            handed_over = False


@step
def _iterate(
    evaluator: Evaluator, random: Random, p: Parameters, group: Group, w: float, rule: Wall
) -> None:
    swarm = group.swarm
    for i in range(swarm.size):
        pull(random, swarm, i, w, p.c, p.c, group.leader.point)
        bring_back(random, swarm.x[i], swarm.v[i], group.lower, group.upper, rule)
        if rule == "free":  # of the box, but still within the problem's range
            bring_back(random, swarm.x[i], swarm.v[i], evaluator.lower, evaluator.upper, p.boundary)
        visit(evaluator, swarm, i)
    _update_leader(group)


@step
def place_box(evaluator: Evaluator, random: Random, p: Parameters, co: Group, best: Floats) -> None:
    for d in blocks(evaluator.dimension):
        lower, upper = evaluator.lower[d], evaluator.upper[d]
        width = p.box_share * (upper - lower)
        if p.box == "random":
            start = between(random, lower, upper - width)
        elif p.box == "half":
            start = where(uniforms(random) < 0.5, lower, upper - width)
        else:
            middle = best[d] if p.box == "on-best" else 0.5 * (lower + upper)
            start = clip(middle - 0.5 * width, lower, upper - width)
        co.lower[d], co.upper[d] = start, minimum(start + width, upper)


@step
def _restart(evaluator: Evaluator, random: Random, p: Parameters, co: Group) -> None:
    scatter(evaluator, random, co.swarm, co.lower, co.upper)
    if p.forget_best:
        co.leader.value[0] = math.inf
    _update_leader(co)


@step
def _update_leader(group: Group) -> None:
    best = group.swarm.leader[0]
    update_best(group.leader, group.swarm.best[best], group.swarm.best_value[best])


FAN_2019 = Reference(
    "fan2019",
    "article",
    author="Fan and Jen",
    title="An enhanced partial search to particle swarm optimization for unconstrained "
    "optimization",
    journal="Mathematics",
    volume=7,
    pages="357",
    year=2019,
)

EPS_PSO = Algorithm(
    "eps-pso", "Enhanced partial search PSO", search, Parameters(), sources=[FAN_2019]
)
ALGORITHMS = [
    EPS_PSO,
    EPS_PSO.preset(
        "eps-pso-half-box",
        "EPS-PSO whose boxes have a corner at the centre, which biases it",
        title="EPS-PSO-half-box",
        box="half",
        box_boundary="absorb",
    ),
]
