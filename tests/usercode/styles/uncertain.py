"""Methods that cannot be compared with their Python, and may well be right."""

import numba
import numpy as np
from numba.experimental import jitclass


@numba.njit
def picks_from_a_set(problem, rng):
    while True:
        others = list(set(rng.integers(0, 1000, 9)))
        problem(np.full(problem.dimension, others[rng.integers(len(others))] / 1000))


@numba.njit
def takes_numbas_dtype(problem, rng):
    x = np.zeros(problem.dimension, numba.float64)
    while True:
        problem(x + rng.random())


@jitclass([("cost", numba.float64)])
class Particle:
    def __init__(self, cost):
        self.cost = cost


@numba.njit
def keeps_a_jitclass(problem, rng):
    while True:
        Particle(problem(rng.random(problem.dimension)))


@numba.njit
def doubled(x):
    return 2 * x


def python_with_its_own_seed(problem, rng):
    while True:
        problem(doubled(np.random.default_rng().random(problem.dimension)))
