"""The base functions by name, each with the scale and the centre that the organisers give it."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from psobench.engine.objective import Objective, Pointer, bind
from psobench.jit import scalar
from psobench.jit.arrays import Floats, padded
from psobench.problems import multimodal, unimodal
from psobench.problems.cec import formulas


class Base(NamedTuple):
    """formula(rate * z + pivot)."""

    formula: Callable[[Floats, int, Pointer[Floats]], float]
    rate: float = 1
    pivot: float = 0
    constants: Callable[[int], Sequence[float]] = lambda n: [0]


def _elliptic_weights(n: int) -> list[float]:
    return [scalar.power(1e6, index / (n - 1)) for index in range(n)]


def _inverse_roots(n: int) -> list[float]:
    return [1 / math.sqrt(index + 1) for index in range(n)]


BASES = {
    "cigar": Base(unimodal.weighted_sphere, constants=lambda n: [1] + [1e6] * (n - 1)),
    "discus": Base(unimodal.weighted_sphere, constants=lambda n: [1e6] + [1] * (n - 1)),
    "elliptic": Base(unimodal.weighted_sphere, constants=_elliptic_weights),
    "zakharov": Base(formulas.zakharov),
    "rosenbrock": Base(unimodal.rosenbrock, 0.02048, pivot=1),
    "rastrigin": Base(multimodal.rastrigin, 0.0512),
    "ackley": Base(multimodal.ackley),
    "griewank": Base(multimodal.griewank, 6, constants=_inverse_roots),
    "weierstrass": Base(formulas.weierstrass, 0.005, pivot=0.5),
    "schwefel": Base(formulas.folded_schwefel, 10, pivot=420.9687462275036),
    "katsuura": Base(formulas.katsuura, 0.05, constants=lambda n: [10 / scalar.power(n, 1.2)]),
    "happycat": Base(formulas.happycat, 0.05, pivot=-1),
    "hgbat": Base(formulas.hgbat, 0.05, pivot=-1),
    "griewank_rosenbrock": Base(formulas.griewank_rosenbrock, 0.05, pivot=1),
    "schaffer_f6": Base(multimodal.expanded_schaffer),
    "schaffer_f7": Base(formulas.schaffer_f7),
    "levy": Base(formulas.levy, 0.25, pivot=0.75),  # which puts the optimum beside the shift
    "centred_levy": Base(formulas.levy, 0.25, pivot=1),
    # Lunacek's function is the sum of these two.
    "lunacek_funnels": Base(formulas.lunacek_funnels, 0.2),
    "lunacek_ripples": Base(formulas.lunacek_ripples, 0.2),
}


@cache
def base_objective(name: str, size: int) -> Objective:
    """It has no state, so all runs and threads can share it."""
    base = BASES[name]
    return bind(base.formula, padded(base.constants(size)))
