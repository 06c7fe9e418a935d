"""Our CMA-ES against Hansen's `cma` package, in distribution. It needs the `cma` extra."""

import cma
import numpy as np
from scipy.stats import mannwhitneyu
from tabulate import tabulate

from psobench.catalogue.registry import algorithms, problems
from psobench.engine.evaluator import new_evaluator
from psobench.engine.objective import value_at
from psobench.problems.spec import Instance

RUNS, BUDGET, TARGET = 25, 40_000, 1e-8
# The function, its dimension, whether the update is active, and what is compared.
CASES = [
    ("sphere", 30, False, "evaluations"),
    ("tablet", 10, False, "evaluations"),
    ("tablet", 10, True, "evaluations"),
    ("ellipse", 20, False, "evaluations"),
    ("rosenbrock", 10, False, "evaluations"),
    ("rastrigin", 10, False, "error"),
    ("rastrigin", 30, False, "error"),
]


def ours(problem, instance, active):
    algorithm = algorithms()["cma-es"].with_parameters(active=active)
    evaluator = new_evaluator(problem, BUDGET)
    algorithm.search(evaluator, instance.stream("search"), algorithm.parameters)
    return {"evaluations": evaluator.tally.first_success or BUDGET, "error": evaluator.tally.best}


def theirs(problem, instance, active):
    start = np.random.default_rng(instance.run).uniform(problem.lower, problem.upper)
    options = {"bounds": [problem.lower, problem.upper], "CMA_active": active, "verbose": -9}
    options |= {"seed": instance.run, "ftarget": TARGET, "maxfevals": BUDGET}
    strategy = cma.CMAEvolutionStrategy(start, (problem.upper - problem.lower)[0] / 4, options)
    strategy.optimize(lambda x: value_at(problem.objective, x))
    best = strategy.best
    return {"evaluations": best.evals if best.f <= TARGET else BUDGET, "error": best.f}


def row(function, dimension, active, measure):
    spec = problems()[function].changed(shift="random", rotate="haar")
    instances = [Instance(1, function, dimension, run) for run in range(1, RUNS + 1)]
    a, b = (
        [side(spec.build(instance), instance, active)[measure] for instance in instances]
        for side in (ours, theirs)
    )
    return function, dimension, active, measure, np.median(a), np.median(b), mannwhitneyu(a, b)[1]


if __name__ == "__main__":
    headers = ["Function", "D", "Active", "Median", "Ours", "cma", "Rank-sum p"]
    print(tabulate([row(*case) for case in CASES], headers, "github", floatfmt=".4g"))
