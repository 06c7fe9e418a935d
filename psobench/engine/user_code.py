"""What the runner asks of code that is not ours, whether an algorithm or a problem brings it."""

from contextlib import AbstractContextManager
from typing import Protocol


class UserCode(Protocol):
    @property
    def packages(self) -> tuple[str, ...]:
        """Those that it imports. A run records their versions."""

    def load(self) -> object:
        """Make it ready in this process."""

    def environment(self) -> AbstractContextManager[None]:
        """Within this, it finds its modules and its working directory."""
