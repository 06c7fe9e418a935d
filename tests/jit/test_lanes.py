"""Compiled lanes against the NumPy bodies that say what they mean."""

import operator

import numba
import numpy as np
import pytest

from psobench.jit import lanes
from psobench.jit.arrays import padded, zeros
from psobench.jit.blocks import block_at, blocks, indices, take
from psobench.jit.maths import dot, following, whole

A, B, C = np.random.default_rng(0).normal(size=(3, 8)) * 10
B[2] = A[2]


def both(function):
    """What function(a, b, c) gives on lanes when compiled, and on arrays in Python."""
    inner = numba.njit(function)

    @numba.njit
    def compiled(a, b, c, out):
        d = block_at(0)
        out[d] = inner(a[d], b[d], c[d])

    out = np.zeros(8)
    compiled(A, B, C, out)
    return out, np.broadcast_to(function(A, B, C), 8)


@pytest.mark.parametrize(
    "function",
    [
        lambda a, b, c: (a + b) * c - a / b,
        lambda a, b, c: 2 * a - (1.5 + -b) / 3,
        lambda a, b, c: lanes.minimum(a, b) + lanes.maximum(c, 0.0),
        lambda a, b, c: lanes.sqrt(abs(a)) + lanes.floor(b),
        lambda a, b, c: lanes.fma(a, b, -(a * b)),
        lambda a, b, c: lanes.where((a < b) & (c > 0) | (a == b), a, 7),
        lambda a, b, c: lanes.total(a) + lanes.product(b) * lanes.largest(c),
        lambda a, b, c: lanes.shift_in(a, 9.0) + lanes.full(2),
        lambda a, b, c: lanes.any_lane(a == b) + 2.0 * lanes.any_lane(a > 1e9),
        lambda a, b, c: lanes.as_floats((lanes.as_words(a) << 1 >> 1) + 1),
    ],
)
def test_compiled_lanes_equal_numpy_to_the_bit(function):
    np.testing.assert_array_equal(*both(function))


@pytest.mark.parametrize("compare", [operator.lt, operator.le, operator.ge, operator.gt])
def test_comparisons(compare):
    np.testing.assert_array_equal(*both(lambda a, b, c: lanes.where(compare(a, b), 1.0, 0.0)))


@pytest.mark.parametrize("size", [2, 8, 9, 30])
def test_blocks_cover_a_padded_row(size):
    @numba.njit
    def walk(matrix, choice, size, rows, out):
        for d in blocks(size):
            rows[d] = whole(choice[d])
            out[0][d], out[1][d] = indices(d), take(matrix, rows, d)
            out[2][d] = following(matrix[0], d, size)
        return dot(matrix[0], matrix[1])

    rng = np.random.default_rng(size)
    matrix, choice, out = rng.normal(size=(5, size)), rng.uniform(0, 5, size), zeros(3, size)
    product = walk(padded(matrix), padded(choice), size, zeros(size, dtype=np.uint64), out)
    assert out[0, :size].tolist() == list(range(size))
    assert out[1, :size].tolist() == matrix[choice.astype(int), range(size)].tolist()
    assert out[2, : size - 1].tolist() == matrix[0, 1:].tolist()
    assert product == pytest.approx(matrix[0] @ matrix[1])


def test_rows_are_padded_and_aligned():
    array = zeros(3, 30)
    assert (array.shape, array.ctypes.data % 64) == ((3, 32), 0)
