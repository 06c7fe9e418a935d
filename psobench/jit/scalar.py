"""Elementary functions of one number, for kernels and for the Python that sets them up.

Those of `math` and `**` come from the C library, whose last bit depends on its version and on the
processor. These are the same everywhere. Their errors and ranges are those of `maths.py`.
"""

from psobench.jit import maths
from psobench.jit.decorators import kernel
from psobench.jit.lanes import first_lane, full


@kernel
def exp(x: float) -> float:
    return first_lane(maths.exp(full(x)))


@kernel
def log(x: float) -> float:
    """For x above 0."""
    return first_lane(maths.log(full(x)))


@kernel
def sin(x: float) -> float:
    return first_lane(maths.sin(full(x)))


@kernel
def cos(x: float) -> float:
    return first_lane(maths.cos(full(x)))


@kernel
def power(base: float, exponent: float) -> float:
    """For a base from 0 up."""
    if exponent == 1 or (base == 0 and exponent > 0):
        return float(base)
    return exp(exponent * log(base))


@kernel
def expm1(x: float) -> float:
    """exp(x) - 1, which keeps its digits near 0 because the logarithm shares the rounding error."""
    grown = exp(x)
    if abs(x) > 0.5:
        return grown - 1
    return float(x) if grown == 1 else (grown - 1) * x / log(grown)
