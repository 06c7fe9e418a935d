"""Enhanced comprehensive learning PSO (Yu and Zhang, 2014), after the steps of section 3.3.

Departures: exemplars are chosen once each time the failure count comes round, not in every
generation that it stays at 0; and the run goes on at the final inertia until the budget is spent.
"""

import math
from typing import Literal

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
from psobench.engine.random import Random
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Share


class Parameters(EnhancedParameters):
    ranked: bool = True
    l_max: Share | Literal["adaptive"] = "adaptive"
    l_max_initial: Share | None = None

    def uses_adaptive_l_max(self) -> bool:
        return self.l_max == "adaptive"

    @property
    def fixed_l_max(self) -> float:
        return math.nan if self.l_max == "adaptive" else self.l_max

    @property
    def fixed_l_max_without_evds(self) -> float:
        return self.fixed_l_max if self.l_max_initial is None else self.l_max_initial


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max, p.accept_ties)
    _fly(evaluator, random, as_record(p), swarm, new_knowledge(evaluator, p, p.steepness))


@kernel
def _fly(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, knowledge: Knowledge
) -> None:
    exemplars, generation = knowledge.exemplars, 0
    while running(evaluator):
        generation += 1
        evds = evaluator.gauges[0] = measure_intervals(knowledge.intervals, swarm)
        l_max = current_l_max(p, evds, evaluator.dimension)
        if p.ranked:
            update_ranks(knowledge, swarm)
        clock = generation_clock(evaluator, swarm, generation)
        forces = Forces(
            ramp(p.w_start, p.w_end, clock), p.c, ramp(p.w_pbe_start, p.w_pbe_end, clock)
        )
        for i in range(swarm.size):
            if is_due(exemplars, p, i):
                set_probability(exemplars, ranked_probability(knowledge, i, p.l_min, l_max))
                choose_exemplars(exemplars, p, swarm, random, i)
            for d in blocks(evaluator.dimension):
                advance(swarm, i, d, enhanced_velocity(knowledge, p, swarm, random, i, d, forces))
            if admit(evaluator, swarm.x[i]):
                assess(evaluator, exemplars, p, swarm, i)


@step
def current_l_max(p: Parameters, evds: float, dimension: int) -> float:
    fixed = p.fixed_l_max if evds > 0 else p.fixed_l_max_without_evds
    return adaptive_l_max(p, evds, dimension) if math.isnan(fixed) else fixed


YU_2014 = Reference(
    "yu2014",
    "article",
    author="X. Yu and X. Zhang",
    title="Enhanced comprehensive learning particle swarm optimization",
    journal="Applied Mathematics and Computation",
    volume=242,
    pages="265--276",
    year=2014,
)

ECLPSO = Algorithm(
    "eclpso", "Enhanced CLPSO", search, Parameters(), sources=[YU_2014], gauges=("evd",)
)
ALGORITHMS = [
    ECLPSO,
    ECLPSO.preset("eclpso-1", "ECLPSO, no perturbation, L_max 0.3", perturbation=False, l_max=0.3),
    ECLPSO.preset("eclpso-2", "ECLPSO, no perturbation", perturbation=False),
    ECLPSO.preset("eclpso-3", "ECLPSO, CLPSO's fixed probabilities", ranked=False, l_max=0.5),
    ECLPSO.preset("eclpso-4", "ECLPSO, L_max 0.3", l_max=0.3),
]
