"""CMA-ES (Hansen and Ostermeier, 2001), through the `cma` package. It is not compiled.

As in the algorithm of 2007 that Shen et al. (2016) compare with, the update is not active. Their
step size of 0.25 is read as a share of the range. There is no restart and no tolerance. Once the
distribution has collapsed numerically, the last generation is evaluated to the end of the budget.
"""

import warnings
from typing import Any

import numpy as np
from pydantic import Field

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.engine.batch import evaluate_batch
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random, draw_normal, draw_uniform
from psobench.settings import Positive, Settings

_WORST = 1e300  # the package cannot rank infinite values


class Parameters(Settings):
    swarm_size: int | None = Field(None, ge=4, le=limits.SWARM_SIZE)  # 4 + 3 ln D by default
    sigma: Positive = 0.25
    active: bool = False


def search(evaluator: Evaluator, random: Random, p: Parameters) -> None:
    from threadpoolctl import threadpool_limits

    # One thread, because the last bits of an eigendecomposition depend on their number.
    with warnings.catch_warnings(action="ignore"), threadpool_limits(1):
        strategy = _start(evaluator, random, p)
        points = strategy.ask()
        while running(evaluator):
            values = evaluate_batch(evaluator, points)
            if not strategy.stop():
                strategy.tell(points, np.minimum(values, _WORST).tolist())
                points = strategy.ask()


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
        "tolxstagnation": False,
        "tolflatfitness": 100,
        **dict.fromkeys(["maxiter", "tolfacupx", "tolupsigma"], np.inf),
    }
    if p.swarm_size:
        options["popsize"] = p.swarm_size
    return cma.CMAEvolutionStrategy(start, p.sigma, options)


ALGORITHMS = [
    Algorithm("cma-es", "CMA-ES, through the cma package", search, Parameters(), extra="cma")
]
