"""Enhanced comprehensive learning PSO (Yu and Zhang, 2014), after the steps of section 3.3.

Departures: exemplars are chosen once each time the failure count comes round, not in every
generation that it stays at 0; and the run goes on at the final inertia until the budget is spent.
"""

import math
from typing import Literal

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.enhancements import (
    EnhancedParameters,
    Ranking,
    adaptive_l_max,
    new_ranking,
    perturbed_guide,
    ranked_probability,
    update_ranking,
)
from psobench.algorithms.steps.exemplars import (
    Exemplars,
    choose_exemplars,
    count_failure,
    exemplar,
    learning_velocity,
    new_exemplars,
    set_probability,
)
from psobench.algorithms.steps.intervals import (
    Intervals,
    is_small,
    measure_intervals,
    new_intervals,
)
from psobench.algorithms.steps.swarm import Swarm, advance, limited, ramp, start_swarm, visit
from psobench.engine.blocks import blocks
from psobench.engine.evaluator import Evaluator, admit, running
from psobench.engine.jit import kernel, step
from psobench.engine.lanes import any_lane, where
from psobench.engine.random import Random, normals, uniforms
from psobench.engine.records import as_record
from psobench.settings import Share


class Parameters(EnhancedParameters):
    perturbation: bool = True
    ranked: bool = True
    l_max: Share | Literal["adaptive"] = "adaptive"
    l_max_initial: Share | None = None

    @property
    def fixed_l_max(self) -> float:
        return math.nan if self.l_max == "adaptive" else self.l_max

    @property
    def fixed_l_max_without_evds(self) -> float:
        return self.fixed_l_max if self.l_max_initial is None else self.l_max_initial


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    exemplars = new_exemplars(p.swarm_size, evaluator.dimension, p.refresh_gap)
    intervals = new_intervals(evaluator, p.alpha, p.beta)
    ranking = new_ranking(p.swarm_size, p.steepness)
    _fly(evaluator, random, as_record(p), swarm, exemplars, intervals, ranking)


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    exemplars: Exemplars,
    intervals: Intervals,
    ranking: Ranking,
) -> None:
    generation = 0
    while running(evaluator):
        generation += 1
        evds = evaluator.gauges[0] = measure_intervals(intervals, swarm)
        l_max = current_l_max(p, evds, evaluator.dimension)
        if p.ranked:
            update_ranking(ranking, swarm)
        clock = generation * swarm.size / evaluator.tally.budget
        w, w_pbe = ramp(p.w_start, p.w_end, clock), ramp(p.w_pbe_start, p.w_pbe_end, clock)
        for i in range(swarm.size):
            x, v = swarm.x[i], swarm.v[i]
            if exemplars.failures[i] >= p.refresh_gap:
                set_probability(exemplars, ranked_probability(ranking, i, p.l_min, l_max))
                choose_exemplars(exemplars, swarm, random, i, False)
            for d in blocks(evaluator.dimension):
                guide, r = exemplar(exemplars, swarm, i, d), uniforms(random)
                velocity = limited(swarm, d, learning_velocity(w, v[d], p.c, r, guide, x[d]))
                if p.perturbation and any_lane(is_small(intervals, d)):
                    guide = perturbed_guide(p, normals(random), guide, intervals.centre[d])
                    exploiting = learning_velocity(w_pbe, v[d], p.c_pbe, r, guide, x[d])  # Eq. 6
                    velocity = where(is_small(intervals, d), exploiting, velocity)
                advance(swarm, i, d, velocity)
            if admit(evaluator, x):
                count_failure(exemplars, i, visit(evaluator, swarm, i), p.reset_on_improvement)


@step
def current_l_max(p: Parameters, evds: float, dimension: int) -> float:
    fixed = p.fixed_l_max if evds > 0 else p.fixed_l_max_without_evds
    return adaptive_l_max(p, evds, dimension) if math.isnan(fixed) else fixed


ECLPSO = Algorithm("eclpso", "Enhanced CLPSO", search, Parameters(), gauges=("evd",))
ALGORITHMS = [
    ECLPSO,
    ECLPSO.preset("eclpso-1", "ECLPSO, no perturbation, L_max 0.3", perturbation=False, l_max=0.3),
    ECLPSO.preset("eclpso-2", "ECLPSO, no perturbation", perturbation=False),
    ECLPSO.preset("eclpso-3", "ECLPSO, CLPSO's fixed probabilities", ranked=False, l_max=0.5),
    ECLPSO.preset("eclpso-4", "ECLPSO, L_max 0.3", l_max=0.3),
]
