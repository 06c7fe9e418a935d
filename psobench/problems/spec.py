"""What the harness needs of any kind of problem."""

import hashlib
import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np
from pydantic import Field

from psobench.engine.problem import BuiltProblem
from psobench.engine.random import Random, seeded
from psobench.engine.user_code import ReplayOutcome, TrialGround, UserCode
from psobench.jit.arrays import Floats
from psobench.references import Reference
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


class ValueLimits(NamedTuple):
    """What holds for a function's values in any dimension and any box."""

    optimum: float
    largest_error: float = math.inf


class ProblemSpec(Settings):
    """A problem as a config describes it: small, checked, and quick to send to a worker.

    The runner and the reports know no more than this class, whatever kind of problem it is.
    """

    target: float = Field(1e-8, ge=0)

    least_dimension: ClassVar[int] = 2
    packages: ClassVar[tuple[str, ...]] = ()  # that it needs; each is the extra of its name
    sources: ClassVar[tuple[Reference, ...]] = ()  # what to cite for it outside any suite

    @abstractmethod
    def build(self, instance: Instance) -> BuiltProblem: ...

    @abstractmethod
    def box(self, dimension: int) -> tuple[Floats, Floats]:
        """The lower and the upper end of each variable."""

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
    def optimal_value(self, dimension: int) -> float | None:
        """The value that errors are measured from, if one is known."""

    def title(self) -> str:
        """Its printed name. Empty if its number in a suite is all that it goes by."""
        return ""

    def value_limits(self) -> ValueLimits | None:
        """What a proof about a printed table may rely on, if anything."""
        return None

    def rounding_floor(self, dimension: int) -> float:
        """The error below which double precision cannot tell values apart."""
        return 1e-12 if self.optimal_value(dimension) else 1e-300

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

    def user_code(self) -> Sequence[UserCode]:
        return ()

    def trial_ground(self, instance: Instance, budget: int) -> TrialGround:
        """For a user's method to be replayed on."""
        return TrialGround(self.build(instance), budget, may_evaluate=True)

    def replay(self, dimension: int) -> ReplayOutcome:
        """Compare a user's compiled code with its Python."""
        return ReplayOutcome()

    def reference_passes(self) -> int | None:
        """If a competition times algorithms on it, the passes of the loop that gives T0."""
        return None

    def solution(self, point: Floats) -> Floats:
        """What to store as the answer, given the best point that the search found."""
        return point
