"""Base functions with many basins. Each is an objective of `z`, with a row of weights as context.

They keep the form in which the papers print them, because their published floors (Rastrigin 0,
Ackley 4e-15, penalized 1.57e-32) are rounding effects of those very formulas.
"""

import math

from psobench.engine.objective import Pointer
from psobench.jit import scalar
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, floor, full, maximum, product, sqrt, total, where
from psobench.jit.maths import cos, following, sin, within


def schwefel(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        # Beyond 500 the sine form keeps falling, so a rotation would uncover false optima.
        counts = within(d, n) & (abs(z[d]) <= 500.0)
        terms += where(counts, z[d] * sin(sqrt(abs(z[d]))), 0.0)
    return 418.9829 * n - total(terms)


def rastrigin(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        terms += where(within(d, n), _rastrigin_term(z[d]), 0.0)
    return total(terms)


def rastrigin_noncontinuous(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        y = where(abs(z[d]) < 0.5, z[d], floor(2.0 * abs(z[d]) + 0.5) / 2.0)
        terms += where(within(d, n), _rastrigin_term(y), 0.0)
    return total(terms)


def rastrigin_truncated(z: Floats, n: int, _: Pointer[Floats]) -> float:
    """The non-continuous form with round(2 z) / 2 as a division of integers."""
    terms = full(0.0)
    for d in blocks(n):
        y = where(abs(z[d]) < 0.5, z[d], floor(floor(2.0 * abs(z[d]) + 0.5) / 2.0))
        terms += where(within(d, n), _rastrigin_term(y), 0.0)
    return total(terms)


def expanded_schaffer(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        squares = _square(z[d]) + _square(where(within(d, n - 1), following(z, d, n), z[0]))
        wave = (_square(sin(sqrt(squares))) - 0.5) / _square(1.0 + 0.001 * squares)
        terms += where(within(d, n), 0.5 + wave, 0.0)
    return total(terms)


def ackley(z: Floats, n: int, _: Pointer[Floats]) -> float:
    squares, cosines = full(0.0), full(0.0)
    for d in blocks(n):
        squares += where(within(d, n), z[d] * z[d], 0.0)
        cosines += where(within(d, n), cos(2 * math.pi * z[d]), 0.0)
    funnel = -20.0 * scalar.exp(-0.2 * math.sqrt(total(squares) / n))
    return funnel - scalar.exp(total(cosines) / n) + 20.0 + math.e


def griewank(z: Floats, n: int, inverse_roots: Pointer[Floats]) -> float:
    squares, cosines = full(0.0), full(1.0)
    for d in blocks(n):
        squares += where(within(d, n), z[d] * z[d], 0.0)
        cosines *= where(within(d, n), cos(z[d] * inverse_roots[0][d]), 1.0)
    return total(squares) / 4000.0 - product(cosines) + 1.0


def penalized_1(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms, penalties = full(0.0), full(0.0)
    for d in blocks(n):
        y, y_next = 1.0 + (z[d] + 1.0) / 4.0, 1.0 + (following(z, d, n) + 1.0) / 4.0
        ripple = where(within(d, n - 1), 10.0 * _square(sin(math.pi * y_next)), 0.0)
        terms += where(within(d, n), _square(y - 1.0) * (1.0 + ripple), 0.0)
        penalties += where(within(d, n), _penalty(z[d], 10.0), 0.0)
    first = 10.0 * scalar.sin(math.pi * (1.0 + (z[0] + 1.0) / 4.0)) ** 2
    return math.pi * (first + total(terms)) / n + total(penalties)


def penalized_2(z: Floats, n: int, ripples: Pointer[Floats]) -> float:
    terms, penalties = full(0.0), full(0.0)
    for d in blocks(n):
        angle = where(within(d, n - 1), 3 * math.pi * following(z, d, n), 2 * math.pi * z[d])
        ripple = ripples[0][d] * _square(sin(angle))
        terms += where(within(d, n), _square(z[d] - 1.0) * (1.0 + ripple), 0.0)
        penalties += where(within(d, n), _penalty(z[d], 5.0), 0.0)
    return (scalar.sin(3 * math.pi * z[0]) ** 2 + total(terms)) / 10.0 + total(penalties)


@step
def _rastrigin_term(z: Lanes) -> Lanes:
    return z * z - 10.0 * cos(2 * math.pi * z) + 10.0


@step
def _penalty(z: Lanes, edge: float) -> Lanes:
    return 100.0 * _square(_square(maximum(abs(z) - edge, 0.0)))


@step
def _square(a: Lanes) -> Lanes:
    return a * a
