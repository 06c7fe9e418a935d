"""The base functions by name, with their usual ranges."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from psobench.engine.objective import Pointer
from psobench.jit import scalar
from psobench.jit.arrays import Floats
from psobench.problems import multimodal, unimodal


@dataclass(frozen=True)
class BaseFunction:
    formula: Callable[[Floats, int, Pointer[Floats]], float]
    radius: float  # the usual range is [-radius, radius]
    argmin: float = 0.0  # every coordinate of the optimum
    floor: float = 1e-300  # in 30-D, the value below which rounding decides
    target: float = 1e-8
    weight: Callable[[int, int], float] = lambda i, n: 1.0  # of coordinate i, from 0, of n
    pairs: bool = False  # whether the dimension must be even
    revision: int = 1  # raise it when values change, so that stored runs are not reused


BASE_FUNCTIONS = {
    "sphere": BaseFunction(unimodal.sphere, 100),
    "schwefel-2.22": BaseFunction(unimodal.schwefel_2_22, 10),
    "schwefel-2.21": BaseFunction(unimodal.schwefel_2_21, 100),
    "schwefel-1.2": BaseFunction(unimodal.schwefel_1_2, 100),
    "schwefel-1.2-separable": BaseFunction(
        unimodal.weighted_sphere, 100, weight=lambda i, n: n - i
    ),
    "tablet": BaseFunction(unimodal.weighted_sphere, 100, weight=lambda i, n: 1 if i else 1e6),
    "tablet-100": BaseFunction(unimodal.weighted_sphere, 100, weight=lambda i, n: 1 if i else 1e4),
    "ellipse-10": BaseFunction(
        unimodal.weighted_sphere, 100, weight=lambda i, n: scalar.power(100.0, i / (n - 1))
    ),
    "ellipse": BaseFunction(
        unimodal.weighted_sphere,
        100,
        weight=lambda i, n: scalar.power(400.0, i / (n - 1)),
        revision=2,
    ),
    "different-powers": BaseFunction(
        unimodal.different_powers,
        100,
        weight=lambda i, n: 2 + scalar.power(10.0, i / (n - 1)),
        revision=2,
    ),
    "rosenbrock": BaseFunction(unimodal.rosenbrock, 30, argmin=1),
    "rosenbrock-pairwise": BaseFunction(unimodal.rosenbrock_pairwise, 2.048, argmin=1, pairs=True),
    "quartic": BaseFunction(unimodal.quartic, 1.28),
    # The printed constant leaves 1.27e-5 a dimension at the optimum, hence the wide target.
    "schwefel": BaseFunction(multimodal.schwefel, 500, argmin=420.968746, target=1e-2),
    "rastrigin": BaseFunction(multimodal.rastrigin, 5.12, floor=1e-13),
    "rastrigin-noncontinuous": BaseFunction(multimodal.rastrigin_noncontinuous, 5.12, floor=1e-13),
    "rastrigin-truncated": BaseFunction(multimodal.rastrigin_truncated, 5.12, floor=1e-13),
    "expanded-schaffer": BaseFunction(multimodal.expanded_schaffer, 100),
    "ackley": BaseFunction(multimodal.ackley, 32, floor=1e-14, revision=2),
    "griewank": BaseFunction(
        multimodal.griewank, 600, floor=1e-15, weight=lambda i, n: 1 / math.sqrt(i + 1)
    ),
    "penalized-1": BaseFunction(multimodal.penalized_1, 50, argmin=-1, floor=1e-30, revision=2),
    "penalized-2": BaseFunction(multimodal.penalized_2, 50, argmin=1, floor=1e-30, revision=2),
    "penalized-2-10": BaseFunction(
        multimodal.penalized_2,
        50,
        argmin=1,
        floor=1e-30,
        weight=lambda i, n: 10 if i < n - 1 else 1,
    ),
}
