"""An objective of your own. Decorated with `@numba.njit`, it runs at native speed."""

import numpy as np
from numpy.typing import NDArray


def cost(x: NDArray[np.float64]) -> float:
    """A rippled bowl whose lowest value is 0, where every coordinate is 1."""
    z = x - 1
    return float(np.sum(z**2 + np.sin(3 * z) ** 2))
