"""The base functions by name, with their usual ranges."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from psobench.engine.arrays import Floats
from psobench.engine.objective import Pointer
from psobench.problems import multimodal, unimodal


@dataclass(frozen=True)
class BaseFunction:
    formula: Callable[[Floats, int, Pointer[Floats]], float]
    radius: float  # the usual range is [-radius, radius]
    argmin: float = 0.0  # every coordinate of the optimum
    floor: float = 1e-300  # in 30-D, the value below which rounding decides
    target: float = 1e-8
    weight: Callable[[int, int], float] = lambda index, dimension: 1.0
    revision: int = 1  # raise it when values change, so that stored runs are not reused


BASE_FUNCTIONS = {
    "sphere": BaseFunction(unimodal.sphere, 100),
    "schwefel-2.22": BaseFunction(unimodal.schwefel_2_22, 10),
    "rosenbrock": BaseFunction(unimodal.rosenbrock, 30, argmin=1),
    "quartic": BaseFunction(unimodal.quartic, 1.28),
    # The printed constant leaves 1.27e-5 a dimension at the optimum, hence the wide target.
    "schwefel": BaseFunction(multimodal.schwefel, 500, argmin=420.968746, target=1e-2),
    "rastrigin": BaseFunction(multimodal.rastrigin, 5.12, floor=1e-13),
    "ackley": BaseFunction(multimodal.ackley, 32, floor=1e-14),
    "griewank": BaseFunction(
        multimodal.griewank, 600, floor=1e-15, weight=lambda index, _: 1 / math.sqrt(index + 1)
    ),
    "penalized-1": BaseFunction(multimodal.penalized_1, 50, argmin=-1, floor=1e-30),
    "penalized-2": BaseFunction(multimodal.penalized_2, 50, argmin=1, floor=1e-30),
}
