"""psobench beside pygmo, pypop7 and pyswarms: 30-D, 40 particles, 200,000 evaluations, one core."""

import contextlib
import tempfile
from collections.abc import Callable
from functools import partial

import numpy as np
import pygmo
from pypop7.benchmarks.base_functions import rastrigin as pypop7_rastrigin
from pypop7.optimizers.pso.clpso import CLPSO
from timing import (
    BUDGET,
    DIMENSION,
    PARTICLES,
    machine,
    median_seconds,
    pin_to_one_core,
    search,
    show,
)

from psobench.catalogue.registry import algorithms
from psobench.problems.benchmark import benchmark

REPEATS = 7
GENERATIONS = BUDGET // PARTICLES
RASTRIGIN_BOX = np.full(DIMENSION, -5.12), np.full(DIMENSION, 5.12)


def ours(name: str, function: str, seed: int) -> None:
    """In pygmo's range. pso-cf also takes its rule for the walls."""
    lower, upper = pygmo.problem(getattr(pygmo, function)(DIMENSION)).get_bounds()
    changes = {"boundary": "absorb"} if name == "pso-cf" else {}
    spec = benchmark(function).changed(bounds=(lower[0], upper[0]))
    search(algorithms()[name].with_parameters(swarm_size=PARTICLES, **changes), spec, seed)


def pygmo_pso(function: str, seed: int) -> None:
    """Constriction with a global best: pso-cf's settings."""
    settings = {
        "omega": 0.729,
        "eta1": 2.05,
        "eta2": 2.05,
        "max_vel": 0.5,
        "variant": 5,
        "neighb_type": 1,
    }
    population = pygmo.population(getattr(pygmo, function)(DIMENSION), PARTICLES, seed=seed)
    population = pygmo.algorithm(pygmo.pso(GENERATIONS - 1, seed=seed, **settings)).evolve(
        population
    )
    assert population.problem.get_fevals() == BUDGET


def pypop7_clpso(function: str, seed: int) -> None:
    lower, upper = RASTRIGIN_BOX
    problem = {"ndim_problem": DIMENSION, "lower_boundary": lower, "upper_boundary": upper}
    options = {"max_function_evaluations": BUDGET, "n_individuals": PARTICLES, "verbose": False}
    result = CLPSO(
        problem | {"fitness_function": pypop7_rastrigin}, options | {"seed_rng": seed}
    ).optimize()
    assert result["n_function_evaluations"] == BUDGET


def pyswarms_pso(function: str, seed: int) -> None:
    import pyswarms  # importing it writes a log into the current folder
    from pyswarms.utils.functions.single_obj import rastrigin

    np.random.seed(seed)
    options = {"w": 0.729, "c1": 1.49445, "c2": 1.49445}
    swarm = pyswarms.single.GlobalBestPSO(PARTICLES, DIMENSION, options, bounds=RASTRIGIN_BOX)
    swarm.optimize(rastrigin, GENERATIONS, verbose=False)


PEERS: dict[str, Callable[[str, int], None]] = {
    "pygmo pso": pygmo_pso,
    "pypop7 CLPSO": pypop7_clpso,
    "pyswarms global best": pyswarms_pso,
}
MATCHES = [
    *(("pso-cf", "pygmo pso", name) for name in ("rastrigin", "ackley", "griewank", "rosenbrock")),
    ("eclpso", "pygmo pso", "rastrigin"),
    ("clpso", "pypop7 CLPSO", "rastrigin"),
    ("pso-cf", "pyswarms global best", "rastrigin"),
]


def main() -> None:
    pin_to_one_core()
    trials = {}
    for name, peer, function in MATCHES:
        trials[name, function] = partial(ours, name, function)
        trials[peer, function] = partial(PEERS[peer], function)
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        seconds = median_seconds(trials, REPEATS)
    rows = []
    for name, peer, function in MATCHES:
        own, other = seconds[name, function], seconds[peer, function]
        rows.append(
            (name, peer, function, f"{own * 1e3:.1f}", f"{other * 1e3:.0f}", f"{other / own:.1f}")
        )
    headers = ("Ours", "Peer", "Function", "Ours (ms)", "Peer (ms)", "Times as fast")
    show(f"Medians of {REPEATS} interleaved runs on {machine()}", headers, rows)


if __name__ == "__main__":
    main()
