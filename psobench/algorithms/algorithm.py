"""What the harness needs to know of an algorithm."""

import json
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Annotated, Any, ClassVar, Self, TypeAlias, TypeVar

import numpy as np

from psobench.engine.evaluator import Evaluator, new_evaluator
from psobench.engine.problem import trial_problem
from psobench.engine.random import Random, seeded
from psobench.engine.user_code import ReplayOutcome, TrialGround, UserCode
from psobench.references import Reference
from psobench.settings import Settings

Kind = TypeVar("Kind")

_ADDED = "added after the method's first release"
# The type of a parameter that a released method gains. At its default it must change no result,
# and is then no part of a run's identity, so that stored runs are still reused.
Added: TypeAlias = Annotated[Kind, _ADDED]


_prepared_searches: set[Callable[..., object]] = set()


@dataclass(frozen=True)
class Algorithm:
    """A search function under a name, with a value for each of its parameters.

    The runner knows no more than this class. Its answers are those of a built-in method, and any
    other kind of algorithm is a subclass that overrides them.
    """

    name: str
    summary: str
    search: Callable[[Evaluator, Random, Any], tuple[str, ...] | None]  # may name its gauges
    parameters: Settings
    _: KW_ONLY
    title: str = ""  # its printed name, if that is not its name in capitals
    sources: Sequence[Reference] = field(default=(), compare=False)
    gauges: tuple[str, ...] = ()  # names for `evaluator.gauges`
    reconstruction: bool = False  # rebuilt without its source's formulas
    revision: int = 1  # raise it when results change, so that stored runs are not reused

    least_dimension: ClassVar[int] = 2

    def with_parameters(self, **changes: Any) -> Self:
        return replace(self, parameters=self.parameters.changed(**changes))

    def preset(
        self,
        name: str,
        summary: str,
        /,
        *,
        title: str = "",
        sources: Sequence[Reference] = (),
        **changes: Any,
    ) -> Self:
        """The same search with other parameters. It keeps its sources unless it is given some."""
        changed, sources = self.with_parameters(**changes), sources or self.sources
        return replace(changed, name=name, summary=summary, title=title, sources=sources)

    @property
    def printed_name(self) -> str:
        return self.title or self.name.upper()

    @property
    def gauge_count(self) -> int:
        """The most that a run can record."""
        return len(self.gauges)

    @property
    def runs_in_python(self) -> bool:
        return False

    def user_code(self) -> Sequence[UserCode]:
        return ()

    def check(self) -> None:
        """Raise InputError if it could do no run at all. A study asks before it starts."""

    def replay(self, smallest: TrialGround, largest: TrialGround) -> ReplayOutcome:
        """Compare a user's compiled code with its Python."""
        return ReplayOutcome()

    def prepare(self) -> None:
        """Compile or load all that a run needs, so that no run's time includes that."""
        if self.search not in _prepared_searches:
            evaluator = new_evaluator(trial_problem(), budget=1, gauge_count=self.gauge_count)
            self.search(evaluator, seeded(np.random.SeedSequence(0)), self.parameters)
            _prepared_searches.add(self.search)

    @property
    def method(self) -> str:
        """The name of the search function's file, which all its presets share."""
        return self.search.__module__.rpartition(".")[2]

    def stream_name(self) -> str:
        """Each setting draws its own random numbers, as the tests assume independent samples.

        Defaults are left out, so that a new parameter does not change them. So is `track_range`,
        which only watches a run.
        """
        changes = self.parameters.model_dump(mode="json", exclude_defaults=True)
        changes.pop("track_range", None)
        return f"{self.method} {json.dumps(changes, sort_keys=True)}"

    def identity(self) -> dict[str, Any]:
        """All that decides its results. Presets that come to the same thing share their runs."""
        unused = {
            key
            for key, declared in type(self.parameters).model_fields.items()
            if _ADDED in declared.metadata and getattr(self.parameters, key) == declared.default
        }
        return {
            "method": self.method,
            "revision": self.revision,
            "parameters": self.parameters.model_dump(mode="json", exclude=unused),
        }
