"""What the runner asks of code that is not ours, whether an algorithm or a problem brings it."""

from contextlib import AbstractContextManager
from enum import IntEnum, auto
from pathlib import Path
from typing import NamedTuple, Protocol

from psobench.engine.problem import BuiltProblem


class UserCode(Protocol):
    @property
    def packages(self) -> tuple[str, ...]:
        """Those that it imports. A run records their versions."""

    @property
    def module(self) -> str: ...

    @property
    def checksum(self) -> str:
        """Of this version of it, as a run's settings have it."""

    def file_checksums(self) -> dict[Path, str]:
        """Of each of the user's own files that it is made of."""

    def listing(self) -> str:
        """Its source, for people to read."""

    def load(self) -> object:
        """Make it ready in this process."""

    def environment(self) -> AbstractContextManager[None]:
        """Within this, it finds its modules and its working directory."""


class TrialGround(NamedTuple):
    """One of a study's problems and budgets, for a user's method to be replayed on."""

    problem: BuiltProblem
    budget: int
    may_evaluate: bool  # if not, only its box is used


class Agreement(IntEnum):
    """Between compiled code and its Python, from the best to the worst."""

    SAME = auto()
    DRIFTS = auto()  # by rounding, the order of ties or the global generators, which is no fault
    UNKNOWN = auto()
    DIFFERS = auto()


class ReplayOutcome(NamedTuple):
    agreement: Agreement = Agreement.SAME
    message: str = ""

    @property
    def differs(self) -> bool:
        return self.agreement is Agreement.DIFFERS
