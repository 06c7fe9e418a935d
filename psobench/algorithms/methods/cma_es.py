"""CMA-ES (Hansen and Ostermeier, 2001), through the `cma` package. It is not compiled.

As in the algorithm of 2007 that Shen et al. (2016) compare with, the update is not active. Their
step size of 0.25 is read as a share of the range. Their figures need no restart, so the only one
here is after the distribution has collapsed, to spend the rest of the budget.
"""

import warnings
from typing import Any

import numpy as np
from pydantic import Field
from threadpoolctl import threadpool_limits

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.engine.batch import evaluate_batch
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, draw_normal, draw_uniform
from psobench.settings import Positive, Settings


class Parameters(Settings):
    swarm_size: int | None = Field(None, ge=4, le=limits.SWARM_SIZE)  # 4 + 3 ln D by default
    sigma: Positive = 0.25
    active: bool = False


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    with warnings.catch_warnings(action="ignore"), threadpool_limits(1):
        while running(evaluator):
            strategy = _start(evaluator, random, p)
            while running(evaluator) and not strategy.stop():
                points = strategy.ask()
                values = evaluate_batch(evaluator, np.array(points))
                strategy.tell(points, np.minimum(values, _WORST).tolist())


_WORST = 1e300


def _start(evaluator: Evaluator, random: Random, p: Parameters) -> Any:
    import cma

    size = evaluator.dimension
    lower, upper = evaluator.lower[:size], evaluator.upper[:size]
    start_width = (evaluator.start_upper - evaluator.start_lower)[:size]
    start = evaluator.start_lower[:size] + start_width * draw_uniform(random, size)
    options = {
        "bounds": [lower, upper],
        "CMA_stds": upper - lower,
        "CMA_active": p.active,
        "randn": lambda *shape: draw_normal(random, int(np.prod(shape))).reshape(shape),
        "seed": np.nan,  # leaves NumPy's global generator alone
        "verbose": -9,
        "signals_filename": "",
        **dict.fromkeys(["tolfun", "tolfunhist", "tolx", "tolstagnation"], 0),
        **dict.fromkeys(["maxiter", "tolflatfitness"], np.inf),
    }
    if p.swarm_size:
        options["popsize"] = p.swarm_size
    return cma.CMAEvolutionStrategy(start, p.sigma, options)


ALGORITHMS = [
    Algorithm("cma-es", "CMA-ES, through the cma package", search, Parameters(), extra="cma")
]
