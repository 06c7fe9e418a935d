"""Who ranks where and who beats whom, as data for tables, figures and sentences."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name, function_name, offset
from psobench.stats import summary
from psobench.stats.friedman import average_ranks, friedman_p
from psobench.stats.pairwise import (
    PairwiseResult,
    compare_by_ranks,
    compare_by_t_test,
    compare_with_holm,
)
from psobench.stats.ties import settled
from psobench.stats.wilcoxon import SignedRanks, signed_rank_test

_TESTS = {"t": compare_by_t_test, "wilcoxon": compare_by_ranks}
_TEST_TITLES = {"t": "Welch's t-test", "wilcoxon": "Wilcoxon's rank-sum test"}


class TestOptions(NamedTuple):
    """What the user asked to have tested."""

    versus: str | None = None  # the label of the reference; by default the first algorithm
    test: str | None = None  # by default the t-test


class RankKey(NamedTuple):
    """A cell's mean result, in a form that can still be ordered where it is infinite."""

    infeasible: float  # the share of runs that found no finite value
    mean: float  # of the other runs


class WinTieLoss(NamedTuple):
    wins: int
    ties: int
    losses: int
    untested: int


@dataclass(frozen=True)
class PairwiseTests:
    """Each other algorithm against the reference, on each function that the two share."""

    reference: str
    test: str
    by_algorithm: dict[str, dict[str, PairwiseResult]]

    @property
    def test_title(self) -> str:
        return _TEST_TITLES[self.test]

    @property
    def stand_ins(self) -> list[str]:
        """The functions on which the rank-sum test stood in for a t-test that is undefined."""
        pairs = (pair for own in self.by_algorithm.values() for pair in own.items())
        ranked = (name for name, duel in pairs if duel.by_ranks and duel.outcome is not None)
        return list(dict.fromkeys(ranked)) if self.test == "t" else []

    @property
    def tests_used(self) -> set[str]:
        return {self.test, "wilcoxon"} if self.stand_ins else {self.test}

    def tally(self, algorithm: str) -> WinTieLoss:
        outcomes = Counter(duel.outcome for duel in self.by_algorithm[algorithm].values())
        return WinTieLoss(outcomes[1], outcomes[0], outcomes[-1], outcomes[None])


@dataclass(frozen=True)
class Ranking:
    group: Group  # the part with no gaps
    coverage: str
    places: pd.DataFrame  # a row for each function and a column for each algorithm; low is good

    @cached_property
    def ranks(self) -> dict[str, float]:
        """The average ranks, best first."""
        ordered = average_ranks(self.places).sort_values(kind="stable")
        return {str(name): rank for name, rank in ordered.items()}

    @property
    def p(self) -> float:
        """Of Friedman's test. NaN on a single function."""
        return friedman_p(self.places)


@dataclass(frozen=True)
class Standings:
    """A group, with the findings that several of its tables share."""

    group: Group
    contest: TestOptions

    @cached_property
    def duels(self) -> PairwiseTests | None:
        return duels(self.group, self.contest)

    @cached_property
    def ranking(self) -> Ranking | None:
        return ranking(self.group)

    @property
    def reference(self) -> str | None:
        return reference_of(self.group, self.contest)


def reference_of(group: Group, contest: TestOptions) -> str | None:
    """The printed name of the algorithm to test against, if this group has it."""
    for sample in group.samples:
        if contest.versus in (None, sample.stored.cell.algorithm.label):
            return algorithm_name(sample)
    return None


def duels(group: Group, contest: TestOptions) -> PairwiseTests | None:
    if (reference := reference_of(group, contest)) is None:
        return None
    scores = {
        name: {function_name(sample): sample.scores.tolist() for sample in samples}
        for name, samples in group.by_algorithm.items()
    }
    base, test = scores.pop(reference), contest.test or "t"
    pairs = {
        name: {function: (base[function], own[function]) for function in own if function in base}
        for name, own in scores.items()
    }
    found = {name: compare_with_holm(_TESTS[test], own) for name, own in pairs.items() if own}
    return PairwiseTests(reference, test, found) if found else None


def ranking(group: Group) -> Ranking | None:
    shared = group.shared()
    if len(shared.by_algorithm) < 2:
        return None
    places = {function: _places(levels(own)) for function, own in shared.by_function.items()}
    return Ranking(shared, group.coverage(), pd.DataFrame(places).T)


def signed_ranks(group: Group, reference: str) -> dict[str, SignedRanks]:
    """For each algorithm that shares two or more functions with the reference.

    A positive difference favours that algorithm.
    """
    gaps: dict[str, list[tuple[float, float]]] = {name: [] for name in group.by_algorithm}
    for rivals in group.by_function.values():
        found = levels(rivals)
        if base := found.pop(reference, None):
            for name, own in found.items():
                size = max(offset(rivals[0].cell.problem), abs(base.mean), abs(own.mean))
                gaps[name].append((_lead(own, base), size))
    return {name: _signed_ranks(own) for name, own in gaps.items() if len(own) > 1}


def _signed_ranks(gaps: Sequence[tuple[float, float]]) -> SignedRanks:
    """Each gap is a lead, and the size of the values whose rounding it carries."""
    leads, sizes = np.reshape([gap for gap in gaps if gap[0]], (-1, 2)).T
    return signed_rank_test(np.sign(leads) * settled(np.abs(leads), offset=sizes))


def levels(rivals: Sequence[ReportSample]) -> dict[str, RankKey]:
    """Of the algorithms that have runs on one function. Means tie as single results do."""
    present = {algorithm_name(sample): sample.scores for sample in rivals if len(sample.runs)}
    finite = {name: [x for x in scores if x < math.inf] for name, scores in present.items()}
    means = [summary.mean(own or [0.0]) for own in finite.values()]
    tied = settled(means, offset=offset(rivals[0].cell.problem)).tolist()
    return {
        name: RankKey(1 - len(own) / len(present[name]), mean)
        for (name, own), mean in zip(finite.items(), tied, strict=True)
    }


def _places(by_algorithm: dict[str, RankKey]) -> dict[str, int]:
    place = {level: index for index, level in enumerate(sorted(by_algorithm.values()))}
    return {name: place[level] for name, level in by_algorithm.items()}


def _lead(own: RankKey, other: RankKey) -> float:
    if own.infeasible == other.infeasible:
        return other.mean - own.mean
    return math.copysign(math.inf, other.infeasible - own.infeasible)
