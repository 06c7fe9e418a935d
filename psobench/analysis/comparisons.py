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
from psobench.analysis.samples import ReportSample, algorithm_name, as_pair, function_name, offset
from psobench.stats import summary
from psobench.stats.friedman import (
    RankGap,
    average_ranks,
    cliques,
    critical_difference,
    friedman_p,
    least_friedman_p,
    rank_gaps,
)
from psobench.stats.pairwise import (
    PairwiseResult,
    compare_by_ranks,
    compare_by_t_test,
    compare_with_holm,
    holm,
)
from psobench.stats.significance import LEVEL, TestResult
from psobench.stats.ties import settled
from psobench.stats.wilcoxon import SignedRanks, least_signed_rank_p, signed_rank_test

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

    def lead_over(self, other: "RankKey") -> float:
        """Positive if this one is better; infinitely so if fewer of its runs are infeasible."""
        if self.infeasible == other.infeasible:
            return other.mean - self.mean
        return math.copysign(math.inf, other.infeasible - self.infeasible)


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
    def fallback_functions(self) -> set[str]:
        """The functions on which the rank-sum test replaced a t-test that is undefined."""
        if self.test != "t":
            return set()
        return {
            function
            for results in self.by_algorithm.values()
            for function, result in results.items()
            if result.by_ranks and result.outcome is not None
        }

    @property
    def tests_used(self) -> set[str]:
        return {self.test, "wilcoxon"} if self.fallback_functions else {self.test}

    def cover(self, group: Group) -> bool:
        """Whether every other algorithm was tested on every function."""
        results = [result for own in self.by_algorithm.values() for result in own.values()]
        tested = sum(result.outcome is not None for result in results)
        return tested == (len(group.by_algorithm) - 1) * len(group.by_function)

    def win_tie_loss(self, algorithm: str) -> WinTieLoss:
        outcomes = Counter(result.outcome for result in self.by_algorithm[algorithm].values())
        return WinTieLoss(
            wins=outcomes[1], ties=outcomes[0], losses=outcomes[-1], untested=outcomes[None]
        )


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

    @cached_property
    def p(self) -> float:
        """Of Friedman's test. NaN on a single function."""
        return friedman_p(self.places)

    @property
    def is_significant(self) -> bool:
        return self.p < LEVEL

    @property
    def telling_functions(self) -> int:
        """Those on which all algorithms tie add nothing to Friedman's test."""
        return int((self.places.nunique(axis="columns") > 1).sum())

    @property
    def has_too_few_functions(self) -> bool:
        """Whether Friedman's test could find no difference, whatever the order on each."""
        return least_friedman_p(len(self.ranks), max(self.telling_functions, 1)) >= LEVEL

    @property
    def evidence(self) -> str:
        """What Friedman's test has to go on, as the start of a sentence."""
        total, telling = len(self.places), self.telling_functions
        if telling == total:
            return f"On {total} functions"
        return f"With a tie of all algorithms on {total - telling} of the {total} functions"

    @property
    def critical_difference(self) -> float:
        return critical_difference(len(self.ranks), len(self.places))

    @property
    def cliques(self) -> list[tuple[float, float]]:
        """The ends of each stretch of average ranks that are not shown to differ.

        Nemenyi's test only follows Friedman's, which is enough for two algorithms.
        """
        ranks = list(self.ranks.values())
        if not self.is_significant:
            return [(ranks[0], ranks[-1])]
        return cliques(ranks, self.critical_difference) if len(ranks) > 2 else []

    @property
    def leaders(self) -> list[str]:
        """The algorithms that share the best average rank."""
        best = min(self.ranks.values())
        return [name for name, rank in self.ranks.items() if rank == best]


class PostHocTest(NamedTuple):
    """One algorithm's average rank against the reference's."""

    gap: RankGap
    holm_p: float
    exact_holm_p: float
    outcome: int  # 1 if the algorithm ranks significantly better, -1 if worse, else 0


class SignedRankTest(NamedTuple):
    """One algorithm's means against the reference's. A positive difference favours the former."""

    ranks: SignedRanks
    holm_p: float
    least_holm_p: float  # that so many functions with a difference could give

    @property
    def outcome(self) -> int:
        return TestResult(self.ranks.plus - self.ranks.minus, self.holm_p).conclusion()


@dataclass(frozen=True)
class GroupComparison:
    """A group with its tests and ranks, each worked out once for all the tables that show it."""

    group: Group
    options: TestOptions

    @cached_property
    def reference(self) -> str | None:
        """The printed name of the algorithm to test against, if the group has it."""
        for sample in self.group.samples:
            if self.options.versus in (None, sample.stored.cell.algorithm.label):
                return algorithm_name(sample)
        return None

    @cached_property
    def pairwise(self) -> PairwiseTests | None:
        if self.reference is None:
            return None
        return pairwise_tests(self.group, self.reference, self.options.test or "t")

    @cached_property
    def ranking(self) -> Ranking | None:
        return ranking_of(self.group)


def pairwise_tests(group: Group, reference: str, test: str) -> PairwiseTests | None:
    by_algorithm = {}
    for name, pairs in _pairs(group, reference).items():
        scores = {
            function_name(base): (base.scores.tolist(), rival.scores.tolist())
            for base, rival in pairs
        }
        if scores:
            by_algorithm[name] = compare_with_holm(_TESTS[test], scores)
    return PairwiseTests(reference, test, by_algorithm) if by_algorithm else None


def ranking_of(group: Group) -> Ranking | None:
    shared = group.shared()
    if len(shared.by_algorithm) < 2:
        return None
    places = {function: _places(rivals) for function, rivals in shared.by_function.items()}
    return Ranking(shared, group.coverage(), pd.DataFrame(places).T)


def post_hoc_tests(ranking: Ranking, reference: str) -> dict[str, PostHocTest]:
    """From the smallest p up. None finds a difference unless Friedman's test has found one."""
    gaps = rank_gaps(ranking.places, reference)
    holm_p = holm({name: gap.p for name, gap in gaps.items()})
    exact_holm_p = holm({name: gap.exact_p for name, gap in gaps.items()})
    tests = {}
    for name in sorted(gaps, key=lambda name: gaps[name].p):
        exact = TestResult(gaps[name].z, exact_holm_p[name])
        outcome = exact.conclusion() if ranking.is_significant else 0
        tests[name] = PostHocTest(gaps[name], holm_p[name], exact.p, outcome)
    return tests


def signed_rank_tests(group: Group, reference: str) -> dict[str, SignedRankTest]:
    """For each algorithm that shares two or more functions with the reference."""
    leads = {
        name: [_lead(base, rival) for base, rival in pairs]
        for name, pairs in _pairs(group.finished(), reference).items()
    }
    ranks = {name: _signed_ranks(gaps) for name, gaps in leads.items() if len(gaps) > 1}
    holm_p = holm({name: result.p for name, result in ranks.items()})
    least = holm({name: least_signed_rank_p(result.pairs) for name, result in ranks.items()})
    return {name: SignedRankTest(ranks[name], holm_p[name], least[name]) for name in ranks}


def best_algorithms(rivals: Sequence[ReportSample]) -> list[str]:
    """Those with the best mean on one function. None wins unopposed, or with an infeasible run."""
    keys = rank_keys(rivals)
    if len(keys) < 2:
        return []
    lowest = min(keys.values())
    return [name for name, key in keys.items() if key == lowest and not key.infeasible]


def rank_keys(rivals: Sequence[ReportSample]) -> dict[str, RankKey]:
    """Of the algorithms that have runs on one function. Means tie as single results do."""
    infeasible, means = {}, []
    for sample in rivals:
        if len(sample.runs):
            finite = [score for score in sample.scores if score < math.inf]
            infeasible[algorithm_name(sample)] = 1 - len(finite) / len(sample.scores)
            means.append(summary.mean(finite) if finite else 0.0)
    tied = settled(means, offset=offset(rivals[0].cell.problem)).tolist()
    return {
        name: RankKey(infeasible[name], mean) for name, mean in zip(infeasible, tied, strict=True)
    }


def _pairs(group: Group, reference: str) -> dict[str, list[tuple[ReportSample, ReportSample]]]:
    """For each other algorithm, the reference's sample and its own on each function of both."""
    base = {function_name(sample): sample for sample in group.by_algorithm.get(reference, [])}
    return {
        name: [as_pair(base[function_name(s)], s) for s in own if function_name(s) in base]
        for name, own in group.by_algorithm.items()
        if name != reference
    }


def _places(rivals: Sequence[ReportSample]) -> dict[str, int]:
    keys = rank_keys(rivals)
    place = {key: index for index, key in enumerate(sorted(keys.values()))}
    return {name: place[key] for name, key in keys.items()}


class _Lead(NamedTuple):
    amount: float
    magnitude: float  # of the values whose rounding it carries


def _lead(base: ReportSample, rival: ReportSample) -> _Lead:
    of_base, of_rival = rank_keys([base, rival]).values()
    magnitude = max(offset(base.cell.problem), abs(of_base.mean), abs(of_rival.mean))
    return _Lead(of_rival.lead_over(of_base), magnitude)


def _signed_ranks(leads: Sequence[_Lead]) -> SignedRanks:
    amounts = np.array([lead.amount for lead in leads if lead.amount])
    magnitudes = np.array([lead.magnitude for lead in leads if lead.amount])
    return signed_rank_test(np.sign(amounts) * settled(np.abs(amounts), offset=magnitudes))
