"""jSO (Brest, Maucec and Boskovic, 2017), as its authors' C++ program runs it.

It is L-SHADE with limits on F and CR that relax as the budget is spent. In the program the share of
top members falls from 0.25 to half of that. Departure: it sets errors below 1e-8 to 0.
"""

import math

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.success_history import (
    History,
    HistoryParameters,
    build_trial,
    draw_cr,
    draw_f,
    draw_top,
    nearest,
    remember,
    select,
    shrink,
    start_history,
)
from psobench.algorithms.steps.swarm import Swarm
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, below
from psobench.jit import scalar
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Share

_LAST_SLOT = 0.9  # what it gives for both centres, whatever was written there


class Parameters(HistoryParameters):
    top_share: Share = 0.25
    archive_rate: Coefficient = 1
    f_start: Share = 0.3
    cr_start: Share = 0.8


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    size = p.swarm_size or first_size(evaluator.dimension)
    swarm, history = start_history(evaluator, random, p, size)
    _evolve(evaluator, random, as_record(p), swarm, history)


def first_size(dimension: int) -> int:
    return max(4, nearest(25 * math.sqrt(dimension) * scalar.log(float(dimension))))


@kernel
def _evolve(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, history: History
) -> None:
    top_share = p.top_share
    while running(evaluator):
        t, size = progress(evaluator), history.census.members
        least_cr, most_f, weight = limits_at(t)
        for place in range(size):
            slot = below(random, p.slots)
            is_last = slot == p.slots - 1
            cr = draw_cr(random, _LAST_SLOT if is_last else history.mean_cr[slot], 0.1)
            f = draw_f(random, _LAST_SLOT if is_last else history.mean_f[slot], 0.1)
            history.cr[place], history.f[place] = max(cr, least_cr), min(f, most_f)
            top = draw_top(random, top_share, size)
            while t < 0.5 and top == place:
                top = draw_top(random, top_share, size)
            build_trial(evaluator, random, swarm, history, place, top, weight * history.f[place])
        if select(evaluator, random, swarm, history, False):
            remember(history, 0.5)
        if shrink(evaluator, p, swarm, history):
            top_share = p.top_share * (1 - progress(evaluator) / 2)


@step
def limits_at(t: float) -> tuple[float, float, float]:
    """The least CR, the largest F and the weight of pbest, once the share t of the run is spent."""
    least_cr = 0.7 if t < 0.25 else 0.6 if t < 0.5 else 0.0
    most_f = 0.7 if t < 0.6 else 1.0
    return least_cr, most_f, 0.7 if t < 0.2 else 0.8 if t < 0.4 else 1.2


BREST_2017 = Reference(
    "brest2017",
    "inproceedings",
    author=r"J. Brest and M. S. Mau{\v{c}}ec and B. Bo{\v{s}}kovi{\'c}",
    title="Single objective real-parameter optimization: Algorithm jSO",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="1311--1318",
    year=2017,
    doi="10.1109/CEC.2017.7969456",
)

ALGORITHMS = [
    Algorithm(
        "jso",
        "L-SHADE's heir, second in CEC 2017",
        search,
        Parameters(),
        title="jSO",
        sources=[BREST_2017],
    )
]
