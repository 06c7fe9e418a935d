"""The base functions by name, with their usual ranges."""

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass

from psobench.engine.objective import Pointer
from psobench.jit import scalar
from psobench.jit.arrays import Floats
from psobench.problems import multimodal, unimodal
from psobench.problems.ranges import Ranges


def _no_weight(index: int, dimension: int) -> float:
    return 1.0


@dataclass(frozen=True)
class BaseFunction:
    name: str  # a run's identity holds it, so no two may share one
    formula: Callable[[Floats, int, Pointer[Floats]], float]
    bounds: Ranges  # the usual ones; a range for each variable also fixes the dimension
    _: KW_ONLY
    title: str = ""  # its printed name, if that is not its name with a capital and spaces
    dimension: int | None = None  # if it has just one
    argmin: float | tuple[float, ...] = 0.0  # every coordinate of the optimum, or each
    minimum: float | Callable[[int], float] = 0.0  # the value there, perhaps by the dimension
    minimum_varies_by_paper: bool = False
    largest_error: float = math.inf  # in any box and dimension
    floor: float = 1e-300  # in 30-D, the error below which rounding decides
    target: float = 1e-8
    weight: Callable[[int, int], float] = _no_weight  # of coordinate i, from 0, of n
    pairs: bool = False  # whether the dimension must be even
    revision: int = 1  # raise it when values change, so that stored runs are not reused

    @property
    def printed_name(self) -> str:
        return self.title or self.name.replace("-", " ").capitalize()

    def minimum_in(self, dimension: int) -> float:
        return self.minimum(dimension) if callable(self.minimum) else self.minimum


_FUNCTIONS = [
    BaseFunction("sphere", unimodal.sphere, (-100, 100)),
    BaseFunction("schwefel-2.22", unimodal.schwefel_2_22, (-10, 10)),
    BaseFunction("schwefel-2.21", unimodal.schwefel_2_21, (-100, 100)),
    BaseFunction("schwefel-1.2", unimodal.schwefel_1_2, (-100, 100)),
    BaseFunction(
        "schwefel-1.2-separable",
        unimodal.weighted_sphere,
        (-100, 100),
        title="Separable Schwefel 1.2",
        weight=lambda i, n: n - i,
    ),
    BaseFunction(
        "tablet", unimodal.weighted_sphere, (-100, 100), weight=lambda i, n: 1 if i else 1e6
    ),
    BaseFunction(
        "tablet-100", unimodal.weighted_sphere, (-100, 100), weight=lambda i, n: 1 if i else 1e4
    ),
    BaseFunction(
        "ellipse-10",
        unimodal.weighted_sphere,
        (-100, 100),
        weight=lambda i, n: scalar.power(100.0, i / (n - 1)),
    ),
    BaseFunction(
        "ellipse",
        unimodal.weighted_sphere,
        (-100, 100),
        weight=lambda i, n: scalar.power(400.0, i / (n - 1)),
        revision=2,
    ),
    BaseFunction(
        "different-powers",
        unimodal.different_powers,
        (-100, 100),
        weight=lambda i, n: 2 + scalar.power(10.0, i / (n - 1)),
        revision=2,
    ),
    BaseFunction("rosenbrock", unimodal.rosenbrock, (-30, 30), argmin=1),
    BaseFunction(
        "rosenbrock-pairwise",
        unimodal.rosenbrock_pairwise,
        (-2.048, 2.048),
        title="Pairwise Rosenbrock",
        argmin=1,
        pairs=True,
    ),
    BaseFunction("quartic", unimodal.quartic, (-1.28, 1.28)),
    # The printed constant leaves 1.27e-5 a dimension at the optimum, hence the wide target.
    BaseFunction(
        "schwefel",
        multimodal.schwefel,
        (-500, 500),
        minimum_varies_by_paper=True,
        argmin=420.968746,
        target=1e-2,
    ),
    BaseFunction("rastrigin", multimodal.rastrigin, (-5.12, 5.12), floor=1e-13),
    BaseFunction(
        "rastrigin-noncontinuous",
        multimodal.rastrigin_noncontinuous,
        (-5.12, 5.12),
        title="Noncontinuous Rastrigin",
        floor=1e-13,
    ),
    BaseFunction(
        "rastrigin-truncated",
        multimodal.rastrigin_truncated,
        (-5.12, 5.12),
        title="Truncated Rastrigin",
        floor=1e-13,
    ),
    BaseFunction(
        "expanded-schaffer", multimodal.expanded_schaffer, (-100, 100), title="Expanded Schaffer"
    ),
    BaseFunction(
        "ackley", multimodal.ackley, (-32, 32), largest_error=20 + math.e, floor=1e-14, revision=2
    ),
    BaseFunction(
        "griewank",
        multimodal.griewank,
        (-600, 600),
        floor=1e-15,
        weight=lambda i, n: 1 / math.sqrt(i + 1),
    ),
    BaseFunction(
        "penalized-1", multimodal.penalized_1, (-50, 50), argmin=-1, floor=1e-30, revision=2
    ),
    BaseFunction(
        "penalized-2", multimodal.penalized_2, (-50, 50), argmin=1, floor=1e-30, revision=2
    ),
    BaseFunction(
        "penalized-2-10",
        multimodal.penalized_2,
        (-50, 50),
        title="Penalized 2, tenfold ripple",
        argmin=1,
        floor=1e-30,
        weight=lambda i, n: 10 if i < n - 1 else 1,
    ),
]
BASE_FUNCTIONS = {function.name: function for function in _FUNCTIONS}
