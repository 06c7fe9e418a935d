"""Nanoseconds per evaluation for every algorithm and kind of function, and the floor under them."""

from functools import partial

import numba
from timing import BUDGET, DIMENSION, machine, median_seconds, pin_to_one_core, search, show

from psobench.catalogue.registry import algorithms, problems
from psobench.engine.objective import Objective, call
from psobench.engine.random import Random, uniforms
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import OPTIONS
from psobench.problems.base_functions import BASE_FUNCTIONS
from psobench.problems.spec import Instance, ProblemSpec

REPEATS = 5


@numba.njit(**OPTIONS)
def _draw_and_call(objective: Objective, random: Random, x: Floats, dimension: int) -> float:
    lowest = 1e300
    for _ in range(BUDGET):
        for d in blocks(dimension):
            x[d] = uniforms(random) - uniforms(random)
        lowest = min(lowest, call(objective, x, dimension))
    return lowest


def floor(spec: ProblemSpec, run: int) -> None:
    """The two random numbers a coordinate that the classic move needs, and the objective."""
    size = spec.own_dimension() or DIMENSION
    instance = Instance(1, spec.family(), size, run)
    _draw_and_call(spec.build(instance).objective, instance.stream("floor"), zeros(size), size)


def kinds_of_function() -> dict[str, ProblemSpec]:
    rastrigin = problems()["rastrigin"]
    return {name: problems()[name] for name in BASE_FUNCTIONS} | {
        "rastrigin, shifted": rastrigin.changed(shift="random"),
        "rastrigin, rotated": rastrigin.changed(rotate="haar"),
        "rastrigin, noisy": rastrigin.changed(relative_noise=0.4),
        "dispatch, 10 units": problems()["slpso/eld10"],
        "dispatch, 160 units": problems()["slpso/eld160"],
    }


def by_algorithm() -> None:
    rastrigin = problems()["rastrigin"]
    trials = {name: partial(search, each, rastrigin) for name, each in algorithms().items()}
    seconds = median_seconds(trials, REPEATS)
    rows = [(name, f"{spent / BUDGET * 1e9:.0f}") for name, spent in seconds.items()]
    show(f"30-D Rastrigin, on {machine()}", ("Algorithm", "ns"), rows)


def by_function() -> None:
    timed = {"pso-cf": partial(search, algorithms()["pso-cf"]), "floor": floor}
    kinds = kinds_of_function()
    trials = {(kind, what): partial(timed[what], kinds[kind]) for kind in kinds for what in timed}
    seconds = median_seconds(trials, REPEATS)
    rows = [
        (kind, *(f"{seconds[kind, what] / BUDGET * 1e9:.0f}" for what in timed)) for kind in kinds
    ]
    show(f"30-D unless said, on {machine()}", ("Function", "pso-cf (ns)", "Floor (ns)"), rows)


if __name__ == "__main__":
    pin_to_one_core()
    by_algorithm()
    by_function()
