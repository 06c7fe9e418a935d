import math

import numpy as np
import pytest

from psobench.jit import scalar

POINTS = [*np.linspace(-30, 30, 601), *np.geomspace(1e-300, 1, 601), -1e-9]


@pytest.mark.parametrize("name", ["exp", "expm1", "sin", "cos"])
def test_they_agree_with_the_c_library(name):
    ours, theirs = ([getattr(home, name)(x) for x in POINTS] for home in (scalar, math))
    np.testing.assert_allclose(ours, theirs, rtol=1e-15, atol=4e-16 * (name in ("sin", "cos")))


def test_logarithms_and_powers_agree_with_the_c_library():
    for x in np.geomspace(1e-6, 1e6, 200):
        assert scalar.log(x) == pytest.approx(math.log(x), rel=1e-15)
        assert scalar.power(x, 0.37) == pytest.approx(x**0.37, rel=1e-14)


def test_the_ends_of_a_scale_are_exact():
    assert [scalar.power(10.0, 0.0), scalar.power(10.0, 1.0), scalar.power(1.0, 0.3)] == [1, 10, 1]
    assert [scalar.power(0.0, 0.01), scalar.power(0.0, 0.0)] == [0, 1]
    assert scalar.exp(1.0) == math.e  # Ackley's value at its optimum rests on this
