"""L-SHADE (Tanabe and Fukunaga, 2014), as version 1.0.1 of its author's C++ program runs it.

Version 1.0.0, which made the paper's table, archives the winning trial and not the beaten parent.
In both, unlike the paper, a terminal slot is overwritten at its next turn, and the archive shrinks
from its tail. Departure: the program sets errors below 1e-8 to 0, which needs the optimum.
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.success_history import (
    History,
    HistoryParameters,
    build_trial,
    draw_cr,
    draw_f,
    draw_top,
    remember,
    select,
    shrink,
    start_history,
)
from psobench.algorithms.steps.swarm import Swarm
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, below
from psobench.jit.decorators import kernel
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Share


class Parameters(HistoryParameters):
    top_share: Share = 0.11
    archive_rate: Coefficient = 1.4
    f_start: Share = 0.5
    cr_start: Share = 0.5
    archive_trials: bool = False


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm, history = start_history(evaluator, random, p, p.swarm_size or 18 * evaluator.dimension)
    _evolve(evaluator, random, as_record(p), swarm, history)


@kernel
def _evolve(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, history: History
) -> None:
    while running(evaluator):
        for place in range(history.census.members):
            slot = below(random, p.slots)
            history.cr[place] = draw_cr(random, history.mean_cr[slot], 0.1)
            f = history.f[place] = draw_f(random, history.mean_f[slot], 0.1)
            top = draw_top(random, p.top_share, history.census.members)
            build_trial(evaluator, random, swarm, history, place, top, f)
        if select(evaluator, random, swarm, history, p.archive_trials):
            remember(history, 1.0)
        shrink(evaluator, p, swarm, history)


TANABE_2014 = Reference(
    "tanabe2014",
    "inproceedings",
    author="R. Tanabe and A. S. Fukunaga",
    title="Improving the search performance of SHADE using linear population size reduction",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="1658--1665",
    year=2014,
    doi="10.1109/CEC.2014.6900380",
)

L_SHADE = Algorithm(
    "l-shade",
    "Success-history DE, shrinking population",
    search,
    Parameters(),
    sources=[TANABE_2014],
)
ALGORITHMS = [
    L_SHADE,
    L_SHADE.preset(
        "l-shade-1.0.0",
        "L-SHADE as it won CEC 2014",
        title="L-SHADE 1.0.0",
        slots=6,
        archive_rate=2.6,
        archive_trials=True,
    ),
]
