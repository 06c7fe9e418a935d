"""Random matrices. None uses BLAS, whose last bits vary with the processor and the threads."""

import math

import numpy as np

from psobench.engine.random import Random, draw_normal, draw_uniform
from psobench.jit import scalar
from psobench.jit.arrays import Floats, padded
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel
from psobench.jit.maths import dot
from psobench.references import Reference

SALOMON_1996 = Reference(
    "salomon1996",
    "article",
    author="R. Salomon",
    title="Re-evaluating genetic algorithm performance under coordinate rotation of benchmark "
    "functions. A survey of some theoretical and practical aspects of genetic algorithms",
    journal="BioSystems",
    volume=39,
    pages="263--278",
    year=1996,
)


def salomon(dimension: int, random: Random, angle: float | None = None) -> Floats:
    """Salomon's (1996) product of plane rotations, by one angle or by random ones."""
    last = dimension - 1
    planes = [(0, j) for j in range(1, dimension)] + [(i, last) for i in range(1, last)]
    drawn = (draw_uniform(random, len(planes)) - 0.5) * math.pi / 2
    matrix = np.identity(dimension)
    for (i, j), own_angle in zip(planes, drawn, strict=True):
        _turn(matrix, i, j, own_angle if angle is None else angle)
    return matrix


def liang(dimension: int, random: Random) -> Floats:
    """The generator in the CLPSO programs of Liang et al.: D turns of random planes."""
    matrix = np.identity(dimension)
    for first, second, share in draw_uniform(random, 3 * dimension).reshape(-1, 3):
        i, j = int(first * dimension), int(second * (dimension - 1))
        _turn(matrix, i, j + (j >= i), -share * math.pi / 2)
    return matrix


def haar(dimension: int, random: Random) -> Floats:
    """Uniform over all orthogonal matrices."""
    rows = padded(draw_normal(random, dimension**2).reshape(dimension, dimension))
    _orthonormalise(rows)
    return rows[:, :dimension]


def conditioned(dimension: int, random: Random, condition: float) -> Floats:
    """P diag(c^u) Q, for uniform rotations P and Q, and uniform u stretched to span [0, 1]."""
    left, right = haar(dimension, random), haar(dimension, random)
    u = draw_uniform(random, dimension)
    matrix = np.zeros((dimension, dimension))
    for k, share in enumerate((u - u.min()) / np.ptp(u)):
        matrix += np.outer(left[:, k] * scalar.power(condition, share), right[k])
    return matrix


def _turn(matrix: Floats, i: int, j: int, angle: float) -> None:
    """Multiply from the right by the rotation of plane (i, j)."""
    cos, sin, a, b = scalar.cos(angle), scalar.sin(angle), matrix[:, i], matrix[:, j]
    matrix[:, i], matrix[:, j] = cos * a - sin * b, sin * a + cos * b


@kernel
def _orthonormalise(rows: Floats) -> None:
    for i in range(len(rows)):
        row = rows[i]
        for _ in range(2):  # one pass of Gram-Schmidt leaves a visible rounding error
            for earlier in range(i):
                overlap = dot(row, rows[earlier])
                for d in blocks(row.size):
                    row[d] -= overlap * rows[earlier][d]
        length = math.sqrt(dot(row, row))
        for d in blocks(row.size):
            row[d] /= length
