"""`a += b` of two arrays in a compiled method, against NumPy."""

import numpy as np

from tests.usercode.test_compiler import compiled


def updates(problem, rng):
    x = rng.random((4, 3))
    x -= x[1]
    column = x[:, 0]
    column += column[::-1]
    x *= rng.random(3)
    return x


def test_an_operand_may_be_a_view_of_the_array_that_changes():
    assert np.array_equal(compiled(updates)(), updates(None, np.random.default_rng(0)))
