"""Adaptive comprehensive learning PSO (Yu and Qiao, 2021), after the steps of section 4.4.

It is ECLPSO with a velocity limit, inertia, acceleration and learning probability for each
dimension, all set by the width of that dimension's interval. All particles move before any is
evaluated. The exponent of Eq. 17 is read as D (T - 1) / (N - 1).
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.eclpso import (
    EnhancedParameters,
    Forces,
    Knowledge,
    adaptive_l_max,
    enhanced_velocity,
    new_knowledge,
    ranked_probability,
    update_ranks,
)
from psobench.algorithms.steps.exemplars import assess, choose_exemplars, is_due, set_probability
from psobench.algorithms.steps.intervals import measure_intervals
from psobench.algorithms.steps.swarm import Swarm, advance, generation_clock, ramp, start_swarm
from psobench.engine.evaluator import Evaluator, admit, running
from psobench.engine.random import Random, between
from psobench.jit import scalar
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, any_lane, full, where
from psobench.jit.maths import beyond, clip
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Positive, Share


class Parameters(EnhancedParameters):
    s: Positive = 0.1
    nu: Share = 0.3
    u: Share = 0.3
    l_max: Share = 0.75
    repair: bool = True
    adaptive_inertia: bool = True
    adaptive_probabilities: bool = True

    def uses_adaptive_l_max(self) -> bool:
        return not self.adaptive_probabilities


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max, p.accept_ties)
    steepness = evaluator.dimension if p.adaptive_probabilities else p.steepness
    knowledge = new_knowledge(evaluator, p, steepness)
    _fly(evaluator, random, as_record(p), swarm, knowledge, zeros(evaluator.dimension))


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    knowledge: Knowledge,
    spread: Floats,
) -> None:
    exemplars, width, generation = knowledge.exemplars, knowledge.intervals.width, 0
    k_max = max(evaluator.tally.budget / swarm.size, 2.0)
    while running(evaluator):
        generation += 1
        evds = evaluator.gauges[0] = measure_intervals(knowledge.intervals, swarm)
        for d in blocks(evaluator.dimension):
            swarm.v_max[d] = p.s * width[d]  # Eq. 12
            spread[d] = width[d] / (evaluator.upper[d] - evaluator.lower[d])
        update_ranks(knowledge, swarm)
        age = min(scalar.log(generation) / scalar.log(k_max), 1.0)
        l_max = adaptive_l_max(p, evds, evaluator.dimension)
        clock = generation_clock(evaluator, swarm, generation)
        for i in range(swarm.size):
            if is_due(exemplars, p, i):
                _set_probabilities(p, knowledge, i, spread, age, l_max)
                choose_exemplars(exemplars, p, swarm, random, i)
            for d in blocks(evaluator.dimension):
                before, forces = swarm.x[i][d], dimensional_forces(p, spread[d], clock)
                advance(swarm, i, d, enhanced_velocity(knowledge, p, swarm, random, i, d, forces))
                if p.repair:
                    swarm.x[i][d] = repaired(evaluator, random, d, before, swarm.x[i][d])
        for i in range(swarm.size):
            if admit(evaluator, swarm.x[i]):
                assess(evaluator, exemplars, p, swarm, i)


@step
def _set_probabilities(
    p: Parameters, knowledge: Knowledge, i: int, spread: Floats, age: float, l_max: float
) -> None:
    if p.adaptive_probabilities:
        fraction = knowledge.curve[knowledge.rank[i]]
        for d in blocks(spread.size):
            knowledge.exemplars.probability[d] = dimensional_probability(
                p, spread[d], age, fraction
            )
    else:
        set_probability(knowledge.exemplars, ranked_probability(knowledge, i, p.l_min, l_max))


@step
def dimensional_probability(p: Parameters, spread: Lanes, age: float, fraction: float) -> Lanes:
    """Eq. 17 and 18, where `age` is the logarithm of k to the base k_max."""
    return clip(p.nu * age + spread * fraction, p.l_min, p.l_max)


@step
def dimensional_forces(p: Parameters, spread: Lanes, clock: float) -> Forces:
    """Eq. 13, 14 and 16, where `spread` is the interval's share of the range."""
    falling, w_pbe = ramp(p.w_start, p.w_end, clock), ramp(p.w_pbe_start, p.w_pbe_end, clock)
    if not p.adaptive_inertia:
        return Forces(full(falling), full(p.c), w_pbe)
    least, most = min(p.w_start, p.w_end), max(p.w_start, p.w_end)
    w = clip(p.u * spread + (1 - p.u) * falling, least, most)
    return Forces(w, w + 1.0, w_pbe)


@step
def repaired(evaluator: Evaluator, random: Random, d: Block, before: Lanes, after: Lanes) -> Lanes:
    """A coordinate that crossed a bound is redrawn between that bound and where it was."""
    lower, upper = evaluator.lower[d], evaluator.upper[d]
    outside = beyond(after, lower, upper)
    if not any_lane(outside):
        return after
    return where(outside, between(random, before, clip(after, lower, upper)), after)


YU_2021 = Reference(
    "yu2021",
    "article",
    author="X. Yu and Y. Qiao",
    title="Enhanced comprehensive learning particle swarm optimization with dimensional "
    "independent and adaptive parameters",
    journal="Computational Intelligence and Neuroscience",
    year=2021,
)

ACLPSO = Algorithm(
    "aclpso", "Adaptive CLPSO", search, Parameters(), sources=[YU_2021], gauges=("evd",)
)
ALGORITHMS = [
    ACLPSO,
    ACLPSO.preset("aclpso-1", "ACLPSO, no repair", repair=False),
    ACLPSO.preset("aclpso-2", "ACLPSO, ECLPSO's inertia and acceleration", adaptive_inertia=False),
    ACLPSO.preset("aclpso-3", "ACLPSO, ECLPSO's probabilities", adaptive_probabilities=False),
]
