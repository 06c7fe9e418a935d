"""Self-organising hierarchical PSO with time-varying acceleration (Ratnaweera et al., 2004).

There is no inertia. A velocity that comes out as exactly 0 is redrawn, within a shrinking limit.
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.swarm import Swarm, pull, ramp, start_swarm
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, between
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel
from psobench.jit.lanes import where
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    c1_start: Coefficient = 2.5
    c1_end: Coefficient = 0.5
    c2_start: Coefficient = 0.5
    c2_end: Coefficient = 2.5
    v_max: Positive = 0.5
    kick_start: Share = 1
    kick_end: Share = 0.1
    boundary: Boundary = "clamp"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    _fly(evaluator, random, as_record(p), start_swarm(evaluator, random, p.swarm_size, p.v_max))


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm) -> None:
    while running(evaluator):
        t = progress(evaluator)
        c1, c2 = ramp(p.c1_start, p.c1_end, t), ramp(p.c2_start, p.c2_end, t)
        kick = ramp(p.kick_start, p.kick_end, t)
        for i in range(swarm.size):
            pull(random, swarm, i, 0.0, c1, c2, swarm.best[swarm.leader[0]])
            for d in blocks(evaluator.dimension):
                limit, v = kick * swarm.v_max[d], swarm.v[i][d]
                swarm.x[i][d] += where(v == 0.0, between(random, -limit, limit), 0.0)
            land(evaluator, random, swarm, i, p.boundary)


RATNAWEERA_2004 = Reference(
    "ratnaweera2004",
    "article",
    author="A. Ratnaweera and S. Halgamuge and H. Watson",
    title="Self-organizing hierarchical particle swarm optimizer with time-varying acceleration "
    "coefficients",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=8,
    number=3,
    pages="240--255",
    year=2004,
)

ALGORITHMS = [
    Algorithm(
        "hpso-tvac",
        "Hierarchical PSO, time-varying acceleration",
        search,
        Parameters(),
        sources=[RATNAWEERA_2004],
    )
]
