"""Arithmetic on eight numbers at once.

In a kernel, lanes are one SIMD value, with the usual operators and the functions below. In plain
Python they are a NumPy array of eight, and each function's body says what it means. The width is
eight on every machine, which fixes the order of every sum.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from psobench.jit.arrays import BLOCK

Lanes: TypeAlias = NDArray[np.floating[Any]]
Words: TypeAlias = NDArray[np.integer[Any]]  # unsigned, 64 bits
Mask: TypeAlias = NDArray[np.bool_]
Operand: TypeAlias = Lanes | float


def full(value: float) -> Lanes:
    return np.full(BLOCK, value, np.float64)


def where(mask: Mask, chosen: Operand, other: Operand) -> Lanes:
    return np.where(mask, chosen, other)


def minimum(a: Operand, b: Operand) -> Lanes:
    """The smaller of each pair; `b` if either is NaN."""
    return np.where(a < b, a, b)


def maximum(a: Operand, b: Operand) -> Lanes:
    """The larger of each pair; `b` if either is NaN."""
    return np.where(a > b, a, b)


def sqrt(a: Lanes) -> Lanes:
    return np.sqrt(a)


def floor(a: Lanes) -> Lanes:
    return np.floor(a)


def fma(a: Operand, b: Operand, c: Operand) -> Lanes:
    """a * b + c, rounded once."""
    exact = np.vectorize(lambda x, y, z: float(Fraction(x) * Fraction(y) + Fraction(z)))
    return np.asarray(exact(a, b, c))


def first_lane(a: Lanes) -> float:
    return float(a[0])


def total(a: Lanes) -> float:
    return float(fold(operator.add, list(a)))


def product(a: Lanes) -> float:
    return float(fold(operator.mul, list(a)))


def largest(a: Lanes) -> float:
    return float(fold(maximum, list(a)))


def any_lane(mask: Mask) -> bool:
    return bool(mask.any())


def shift_in(a: Lanes, last: float) -> Lanes:
    """Drop the first lane and append `last`."""
    return np.append(a[1:], last)


def as_words(a: Lanes) -> Words:
    return a.view(np.uint64)


def as_floats(a: Words) -> Lanes:
    return a.view(np.float64)


def fold(combine: Callable[[Any, Any], Any], values: list[Any]) -> Any:
    """Combine the two halves again and again: the order of every sum, compiled or not."""
    while len(values) > 1:
        half = len(values) // 2
        values = list(map(combine, values[:half], values[half:]))
    return values[0]
