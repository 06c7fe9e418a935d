"""Comprehensive learning PSO (Liang, Qin, Suganthan and Baskar, 2006).

The defaults and equation numbers are those of Yu and Zhang (2014), section 2.1. Where they stop
at the last planned generation, this goes on at the final inertia until the budget is spent.
The intervals only serve to report EVDs.
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.methods.slpso import WANG_2011
from psobench.algorithms.steps.exemplars import (
    LIANG_SETTINGS,
    Exemplars,
    LearningParameters,
    assess,
    blended_move,
    choose_exemplars,
    fixed_probabilities,
    is_due,
    learning_move,
    new_exemplars,
    set_probability,
)
from psobench.algorithms.steps.intervals import (
    IntervalParameters,
    Intervals,
    measure_intervals,
    new_intervals,
)
from psobench.algorithms.steps.search_range import learning_range
from psobench.algorithms.steps.swarm import Swarm, generation_clock, ramp, start_swarm
from psobench.engine.evaluator import Evaluator, admit, running
from psobench.engine.random import Random
from psobench.jit.arrays import Floats
from psobench.jit.decorators import kernel
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Share


class Parameters(IntervalParameters, LearningParameters):
    l_max: Share = 0.5
    blend_own_best: bool = False
    track_range: bool = False


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max, p.accept_ties)
    exemplars = new_exemplars(p.swarm_size, evaluator.dimension)
    intervals, probabilities = new_intervals(evaluator, p), fixed_probabilities(p, p.l_max)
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
        w = ramp(p.w_start, p.w_end, generation_clock(evaluator, swarm, generation))  # Eq. 3
        evaluator.gauges[0] = measure_intervals(intervals, swarm)
        if p.track_range:
            evaluator.gauges[1] = learning_range(evaluator, swarm)
        for i in range(swarm.size):
            if is_due(exemplars, p, i):
                set_probability(exemplars, probabilities[i])
                choose_exemplars(exemplars, p, swarm, random, i)
            if p.blend_own_best:
                blended_move(exemplars, swarm, random, i, w, p.c)
            else:
                learning_move(exemplars, swarm, random, i, w, p.c)
            if admit(evaluator, swarm.x[i]):
                assess(evaluator, exemplars, p, swarm, i)


LIANG_2006 = Reference(
    "liang2006",
    "article",
    author="J. J. Liang and A. K. Qin and P. N. Suganthan and S. Baskar",
    title="Comprehensive learning particle swarm optimizer for global optimization of multimodal "
    "functions",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=10,
    number=3,
    pages="281--295",
    year=2006,
)

CLPSO = Algorithm(
    "clpso",
    "Comprehensive learning PSO",
    search,
    Parameters(),
    sources=[LIANG_2006],
    gauges=("evd", "search_range"),
)
LIANG = CLPSO.preset(
    "clpso-liang", "CLPSO as in its authors' program", title="CLPSO-Liang", **LIANG_SETTINGS
)
ALGORITHMS = [
    CLPSO,
    LIANG,
    LIANG.preset(
        "pso-cl-pbest",
        "CLPSO blended with the particle's own best",
        title="PSO-CL-pbest",
        sources=[WANG_2011],
        blend_own_best=True,
    ),
]
