"""`a += b` of two arrays in a compiled method, against NumPy."""

import numpy as np
import pytest

from tests.usercode.test_compiler import compiled


def updates(problem, rng, length=3):
    x = rng.random((4, 3))
    x -= x[1]
    column = x[:, 0]
    column += column[::-1]
    x *= rng.random(length)
    return x


def test_an_operand_may_be_a_view_of_the_array_that_changes():
    assert np.array_equal(compiled(updates)(), updates(None, np.random.default_rng(0)))


def test_an_operand_of_another_shape_fails_the_run():
    with pytest.raises(ValueError, match="shape does not fit"):
        compiled(updates, length=2)()
