"""What the runner asks of code that is not ours, whether an algorithm or a problem brings it."""

from contextlib import AbstractContextManager
from typing import NamedTuple, Protocol

from psobench.engine.problem import BuiltProblem


class UserCode(Protocol):
    @property
    def packages(self) -> tuple[str, ...]:
        """Those that it imports. A run records their versions."""

    def load(self) -> object:
        """Make it ready in this process."""

    def environment(self) -> AbstractContextManager[None]:
        """Within this, it finds its modules and its working directory."""


class TrialGround(NamedTuple):
    """One of a study's problems and budgets, for a user's method to be replayed on."""

    problem: BuiltProblem
    budget: int
    may_evaluate: bool  # a user's objective may be slow, or keep count of its calls


class ReplayOutcome(NamedTuple):
    """Whether compiled code did what its Python does. Without a message, it did."""

    message: str = ""  # where it differs, or else why the two could not be compared
    differs: bool = False
