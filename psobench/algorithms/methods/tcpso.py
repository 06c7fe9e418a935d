"""A reconstruction of two-swarm cooperative PSO (Sun and Li, 2014); TS-CPSO.

Neither the paper nor any code was available. The sizes and coefficients are those that Shen et al.
(2016) give; both equations are recalled and unchecked. The first half of the swarm is the slave.
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.methods.pso_dlp import SHEN_2016
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.ordering import lowest
from psobench.algorithms.steps.swarm import Swarm, advance, limited, start_swarm
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, uniforms
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.settings import Coefficient, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=4)
    w: Coefficient = 0.9
    c_slave: Coefficient = 3.4
    c_master: Coefficient = 4.5
    v_max: Positive = 0.2
    boundary: Boundary = "clamp"


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    _fly(evaluator, random, as_record(p), start_swarm(evaluator, random, p.swarm_size, p.v_max))


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm) -> None:
    slaves = swarm.size // 2
    while running(evaluator):
        for i in range(slaves):
            left, right = (i - 1) % slaves, (i + 1) % slaves
            neighbour = right if swarm.value[right] < swarm.value[left] else left
            _move_slave(random, swarm, i, p.c_slave, swarm.x[neighbour])
            land(evaluator, random, swarm, i, p.boundary)
        slave_best = swarm.best[lowest(swarm.best_value[:slaves])]
        for i in range(slaves, swarm.size):
            _move_master(random, swarm, i, p.w, p.c_master, slave_best)
            land(evaluator, random, swarm, i, p.boundary)


@step
def _move_slave(random: Random, swarm: Swarm, i: int, c: float, neighbour: Floats) -> None:
    x, leader = swarm.x[i], swarm.best[swarm.leader[0]]
    for d in blocks(x.size):
        r1, r2 = uniforms(random), uniforms(random)
        draw = r1 * (1.0 - r2) * (neighbour[d] - x[d]) + (1.0 - r1) * r2 * (leader[d] - x[d])
        advance(swarm, i, d, limited(swarm, d, c * draw))


@step
def _move_master(
    random: Random, swarm: Swarm, i: int, w: float, c: float, slave_best: Floats
) -> None:
    x, leader = swarm.x[i], swarm.best[swarm.leader[0]]
    for d in blocks(x.size):
        r1, r2, r3 = uniforms(random), uniforms(random), uniforms(random)
        draw = r1 * (1.0 - r2) * (1.0 - r3) * (swarm.best[i][d] - x[d])
        draw += r2 * (1.0 - r1) * (1.0 - r3) * (slave_best[d] - x[d])
        draw += r3 * (1.0 - r1) * (1.0 - r2) * (leader[d] - x[d])
        advance(swarm, i, d, limited(swarm, d, w * swarm.v[i][d] + c * draw))


# The source is the paper from whose description we rebuilt it.
ALGORITHMS = [
    Algorithm(
        "tcpso",
        "Two-swarm cooperative PSO (TS-CPSO)",
        search,
        Parameters(),
        sources=[SHEN_2016],
        reconstruction=True,
    )
]
