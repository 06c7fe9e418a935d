"""Each statistic that the papers print: how we compute it, and how the rule judges it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from psobench.analysis import summary
from psobench.analysis.evidence import Evidence
from psobench.analysis.significance import from_t_value, t_test
from psobench.analysis.summary import Moments
from psobench.analysis.verdict import Verdict, judge_conclusion, judge_evds, judge_value
from psobench.papers.paper import PublishedCell
from psobench.store.results import Sample


@dataclass(frozen=True)
class Case:
    """A published cell, with the runs that answer it: its own, then those it is compared with."""

    cell: PublishedCell
    samples: list[Sample]
    evidence: Evidence

    @property
    def sample(self) -> Sample:
        return self.samples[0]

    def values(self, which: int = 0) -> list[float]:
        """The runs' results, as the paper's tables hold them."""
        return list(self.samples[which].runs[self.evidence.paper.values])


class Finding(NamedTuple):
    ours: float | str
    verdict: Verdict = Verdict.NONE
    significant: bool = False


def _located(summarise: Callable[[Iterable[float]], float], case: Case) -> Finding:
    ours, problem = summarise(case.values()), case.sample.cell.problem
    bias = problem.optimum if case.evidence.paper.values == "best" else None
    verdict = judge_value(
        ours,
        case.cell.value,
        bias=bias or 0.0,
        floor=problem.floor,
        welch_p=_welch_p(case) if case.cell.statistic == "mean" else math.nan,
    )
    return Finding(ours, verdict)


def _welch_p(case: Case) -> float:
    spread = case.evidence.beside(case.cell, "sd")
    if spread is None or spread.flag:
        return math.nan
    published = Moments(case.cell.number, spread.number, case.evidence.paper.runs)
    return t_test(Moments.of(case.values()), published, pooled=False).p


def _evds(case: Case) -> Finding:
    ours = summary.mean(case.sample.runs["evd"])
    return Finding(ours, judge_evds(ours, case.cell.number))


def _t_value(case: Case) -> Finding:
    ours = t_test(Moments.of(case.values(1)), Moments.of(case.values()), pooled=True)
    if math.isnan(ours.p):
        return Finding(math.nan, Verdict.NOT_RUN)
    published = from_t_value(case.cell.number, 2 * case.evidence.paper.runs - 2)
    verdict = judge_conclusion(ours.conclusion(), published.conclusion())
    return Finding(ours.statistic, verdict, significant=bool(ours.conclusion()))


STATISTICS: dict[str, Callable[[Case], Finding]] = {
    "mean": partial(_located, summary.mean),
    "median": partial(_located, summary.median),
    "best": partial(_located, summary.best),
    "worst": partial(_located, summary.worst),
    "sd": lambda case: Finding(summary.sd(case.values())),
    "evd_mean": _evds,
    "t": _t_value,
}
