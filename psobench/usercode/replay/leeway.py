"""The calls whose compiled result may rightly differ from Python's, and by how much."""

import random
from enum import IntEnum, auto
from typing import Any

import numpy as np

# Calls that add up many numbers in an order of their own.
SUMS = {
    *("sum", "nansum", "cumsum", "mean", "nanmean", "average", "std", "nanstd", "var", "nanvar"),
    *("dot", "vdot", "matmul", "trace", "norm", "cov", "corrcoef", "convolve", "cross"),
    *("linspace", "arange", "interp", "percentile", "quantile", "matrix_power"),
}
# Calls with more than one right answer, as for the order of ties or the sign of an eigenvector.
CHOICES = {
    *("sort", "sorted", "argsort", "partition", "argpartition"),
    *("eig", "eigh", "eigvals", "eigvalsh", "svd", "qr", "cholesky"),
    *("inv", "pinv", "solve", "lstsq", "det", "slogdet", "cond", "matrix_rank"),
}
_UNSET = {"empty", "empty_like"}


class Leeway(IntEnum):
    """How far a compiled result may be from Python's, given the same inputs."""

    LAST_PLACE = auto()
    SUM = auto()  # the last place of the inputs, since they may cancel
    ORDER = auto()  # the same items
    ANY = auto()
    UNSET = auto()  # the contents of a new array


def leeway_of(name: str, argument_count: int) -> Leeway:
    """Of a library's function, or of an array's method, whose first argument is the array."""
    if name in SUMS:
        return Leeway.SUM
    if name in _UNSET:
        return Leeway.UNSET
    # A half, as in round(0.125, 2), goes either way by the last place of a product.
    rounds_to_places = name in ("round", "around") and argument_count > 1
    return Leeway.ANY if name in CHOICES or rounds_to_places else Leeway.LAST_PLACE


def is_global_draw(value: Any) -> bool:
    """Whether it draws from `np.random` or `random`, for which numba has formulas of its own."""
    owner = getattr(value, "__self__", None)
    is_alias = value is np.random.ranf or value is np.random.sample
    return is_alias or isinstance(owner, np.random.RandomState | random.Random)
