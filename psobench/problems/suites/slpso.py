"""Wang et al. (2011), Tables 4 and 5. The paper gives no ranges, shifts, matrices or biases."""

from psobench.algorithms.methods.slpso import WANG_2011
from psobench.problems.benchmark import benchmark
from psobench.problems.dispatch.spec import Dispatch
from psobench.problems.suite import Extra, Suite

_ROTATED = {"rotate": "haar", "shift": "random", "target": 1e-5}
_SHIFTED = {"shift": "random", "target": 1e-5}

_FUNCTIONS = {
    "f1": benchmark("sphere", **_SHIFTED),
    "f2": benchmark("schwefel-1.2", **_SHIFTED),
    "f3": benchmark("schwefel-2.22", **_SHIFTED),
    "f4": benchmark("schwefel-2.21", **_SHIFTED),
    "f5": benchmark("rosenbrock", bounds=(-100, 100), **_SHIFTED),
    "f6": benchmark("ackley", **_SHIFTED),
    "f7": benchmark("griewank", **_SHIFTED),
    "f8": benchmark("rastrigin", **_SHIFTED),
    "f9": benchmark("rastrigin-noncontinuous", **_SHIFTED),
    "f10": benchmark("penalized-1", **_SHIFTED),
    "f11": benchmark("penalized-2", **_SHIFTED),
    "f12": benchmark("rosenbrock", bounds=(-100, 100), scale=100, **_SHIFTED),
    "f13": benchmark("rastrigin", scale=10, **_SHIFTED),
    "f14": benchmark("rastrigin", scale=100, **_SHIFTED),
    "f15": benchmark("schwefel-1.2", relative_noise=0.4, **_SHIFTED),
    "f16": benchmark("sphere", **_ROTATED),
    "f17": benchmark("tablet", **_ROTATED),
    "f18": benchmark("ellipse", **_ROTATED),
    "f19": benchmark("different-powers", **_ROTATED),
    "f20": benchmark("schwefel-2.21", **_ROTATED),
    "f21": benchmark("rosenbrock", bounds=(-100, 100), **_ROTATED),
    "f22": benchmark("ackley", **_ROTATED),
    "f23": benchmark("griewank", **_ROTATED),
    "f24": benchmark("rastrigin", **_ROTATED),
    "f25": benchmark("schwefel-1.2", relative_noise=0.4, **_ROTATED),
    "f26": benchmark("quartic", added_noise=1, **_ROTATED),
}

SUITE = Suite(
    name="slpso",
    title="SLPSO",
    sources=[WANG_2011],
    functions=_FUNCTIONS,
    # Section 6.
    extras={
        "eld10": Extra("Dispatch 10 units", Dispatch()),
        **{f"eld{n}": Extra(f"Dispatch {n} units", Dispatch(units=n)) for n in (20, 40, 80, 160)},
    },
    # The paper counts Rosenbrock's function as unimodal.
    multimodal=(6, 7, 8, 9, 10, 11, 13, 14, 22, 23, 24),
)
