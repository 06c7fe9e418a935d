"""One algorithm against a reference over many problems: tests, effect sizes, Holm's correction."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from psobench.stats.rank_sum import exact_rank_sum_test
from psobench.stats.significance import Contrast, t_test
from psobench.stats.summary import Moments

Scores: TypeAlias = Sequence[float]


class PairwiseResult(NamedTuple):
    """Positive numbers mean that the reference lies higher, which favours the challenger."""

    contrast: Contrast
    effect: float
    by_ranks: bool  # if so, the statistic and the effect are both Cliff's delta

    @property
    def outcome(self) -> int | None:
        """1 if the challenger wins and -1 if it loses. Too few runs for a test are no tie."""
        return None if math.isnan(self.contrast.p) else self.contrast.conclusion()


Test: TypeAlias = Callable[[Scores, Scores], PairwiseResult]


def welch_duel(reference: Scores, challenger: Scores) -> PairwiseResult:
    """Welch's t-test, with Cohen's d on the root mean square of the two SDs.

    Two different constants have no t, nor has a sample with an infinite score: ranks decide those.
    """
    a, b = Moments.of(reference), Moments.of(challenger)
    spread = math.hypot(a.sd, b.sd) / math.sqrt(2)
    if spread == 0 and a.mean == b.mean:
        return PairwiseResult(Contrast(0.0, 1.0), 0.0, by_ranks=False)
    if spread == 0 or math.isnan(spread):
        return rank_sum_duel(reference, challenger)
    return PairwiseResult(t_test(a, b, pooled=False), (a.mean - b.mean) / spread, by_ranks=False)


def rank_sum_duel(reference: Scores, challenger: Scores) -> PairwiseResult:
    """Wilcoxon's rank-sum test, with Cliff's delta."""
    contrast = exact_rank_sum_test(reference, challenger)
    return PairwiseResult(contrast, contrast.statistic, by_ranks=True)


def corrected_duels(
    test: Test, pairs: Mapping[str, tuple[Scores, Scores]]
) -> dict[str, PairwiseResult]:
    """A duel on each problem, with p corrected for the number of problems that could be tested."""
    duels = {problem: test(*pair) for problem, pair in pairs.items()}
    corrected = holm({problem: duel.contrast.p for problem, duel in duels.items()})
    return {
        problem: duel._replace(contrast=duel.contrast._replace(p=corrected[problem]))
        for problem, duel in duels.items()
    }


def holm(p_values: Mapping[str, float]) -> dict[str, float]:
    """Holm's step-down correction. A NaN is no test: it stays, and is not counted."""
    tested = sorted((p, key) for key, p in p_values.items() if not math.isnan(p))
    corrected, highest = dict(p_values), 0.0
    for place, (p, key) in enumerate(tested):
        highest = max(highest, (len(tested) - place) * p)
        corrected[key] = min(highest, 1.0)
    return corrected
