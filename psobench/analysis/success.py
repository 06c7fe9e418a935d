"""How often runs reach their target, and at what cost."""

import math
from dataclasses import dataclass

from psobench.analysis.summary import mean
from psobench.store.results import Sample


@dataclass(frozen=True)
class Success:
    count: int
    runs: int
    nfe: float  # mean evaluations to the first success, over the runs that had one

    @classmethod
    def of(cls, sample: Sample) -> "Success":
        costs = [float(cost) for cost in sample.runs["first_success"].dropna()]
        return cls(len(costs), len(sample.runs), mean(costs))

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
