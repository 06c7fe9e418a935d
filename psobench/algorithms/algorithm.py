"""What the harness needs to know of an algorithm."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random
from psobench.settings import Settings


@dataclass(frozen=True)
class Algorithm:
    """A search function under a name, with a value for each of its parameters."""

    name: str
    summary: str
    search: Callable[[Evaluator, Random, Any], None]
    parameters: Settings
    gauges: tuple[str, ...] = ()  # names for `evaluator.gauges`
    reconstruction: bool = False  # rebuilt without its source's formulas
    revision: int = 1  # raise it when results change, so that stored runs are not reused

    def with_parameters(self, **changes: Any) -> Self:
        return replace(self, parameters=self.parameters.changed(**changes))

    def preset(self, name: str, summary: str, /, **changes: Any) -> Self:
        return replace(self.with_parameters(**changes), name=name, summary=summary)

    def identity(self) -> dict[str, Any]:
        """All that decides its results. Presets that come to the same thing share their runs."""
        return {
            "method": self.search.__module__.rpartition(".")[2],
            "revision": self.revision,
            "parameters": self.parameters.model_dump(mode="json"),
        }
