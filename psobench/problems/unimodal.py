"""Base functions with one basin. Each is an objective of `z`, with a row of weights as context."""

from psobench.engine.objective import Pointer
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks, indices
from psobench.jit.lanes import full, largest, maximum, product, total, where
from psobench.jit.maths import following, power, within


def sphere(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        terms += where(within(d, n), z[d] * z[d], 0.0)
    return total(terms)


def schwefel_2_22(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms, factors = full(0.0), full(1.0)
    for d in blocks(n):
        terms += where(within(d, n), abs(z[d]), 0.0)
        factors *= where(within(d, n), abs(z[d]), 1.0)
    return total(terms) + product(factors)


def rosenbrock(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n - 1):
        valley, offset = following(z, d, n) - z[d] * z[d], z[d] - 1.0
        terms += where(within(d, n - 1), 100.0 * valley * valley + offset * offset, 0.0)
    return total(terms)


def quartic(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        square = z[d] * z[d]
        terms += where(within(d, n), (indices(d) + 1.0) * square * square, 0.0)
    return total(terms)


def weighted_sphere(z: Floats, n: int, weights: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        terms += where(within(d, n), weights[0][d] * z[d] * z[d], 0.0)
    return total(terms)


def different_powers(z: Floats, n: int, powers: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        terms += where(within(d, n), power(abs(z[d]), powers[0][d]), 0.0)
    return total(terms)


def schwefel_1_2(z: Floats, n: int, _: Pointer[Floats]) -> float:
    partial_sum = value = 0.0
    for d in range(n):
        partial_sum += z[d]
        value += partial_sum * partial_sum
    return value


def schwefel_2_21(z: Floats, n: int, _: Pointer[Floats]) -> float:
    sizes = full(0.0)
    for d in blocks(n):
        sizes = maximum(sizes, where(within(d, n), abs(z[d]), 0.0))
    return largest(sizes)


def rosenbrock_pairwise(z: Floats, n: int, _: Pointer[Floats]) -> float:
    value = 0.0
    for pair in range(n // 2):
        a, b = z[2 * pair], z[2 * pair + 1]
        value += 100.0 * (b - a * a) ** 2 + (1.0 - a) ** 2
    return value
