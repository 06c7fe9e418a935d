"""Shen et al. (2016), Table 1. F19 and F20 have no formula; they are CEC 2005's F8 and F10."""

from psobench.algorithms.methods.pso_dlp import SHEN_2016
from psobench.problems.benchmark import benchmark
from psobench.problems.suite import Suite

_ROTATED = {"rotate": "liang", "target": 10}
_SHIFTED = {"shift": "random", "target": 1e-6}

_FUNCTIONS = {
    "f1": benchmark("sphere", target=1e-6),
    "f2": benchmark("schwefel-1.2", target=1e-6),
    "f3": benchmark("quartic", added_noise=1, target=0.01),
    "f4": benchmark("rosenbrock", bounds=(-10, 10), target=0.01),
    "f5": benchmark("ackley", bounds=(-32.768, 32.768), target=1e-6),
    "f6": benchmark("griewank", target=1e-6),
    "f7": benchmark("rastrigin", target=1e-6),
    "f8": benchmark("rastrigin-noncontinuous", target=1e-6),
    "f9": benchmark("expanded-schaffer", target=1e-6),
    "f10": benchmark("rosenbrock", bounds=(-10, 10), pivot=0, **_ROTATED),
    "f11": benchmark("ackley", bounds=(-32.768, 32.768), **_ROTATED),
    "f12": benchmark("griewank", **_ROTATED),
    "f13": benchmark("rastrigin", **_ROTATED),
    "f14": benchmark("rastrigin-noncontinuous", **_ROTATED),
    "f15": benchmark("sphere", bias=-450, **_SHIFTED),
    "f16": benchmark("rosenbrock", bounds=(-10, 10), bias=390, **_SHIFTED),
    "f17": benchmark("rastrigin", bias=-330, **_SHIFTED),
    "f18": benchmark("rastrigin-noncontinuous", bias=-330, **_SHIFTED),
    "f19": benchmark(
        "ackley",
        bounds=(-32.76, 32.76),
        shift="cec2005-f8",
        rotate="cec2005-f8",
        bias=-140,
        target=1e-6,
    ),
    "f20": benchmark("rastrigin", shift="cec2005-f9", rotate="cec2005-f10", bias=-330, target=1e-6),
}

SUITE = Suite(
    name="psodlp",
    title="PSO-DLP",
    sources=[SHEN_2016],
    functions=_FUNCTIONS,
)
