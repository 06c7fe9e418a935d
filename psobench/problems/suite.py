"""What is known of a suite of functions without running it. Each file of `suites/` has one."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from psobench.jit.arrays import Floats
from psobench.problems.spec import ProblemSpec
from psobench.problems.zero import USUAL_ZERO
from psobench.references import Reference

if TYPE_CHECKING:
    import pandas as pd

# For the competitions' table of algorithm complexity.
TIMED_EVALUATIONS = 200_000
TIMED_RUNS = 5

Checkpoints: TypeAlias = Callable[[int, int], list[int]]  # for a dimension and a budget


class Protocol(NamedTuple):
    """How a suite is meant to be run. `psobench init --suite` writes it as a config."""

    summary: str  # what follows the suite's title in that config's first line
    runs: int
    budgets: Mapping[int, int]  # for each dimension
    rivals: Sequence[str]
    settings: Mapping[str, object] = {}  # of the suite's entry

    @property
    def dimensions(self) -> list[int]:
        return list(self.budgets)


class Extra(NamedTuple):
    """A problem that is named under a suite, but not run with it."""

    title: str
    problem: ProblemSpec


@dataclass(frozen=True, eq=False, kw_only=True)
class Suite:
    name: str
    title: str
    sources: Sequence[Reference]
    functions: Mapping[str, ProblemSpec]  # by label, such as f7 or f7-rotated
    extras: Mapping[str, Extra] = field(default_factory=dict)
    protocol: Protocol | None = None
    zero_below: float = 0  # the limit for `zero.zeroed`, if its source lays one down
    multimodal: Collection[int] = ()  # the numbers, if its source tells these from the unimodal
    # If its functions have instances, the largest size that the optimum of one can have.
    largest_instance_optimum: float | None = None

    @property
    def has_instances(self) -> bool:
        return self.largest_instance_optimum is not None


class FileLayout(NamedTuple):
    """What one year's rules put in a result file: a row for each checkpoint, a column a run."""

    year: int
    rows: int
    checkpoints: Checkpoints
    has_counts: bool = False  # whether a last row may give the evaluations to success
    has_start: bool = False  # whether a first row may give the errors before any checkpoint
    mixed_numbering: bool = False  # whether some entrants closed the gap of a withdrawn function


class ScoredRuns(NamedTuple):
    """One algorithm's runs on one function, as a score takes them."""

    errors: Floats  # 0 for a run that solved the function
    costs: Floats  # the evaluations to solve it, or the budget; NaN if that is not on record


# By dimension and function number, and then by algorithm.
Results: TypeAlias = Mapping[tuple[int, int], Mapping[str, ScoredRuns]]


class Score(NamedTuple):
    table: "pd.DataFrame"  # a row for each algorithm; the highest in the column `Score` wins
    decimals: int
    method: str
    departures: Sequence[str] = ()  # from the rules, each as a clause


@dataclass(frozen=True, eq=False, kw_only=True)
class Competition(Suite):
    protocol: Protocol
    kinds: Mapping[str, Sequence[int]]  # the functions' numbers, as the organisers' program counts
    files: Sequence[FileLayout]  # we write the first, and read them all
    score: Callable[[Results], Score]
    zero_below: float = USUAL_ZERO
    withdrawn: int | None = None  # the number of a function that the organisers took out
    withdrawn_as: str = ""  # why they did

    @property
    def numbers(self) -> list[int]:
        return sorted(number for numbers in self.kinds.values() for number in numbers)

    def kind_of(self, number: int) -> str:
        return next(kind for kind, numbers in self.kinds.items() if number in numbers)

    def official_number(self, consecutive: int) -> int:
        """Of a function in a source that closes the gap of the withdrawn one."""
        if self.withdrawn and consecutive >= self.withdrawn:
            return consecutive + 1
        return consecutive
