"""What a reading does to a paper's cells, and whether that is more than luck.

A changed setting draws new random numbers, so even a reading with no effect mends some cells and
breaks others. If it has none, it makes no difference which of two runs with one number was made
under it. So we swap such pairs at random, judge every cell again, and see how often the net gain is
as large. Cells that rest on the same runs move together in this test, as they do in truth.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from psobench.store.results import Sample
from psobench.verification.comparison import Comparison, compare_cell
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.reading import Reading
from psobench.verification.resampling import RESAMPLE_COUNT, Resamples
from psobench.verification.run_finder import RunFinder
from psobench.verification.statistics import reproduces

CREDIT_LEVEL = 0.01


class Pair(NamedTuple):
    """One cell by default and under a reading."""

    before: Comparison
    after: Comparison

    @property
    def is_judged(self) -> bool:
        return all(side.verdict.reproduced or side.verdict.missed for side in self)


class Effect(NamedTuple):
    cells: int
    mends: int
    breaks: int

    @classmethod
    def on(cls, pairs: Sequence[Pair]) -> "Effect":
        changes = [(before.verdict.reproduced, after.verdict.reproduced) for before, after in pairs]
        return cls(
            len(pairs), mends=changes.count((False, True)), breaks=changes.count((True, False))
        )

    @property
    def gain(self) -> int:
        return self.mends - self.breaks


@dataclass(frozen=True)
class ReadingTest:
    name: str
    reading: Reading
    comparisons: dict[PublishedCell, Comparison]  # under the reading, wherever it applies
    effect: Effect  # on those that have a verdict both with and without it
    held_out: Effect | None  # on those of them that played no part in the fit
    p: float  # of so large a gain by luck

    @property
    def credited(self) -> bool:
        return self.effect.gain > 0 and self.p <= CREDIT_LEVEL

    def reproduces(self, cell: PublishedCell) -> bool:
        return cell in self.comparisons and self.comparisons[cell].verdict.reproduced


def evaluate_reading(
    name: str, paper: Paper, samples: Sequence[Sample], defaults: Iterable[Comparison]
) -> ReadingTest:
    reading = paper.readings[name]
    finder = RunFinder(paper, samples, reading)
    pairs = [
        Pair(default, compare_cell(default.cell, finder))
        for default in defaults
        if any(map(reading.applies_to, paper.sample_specs(default.cell)))
    ]
    judged = [pair for pair in pairs if pair.is_judged]
    effect, held_out = Effect.on(judged), None
    if fit := reading.fitted_to:
        unused = []
        for pair in judged:
            cell = pair.after.cell
            if not fit.used(cell.statistic, paper.sample_specs(cell)):
                unused.append(pair)
        held_out = Effect.on(unused)
    comparisons = {pair.after.cell: pair.after for pair in pairs}
    return ReadingTest(
        name, reading, comparisons, effect, held_out, _permutation_p(judged, effect.gain)
    )


def _permutation_p(pairs: Sequence[Pair], gain: int) -> float:
    exchanged = cache(Resamples.exchanged)  # many cells rest on the same runs
    gains = np.zeros(RESAMPLE_COUNT, int)
    for before, after in pairs:
        assert before.case and after.case
        without, under = zip(*map(exchanged, before.case.runs, after.case.runs), strict=True)
        gains += reproduces(replace(after.case, runs=under))
        gains -= reproduces(replace(before.case, runs=without))
    return (1 + int((gains >= gain).sum())) / (1 + RESAMPLE_COUNT)
