"""Methods that do something else once compiled. Each has the line at fault marked."""

import math
import random

import numba
import numpy as np


@numba.njit
def overflows_at_the_full_budget(problem, rng):
    while True:
        share = problem.evaluations**5 / problem.budget**5  # at fault
        problem(rng.random(problem.dimension) * (1 + 1e6 * share))


@numba.njit
def cuts_a_fraction_in_its_last_phase(problem, rng):
    x, steps = rng.random(problem.dimension), [1, 1]
    while True:
        if problem.evaluations > 0.9 * problem.budget:
            steps[0] = steps[1] / 4  # at fault
        problem(x + steps[0] * rng.random(len(x)))


@numba.njit
def reads_a_variable_before_it_is_set(problem, rng):
    for k in range(problem.budget):
        if k > 3:
            inertia = 0.5
        problem(rng.random(problem.dimension) + inertia)  # at fault


@numba.njit
def takes_the_root_of_a_negative_number(problem, rng):
    while True:
        radius = math.sqrt(0.9 - rng.random())  # at fault
        problem(rng.random(problem.dimension) * max(1.0, radius))


@numba.njit
def adds_an_array_of_another_length(problem, rng):
    x = np.zeros(problem.dimension)
    while True:
        x += rng.random(problem.dimension + 1)  # at fault
        problem(x)


@numba.njit
def hides_behind_chaos_and_draws(problem, rng):
    z = np.sum(np.exp(-rng.random(1000))) % 1
    while True:
        z = 4 * z * (1 - z)
        late = int(problem.evaluations > 0.7 * problem.budget)
        step = pow(10, -6 * late)  # at fault
        problem(np.full(problem.dimension, z + step * random.gauss(0, 1)))


@numba.njit
def sorts_what_it_has_cut_off(problem, rng, size=20):
    costs = [0] * size
    while True:
        x = rng.uniform(problem.lower, problem.upper, (size, problem.dimension))
        for i in range(size):
            costs[i] = problem(x[i])  # at fault
        problem(x[np.argsort(np.array(costs))[:5]])


@numba.njit
def shrunk(x, generation):
    return x * 2 ** (-generation)  # at fault


def python_with_a_faulty_helper(problem, rng):
    for generation in range(problem.budget):
        problem(shrunk(rng.random(problem.dimension), generation % 3))


@numba.njit
def neighbour(x, d):
    return x[d + 1]  # at fault


def python_with_a_helper_that_overruns(problem, rng):
    while True:
        x = rng.random(problem.dimension)
        problem(x * neighbour(x, rng.integers(len(x))))


@numba.njit
def has_a_tolerance_of_zero(problem, rng, digits=8):
    tolerance = 10**-digits  # at fault
    while problem(rng.random(problem.dimension)) > tolerance:
        pass


@numba.njit
def shuffles_rows_as_a_list(problem, rng):
    x = rng.random((5, problem.dimension))
    while True:
        random.shuffle(x)  # at fault
        problem(x)


@numba.njit(fastmath=True)
def cuts_a_fraction_under_fastmath(problem, rng):
    steps = [0]
    while True:
        steps[0] = rng.random()  # at fault
        problem(problem.lower * steps[0])
