"""A published cell with the runs that answer it, and the judgement of those runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

from psobench.analysis.times import Clock
from psobench.jit.arrays import Floats
from psobench.printed.table import PrintedNumber
from psobench.problems.zero import USUAL_ZERO
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.resampling import Resamples
from psobench.verification.verdict import Mask, Verdicts, raised_to_floor


@dataclass(frozen=True)
class Case:
    paper: Paper
    cell: PublishedCell
    runs: Sequence[Resamples]  # of its own algorithm, and then of those that it is compared with
    clock: Clock

    @property
    def own(self) -> Resamples:
        return self.runs[0]

    @property
    def published_runs(self) -> int:
        return self.paper.runs_of(self.cell)

    @property
    def has_optimum(self) -> bool:
        return self.own.cell.problem.optimum is not None

    @property
    def bias(self) -> float:
        """What the published value holds beyond the error."""
        optimum = self.own.cell.problem.optimum
        return optimum if optimum and self.paper.values_of(self.cell) == "best" else 0.0

    @property
    def floor(self) -> float:
        return max(self.own.cell.problem.floor, self.paper.floor)

    @property
    def is_signed(self) -> bool:
        """Whether a value below the bias is a result, and not just rounding at the optimum."""
        if not self.has_optimum:
            return True
        highest = PrintedNumber.of(self.cell.value).high if self.cell.value else self.bias
        return highest < self.bias - max(self.floor, USUAL_ZERO)

    def distance(self, value: float) -> float:
        """How far a value lies above the bias. None is nearer to it than the floor."""
        return float(raised_to_floor(value - self.bias, self.floor, self.is_signed))

    def values(self, which: int = 0) -> Floats:
        """The runs' results, as the paper's tables hold them."""
        column = self.paper.values_of(self.cell) if self.has_optimum else "best"
        return self.runs[which][column]


class Judgement(NamedTuple):
    """Each array has an element for each resample."""

    ours: NDArray[Any]  # numbers, or a test's marks
    verdicts: Verdicts | None = None  # none for a value that is only printed beside ours
    empty: Mask | None = None  # where neither side has anything to count
    significant: Mask | None = None
    drift: Floats | None = None  # 1 where a test favours the method less than published; -1 more
