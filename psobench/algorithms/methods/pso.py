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
from psobench.references import Reference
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


SHI_1998 = Reference(
    "shi1998",
    "inproceedings",
    author="Y. Shi and R. C. Eberhart",
    title="A modified particle swarm optimizer",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="69--73",
    year=1998,
)
CLERC_2002 = Reference(
    "clerc2002",
    "article",
    author="M. Clerc and J. Kennedy",
    title="The particle swarm -- explosion, stability, and convergence in a multidimensional "
    "complex space",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=6,
    number=1,
    pages="58--73",
    year=2002,
)
KENNEDY_2002 = Reference(
    "kennedy2002",
    "inproceedings",
    author="J. Kennedy and R. Mendes",
    title="Population structure and particle swarm performance",
    booktitle="IEEE Congress on Evolutionary Computation",
    pages="1671--1676",
    year=2002,
    doi="10.1109/CEC.2002.1004493",
)
KENNEDY_1995 = Reference(
    "kennedy1995",
    "inproceedings",
    author="J. Kennedy and R. C. Eberhart",
    title="Particle swarm optimization",
    booktitle="IEEE International Conference on Neural Networks",
    pages="1942--1948",
    year=1995,
    doi="10.1109/ICNN.1995.488968",
)
BRATTON_2007 = Reference(
    "bratton2007",
    "inproceedings",
    author="D. Bratton and J. Kennedy",
    title="Defining a standard for particle swarm optimization",
    booktitle="IEEE Swarm Intelligence Symposium",
    pages="120--127",
    year=2007,
    doi="10.1109/SIS.2007.368035",
)

PSO_W = Algorithm(
    "pso-w",
    "PSO with linearly falling inertia",
    search,
    Parameters(),
    title="PSO-w",
    sources=[SHI_1998],
    gauges=("search_range",),
)
PSO_CF = PSO_W.preset(
    "pso-cf",
    "PSO with a constriction factor",
    title="PSO-cf",
    sources=[CLERC_2002],
    w_start=0.729,
    w_end=0.729,
    c1=1.49445,
    c2=1.49445,
    boundary="free",
)
ALGORITHMS = [
    PSO_W,
    PSO_CF,
    PSO_CF.preset(
        "pso-cf-local",
        "PSO-cf on a von Neumann lattice",
        title="PSO-cf-local",
        sources=[KENNEDY_2002],
        topology="von-neumann",
    ),
    PSO_CF.preset(
        "pso",
        "PSO with a constant inertia of 0.72",
        sources=[KENNEDY_1995, SHI_1998],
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
        title="SPSO-ring",
        sources=[BRATTON_2007],
        c1=1.496,
        c2=1.496,
        limit_velocity=False,
        topology="ring",
        boundary="skip",
        accept_ties=False,
    ),
]
