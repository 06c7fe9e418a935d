"""PSO with double learning patterns (Shen, Wei, Zeng and Chen, 2016), after its Algorithm 1.

A master swarm explores and a slave swarm exploits. The slave takes the master's best point when it
stagnates, and, as the text adds to Algorithm 1, whenever that is better than its own.
"""

from typing import Literal

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.subswarm_best import SubswarmBest, best_of, replace_best, update_best
from psobench.algorithms.steps.swarm import Swarm, advance, limited, ramp, start_swarm
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, uniform, uniforms
from psobench.jit.arrays import Floats
from psobench.jit.blocks import Block, blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, full
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, Share, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    master_share: Share = 0.5
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.3
    c_sum: Coefficient = 4
    learning_start: Share = 1
    learning_end: Share = 0
    slave_reach: Share = 0.5
    master_draws: Literal["dimension", "particle"] = "dimension"
    slave_draws: Literal["dimension", "particle"] = "dimension"
    stagnation_limit: Count = 50
    stagnation: Literal["as-printed", "evaluations", "generations"] = "as-printed"
    adopt_better: bool = True
    adopt_worse: bool = True
    v_max: Positive = 0.2
    boundary: Boundary = "free"

    @property
    def masters(self) -> int:
        return round(self.master_share * self.swarm_size)


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    master, slave = best_of(swarm, slice(p.masters)), best_of(swarm, slice(p.masters, None))
    _fly(evaluator, random, as_record(p), swarm, master, slave)


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    master: SubswarmBest,
    slave: SubswarmBest,
) -> None:
    stagnation = 0
    while running(evaluator):
        w = ramp(p.w_start, p.w_end, progress(evaluator))
        learning = full(ramp(p.learning_start, p.learning_end, progress(evaluator)))  # Eq. 13
        for i in range(p.masters):
            reach = full(uniform(random))
            for d in blocks(evaluator.dimension):
                reach = uniforms(random) if p.master_draws == "dimension" else reach
                learn(swarm, i, d, w, p.c_sum * reach, learning, master.point)  # Eq. 11
            if land(evaluator, random, swarm, i, p.boundary):
                update_best(master, swarm.x[i], swarm.value[i])
        stagnation += p.stagnation == "generations"
        for i in range(p.masters, swarm.size):
            _move_slave(random, p, swarm, i, w, slave)
            improved = land(evaluator, random, swarm, i, p.boundary)
            if improved and update_best(slave, swarm.x[i], swarm.value[i]):
                stagnation = 0
            elif p.stagnation == "evaluations" or (p.stagnation == "as-printed" and improved):
                stagnation += 1
        stagnation = interact(p, master, slave, stagnation)


@step
def interact(p: Parameters, master: SubswarmBest, slave: SubswarmBest, stagnation: int) -> int:
    """Hand the master's best to the slave if it is due. Returns the new count of stagnation."""
    as_printed = p.stagnation == "as-printed"
    # Algorithm 1 tests for equality and does not reset, so its count can pass the limit unseen.
    stagnant = stagnation == p.stagnation_limit if as_printed else stagnation >= p.stagnation_limit
    if master.value[0] < slave.value[0]:
        due = stagnant or p.adopt_better
    else:
        due = stagnant and p.adopt_worse and p.masters > 0
    if due:
        replace_best(slave, master.point, master.value[0])
    return 0 if stagnant and not as_printed else stagnation


@step
def _move_slave(
    random: Random, p: Parameters, swarm: Swarm, i: int, w: float, slave: SubswarmBest
) -> None:
    """Eq. 14 to 16."""
    reach, learning = full(uniform(random)), full(uniform(random))
    for d in blocks(slave.point.size):
        if p.slave_draws == "dimension":
            reach, learning = uniforms(random), uniforms(random)
        learn(
            swarm, i, d, w, p.c_sum * p.slave_reach * reach, p.slave_reach * learning, slave.point
        )


@step
def learn(
    swarm: Swarm, i: int, d: Block, w: float, gain: Lanes, learning: Lanes, leader: Floats
) -> None:
    guide = learning * swarm.best[i][d] + (1.0 - learning) * leader[d]
    advance(swarm, i, d, limited(swarm, d, w * swarm.v[i][d] + gain * (guide - swarm.x[i][d])))


SHEN_2016 = Reference(
    "shen2016",
    "article",
    author="Y. Shen and L. Wei and C. Zeng and J. Chen",
    title="Particle swarm optimization with double learning patterns",
    journal="Computational Intelligence and Neuroscience",
    volume=2016,
    pages="6510303",
    year=2016,
    doi="10.1155/2016/6510303",
)

PSO_DLP = Algorithm(
    "pso-dlp", "PSO with double learning patterns", search, Parameters(), sources=[SHEN_2016]
)
ALGORITHMS = [
    PSO_DLP,
    PSO_DLP.preset("pso-uel", "PSO-DLP's master pattern alone", master_share=1),
    PSO_DLP.preset("pso-eel", "PSO-DLP's slave pattern alone", master_share=0),
]
