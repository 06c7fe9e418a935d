"""Differential evolution, DE/rand/1/bin (Storn and Price, 1997).

The settings are the usual ones; those behind the column that Wang et al. (2011) quote are unknown.
"""

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.differential import (
    add_difference,
    cross,
    pick_distinct,
    redraw_outside,
)
from psobench.algorithms.steps.swarm import Swarm, start_swarm, visit
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random
from psobench.jit.arrays import Integers
from psobench.jit.decorators import kernel
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(50, least=4)
    f: Coefficient = 0.5
    cr: Share = 0.9


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, v_max=0, accept_ties=True)
    _evolve(evaluator, random, as_record(p), swarm, np.zeros(3, np.int64))


@kernel
def _evolve(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, picked: Integers
) -> None:
    members = swarm.best
    while running(evaluator):
        for i in range(swarm.size):
            pick_distinct(random, swarm.size, i, picked)
            add_difference(
                swarm.x[i], members[picked[0]], p.f, members[picked[1]], members[picked[2]]
            )
            cross(evaluator, random, swarm.x[i], swarm.best[i], p.cr)
            redraw_outside(evaluator, random, swarm.x[i])
        for i in range(swarm.size):
            visit(evaluator, swarm, i)


STORN_1997 = Reference(
    "storn1997",
    "article",
    author="R. Storn and K. Price",
    title="Differential evolution -- a simple and efficient heuristic for global optimization "
    "over continuous spaces",
    journal="Journal of Global Optimization",
    volume=11,
    number=4,
    pages="341--359",
    year=1997,
    doi="10.1023/A:1008202821328",
)

ALGORITHMS = [
    Algorithm(
        "de", "Differential evolution, rand/1/bin", search, Parameters(), sources=[STORN_1997]
    )
]
