"""What the harness costs: a call into users' code, and a study at ten times the usual size."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numba
import numpy as np
from timing import BUDGET, DIMENSION, machine, median_seconds, pin_to_one_core, search, show

import psobench
from psobench.catalogue.registry import algorithms, problems
from psobench.engine.evaluator import new_evaluator
from psobench.jit.arrays import Floats
from psobench.problems.spec import Instance

REPEATS = 5
USUAL = {"runs": 25, "budget": BUDGET, "dimensions": DIMENSION}
TINY = {"budget": 100, "dimensions": 2}
STUDIES = {
    "Start-up: one tiny run": {**TINY, "runs": 1},
    "Usual: 25 runs, 30-D, 200,000 evaluations": USUAL,
    "Ten times the dimension": {**USUAL, "dimensions": 10 * DIMENSION},
    "Ten times the budget": {**USUAL, "budget": 10 * BUDGET},
    "Ten times the runs": {**USUAL, "runs": 250},
    "1,000 tiny runs": {**TINY, "runs": 1_000},
    "10,000 tiny runs": {**TINY, "runs": 10_000},
}


@numba.njit
def native_sphere(x: Floats) -> float:
    total = 0.0
    for value in x:
        total += value * value
    return total


def minimize(function: Callable[[Floats], float]) -> Callable[[int], object]:
    bounds = [(-100, 100)] * DIMENSION
    return lambda seed: psobench.minimize(function, bounds, "pso-cf", budget=BUDGET, seed=seed)


def ask_for(*shape: int) -> Callable[[int], None]:
    """A user's algorithm that does nothing but evaluate points of this shape."""

    def trial(seed: int) -> None:
        sphere = problems()["sphere"].build(Instance(seed, "sphere", DIMENSION, 1))
        problem, points = psobench.Problem(new_evaluator(sphere, BUDGET)), np.ones(shape)
        for _ in range(BUDGET * DIMENSION // points.size):
            problem(points)

    return trial


def calls() -> None:
    pso, sphere = algorithms()["pso-cf"], problems()["sphere"]
    trials = {
        "pso-cf on the built-in sphere": lambda seed: search(pso, sphere, seed),
        "pso-cf on a user's numba sphere": minimize(native_sphere),
        "pso-cf on a Python function that returns at once": minimize(lambda x: 1.0),
        "A user's algorithm on the built-in sphere, point by point": ask_for(DIMENSION),
        "The same in batches of 40": ask_for(40, DIMENSION),
    }
    seconds = median_seconds(trials, REPEATS)
    rows = [(name, f"{seconds[name] / BUDGET * 1e6:.2f}") for name in trials]
    show(f"Users' code in {DIMENSION}-D, on {machine()}", ("Case", "µs an evaluation"), rows)


def measure(sizes: dict[str, int]) -> tuple[str, str, str]:
    with tempfile.TemporaryDirectory() as folder:
        config = sizes | {"algorithms": "pso-cf", "functions": "rastrigin"}
        Path(folder, "study.yaml").write_text(json.dumps(config))
        command = [sys.executable, "-m", "psobench", "run", "study.yaml", "--jobs", "1"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        _, status, usage = os.wait4(subprocess.Popen(command, cwd=folder, **quiet).pid, 0)
        assert status == 0
        size = next(Path(folder).rglob("*.csv")).stat().st_size
    seconds = usage.ru_utime + usage.ru_stime
    return f"{seconds:.1f}", f"{usage.ru_maxrss / 1024:.0f}", f"{size / 1000:.1f}"


def studies() -> None:
    measure({**TINY, "runs": 1})  # fills the compile cache
    rows = [(name, *measure(sizes)) for name, sizes in STUDIES.items()]
    headers = ("Study", "CPU seconds", "Peak MB", "kB a run file")
    show("pso-cf on Rastrigin, the whole command with one worker", headers, rows)


if __name__ == "__main__":
    pin_to_one_core()
    studies()  # first, because a child's peak memory starts from its parent's
    calls()
