"""PSO with an aging leader and challengers (Chen et al., 2013), ALC-GPSO in Yu and Qiao (2021).

It follows two public implementations that agree with each other; the paper was not consulted.
"""

from typing import NamedTuple

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.boundaries import Boundary, confine
from psobench.algorithms.steps.subswarm_best import SubswarmBest, best_of, replace_best, update_best
from psobench.algorithms.steps.swarm import Swarm, pull, ramp, start_swarm, visit
from psobench.engine.evaluator import Evaluator, evaluate, running
from psobench.engine.random import Random, below, uniform
from psobench.jit.arrays import Floats, padded
from psobench.jit.decorators import kernel, step
from psobench.jit.maths import copy
from psobench.jit.records import as_record
from psobench.references import Reference
from psobench.settings import Coefficient, Count, Positive, Settings, swarm_size


class Parameters(Settings):
    swarm_size: int = swarm_size(20, least=2)
    w: Coefficient = 0.4
    c1: Coefficient = 2
    c2: Coefficient = 2
    v_max: Positive = 0.5
    lifespan: Count = 60
    trial_sweeps: Count = 2
    boundary: Boundary = "clamp"


class Court(NamedTuple):
    leader: SubswarmBest
    challenger: SubswarmBest
    saved_x: Floats
    saved_v: Floats


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    swarm = start_swarm(evaluator, random, p.swarm_size, p.v_max)
    swarm.v[:] = 0
    court = Court(best_of(swarm), best_of(swarm), padded(swarm.x), padded(swarm.v))
    _fly(evaluator, random, as_record(p), swarm, court)


@kernel
def _fly(evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, court: Court) -> None:
    sweeps_left = p.lifespan
    while running(evaluator):
        best, leading = evaluator.tally.best, court.leader.value[0]
        improved = _sweep(evaluator, random, p, swarm, court.leader)
        gain = life_gain(evaluator.tally.best < best, improved, court.leader.value[0] < leading)
        sweeps_left += gain - 1
        if sweeps_left <= 0:
            sweeps_left = p.lifespan if _try_challenger(evaluator, random, p, swarm, court) else 1


@step
def life_gain(swarm_best_improved: bool, some_best_improved: bool, leader_improved: bool) -> int:
    if swarm_best_improved:
        return 2
    if some_best_improved:
        return 1
    return 0 if leader_improved else -1


@step
def _sweep(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, leader: SubswarmBest
) -> bool:
    """Returns whether any personal best improved."""
    improved = False
    for i in range(swarm.size):
        pull(random, swarm, i, p.w, p.c1, p.c2, leader.point)
        if confine(evaluator, random, swarm, i, p.boundary):
            improved |= visit(evaluator, swarm, i)
            update_best(leader, swarm.x[i], swarm.value[i])
    return improved


@step
def _try_challenger(
    evaluator: Evaluator, random: Random, p: Parameters, swarm: Swarm, court: Court
) -> bool:
    """Let a mutant of the leader lead for a while. If no one gains, the swarm is put back."""
    challenger = court.challenger
    copy(challenger.point, court.leader.point)
    _mutate(evaluator, random, challenger.point)
    challenger.value[0] = evaluate(evaluator, challenger.point)
    for i in range(swarm.size):
        copy(court.saved_x[i], swarm.x[i])
        copy(court.saved_v[i], swarm.v[i])
    for _ in range(p.trial_sweeps):
        if _sweep(evaluator, random, p, swarm, challenger) or not running(evaluator):
            replace_best(court.leader, challenger.point, challenger.value[0])
            return True
    for i in range(swarm.size):
        copy(swarm.x[i], court.saved_x[i])
        copy(swarm.v[i], court.saved_v[i])
    return False


@step
def _mutate(evaluator: Evaluator, random: Random, point: Floats) -> None:
    """Redraw each coordinate with probability 1 / D, and at least one."""
    size, changed = evaluator.dimension, False
    for d in range(size):
        if uniform(random) < 1 / size:
            point[d], changed = ramp(evaluator.lower[d], evaluator.upper[d], uniform(random)), True
    if not changed:
        d = below(random, size)
        point[d] = ramp(evaluator.lower[d], evaluator.upper[d], uniform(random))


CHEN_2013 = Reference(
    "chen2013",
    "article",
    author="W.-N. Chen and J. Zhang and Y. Lin and N. Chen and Z.-H. Zhan and H. S.-H. Chung and "
    "Y. Li and Y.-H. Shi",
    title="Particle swarm optimization with an aging leader and challengers",
    journal="IEEE Transactions on Evolutionary Computation",
    volume=17,
    number=2,
    pages="241--258",
    year=2013,
)

ALGORITHMS = [
    Algorithm(
        "alc-pso",
        "PSO with an aging leader and challengers",
        search,
        Parameters(),
        sources=[CHEN_2013],
    )
]
