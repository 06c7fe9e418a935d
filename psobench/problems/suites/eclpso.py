"""Yu and Zhang (2014), Table 2."""

from psobench.algorithms.methods.eclpso import YU_2014
from psobench.problems.benchmark import benchmark
from psobench.problems.suite import Suite

_ROTATED = {"rotate": "salomon", "angle": 0.1}

_FUNCTIONS = {
    "f1": benchmark("sphere", start=(-100, 50)),
    "f2": benchmark("schwefel-2.22", start=(-10, 5)),
    "f3": benchmark("rosenbrock", bounds=(-10, 10)),
    "f4": benchmark("quartic", start=(-1.28, 0.64), added_noise=1),
    "f5": benchmark("schwefel"),
    "f6": benchmark("rastrigin", start=(-5.12, 2)),
    "f7": benchmark("ackley", start=(-32, 16)),
    "f8": benchmark("griewank", start=(-600, 200)),
    "f9": benchmark("penalized-1", start=(-50, 25)),
    "f10": benchmark("penalized-2", start=(-50, 25)),
    "f11": benchmark("schwefel", pivot=420.96, **_ROTATED),
    "f12": benchmark("rastrigin", start=(-5.12, 2), **_ROTATED),
    "f13": benchmark("ackley", start=(-32, 16), **_ROTATED),
    "f14": benchmark("griewank", start=(-600, 200), **_ROTATED),
}

SUITE = Suite(
    name="eclpso",
    title="ECLPSO",
    sources=[YU_2014],
    functions=_FUNCTIONS,
)
