"""What the harness needs of any kind of problem."""

import hashlib
from abc import abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import Field

from psobench.engine.evaluator import BuiltProblem
from psobench.engine.random import Random, seeded
from psobench.jit.arrays import Floats
from psobench.settings import Settings


@dataclass(frozen=True)
class Instance:
    """The source of a run's random streams, one for each purpose.

    The algorithm is not part of it, so every algorithm meets the same shift and rotation.
    """

    seed: int
    family: str
    dimension: int
    run: int

    def stream(self, purpose: str) -> Random:
        name = repr((self.seed, self.family, self.dimension, self.run, purpose))
        entropy = int.from_bytes(hashlib.sha256(name.encode()).digest()[:16])
        return seeded(np.random.SeedSequence(entropy))


class ProblemSpec(Settings):
    """A problem as a config describes it: small, checked, and quick to send to a worker."""

    target: float = Field(1e-8, ge=0)

    @abstractmethod
    def build(self, instance: Instance) -> BuiltProblem: ...

    @abstractmethod
    def family(self) -> str:
        """The name that its random streams are drawn from."""

    @abstractmethod
    def summary(self) -> str:
        """One line for `psobench list`."""

    @abstractmethod
    def identity(self) -> dict[str, Any]:
        """All that decides its values, as JSON data."""

    @abstractmethod
    def optimal_value(self) -> float | None:
        """The value that errors are measured from, if one is known."""

    def rounding_floor(self) -> float:
        """The error below which double precision cannot tell values apart."""
        return 1e-12 if self.optimal_value() else 1e-300

    def own_dimension(self) -> int | None:
        """The dimension, if the problem has just one."""
        return None

    def check_dimension(self, dimension: int) -> None:
        """Raise ValueError if the problem does not exist in this dimension."""

    def check_data(self, dimension: int) -> None:
        """Raise ValueError if what it takes to evaluate the problem cannot be had."""

    def caveat(self) -> str | None:
        """What to warn of, if these settings are allowed but likely to mislead."""
        return None

    def solution(self, point: Floats) -> Floats:
        """What to store as the answer, given the best point that the search found."""
        return point
