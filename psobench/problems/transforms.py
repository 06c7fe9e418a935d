"""Objectives that wrap another objective: moved, turned, noisy or raised."""

from typing import NamedTuple

from psobench.engine.objective import Objective, Pointer, bind, call
from psobench.engine.random import Random, normal, uniform
from psobench.jit.arrays import Floats, padded, zeros
from psobench.jit.blocks import blocks
from psobench.jit.lanes import fma, full


class _Move(NamedTuple):
    inner: Objective
    origin: Floats
    scale: Floats
    pivot: Floats
    z: Floats


class _Turn(NamedTuple):
    inner: Objective
    origin: Floats
    columns: Floats
    pivot: Floats
    y: Floats
    z: Floats


class _Noise(NamedTuple):
    inner: Objective
    random: Random
    size: float


class _Bias(NamedTuple):
    inner: Objective
    bias: float


def moved(inner: Objective, origin: Floats, scale: Floats, pivot: Floats) -> Objective:
    """f(scale * (x - origin) + pivot)."""
    return bind(
        _moved, _Move(inner, padded(origin), padded(scale), padded(pivot), zeros(len(origin)))
    )


def turned(inner: Objective, origin: Floats, matrix: Floats, pivot: Floats) -> Objective:
    """f(matrix @ (x - origin) + pivot)."""
    size = len(origin)
    y, z = zeros(size), zeros(size)
    columns = zeros(y.size, size)
    columns[:size, :size] = matrix.T
    return bind(_turned, _Turn(inner, padded(origin), columns, padded(pivot), y, z))


def with_added_noise(inner: Objective, random: Random, size: float) -> Objective:
    """f(x) + size * U[0, 1)."""
    return bind(_added_noise, _Noise(inner, random, size))


def with_relative_noise(inner: Objective, random: Random, size: float) -> Objective:
    """f(x) * (1 + size * |N(0, 1)|)."""
    return bind(_relative_noise, _Noise(inner, random, size))


def with_bias(inner: Objective, bias: float) -> Objective:
    return bind(_biased, _Bias(inner, bias))


def _moved(x: Floats, n: int, context: Pointer[_Move]) -> float:
    move = context[0]
    for d in blocks(n):
        move.z[d] = move.scale[d] * (x[d] - move.origin[d]) + move.pivot[d]
    return call(move.inner, move.z, n)


def _turned(x: Floats, n: int, context: Pointer[_Turn]) -> float:
    turn = context[0]
    y, columns = turn.y, turn.columns
    for d in blocks(n):
        y[d] = x[d] - turn.origin[d]
    for d in blocks(n):
        # Four sums, so that no multiply-add waits for the one before.
        a = b = c = e = full(0.0)
        for quarter in range(y.size // 4):
            j = 4 * quarter
            a = fma(columns[j][d], y[j], a)
            b = fma(columns[j + 1][d], y[j + 1], b)
            c = fma(columns[j + 2][d], y[j + 2], c)
            e = fma(columns[j + 3][d], y[j + 3], e)
        turn.z[d] = (a + b) + (c + e) + turn.pivot[d]
    return call(turn.inner, turn.z, n)


def _added_noise(x: Floats, n: int, context: Pointer[_Noise]) -> float:
    noise = context[0]
    return call(noise.inner, x, n) + noise.size * uniform(noise.random)


def _relative_noise(x: Floats, n: int, context: Pointer[_Noise]) -> float:
    noise = context[0]
    return call(noise.inner, x, n) * (1.0 + noise.size * abs(normal(noise.random)))


def _biased(x: Floats, n: int, context: Pointer[_Bias]) -> float:
    return call(context[0].inner, x, n) + context[0].bias
