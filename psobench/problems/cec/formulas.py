"""The base functions that only these suites use. Each has a row of constants as its context."""

import math

from psobench.engine.objective import Pointer
from psobench.jit import scalar
from psobench.jit.arrays import Floats, padded
from psobench.jit.blocks import blocks, indices
from psobench.jit.decorators import step
from psobench.jit.lanes import floor, fma, full, maximum, sqrt, total, where
from psobench.jit.maths import cos, following, power, sin, within

# Katsuura's and Weierstrass's functions have long series and few coordinates here, so their lanes
# hold the terms of a series.
_DOUBLINGS = padded([2**m for m in range(1, 33)])
_HALVINGS = 1 / _DOUBLINGS
_FREQUENCIES = padded([2 * math.pi * 3**m for m in range(21)])
_AMPLITUDES = padded([1 / 2**m for m in range(21)])


def zakharov(z: Floats, n: int, _: Pointer[Floats]) -> float:
    squares, moments = full(0.0), full(0.0)
    for d in blocks(n):
        z_d = where(within(d, n), z[d], 0.0)
        squares += z_d * z_d
        moments += 0.5 * (indices(d) + 1.0) * z_d
    moment = total(moments)
    return total(squares) + moment * moment * (1.0 + moment * moment)


def levy(w: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        inner, offset = within(d, n - 1), w[d] - 1.0
        wave = sin(where(inner, math.pi * w[d] + 1.0, 2 * math.pi * w[d]))
        ripple = where(inner, 10.0, 1.0) * wave * wave
        terms += where(within(d, n), offset * offset * (1.0 + ripple), 0.0)
    first = scalar.sin(math.pi * w[0])
    return first * first + total(terms)


def folded_schwefel(z: Floats, n: int, _: Pointer[Floats]) -> float:
    """Beyond 500 a coordinate is folded back, and pays for the distance."""
    terms, penalties = full(0.0), full(0.0)
    for d in blocks(n):
        z_d = where(within(d, n), z[d], 0.0)
        size = abs(z_d)
        folded = where(size > 500.0, 500.0 - fma(floor(0.002 * size), -500.0, size), size)
        terms += where(z_d < 0.0, -folded, folded) * sin(sqrt(abs(folded)))
        excess = maximum(size - 500.0, 0.0)
        penalties += excess * excess
    return 418.9828872724338 * n - total(terms - penalties * (1e-4 / n))


def schaffer_f7(z: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n - 1):
        neighbour = following(z, d, n)
        squares = z[d] * z[d] + neighbour * neighbour
        wave = sin(50.0 * power(squares, 0.1))
        terms += where(within(d, n - 1), sqrt(sqrt(squares)) * (1.0 + wave * wave), 0.0)
    mean = total(terms) / (n - 1)
    return mean * mean


def lunacek_funnels(t: Floats, n: int, _: Pointer[Floats]) -> float:
    steepness = 1.0 - 1.0 / (2.0 * math.sqrt(n + 20.0) - 8.2)
    gap = 2.5 + math.sqrt(5.25 / steepness)
    near, far = full(0.0), full(0.0)
    for d in blocks(n):
        near += where(within(d, n), t[d] * t[d], 0.0)
        far += where(within(d, n), (t[d] + gap) * (t[d] + gap), 0.0)
    return min(total(near), n + steepness * total(far))


def lunacek_ripples(c: Floats, n: int, _: Pointer[Floats]) -> float:
    cosines = full(0.0)
    for d in blocks(n):
        cosines += where(within(d, n), cos(2 * math.pi * c[d]), 0.0)
    return 10.0 * (n - total(cosines))


def happycat(u: Floats, n: int, _: Pointer[Floats]) -> float:
    squares, plain = _sums(u, n)
    return math.sqrt(math.sqrt(abs(squares - n))) + (0.5 * squares + plain) / n + 0.5


def hgbat(u: Floats, n: int, _: Pointer[Floats]) -> float:
    squares, plain = _sums(u, n)
    return math.sqrt(abs(squares * squares - plain * plain)) + (0.5 * squares + plain) / n + 0.5


def griewank_rosenbrock(u: Floats, n: int, _: Pointer[Floats]) -> float:
    terms = full(0.0)
    for d in blocks(n):
        valley = u[d] * u[d] - where(within(d, n - 1), following(u, d, n), u[0])
        t = 100.0 * valley * valley + (u[d] - 1.0) * (u[d] - 1.0)
        terms += where(within(d, n), t * t * (1 / 4000) - cos(t) + 1.0, 0.0)
    return total(terms)


def katsuura(z: Floats, n: int, exponent: Pointer[Floats]) -> float:
    factors = 1.0
    for i in range(n):
        teeth = full(0.0)
        for m in blocks(_DOUBLINGS.size):
            stretched = _DOUBLINGS[m] * z[i]
            teeth = fma(abs(stretched - floor(stretched + 0.5)), _HALVINGS[m], teeth)
        factors *= 1.0 + (i + 1) * total(teeth)
    return 10.0 / (n * n) * (scalar.power(factors, exponent[0][0]) - 1.0)


def weierstrass(z: Floats, n: int, _: Pointer[Floats]) -> float:
    """At the optimum every cosine is -1, so adding 1 to each takes the least value off."""
    terms = full(0.0)
    for i in range(n):
        for m in blocks(_FREQUENCIES.size):
            terms = fma(_AMPLITUDES[m], cos(_FREQUENCIES[m] * z[i]) + 1.0, terms)
    return total(terms)


@step
def _sums(u: Floats, n: int) -> tuple[float, float]:
    """Of the squares, and of the coordinates themselves."""
    squares, plain = full(0.0), full(0.0)
    for d in blocks(n):
        u_d = where(within(d, n), u[d], 0.0)
        squares += u_d * u_d
        plain += u_d
    return total(squares), total(plain)
