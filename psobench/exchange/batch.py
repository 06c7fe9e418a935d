"""Runs as their file has them. Every reader gives these, and none of them knows the study."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from psobench.jit.arrays import Floats
from psobench.problems.suite import Checkpoints

# Scores are what psobench exports: errors, or raw values where no optimum is known.
Values: TypeAlias = Literal["errors", "raw", "scores", "unknown"]


class Doubt(NamedTuple):
    """A reason why the runs of a cell may not be one sample of independent runs."""

    statement: str  # for reports: a sentence without its full stop, which names no file or cell
    message: str  # for whoever imports: with an example, and what to do


class ForeignCurve(NamedTuple):
    """The best result so far, at some numbers of evaluations."""

    results: Floats
    evaluations: Floats | None = None  # None if the batch's `checkpoints` give them
    has_every_improvement: bool = False


class ForeignRun(NamedTuple):
    """What the file does not say is None, NaN or empty."""

    place: str  # for messages
    number: Hashable  # what tells it from the other runs of its algorithm on its function
    result: float
    written: str = ""  # the result as a table has it, for messages
    raw: float = math.nan  # the function's value, if the file has that besides the error
    curve: ForeignCurve | None = None
    evaluations: int | None = None
    first_success: int | None = None
    instance: int | None = None
    seconds: float = math.nan
    cpu_seconds: float = math.nan
    point: Sequence[float] = ()
    inside: bool | None = None
    details: Mapping[str, str] = {}  # all else that the file says of it, by the file's names
    failed: bool = False  # it then has no result, and is kept so that reports can count it


@dataclass
class Batch:
    """Runs of one algorithm on one function, at one dimension and budget."""

    algorithm: str
    function: str  # a name, a label or a number
    dimension: int
    values: Values
    suite: str = ""
    budget: int | None = None  # if the file states it
    target: float | None = None  # of `first_success`, if the file's rules lay one down
    checkpoints: Checkpoints | None = None  # if the curves follow a rule and give no evaluations
    official_budget: int | None = None  # that the rule was made for
    resolution: float = 0  # results that differ by less may be the same
    runs: list[ForeignRun] = field(default_factory=list)
    # These count only if the study has a place for the batch.
    fault: str = ""  # the message that then stops the import
    doubts: list[Doubt] = field(default_factory=list)
