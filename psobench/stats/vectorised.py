"""Summaries of many samples at once, as resampling and curves need them.

They are as safe at 1e-200 as those of `summary`, but fast instead of exact.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from psobench.jit.arrays import Floats
from psobench.stats.summary import Moments


def mean(rows: Floats) -> Floats:
    """Of each row. Summed from its lowest value, so that a constant is its own mean."""
    lowest = np.nan_to_num(rows.min(axis=1), posinf=0)
    return np.asarray(lowest + (rows - lowest[:, None]).mean(axis=1))


@np.errstate(invalid="ignore")
def sd(rows: Floats) -> Floats:
    """Of each row, with n - 1. NaN for fewer than two values, or if one is not finite."""
    deviations = rows - mean(rows)[:, None]
    # Their squares would underflow in their own units.
    unit = np.abs(deviations).max(axis=1)
    squares = np.square(deviations / np.where(unit > 0, unit, 1)[:, None]).sum(axis=1)
    return np.asarray(unit * np.sqrt(squares / (rows.shape[1] - 1)))


def moments(rows: Floats) -> Moments[Floats]:
    return Moments(mean(rows), sd(rows), rows.shape[1])


def quantiles(runs: ArrayLike, shares: Sequence[float]) -> Floats:
    """Over the first axis, as NumPy's, but infinity is the worst value and NaN is no value."""
    ordered = np.sort(np.asarray(runs, float), axis=0)
    last = np.maximum((~np.isnan(ordered)).sum(axis=0) - 1, 0)
    positions = np.multiply.outer(shares, last)
    below = np.take_along_axis(ordered, np.floor(positions).astype(int), axis=0)
    above = np.take_along_axis(ordered, np.ceil(positions).astype(int), axis=0)
    fraction = positions % 1
    with np.errstate(invalid="ignore"):
        return np.where(below == above, below, below * (1 - fraction) + above * fraction)
