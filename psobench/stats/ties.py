"""Which results are equal but for rounding. Tests, ranks, highlights and figures all ask here."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from psobench.jit.arrays import Floats

# A few hundred steps between doubles, which is what a long sum or a rotation may lose.
AGREEMENT = 1e-13


@dataclass(frozen=True)
class Ties:
    """Stretches of values that count as one.

    Neighbours that agree are chained together, so no two values that agree are ever parted.
    """

    starts: Floats
    ends: Floats
    representatives: Floats
    floor: float
    resolution: float

    @classmethod
    def among(
        cls,
        values: ArrayLike,
        *,
        offset: ArrayLike = 0.0,
        floor: float = 0.0,
        resolution: float = 0.0,
    ) -> "Ties":
        """`offset` is what was taken off the values, and so adds to their rounding.

        Values that lie within `floor` of zero count as zero. Those that differ by no more than
        `resolution` agree, since a source of theirs could not tell them apart.
        """
        pooled = np.asarray(values, float)
        sizes = np.maximum(np.abs(pooled), np.abs(offset))
        order = np.argsort(pooled)
        order = order[np.isfinite(pooled[order])]
        pooled, sizes = pooled[order], sizes[order]
        small = np.abs(pooled) <= floor
        with np.errstate(over="ignore"):
            agree = np.diff(pooled) <= resolution + AGREEMENT * np.maximum(sizes[:-1], sizes[1:])
        linked = agree | (small[:-1] & small[1:])
        firsts = np.flatnonzero(np.append(True, ~linked)[: len(pooled)])
        representatives = np.where(np.logical_or.reduceat(small, firsts), 0.0, pooled[firsts])
        ends = np.maximum.reduceat(pooled, firsts)
        return cls(pooled[firsts], ends, representatives, floor, resolution)

    def settle(self, values: ArrayLike) -> Floats:
        """The values, with the same number in place of all those that tie."""
        settled = np.where(np.abs(values) <= self.floor, 0.0, values)
        if not self.starts.size:
            return settled
        stretch = np.searchsorted(self.starts, settled, side="right") - 1
        within = (stretch >= 0) & (settled <= self.ends[stretch])
        return np.where(within, self.representatives[stretch], settled)


def settled(values: ArrayLike, *, offset: ArrayLike = 0.0, floor: float = 0.0) -> Floats:
    """The values with the ties among themselves settled."""
    return Ties.among(values, offset=offset, floor=floor).settle(values)
