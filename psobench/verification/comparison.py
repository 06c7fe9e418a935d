"""Our results beside a paper's, cell by cell."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from psobench.stats import summary
from psobench.store.results import Sample
from psobench.verification.case import Case
from psobench.verification.evidence import Evidence
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.statistics import find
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

    def errors(self) -> tuple[float, float]:
        """Our value and the published one, as distances above the bias, raised to the floor."""
        assert self.case is not None
        return self.case.distance(float(self.ours)), self.case.distance(self.cell.number)


def compare(paper: Paper, samples: Sequence[Sample]) -> list[Comparison]:
    """One comparison for each published cell."""
    evidence = Evidence(paper, samples)
    return [compare_cell(cell, evidence) for cell in paper.cells]


def compare_cell(cell: PublishedCell, evidence: Evidence) -> Comparison:
    impossible = Verdict.IMPOSSIBLE if cell.flag == "impossible" else None
    wanted = evidence.runs_for(cell)
    found = [runs for runs in wanted if runs]
    folders = frozenset(runs.cell.folder for runs in found)
    count = min(runs.size if runs else 0 for runs in wanted)
    if count == 0:
        return Comparison(cell, impossible or Verdict.NOT_RUN, folders=folders)
    case = Case(evidence.paper, cell, found, evidence.clock(cell.table))
    finding = find(case)
    verdict, ours = Verdict(_only(finding.verdicts, "")), _only(finding.ours, math.nan)
    if verdict == Verdict.NOT_RUN:  # too few runs for its test
        ours = math.nan
    subjects = found[:1] if cell.statistic == "rank" else found
    return Comparison(
        cell,
        impossible or verdict,
        case,
        ours,
        significant=_only(finding.significant, False),
        empty=_only(finding.empty, False) and not impossible,
        drift=int(_only(finding.drift, _DRIFTS.get(verdict, 0))),
        median=summary.median(case.values()[0].tolist()) if cell.statistic == "mean" else math.nan,
        runs=count,
        provisional=count < case.published_runs,
        reconstruction=any(runs.cell.algorithm.reconstruction for runs in subjects),
        imported=any(runs.cell.algorithm.imported for runs in subjects),
        folders=folders,
    )


def _only(draws: NDArray[Any] | None, default: Any) -> Any:
    return default if draws is None else draws.item()
