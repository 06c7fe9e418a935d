"""Users' methods against the built-in ones: how fast they run, and whether the starters match."""

import re
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from scipy.stats import ranksums
from timing import BUDGET, DIMENSION, machine, median_seconds, pin_to_one_core, search, show

import psobench
from psobench.algorithms.algorithm import Algorithm
from psobench.catalogue.registry import algorithms, problems
from psobench.usercode.algorithm import UserAlgorithm
from psobench.usercode.loading.function import find_function

REPEATS, RUNS = 7, 50
STARTER = Path(psobench.__file__).parent / "starter"
MATCHES = {"pso.py": "pso-w", "clpso.py": "clpso", "de.py": "de"}
ONE_BY_ONE = "The same, drawing one number at a time"
STYLES = {
    "PSO in loops": ("pso.py", "pso-w"),
    ONE_BY_ONE: ("pso.py", "pso-w"),
    "CLPSO in loops": ("clpso.py", "clpso"),
    "DE in loops": ("de.py", "de"),
    "PSO in arrays": ("my_pso.py", "pso-w"),
}
DECORATORS = {
    "checked": "@numba.njit",
    "unchecked": "@numba.njit(boundscheck=False)",
    "Python": "",
}
PYTHON_BUDGET = BUDGET // 100


def own(file: str, decorator: str, one_by_one: bool) -> Algorithm:
    """A starter under this decorator, ready to run."""
    with TemporaryDirectory() as folder:
        text = (STARTER / file).read_text(encoding="utf-8").replace("@numba.njit", decorator)
        if one_by_one:
            text = re.sub(r"r[12]\[i, d\]", "rng.random()", re.sub(r".*r1, r2 = .*\n", "", text))
        Path(folder, "mine.py").write_text(text, encoding="utf-8")
        algorithm = UserAlgorithm.of(find_function("mine.py:optimize", Path(folder)), ())
        algorithm.prepare()
    return algorithm


def speeds() -> dict[str, Algorithm]:
    """Returns the compiled starters."""
    rows, compiled, compiling = [], {}, []
    for style, (file, built_in) in STYLES.items():
        started = time.process_time()
        checked = own(file, DECORATORS["checked"], style == ONE_BY_ONE)
        compiled.setdefault(file, checked)
        compiling.append((style, f"{time.process_time() - started:.1f}"))
        versions = {
            name: own(file, decorator, style == ONE_BY_ONE)
            for name, decorator in DECORATORS.items()
            if name != "checked"
        }
        versions = {"built-in": algorithms()[built_in], "checked": checked, **versions}
        budgets = dict.fromkeys(versions, BUDGET) | {"Python": PYTHON_BUDGET}
        for function in ("sphere", "rastrigin"):
            trials: dict[str, Callable[[int], object]] = {
                name: partial(search, algorithm, problems()[function], budget=budgets[name])
                for name, algorithm in versions.items()
            }
            seconds = median_seconds(trials, REPEATS)
            base, *others = (seconds[name] / budgets[name] for name in versions)
            ratios = (f"{each / base:.1f}" for each in others)
            rows.append((style, function, f"`{built_in}`", f"{base * 1e9:.0f}", *ratios))
    headers = ("Method", "Function", "Built-in", "Its ns an evaluation", *DECORATORS)
    show(f"Times the built-in's time in {DIMENSION}-D, on {machine()}", headers, rows)
    show("Compiling, in this order in one process", ("Method", "CPU seconds"), compiling)
    return compiled


def matches(compiled: dict[str, Algorithm]) -> None:
    functions, rows = ("sphere", "rosenbrock", "rastrigin"), []
    for file, built_in in MATCHES.items():
        row = [file, f"`{built_in}`"]
        for function in functions:
            mine, theirs = (
                [search(algorithm, problems()[function], run) for run in range(1, RUNS + 1)]
                for algorithm in (compiled[file], algorithms()[built_in])
            )
            row.append(f"{ranksums(mine, theirs).pvalue:.2f}")
        rows.append(row)
    title = f"Rank-sum p-values between {RUNS} runs of a starter and {RUNS} of its built-in"
    show(title, ("Starter", "Built-in", *functions), rows)


if __name__ == "__main__":
    pin_to_one_core()
    matches(speeds())
