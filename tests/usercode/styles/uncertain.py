"""Methods that cannot be compared with their Python, and may well be right."""

import random

import numba
import numpy as np
import scipy.stats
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


@numba.njit
def compares_in_single_precision(problem, rng):
    kept = np.zeros(1, np.float32)
    while True:
        kept[0] = value = rng.random()
        problem(problem.lower * (1.0 if value < kept[0] else 0.5))


@numba.njit
def sorts_pairs_with_ties(problem, rng):
    while True:
        pairs = [(rng.integers(2), rng.random(problem.dimension)) for _ in range(40)]
        pairs.sort(key=lambda pair: pair[0])
        problem(pairs[0][1])


def noise(draw):
    return draw(0.0, 1.0)


@numba.njit
def passes_a_global_draw(problem, rng):
    while True:
        problem(problem.lower * noise(random.gauss))


@numba.njit
def jittered(x):
    return x + np.random.rand()


def python_that_draws_through_scipy(problem, rng):
    while True:
        problem(jittered(problem.lower * scipy.stats.uniform.rvs()))
