"""The statistics that set one algorithm against others: tests, marks and ranks."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.stats import rankdata

from psobench.jit.arrays import Floats
from psobench.stats import vectorised
from psobench.stats.significance import (
    LEVEL,
    TestResult,
    TestResults,
    from_t_value,
    rank_sum_test,
    t_test,
)
from psobench.verification.case import Case, Judgement
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.verdict import Verdict, judge_conclusion, judge_rank


def t_value(case: Case) -> Judgement:
    ours = _test(case)
    # The paper's t is positive where its own method lies lower.
    published = from_t_value(-case.cell.number, 2 * case.published_runs - 2)
    judgement = _judged(-ours.statistic, ours, ours.conclusions(), published.conclusion())
    return judgement._replace(significant=ours.p < LEVEL)


def p_value(case: Case) -> Judgement:
    ours = _test(case)
    published = TestResult(case.paper.published_gap(case.cell), case.cell.number)
    judgement = _judged(ours.p, ours, ours.conclusions(), published.conclusion())
    return judgement._replace(significant=ours.p < LEVEL)


def mark(case: Case) -> Judgement:
    marks = case.paper.marks
    assert marks is not None
    results = _test(case, marks.test)
    significant = results.conclusions(2 * LEVEL if marks.one_sided else LEVEL)
    # From `equal`, the way that the test leans is one step on the scale, and significance another.
    leaning = np.sign(np.nan_to_num(results.statistic))
    places = (len(marks.scale) // 2 + leaning + significant).astype(int)
    # A mark that also stands for a tie, as one for "not better" does, concludes nothing.
    conclusions = {marks.better: -1, marks.worse: 1, marks.equal: 0}
    ours = np.array([conclusions.get(mark, 0) for mark in marks.scale])[places]
    published = conclusions.get(case.cell.value, 0)
    return _judged(np.array(marks.scale)[places], results, ours, published)


def rank(case: Case) -> Judgement:
    return rank_among(case.paper, case.cell, [runs.mean_score for runs in case.runs])


def rank_among(paper: Paper, cell: PublishedCell, means: Sequence[Floats]) -> Judgement:
    """Friedman's rank, given the resampled values of each of `paper.ranked_means`."""
    table: dict[str, dict[str, Floats]] = {}
    for source, mean in zip(paper.ranked_means(cell), means, strict=True):
        table.setdefault(source.problem, {})[source.algorithm] = mean
    names = list(dict.fromkeys(source.algorithm for source in paper.ranked_means(cell)))
    whole = [[row[name] for name in names] for row in table.values() if len(row) == len(names)]
    ranks = rankdata(whole, axis=1).mean(axis=0)
    if cell.options["ranking"] == "final":
        ranks = rankdata(ranks, "min", axis=0)
    ours = ranks[names.index(cell.algorithm)]
    return Judgement(ours, judge_rank(ours, cell.number))


def _test(case: Case, test: str = "t") -> TestResults:
    """The cell's algorithm against its rival. What the paper would print as 0 is a tie."""
    floor = case.paper.floor if case.paper.floor and case.has_optimum else -math.inf
    own, rival = (np.maximum(case.values(which), case.bias + floor) for which in (0, 1))
    if test == "rank-sum":
        return rank_sum_test(own, rival)
    return t_test(vectorised.moments(own), vectorised.moments(rival), pooled=True)


def _judged(values: NDArray[Any], tests: TestResults, ours: Floats, published: int) -> Judgement:
    verdicts = np.where(np.isnan(tests.p), Verdict.NOT_RUN, judge_conclusion(ours, published))
    return Judgement(values, verdicts, drift=np.sign(ours - published))
