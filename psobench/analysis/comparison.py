"""Our results beside a paper's, cell by cell."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from psobench.analysis import summary
from psobench.analysis.evidence import Evidence
from psobench.analysis.findings import STATISTICS, Case
from psobench.analysis.verdict import Verdict
from psobench.papers.paper import Paper, PublishedCell
from psobench.store.results import Sample


@dataclass(frozen=True)
class Comparison:
    cell: PublishedCell
    verdict: Verdict
    ours: float | str = math.nan
    significant: bool = False
    median: float = math.nan  # beside a mean, which one stalled run can move far
    runs: int = 0  # in the smallest sample behind it
    provisional: bool = False  # fewer runs than the paper made
    reconstruction: bool = False
    folders: frozenset[str] = frozenset()  # of the stored cells that it uses


def compare(paper: Paper, samples: Iterable[Sample]) -> list[Comparison]:
    """One comparison for each published cell."""
    evidence = Evidence(paper, samples)
    return [_compare(cell, evidence) for cell in paper.cells]


def _compare(cell: PublishedCell, evidence: Evidence) -> Comparison:
    impossible = Verdict.IMPOSSIBLE if cell.flag == "impossible" else None
    wanted = [evidence.sample(cell)]
    if "versus" in cell.options:
        wanted.append(evidence.rival(cell))
    samples = [sample for sample in wanted if sample]
    folders = frozenset(sample.cell.folder for sample in samples)
    runs = min(len(sample.runs) if sample else 0 for sample in wanted)
    if runs == 0:
        return Comparison(cell, impossible or Verdict.NOT_RUN, folders=folders)
    case = Case(cell, samples, evidence)
    finding = STATISTICS[cell.statistic](case)
    return Comparison(
        cell,
        impossible or finding.verdict,
        finding.ours,
        finding.significant,
        median=summary.median(case.values()) if cell.statistic == "mean" else math.nan,
        runs=runs,
        provisional=runs < evidence.paper.runs,
        reconstruction=any(sample.cell.algorithm.reconstruction for sample in samples),
        folders=folders,
    )
