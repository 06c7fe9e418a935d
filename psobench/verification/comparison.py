"""Our results beside a paper's, cell by cell."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from psobench.stats import summary
from psobench.store.results import Sample
from psobench.verification.case import Case
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.run_finder import RunFinder
from psobench.verification.statistics import judge_case
from psobench.verification.verdict import Verdict

_DRIFTS = {Verdict.BETTER: -1, Verdict.WORSE: 1}


@dataclass(frozen=True)
class Comparison:
    cell: PublishedCell
    verdict: Verdict
    case: Case | None = field(default=None, repr=False)  # if all its algorithms have runs
    ours: float | str = math.nan
    significant: bool = False
    empty: bool = False  # a match in which neither side has anything to count
    drift: int = 0  # 1 if ours is less favourable to the cell's algorithm, -1 if more
    median: float = math.nan  # beside a mean, which one stalled run can move far
    runs: int = 0  # in the smallest sample behind it
    provisional: bool = False  # fewer runs than the paper made
    reconstruction: bool = False
    imported: bool = False
    folders: frozenset[str] = frozenset()  # of the stored cells that it uses

    @property
    def our_error(self) -> float:
        """Our value as a distance above the bias, raised to the floor."""
        assert self.case is not None
        return self.case.distance(float(self.ours))

    @property
    def published_error(self) -> float:
        assert self.case is not None
        return self.case.distance(self.cell.number)


def compare(paper: Paper, samples: Sequence[Sample]) -> list[Comparison]:
    """One comparison for each published cell."""
    finder = RunFinder(paper, samples)
    return [compare_cell(cell, finder) for cell in paper.cells]


def compare_cell(cell: PublishedCell, finder: RunFinder) -> Comparison:
    impossible = cell.flag == "impossible"
    wanted = finder.runs_for(cell)
    found = [runs for runs in wanted if runs]
    folders = frozenset(runs.cell.folder for runs in found)
    count = min(runs.size if runs else 0 for runs in wanted)
    if count == 0:
        verdict = Verdict.IMPOSSIBLE if impossible else Verdict.NOT_RUN
        return Comparison(cell, verdict, folders=folders)
    case = Case(finder.paper, cell, found, finder.clock(cell.table))
    judgement = judge_case(case)
    verdict = Verdict(_only(judgement.verdicts, Verdict.NONE))
    ours = judgement.ours.item()
    if verdict == Verdict.NOT_RUN:  # too few runs for its test
        ours = math.nan
    # A rank rests on the runs of every algorithm, but speaks only of its own.
    concerned = [case.own] if cell.statistic == "rank" else found
    return Comparison(
        cell,
        Verdict.IMPOSSIBLE if impossible else verdict,
        case,
        ours,
        significant=_only(judgement.significant, False),
        empty=_only(judgement.empty, False) and not impossible,
        drift=int(_only(judgement.drift, _DRIFTS.get(verdict, 0))),
        median=summary.median(case.values()[0].tolist()) if cell.statistic == "mean" else math.nan,
        runs=count,
        provisional=count < case.published_runs,
        reconstruction=any(runs.cell.algorithm.reconstruction for runs in concerned),
        imported=any(runs.cell.algorithm.imported for runs in concerned),
        folders=folders,
    )


def count_verdicts(comparisons: Iterable[Comparison]) -> Counter[Verdict]:
    return Counter(comparison.verdict for comparison in comparisons)


def _only(values: NDArray[Any] | None, default: Any) -> Any:
    return default if values is None else values.item()
