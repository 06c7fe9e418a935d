"""Yu and Qiao (2021), Table 1. Its rotations multiply a row vector, hence `transpose`."""

from psobench.algorithms.methods.aclpso import YU_2021
from psobench.problems.benchmark import benchmark
from psobench.problems.suite import Suite

_ROTATED = {"rotate": "salomon", "angle": 0.1, "transpose": True}

_FUNCTIONS = {
    "f1": benchmark("sphere", start=(-100, 50)),
    "f2": benchmark("schwefel-2.22", start=(-10, 5)),
    "f3": benchmark("rosenbrock", bounds=(-10, 10)),
    "f4": benchmark("schwefel-1.2", start=(-100, 50)),
    "f5": benchmark("rastrigin", start=(-5.12, 2)),
    # The published results fit this form, and not the printed `rastrigin-noncontinuous`.
    "f6": benchmark("rastrigin-truncated", start=(-5.12, 2)),
    "f7": benchmark("ackley", start=(-32, 20)),
    "f8": benchmark("griewank", start=(-600, 200)),
    "f9": benchmark("schwefel"),
    "f10": benchmark("rosenbrock", bounds=(-100, 100), shift="cec2005-f6", bias=390),
    "f11": benchmark("griewank", shift="cec2005-f7"),
    "f12": benchmark("schwefel-1.2", shift="cec2005-f2", bias=-450),
    "f13": benchmark("rastrigin", start=(-5.12, 2), **_ROTATED),
    "f14": benchmark("schwefel", pivot=420.96, **_ROTATED),
    "f15": benchmark("griewank", start=(-600, 200), **_ROTATED),
    "f16": benchmark("ackley", shift="cec2005-f8-stored", **_ROTATED),
}

SUITE = Suite(
    name="aclpso",
    title="ACLPSO",
    sources=[YU_2021],
    functions=_FUNCTIONS,
)
