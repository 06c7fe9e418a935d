"""Multi-swarm cooperative PSO, competitive version (Niu, Zhu, He and Wu, 2007); COMPSO.

Slave swarms search on their own. The master swarm follows whichever is better, its own best or the
slaves'. `swarm_size` counts all swarms together.
"""

from typing import Self

import numpy as np
from pydantic import model_validator

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.swarm import Swarm, advance, better, limited, pull, ramp, start_swarm
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random, uniforms
from psobench.jit.arrays import Integers
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(80, least=2)
    slaves: Count = 3
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.4
    c_slave: Coefficient = 2.05
    c_master: Coefficient = 2
    v_max: Positive = 0.2
    boundary: Boundary = "clamp"

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        if self.swarm_size <= self.slaves:
            needed = f"{self.slaves} slave swarms and a master need a swarm_size of at least"
            raise ValueError(f"{needed} {self.slaves + 1}; got {self.swarm_size}")
        return self


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    groups = np.array_split(np.arange(swarm.size), p.slaves + 1)
    group_of = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    leaders = np.array([group[swarm.best_value[group].argmin()] for group in groups])
    _fly(evaluator, random, as_record(p), swarm, group_of, leaders)


@kernel
def _fly(
    evaluator: Evaluator,
    random: Random,
    p: Parameters,
    swarm: Swarm,
    group_of: Integers,
    leaders: Integers,
) -> None:
    first_master = swarm.size - swarm.size // len(leaders)  # the last swarm is among the smallest
    while running(evaluator):
        w = ramp(p.w_start, p.w_end, progress(evaluator))
        for i in range(first_master):
            leader = leaders[group_of[i]]
            pull(random, swarm, i, w, p.c_slave, p.c_slave, swarm.best[leader])
            land(evaluator, random, swarm, i, p.boundary)
            leaders[group_of[i]] = better(swarm, leader, i)
        slave = leaders[0]
        for leader in leaders[1:-1]:
            slave = better(swarm, slave, leader)
        phi = migration_factor(swarm.best_value[leaders[-1]], swarm.best_value[slave])
        for i in range(first_master, swarm.size):
            _move_master(random, p, swarm, i, w, phi, (leaders[-1], slave))
            land(evaluator, random, swarm, i, p.boundary)
            leaders[-1] = better(swarm, leaders[-1], i)


@step
def _move_master(
    random: Random,
    p: Parameters,
    swarm: Swarm,
    i: int,
    w: float,
    phi: float,
    guides: tuple[int, int],
) -> None:
    (master, slave), x = guides, swarm.x[i]
    for d in blocks(x.size):
        draw = uniforms(random) * (swarm.best[i][d] - x[d])
        draw += phi * uniforms(random) * (swarm.best[master][d] - x[d])
        draw += (1 - phi) * uniforms(random) * (swarm.best[slave][d] - x[d])
        advance(swarm, i, d, limited(swarm, d, w * swarm.v[i][d] + p.c_master * draw))


@step
def migration_factor(master: float, slave: float) -> float:
    """The weight of the master's own best against the slaves'."""
    return 0.5 if master == slave else 1.0 if master < slave else 0.0


NIU_2007 = Reference(
    "niu2007",
    "article",
    author="B. Niu and Y. Zhu and X. He and others",
    title="MCPSO: A multi-swarm cooperative particle swarm optimizer",
    journal="Applied Mathematics and Computation",
    volume=185,
    number=2,
    pages="1050--1062",
    year=2007,
)

ALGORITHMS = [
    Algorithm(
        "mcpso", "Multi-swarm cooperative PSO (COMPSO)", search, Parameters(), sources=[NIU_2007]
    )
]
