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
from psobench.verification import tests_and_ranks
from psobench.verification.case import Case, Judgement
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


def judge_case(case: Case) -> Judgement:
    return STATISTICS[case.cell.statistic](case)


def reproduces(case: Case) -> Mask:
    """For each resample of a cell that has a verdict, whether that is `match` or `close`."""
    verdicts = judge_case(case).verdicts
    return np.asarray((verdicts == Verdict.MATCH) | (verdicts == Verdict.CLOSE))


def _location(summarise: Callable[[Floats], Floats], case: Case) -> Judgement:
    ours = summarise(case.values())
    if not case.cell.value:
        return Judgement(ours)
    welch_p = _welch_p(case) if case.cell.statistic == "mean" else math.nan
    verdicts = judge_value(
        ours,
        case.cell.value,
        bias=case.bias,
        floor=case.floor,
        welch_p=welch_p,
        signed=case.is_signed,
    )
    return Judgement(ours, verdicts)


def _welch_p(case: Case) -> Floats | float:
    spreads = (case.paper.beside(case.cell, name) for name in SPREADS)
    spread = next(filter(None, spreads), None)
    if spread is None or spread.flag:
        return math.nan
    factor = _multiple_of_sd(spread.statistic, case.published_runs)
    published = Moments(case.cell.number, spread.number / factor, case.published_runs)
    return significance.t_test(vectorised.moments(case.values()), published, pooled=False).p


def _spread(case: Case) -> Judgement:
    factor = _multiple_of_sd(case.cell.statistic, case.own.size)
    return Judgement(vectorised.sd(case.values()) * factor)


def _multiple_of_sd(spread: str, runs: int) -> float:
    return {"sd": 1, "se": 1 / math.sqrt(runs), "ci95": _half_width_factor(runs)}[spread]


def _evds(case: Case) -> Judgement:
    ours = vectorised.mean(case.own["evd"])
    verdicts = judge_evds(ours, case.cell.number)
    return Judgement(ours, np.where(np.isnan(ours), Verdict.NOT_RUN, verdicts))


def _successes(case: Case) -> Judgement:
    return _counted(case, _success_counts(case), more_is_better=True)


def band(cell: PublishedCell) -> tuple[float, float]:
    """The ends of a `bin=low-high`. Raises ValueError if the cell has none."""
    low, high = map(float, re.split(r"(?<=[0-9.])-", str(cell.options.get("bin"))))
    return low, high


def _frequency(case: Case) -> Judgement:
    low, high = band(case.cell)
    counts = ((low <= case.values()) & (case.values() < high)).sum(axis=1)
    return _counted(case, counts, more_is_better=False)


def _counted(case: Case, counts: Floats, more_is_better: bool) -> Judgement:
    runs, per_cent = case.own.size, case.cell.statistic != "successes"
    published = round(case.cell.number * (case.published_runs / 100 if per_cent else 1))
    published = min(max(published, 0), case.published_runs)  # an impossible one is only printed
    return Judgement(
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


def _nfe(case: Case) -> Judgement:
    """NaN unless every run succeeds."""
    return _cost(case, vectorised.mean(case.own["first_success"]))


@np.errstate(divide="ignore", invalid="ignore")
def _success_performance(case: Case) -> Judgement:
    counts = _success_counts(case)
    nfe = np.nansum(case.own["first_success"], axis=1) / counts
    return _cost(case, np.where(counts, nfe * case.own.size / counts, np.inf))


def _cost(case: Case, ours: Floats) -> Judgement:
    published = case.cell.number
    if _untimed(case).any():
        return Judgement(ours, np.full(ours.shape, Verdict.NOT_RUN))
    neither_succeeds = ~np.isfinite(ours) & ~np.isfinite(published)
    return Judgement(ours, judge_cost(ours, published), empty=neither_succeeds)


def _milliseconds(summarise: Callable[[Floats], Floats], case: Case) -> Judgement:
    seconds = case.own.sample.runs[case.clock.column].to_numpy(float)
    return Judgement(1000 * summarise(seconds[None]))


STATISTICS: dict[str, Callable[[Case], Judgement]] = {
    "mean": partial(_location, vectorised.mean),
    "median": partial(_location, partial(np.median, axis=1)),
    "best": partial(_location, partial(np.min, axis=1)),
    "worst": partial(_location, partial(np.max, axis=1)),
    **dict.fromkeys(SPREADS, _spread),
    "evd_mean": _evds,
    "evd_sd": lambda case: Judgement(vectorised.sd(case.own["evd"])),
    "successes": _successes,
    "sr": _successes,
    "frequency": _frequency,
    "nfe": _nfe,
    "sp": _success_performance,
    "t": tests_and_ranks.t_value,
    "p": tests_and_ranks.p_value,
    "mark": tests_and_ranks.mark,
    "rank": tests_and_ranks.rank,
    "time_ms_mean": partial(_milliseconds, vectorised.mean),
    "time_ms_sd": partial(_milliseconds, vectorised.sd),
}
