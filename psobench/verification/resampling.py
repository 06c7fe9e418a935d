"""A sample's runs as arrays, as they are or resampled many times.

Every statistic is computed on all the resamples at once, one to a row. Our runs as they are make a
single row, so their verdict and the verdicts on their resamples come from the same code.
"""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from psobench.catalogue.registry import zero_limit
from psobench.jit.arrays import Floats
from psobench.problems.zero import zeroed
from psobench.stats import vectorised
from psobench.store.manifest import StoredCell
from psobench.store.results import Sample

RESAMPLE_COUNT = 1000

_COLUMNS = ("best", "error", "evd", "first_success")


@dataclass(frozen=True, eq=False)
class Resamples:
    sample: Sample
    pool: dict[str, Floats]  # the runs to pick from, by column
    indices: NDArray[np.integer[Any]]  # a row for each resample

    @classmethod
    def of(cls, sample: Sample, count: int, cost_unit: int = 1) -> Self:
        """One row, of the first `count` runs. Any further runs serve only the bootstrap."""
        pool = {name: sample.runs[name].to_numpy(float, na_value=np.nan) for name in _COLUMNS}
        pool["first_success"] = pool["first_success"] / cost_unit
        problem = sample.cell.problem
        if problem.optimum is not None and (limit := zero_limit(problem.name)):
            pool["error"] = zeroed(pool["error"], limit)
            pool["best"] = np.where(pool["error"] == 0, problem.optimum, pool["best"])
        first_runs = np.arange(min(count, len(sample.runs)))
        return cls(sample.first(count), pool, first_runs[np.newaxis])

    @property
    def cell(self) -> StoredCell:
        return self.sample.cell

    @property
    def size(self) -> int:
        return int(self.indices.shape[1])

    def __getitem__(self, column: str) -> Floats:
        return self.pool[column].take(self.indices)

    @cached_property
    def mean_score(self) -> Floats:
        """Of the errors, raised to the floor, or of the values where no optimum is known."""
        if self.cell.problem.optimum is None:
            return vectorised.mean(self["best"])
        return np.maximum(vectorised.mean(self["error"]), self.cell.problem.floor)

    @cached_property
    def bootstrap(self) -> Self:
        """As many runs, drawn with replacement from all that there are."""
        shape = RESAMPLE_COUNT, self.size
        indices = self._random().integers(len(self.pool["best"]), size=shape, dtype=np.int32)
        return replace(self, indices=indices)

    def exchanged(self, other: Self) -> tuple[Self, Self]:
        """Both samples, after each pair of runs with one number has swapped sides or not."""
        pool = {name: np.concatenate([self[name][0], other[name][0]]) for name in _COLUMNS}
        numbers = np.tile(np.arange(self.size + other.size, dtype=np.int32), (RESAMPLE_COUNT, 1))
        own, others = np.hsplit(numbers, [self.size])
        pairs = min(self.size, other.size)
        swaps = self._random().integers(2, size=(RESAMPLE_COUNT, pairs), dtype=np.int32)
        own[:, :pairs] += self.size * swaps
        others[:, :pairs] -= self.size * swaps
        return replace(self, pool=pool, indices=own), replace(other, pool=pool, indices=others)

    def _random(self) -> np.random.Generator:
        """Seeded by the runs' identity, so that nothing else in the folder has a say."""
        seed = hashlib.sha256(self.cell.folder.encode()).digest()
        return np.random.default_rng(int.from_bytes(seed))
