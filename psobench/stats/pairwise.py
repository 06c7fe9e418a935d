"""One algorithm against a reference over many problems: tests, effect sizes, Holm's correction."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from psobench.references import Reference
from psobench.stats.significance import TestResult, t_test
from psobench.stats.summary import moments
from psobench.stats.wilcoxon import exact_rank_sum_test

Scores: TypeAlias = Sequence[float]


class PairwiseResult(NamedTuple):
    """Positive numbers mean that the reference lies higher, which favours the challenger."""

    statistic: float
    p: float
    effect: float
    by_ranks: bool  # if so, the statistic and the effect are both Cliff's delta
    uncorrected_p: float = math.nan  # kept where Holm's correction has replaced `p`

    @property
    def outcome(self) -> int | None:
        """1 if the challenger wins and -1 if it loses. Too few runs for a test are no tie."""
        if math.isnan(self.p):
            return None
        return TestResult(self.statistic, self.p).conclusion()


Test: TypeAlias = Callable[[Scores, Scores], PairwiseResult]


def compare_by_t_test(reference: Scores, challenger: Scores) -> PairwiseResult:
    """Welch's t-test, with Cohen's d on the root mean square of the two SDs.

    Two different constants have no t, nor has a sample with an infinite score: ranks decide those.
    """
    a, b = moments(reference), moments(challenger)
    spread = math.hypot(a.sd, b.sd) / math.sqrt(2)
    if spread == 0 and a.mean == b.mean:
        return PairwiseResult(statistic=0.0, p=1.0, effect=0.0, by_ranks=False)
    if spread == 0 or math.isnan(spread):
        return compare_by_ranks(reference, challenger)
    t, p = t_test(a, b, pooled=False).single()
    return PairwiseResult(t, p, effect=(a.mean - b.mean) / spread, by_ranks=False)


def compare_by_ranks(reference: Scores, challenger: Scores) -> PairwiseResult:
    """Wilcoxon's rank-sum test, with Cliff's delta."""
    delta, p = exact_rank_sum_test(reference, challenger)
    return PairwiseResult(delta, p, effect=delta, by_ranks=True)


def compare_with_holm(
    test: Test, pairs: Mapping[str, tuple[Scores, Scores]]
) -> dict[str, PairwiseResult]:
    """A test on each problem, with p corrected for the number of problems that could be tested."""
    results = {problem: test(*pair) for problem, pair in pairs.items()}
    corrected = holm({problem: result.p for problem, result in results.items()})
    return {
        problem: result._replace(p=corrected[problem], uncorrected_p=result.p)
        for problem, result in results.items()
    }


def holm(p_values: Mapping[str, float]) -> dict[str, float]:
    """Holm's step-down correction. A NaN is no test: it stays, and is not counted."""
    tested = sorted((p, key) for key, p in p_values.items() if not math.isnan(p))
    corrected, highest = dict(p_values), 0.0
    for place, (p, key) in enumerate(tested):
        highest = max(highest, (len(tested) - place) * p)
        corrected[key] = min(highest, 1.0)
    return corrected


HOLM_1979 = Reference(
    "holm1979",
    "article",
    author="S. Holm",
    title="A simple sequentially rejective multiple test procedure",
    journal="Scandinavian Journal of Statistics",
    volume=6,
    number=2,
    pages="65--70",
    year=1979,
)
