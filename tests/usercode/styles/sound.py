"""Methods in the styles that people use, which do the same compiled as in Python.

Those from `rounds_halves` on evaluate other points once compiled, for reasons that are no fault.
"""

import math
import random
from typing import NamedTuple

import numba
import numpy as np


def start(problem, rng, size):
    x = rng.uniform(problem.start_lower, problem.start_upper, (size, problem.dimension))
    return x, problem(x)


@numba.njit
def lists_of_particles(problem, rng, size=12):
    swarm = [rng.uniform(problem.lower, problem.upper) for _ in range(size)]
    costs = [problem(particle) for particle in swarm]
    while True:
        for i in range(size):
            leader = swarm[costs.index(min(costs))]
            moved = swarm[i] + 2 * rng.random(problem.dimension) * (leader - swarm[i])
            moved += rng.normal(0, 0.1)
            if (cost := problem(moved)) < costs[i]:
                swarm[i], costs[i] = moved, cost


@numba.njit
def bees_with_counters(problem, rng, size=10, limit=8):
    x, f = start(problem, rng, size)
    failures = np.zeros(size, int)
    while True:
        for i in range(size):
            d, k = rng.integers(problem.dimension), (i + rng.integers(1, size)) % size
            trial = x[i].copy()
            trial[d] += rng.uniform(-1, 1) * (x[i, d] - x[k, d])
            value = problem(trial)
            failures[i] += 1
            if value < f[i]:
                x[i], f[i], failures[i] = trial, value, 0
        if failures[worn := failures.argmax()] > limit:
            x[worn], failures[worn] = rng.uniform(problem.lower, problem.upper), 0
            f[worn] = problem(x[worn])


@numba.njit
def crossover_by_masks(problem, rng, size=15):
    x, f = start(problem, rng, size)
    while True:
        mutant = x[rng.permutation(size)] + 0.6 * (x[rng.permutation(size)] - x.mean(axis=0))
        trial = np.where(rng.random(x.shape) < 0.8, mutant, x)
        outside = (trial < problem.lower) | (trial > problem.upper)
        trial[outside] = x[outside]
        g = problem(trial)
        x[g < f], f[g < f] = trial[g < f], g[g < f]


def bounce(x, v, lower, upper):
    for d in range(len(x)):
        if not lower[d] <= x[d] <= upper[d]:
            x[d], v[d] = min(max(x[d], lower[d]), upper[d]), -v[d] / 2


def fly(x, v, towards, rng):
    v *= 0.7
    v += 1.5 * rng.random(len(x)) * (towards - x)
    x += v


@numba.njit
def helpers_that_change_their_arguments(problem, rng, size=8):
    x, f = start(problem, rng, size)
    v, best, lowest = rng.normal(0, 1, x.shape), x[f.argmin()].copy(), f.min()
    while True:
        for i in range(size):
            fly(x[i], v[i], best, rng)
            bounce(x[i], v[i], problem.lower, problem.upper)
            if (value := problem(x[i])) < lowest:
                best[:], lowest = x[i], value


@numba.njit
def bit_strings(problem, rng, bits=12):
    genes = rng.integers(0, 2**bits, problem.dimension)
    lowest = np.inf
    while True:
        child = genes.copy()
        child[rng.integers(problem.dimension)] ^= 1 << rng.integers(bits)
        value = problem(problem.lower + (problem.upper - problem.lower) * child / (2**bits - 1))
        if value <= lowest:
            genes, lowest = child, value


class Pack(NamedTuple):
    x: np.ndarray
    f: np.ndarray


@numba.njit
def wolves_in_a_named_tuple(problem, rng, size=10):
    pack = Pack(*start(problem, rng, size))
    while True:
        a = 2 * (1 - problem.evaluations / problem.budget)
        leaders = pack.x[np.argsort(pack.f)[:3]]
        for i in range(size):
            steps = a * (2 * rng.random(leaders.shape) - 1) * np.abs(leaders - pack.x[i])
            pack.x[i] = (leaders - steps).mean(axis=0)
            pack.f[i] = problem(pack.x[i])


@numba.njit
def annealing_with_levy_steps(problem, rng, beta=1.5):
    ratio = math.gamma(1 + beta) * math.sin(math.pi * beta / 2) / math.gamma((1 + beta) / 2)
    sigma = (ratio / beta / 2 ** ((beta - 1) / 2)) ** (1 / beta)
    x = rng.uniform(problem.lower, problem.upper)
    f = problem(x)
    print("starting at", f)
    while True:
        heat = 10.0 ** (-4 * problem.evaluations / problem.budget)
        step = rng.normal(0, sigma, len(x)) / np.abs(rng.standard_normal(len(x))) ** (1 / beta)
        g = problem(y := np.clip(x + step, problem.lower, problem.upper))
        if g < f or rng.random() < math.exp((f - g) / heat):
            x, f = y, g


@numba.njit
def phases_of_a_long_run(problem, rng):
    """With a short budget, it divides by zero."""
    phase_length = float(problem.budget // 5000)
    while True:
        problem(rng.random(problem.dimension) / (1 + problem.evaluations / phase_length))


@numba.njit
def a_large_swarm(problem, rng, size=1000):
    """With a short budget, it divides by zero halfway."""
    moves = problem.budget // size - 2
    start(problem, rng, size)
    for move in range(moves + 1):
        problem(rng.random((size, problem.dimension)) * (0.9 - 0.5 * move / moves))


@numba.njit
def rounds_halves(problem, rng):
    while True:
        problem(problem.lower * round(int(2 * rng.integers(500) + 1) * 0.005, 2))


@numba.njit
def chaotic(problem, rng):
    z = np.sum(np.exp(-rng.random(1000))) % 1
    while True:
        for _ in range(100):
            z = 4 * z * (1 - z)
        problem(problem.lower + z * (problem.upper - problem.lower))


@numba.njit
def sorts_ties(problem, rng, size=40):
    x, _ = start(problem, rng, size)
    while True:
        ages = rng.integers(0, 3, size)
        problem(x[ages.argsort()[:5]])
        problem(x[np.argpartition(ages, 20)[:5]])


@numba.njit
def draws_from_the_global_generators(problem, rng):
    order = np.arange(problem.dimension)
    draw = np.random.gamma
    while True:
        np.random.shuffle(order)
        problem(order * random.gauss(0, 1) + np.random.beta(2.0, 3.0) + draw(2.0, 1.0))


def halvings(count):
    for k in range(count):
        yield 0.5**k


@numba.njit
def draws_while_it_iterates(problem, rng):
    weights = {0: 0.5, 1: 2.0}
    while True:
        drawn = [random.gauss(a, b - a) for a, b in zip(problem.lower, problem.upper)]  # noqa: B905
        x = np.array(drawn[:])
        for d, value in enumerate(x):
            for _, weight in weights.items():
                x[d] = weight * value
        for place in np.ndindex(x.shape):
            x[place] += sum(list(halvings(3)))
        problem(x)


@numba.njit
def covariance_with_equal_eigenvalues(problem, rng):
    n = problem.dimension
    mean, cov = rng.uniform(problem.lower, problem.upper), np.eye(n)
    while True:
        values, vectors = np.linalg.eigh(cov)
        steps = (rng.standard_normal((8, n)) * np.sqrt(np.abs(values))) @ vectors.T
        best = steps[np.argsort(problem(mean + steps))[:2]]
        rate = np.full(10, 0.1).sum() / 8
        mean, cov = mean + best.mean(axis=0), (1 - rate) * cov + rate / 2 * best.T @ best


@numba.njit
def compares_with_a_mean(problem, rng):
    shares = np.full(10, 0.1)
    while True:
        problem(rng.random(problem.dimension) + int(shares.sum()) - (shares.mean() < shares[0]))


@numba.njit(fastmath=True)
def with_fastmath(problem, rng):
    x = rng.random(problem.dimension)
    while True:
        for d in range(len(x)):
            x[d] = (3.9 * x[d] - 3.9 * x[d] * x[d]) / 3 * 3
        problem(x)


@numba.njit
def in_single_precision(problem, rng):
    x = rng.random(problem.dimension).astype(np.float32)
    while True:
        x[:] = 3.9 * x * (1 - x)
        problem(x)


@numba.njit
def mutated(x, rng):
    return x + np.random.gamma(2.0, 1.0) * rng.standard_normal(len(x))


def python_with_a_compiled_helper(problem, rng):
    kept = {"x": rng.uniform(problem.lower, problem.upper), "f": math.inf}
    while True:
        if (f := problem(y := mutated(kept["x"], rng))) < kept["f"]:
            kept.update(x=y, f=f)
