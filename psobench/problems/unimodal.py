"""Base functions with one basin. Each is an objective of `z`, with a row of weights as context."""

from psobench.engine.arrays import Floats
from psobench.engine.blocks import blocks, indices
from psobench.engine.lanes import full, product, total, where
from psobench.engine.maths import following, within
from psobench.engine.objective import Pointer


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
