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
from psobench.verification.bootstrap import DRAWS, Resamples
from psobench.verification.comparison import Comparison, compare_cell
from psobench.verification.evidence import Evidence
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.reading import Reading
from psobench.verification.statistics import reproduces

CREDIT_LEVEL = 0.01


class Pair(NamedTuple):
    """One cell by default and under a reading."""

    before: Comparison
    after: Comparison


class Effect(NamedTuple):
    cells: int
    mends: int
    breaks: int

    @classmethod
    def on(cls, pairs: Sequence[Pair]) -> "Effect":
        changes = [after.verdict.reproduced - before.verdict.reproduced for before, after in pairs]
        return cls(len(pairs), changes.count(1), changes.count(-1))

    @property
    def gain(self) -> int:
        return self.mends - self.breaks


@dataclass(frozen=True)
class ReadingTest:
    name: str
    reading: Reading
    comparisons: dict[PublishedCell, Comparison]  # under it, of every cell that it applies to
    effect: Effect  # on those that have a verdict both with and without it
    held_out: Effect | None  # on those of them that played no part in the fit
    p: float  # of so large a gain by luck

    @property
    def credited(self) -> bool:
        return self.effect.gain > 0 and self.p <= CREDIT_LEVEL

    def reproduces(self, cell: PublishedCell) -> bool:
        return cell in self.comparisons and self.comparisons[cell].verdict.reproduced


def try_reading(
    name: str, paper: Paper, samples: Sequence[Sample], defaults: Iterable[Comparison]
) -> ReadingTest:
    reading = paper.readings[name]
    evidence = Evidence(paper, samples, reading)
    pairs = [
        Pair(default, compare_cell(default.cell, evidence))
        for default in defaults
        if any(map(reading.applies_to, paper.subjects(default.cell)))
    ]
    judged = [pair for pair in pairs if all(c.verdict.reproduced or c.verdict.missed for c in pair)]
    effect, held_out = Effect.on(judged), None
    if fit := reading.fitted_to:
        cells = ((pair, pair.after.cell) for pair in judged)
        unused = [
            pair for pair, cell in cells if not fit.used(cell.statistic, paper.subjects(cell))
        ]
        held_out = Effect.on(unused)
    comparisons = {pair.after.cell: pair.after for pair in pairs}
    return ReadingTest(name, reading, comparisons, effect, held_out, _luck(judged, effect.gain))


def _luck(pairs: Sequence[Pair], gain: int) -> float:
    exchanged, gains = cache(Resamples.exchanged), np.zeros(DRAWS, int)
    for before, after in pairs:
        assert before.case and after.case
        without, under = zip(*map(exchanged, before.case.runs, after.case.runs), strict=True)
        gains += reproduces(replace(after.case, runs=under))
        gains -= reproduces(replace(before.case, runs=without))
    return (1 + int((gains >= gain).sum())) / (1 + DRAWS)
