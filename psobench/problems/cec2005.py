"""The shifts and matrices of the CEC 2005 benchmark, from the `optproblems` package."""

from functools import cache
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from psobench.jit.arrays import Floats
from psobench.references import Reference

SUGANTHAN_2005 = Reference(
    "suganthan2005",
    "misc",
    author="P. N. Suganthan and N. Hansen and J. J. Liang and K. Deb and Y. P. Chen and A. Auger "
    "and S. Tiwari",
    title="Problem definitions and evaluation criteria for the CEC 2005 special session on "
    "real-parameter optimization",
    howpublished="Technical report",
    year=2005,
)

Shift: TypeAlias = Literal[
    "cec2005-f1",
    "cec2005-f2",
    "cec2005-f6",
    "cec2005-f7",
    "cec2005-f8",
    "cec2005-f8-stored",
    "cec2005-f9",
]
Matrix: TypeAlias = Literal["cec2005-f7", "cec2005-f8", "cec2005-f10"]
SHIFTS, MATRICES = get_args(Shift), get_args(Matrix)

_ACKLEY_BOUND = -32.0


def shift(name: str, dimension: int) -> Floats:
    """F8's has every other coordinate on the bound, unless it is asked for as stored."""
    offsets = _offsets(name)
    if dimension > len(offsets):
        raise ValueError(f"shift {name} has at most {len(offsets)} dimensions; got {dimension}")
    result = np.array(offsets[:dimension])
    if name == "cec2005-f8":
        result[::2] = _ACKLEY_BOUND
    return result


def matrix(name: str, dimension: int) -> Floats:
    """The matrix that multiplies a column vector. These are not all orthogonal."""
    if dimension not in (10, 30, 50):
        raise ValueError(f"matrix {name} exists in 10, 30 and 50 dimensions; got {dimension}")
    return np.array(getattr(_source(name), f"matrix{dimension}D")).T


@cache
def _offsets(name: str) -> tuple[float, ...]:
    return tuple(_source(name).offsets)


def _source(name: str) -> Any:
    # Only class attributes are read: constructing an F8 would change its class's shift.
    from optproblems import cec2005

    return getattr(cec2005, name.split("-")[1].upper())
