"""The classic particle swarm: inertia, and a pull to the particle's own best and to a leader's.

The presets are Shi and Eberhart's falling inertia (1998), Clerc and Kennedy's constriction (2002),
Kennedy and Mendes's lattice (2002) and Bratton and Kennedy's ring (2007). The first three have the
settings of the programs that Liang et al. released with CLPSO, but never stop early.
"""

from typing import Literal

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, land
from psobench.algorithms.steps.search_range import classic_range
from psobench.algorithms.steps.swarm import Swarm, better, pull, ramp, ring_best, start_swarm
from psobench.engine.evaluator import Evaluator, progress, running
from psobench.engine.random import Random
from psobench.jit.arrays import Integers
from psobench.jit.decorators import kernel, step
from psobench.jit.records import as_record
from psobench.settings import Coefficient, Positive, Settings, swarm_size

_LATTICE_COLUMNS = 5


class Parameters(Settings):
    swarm_size: int = swarm_size(40, least=2)
    w_start: Coefficient = 0.9
    w_end: Coefficient = 0.4
    c1: Coefficient = 2
    c2: Coefficient = 2
    v_max: Positive = 0.5
    limit_velocity: bool = True
    topology: Literal["global", "ring", "von-neumann"] = "global"
    boundary: Boundary = "redraw"
    accept_ties: bool = True
    track_range: bool = False


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max, p.accept_ties)
    if not p.limit_velocity:
        swarm.v_max[:] = np.inf
    _fly(evaluator, random, as_record(p), swarm, lattice(p.swarm_size))


def lattice(size: int) -> Integers:
    """Each particle's neighbours above, below, left and right on a torus, filled row by row."""
    neighbours = np.zeros((size, 4), np.int64)
    for i in range(size):
        y, x = divmod(i, _LATTICE_COLUMNS)
        row = range(i - x, min(i - x + _LATTICE_COLUMNS, size))
        column = range(x, size, _LATTICE_COLUMNS)
        neighbours[i] = (
            column[y - 1],
            column[(y + 1) % len(column)],
            row[x - 1],
            row[(x + 1) % len(row)],
        )
    return neighbours


@kernel
def _fly(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, neighbours: Integers
) -> None:
    while running(evaluator):
        w = ramp(p.w_start, p.w_end, progress(evaluator))
        if p.track_range:
            evaluator.gauges[0] = classic_range(evaluator, swarm)
        for i in range(swarm.size):
            leader = _leader(p, swarm, neighbours[i], i)
            pull(random, swarm, i, w, p.c1, p.c2, swarm.best[leader])
            land(evaluator, random, swarm, i, p.boundary)


@step
def _leader(p: Parameters, swarm: Swarm, around: Integers, i: int) -> int:
    if p.topology == "global":
        return int(swarm.leader[0])
    if p.topology == "ring":
        return ring_best(swarm, i)
    return better(swarm, better(swarm, around[0], around[1]), better(swarm, around[2], around[3]))


PSO_W = Algorithm(
    "pso-w", "PSO with linearly falling inertia", search, Parameters(), gauges=("search_range",)
)
PSO_CF = PSO_W.preset(
    "pso-cf",
    "PSO with a constriction factor",
    w_start=0.729,
    w_end=0.729,
    c1=1.49445,
    c2=1.49445,
    boundary="free",
)
ALGORITHMS = [
    PSO_W,
    PSO_CF,
    PSO_CF.preset("pso-cf-local", "PSO-cf on a von Neumann lattice", topology="von-neumann"),
    PSO_CF.preset(
        "pso",
        "PSO with a constant inertia of 0.72",
        swarm_size=20,
        w_start=0.72,
        w_end=0.72,
        c1=1.49,
        c2=1.49,
        accept_ties=False,
    ),
    PSO_CF.preset(
        "spso-ring",
        "Standard PSO on a ring",
        c1=1.496,
        c2=1.496,
        limit_velocity=False,
        topology="ring",
        boundary="skip",
        accept_ties=False,
    ),
]
