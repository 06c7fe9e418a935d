"""Fan and Jen (2019), Table 1. Each run has a new rotation, about the origin."""

from psobench.algorithms.methods.eps_pso import FAN_2019
from psobench.problems.benchmark import benchmark
from psobench.problems.suite import Suite

_FUNCTIONS = {
    "f1": benchmark("rosenbrock-pairwise"),
    "f1-rotated": benchmark("rosenbrock-pairwise", rotate="salomon", pivot=0),
    "f2": benchmark("schwefel-1.2"),
    "f2-rotated": benchmark("schwefel-1.2", rotate="salomon"),
    "f3": benchmark("ackley", bounds=(-30, 30)),
    "f3-rotated": benchmark("ackley", bounds=(-30, 30), rotate="salomon"),
    "f4": benchmark("rastrigin"),
    "f4-rotated": benchmark("rastrigin", rotate="salomon"),
    "f5": benchmark("griewank"),
    "f5-rotated": benchmark("griewank", rotate="salomon"),
}

SUITE = Suite(
    name="epspso",
    title="EPS-PSO",
    sources=[FAN_2019],
    functions=_FUNCTIONS,
)
