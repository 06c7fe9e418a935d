"""Each statistic that the papers print: how we compute it, and how the rule judges it."""

import math
import re
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from psobench.jit.arrays import Floats
from psobench.printed.table import SPREADS
from psobench.stats import significance, vectorised
from psobench.stats.summary import Moments
from psobench.verification import rival_statistics
from psobench.verification.case import Case, Finding
from psobench.verification.paper import PublishedCell
from psobench.verification.verdict import (
    Mask,
    Verdict,
    judge_cost,
    judge_count,
    judge_evds,
    judge_value,
)

_half_width_factor = cache(significance.half_width_factor)


def find(case: Case) -> Finding:
    return STATISTICS[case.cell.statistic](case)


def reproduces(case: Case) -> Mask:
    """For each draw of a cell that has a verdict, whether that is `match` or `close`."""
    verdicts = find(case).verdicts
    return np.asarray((verdicts == Verdict.MATCH) | (verdicts == Verdict.CLOSE))


def _located(summarise: Callable[[Floats], Floats], case: Case) -> Finding:
    ours = summarise(case.values())
    if not case.cell.value:
        return Finding(ours)
    welch_p = _welch_p(case) if case.cell.statistic == "mean" else math.nan
    judge = partial(judge_value, bias=case.bias, floor=case.floor, signed=case.is_signed)
    return Finding(ours, judge(ours, case.cell.value, welch_p=welch_p))


def _welch_p(case: Case) -> Floats | float:
    spread = next(filter(None, (case.paper.beside(case.cell, name) for name in SPREADS)), None)
    if spread is None or spread.flag:
        return math.nan
    factor = _multiple_of_sd(spread.statistic, case.published_runs)
    published = Moments(case.cell.number, spread.number / factor, case.published_runs)
    return significance.t_test(vectorised.moments(case.values()), published, pooled=False).p


def _spread(case: Case) -> Finding:
    return Finding(
        vectorised.sd(case.values()) * _multiple_of_sd(case.cell.statistic, case.own.size)
    )


def _multiple_of_sd(spread: str, runs: int) -> float:
    return {"sd": 1, "se": 1 / math.sqrt(runs), "ci95": _half_width_factor(runs)}[spread]


def _evds(case: Case) -> Finding:
    ours = vectorised.mean(case.own["evd"])
    verdicts = judge_evds(ours, case.cell.number)
    return Finding(ours, np.where(np.isnan(ours), Verdict.NOT_RUN, verdicts))


def _successes(case: Case) -> Finding:
    return _counted(case, _success_counts(case), more_is_better=True)


def band(cell: PublishedCell) -> tuple[float, float]:
    """The ends of a `bin=low-high`. Raises ValueError if the cell has none."""
    low, high = map(float, re.split(r"(?<=[0-9.])-", str(cell.options.get("bin"))))
    return low, high


def _frequency(case: Case) -> Finding:
    low, high = band(case.cell)
    counts = ((low <= case.values()) & (case.values() < high)).sum(axis=1)
    return _counted(case, counts, more_is_better=False)


def _counted(case: Case, counts: Floats, more_is_better: bool) -> Finding:
    runs, per_cent = case.own.size, case.cell.statistic != "successes"
    published = round(case.cell.number * (case.published_runs / 100 if per_cent else 1))
    published = min(max(published, 0), case.published_runs)  # an impossible one is only shown
    return Finding(
        100 * counts / runs if per_cent else counts,
        judge_count(counts, runs, published, case.published_runs, more_is_better=more_is_better),
        empty=(counts == 0) & (published == 0),
    )


def _success_counts(case: Case) -> Floats:
    return np.asarray((np.isfinite(case.own["first_success"]) | _untimed(case)).sum(axis=1))


def _untimed(case: Case) -> Mask:
    """The imported runs that succeeded, but whose file does not say when."""
    runs = case.own
    solved = runs["error"] <= runs.cell.problem.target
    return solved & np.isnan(runs["first_success"]) & runs.cell.algorithm.imported


def _nfe(case: Case) -> Finding:
    """NaN unless every run succeeds."""
    return _cost(case, vectorised.mean(case.own["first_success"]))


@np.errstate(divide="ignore", invalid="ignore")
def _success_performance(case: Case) -> Finding:
    counts = _success_counts(case)
    nfe = np.nansum(case.own["first_success"], axis=1) / counts
    return _cost(case, np.where(counts, nfe * case.own.size / counts, np.inf))


def _cost(case: Case, ours: Floats) -> Finding:
    published = case.cell.number
    if _untimed(case).any():
        return Finding(ours, np.full(ours.shape, Verdict.NOT_RUN))
    return Finding(ours, judge_cost(ours, published), ~(np.isfinite(ours) | np.isfinite(published)))


def _milliseconds(summarise: Callable[[Floats], Floats], case: Case) -> Finding:
    seconds = case.own.sample.runs[case.clock.column].to_numpy(float)
    return Finding(1000 * summarise(seconds[None]))


STATISTICS: dict[str, Callable[[Case], Finding]] = {
    "mean": partial(_located, vectorised.mean),
    "median": partial(_located, partial(np.median, axis=1)),
    "best": partial(_located, partial(np.min, axis=1)),
    "worst": partial(_located, partial(np.max, axis=1)),
    **dict.fromkeys(SPREADS, _spread),
    "evd_mean": _evds,
    "evd_sd": lambda case: Finding(vectorised.sd(case.own["evd"])),
    "successes": _successes,
    "sr": _successes,
    "frequency": _frequency,
    "nfe": _nfe,
    "sp": _success_performance,
    "t": rival_statistics.t_value,
    "p": rival_statistics.p_value,
    "mark": rival_statistics.mark,
    "rank": rival_statistics.rank,
    "time_ms_mean": partial(_milliseconds, vectorised.mean),
    "time_ms_sd": partial(_milliseconds, vectorised.sd),
}
