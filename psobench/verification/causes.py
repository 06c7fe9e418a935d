"""Why a cell was missed. A miss with a cause is still a miss."""

import math
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from psobench.verification.case import Case
from psobench.verification.comparison import Comparison
from psobench.verification.paper import Paper
from psobench.verification.reading_effects import ReadingTest
from psobench.verification.statistics import reproduces
from psobench.verification.tests_and_ranks import rank_among
from psobench.verification.verdict import Verdict

CHANCE_LEVEL = 0.05


class Cause(StrEnum):
    """The first that applies wins."""

    MISPRINT = "misprint"
    CHANCE = "chance"
    READING = "reading"
    FOLLOWS = "follows"
    RECONSTRUCTION = "reconstruction"
    UNEXPLAINED = "unexplained"


class Explanation(NamedTuple):
    cause: Cause
    chance: float  # the share of resamples that reproduce the cell; NaN if it is provisional
    reading: str = ""

    def __str__(self) -> str:
        return f"{self.cause}: {self.reading}" if self.reading else str(self.cause)


class Explainer:
    def __init__(
        self, paper: Paper, comparisons: Sequence[Comparison], reading_tests: Sequence[ReadingTest]
    ) -> None:
        self._paper = paper
        self._credited = [test for test in reading_tests if test.credited]
        self._by_cell = {c.cell: c for c in comparisons}
        self._means: dict[str, list[Comparison]] = {}
        for c in comparisons:
            if c.case and c.cell.statistic == "mean":
                self._means.setdefault(c.case.own.cell.folder, []).append(c)

    def explain(self, miss: Comparison) -> Explanation:
        assert miss.case is not None
        chance = math.nan if miss.provisional else resampled_share(miss.case)
        if miss.cell.flag == "misprint":
            return Explanation(Cause.MISPRINT, chance)
        if chance >= CHANCE_LEVEL:
            return Explanation(Cause.CHANCE, chance)
        for test in self._credited:
            if test.reproduces(miss.cell):
                return Explanation(Cause.READING, chance, test.name)
        if self._follows(miss, miss.case):
            return Explanation(Cause.FOLLOWS, chance)
        cause = Cause.RECONSTRUCTION if miss.reconstruction else Cause.UNEXPLAINED
        return Explanation(cause, chance)

    def _follows(self, miss: Comparison, case: Case) -> bool:
        """Whether the cell is missed only because the means behind it are."""
        cell = miss.cell
        if cell.statistic == "rank":
            return self._ranks_with_published_means(case)
        if cell.contradicts_paper:  # so that even the published means would not give it
            return False
        own, *rivals = (self._drifts(runs.cell.folder) for runs in case.runs)
        if rivals:
            return miss.drift in own or -miss.drift in rivals[0]
        if cell.statistic == "frequency":
            return bool(own)
        if cell.statistic in ("nfe", "sp"):  # two costs that both exist say nothing of the means
            return miss.drift in own and not math.isfinite(float(miss.ours) + cell.number)
        return cell.statistic in ("successes", "sr") and miss.drift in own

    def _drifts(self, folder: str) -> set[int]:
        """The directions in which the mean of these runs misses the published one."""
        return {mean.drift for mean in self._means.get(folder, []) if mean.drift}

    def _ranks_with_published_means(self, case: Case) -> bool:
        """Whether the rank reproduces once every mean that misses is put right."""
        means = [self._by_cell[mean] for mean in self._paper.ranked_means(case.cell)]
        errors = [mean.published_error if mean.drift else mean.our_error for mean in means]
        mended = [np.array([error]) for error in errors]
        verdicts = rank_among(self._paper, case.cell, mended).verdicts
        return verdicts is not None and Verdict(verdicts.item()).reproduced


def resampled_share(case: Case) -> float:
    """The share of the resamples of our runs that give `match` or `close`."""
    resampled_case = replace(case, runs=[runs.bootstrap for runs in case.runs])
    return float(reproduces(resampled_case).mean())
