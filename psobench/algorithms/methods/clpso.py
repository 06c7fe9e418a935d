"""Comprehensive learning PSO (Liang, Qin, Suganthan and Baskar, 2006).

The defaults and equation numbers are those of Yu and Zhang (2014), section 2.1. Where they stop
at the last planned generation, this goes on at the final inertia until the budget is spent.
The intervals only serve to report EVDs.
"""

from typing import Literal

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.exemplars import (
    Exemplars,
    LearningParameters,
    choose_exemplars,
    count_failure,
    exemplar,
    learning_curve,
    learning_velocity,
    new_exemplars,
    set_probability,
)
from psobench.algorithms.steps.intervals import Intervals, measure_intervals, new_intervals
from psobench.algorithms.steps.swarm import Swarm, advance, limited, ramp, start_swarm, visit
from psobench.engine.arrays import Floats
from psobench.engine.blocks import blocks
from psobench.engine.evaluator import Evaluator, admit, running
from psobench.engine.jit import kernel
from psobench.engine.random import Random, uniforms
from psobench.engine.records import as_record
from psobench.settings import Share


class Parameters(LearningParameters):
    l_max: Share = 0.5
    tournament: Literal["others", "any"] = "others"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    exemplars = new_exemplars(p.swarm_size, evaluator.dimension, p.refresh_gap)
    intervals = new_intervals(evaluator, p.alpha, p.beta)
    probabilities = p.l_min + (p.l_max - p.l_min) * learning_curve(p.swarm_size, p.steepness)
    _fly(evaluator, random, as_record(p), swarm, exemplars, intervals, probabilities)


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    exemplars: Exemplars,
    intervals: Intervals,
    probabilities: Floats,
) -> None:
    generation = 0
    while running(evaluator):
        generation += 1
        w = ramp(p.w_start, p.w_end, generation * swarm.size / evaluator.tally.budget)  # Eq. 3
        evaluator.gauges[0] = measure_intervals(intervals, swarm)
        for i in range(swarm.size):
            if exemplars.failures[i] >= p.refresh_gap:
                set_probability(exemplars, probabilities[i])
                choose_exemplars(exemplars, swarm, random, i, p.tournament == "any")
            for d in blocks(evaluator.dimension):
                guide, r = exemplar(exemplars, swarm, i, d), uniforms(random)
                v = learning_velocity(w, swarm.v[i][d], p.c, r, guide, swarm.x[i][d])
                advance(swarm, i, d, limited(swarm, d, v))
            if admit(evaluator, swarm.x[i]):
                count_failure(exemplars, i, visit(evaluator, swarm, i), p.reset_on_improvement)


CLPSO = Algorithm("clpso", "Comprehensive learning PSO", search, Parameters(), gauges=("evd",))
ALGORITHMS = [CLPSO]
