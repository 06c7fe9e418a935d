"""How often runs reach their target, and at what cost."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from psobench.jit.arrays import Floats

# COCO's ladder of targets for runtime distributions.
TARGET_COUNT = 51
EASIEST_TARGET = 100.0


@dataclass(frozen=True)
class Success:
    count: int
    runs: int
    nfe: float  # mean evaluations to the first success, over the runs that had one; NaN if unknown

    @property
    def rate(self) -> float:
        """SR, in per cent."""
        return 100 * self.count / self.runs if self.runs else math.nan

    @property
    def performance(self) -> float:
        """SP: the NFE divided by the share of successful runs; infinite if there is none."""
        if self.runs == 0:
            return math.nan
        return self.nfe * self.runs / self.count if self.count else math.inf


def normalised_performances(rivals: Mapping[str, Success]) -> dict[str, float]:
    """Each SP on one problem divided by the best. Empty if no run succeeded."""
    best = min(success.performance for success in rivals.values())
    if math.isinf(best):
        return {}
    return {key: success.performance / best for key, success in rivals.items()}


def share_of_targets(errors: Floats, hardest: float) -> Floats:
    """For each error, the share that it meets of a ladder of targets down to the hardest."""
    targets = np.geomspace(hardest, max(hardest, EASIEST_TARGET), TARGET_COUNT)
    return 1 - np.searchsorted(targets, errors) / TARGET_COUNT
