"""The elementary functions against NumPy, to the errors that maths.py states."""

from functools import cache

import numba
import numpy as np
import pytest

from psobench.jit import maths
from psobench.jit.arrays import padded
from psobench.jit.blocks import blocks

RNG = np.random.default_rng(1)


@cache
def over_array(function):
    @numba.njit
    def apply(values):
        for d in blocks(values.size):
            values[d] = function(values[d])
        return values

    return lambda values: apply(padded(values))[: len(values)]


@pytest.mark.parametrize("size", [1e-8, 2, 1e3, 1e9])
@pytest.mark.parametrize("name", ["sin", "cos"])
def test_trigonometry_is_within_4e_16(name, size):
    x = RNG.uniform(-size, size, 200_000)
    assert np.abs(over_array(getattr(maths, name))(x) - getattr(np, name)(x)).max() <= 4e-16


def test_the_values_that_published_floors_rest_on_are_exact():
    turns = np.arange(-5, 6) * np.pi
    assert over_array(maths.cos)(2 * turns).tolist() == [1] * 11
    np.testing.assert_allclose(over_array(maths.sin)(turns), np.sin(turns), rtol=1e-15)


def test_trigonometry_stays_bounded_for_huge_arguments():
    x = 10.0 ** RNG.uniform(15, 300, 1000)
    assert np.abs([over_array(maths.sin)(x), over_array(maths.cos)(x)]).max() <= 1 + 1e-15


def test_log_is_within_a_relative_5e_16():
    x = np.concatenate([10.0 ** RNG.uniform(-307, 308, 100_000), RNG.uniform(0.5, 2, 100_000), [1]])
    np.testing.assert_allclose(over_array(maths.log)(x), np.log(x), rtol=5e-16)


def test_exp_is_within_a_relative_5e_16():
    x = np.concatenate([RNG.uniform(-707, 709, 100_000), RNG.uniform(-1, 1, 100_000)])
    np.testing.assert_allclose(over_array(maths.exp)(x), np.exp(x), rtol=5e-16)
    assert over_array(maths.exp)([-1e4, 0, 1e4]).tolist() == [0, 1, np.inf]
