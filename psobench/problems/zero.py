"""The one rule for which errors count as zero. Each suite says where its limit lies."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:  # `--help` shows the usual limit, and must not wait for NumPy
    from numpy.typing import ArrayLike

    from psobench.jit.arrays import Floats

# That of the CEC competitions, which many papers follow.
USUAL_ZERO = 1e-8


def zeroed(errors: "ArrayLike", limit: float) -> "Floats":
    """The errors, with 0 for each whose size is below the limit.

    A result far below the stated optimum stays as it is, since it is a new record or a mistake.
    The usual limit counts as zero itself, because CEC 2022's files write it for all below it.
    """
    import numpy as np

    sizes = np.abs(errors)
    is_zero = sizes <= limit if limit == USUAL_ZERO else sizes < limit
    return np.where(is_zero, 0.0, errors)
