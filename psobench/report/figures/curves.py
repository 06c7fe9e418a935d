"""The recorded curves of a cell's runs, as arrays on one grid of evaluations."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from psobench.analysis.curves import Curve, has_course, run_curves
from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.jit.arrays import Floats

_RESULT_COLUMNS = ("evaluations", "best", "error")


class _Aligned(NamedTuple):
    evaluations: Floats
    columns: dict[str, Floats]  # each with a row a run and a column a checkpoint


class Curves:
    """Reads a cell's run files once, however many figures show them."""

    def __init__(self) -> None:
        self._read: dict[tuple[str, int], _Aligned | None] = {}

    def recorded(self, group: Group) -> tuple[Group, str]:
        """The cells that have curves, and a note on those that have none or only coarse ones."""
        kept = group.where(lambda sample: not len(sample.runs) or self._of(sample) is not None)
        absent = group.where(lambda sample: len(sample.runs) > 0 and self._of(sample) is None)
        counts = {
            name: max(len(self.scores(sample)[0]) for sample in samples)
            for name, samples in kept.finished().by_algorithm.items()
        }
        coarse = [name for name, count in counts.items() if 4 * count < max(counts.values())]
        remarks = {
            "Left out for lack of curves": list(absent.by_algorithm),
            "Recorded at few checkpoints": coarse,
        }
        return kept, "".join(f" {why}: {', '.join(who)}." for why, who in remarks.items() if who)

    def recording(self, group: Group, gauges: Collection[str]) -> Group:
        """The cells that record all these gauges, and those algorithms' cells without runs."""
        own = group.where(lambda sample: set(gauges) <= set(self.gauges(sample)))
        return group.among(algorithm_name, own.by_algorithm).where(
            lambda sample: not len(sample.runs) or set(gauges) <= set(self.gauges(sample))
        )

    def scores(self, sample: ReportSample) -> tuple[Floats, Floats]:
        """The checkpoints, and each run's score at them, with ties settled as the final ones."""
        evaluations, runs = self.column(sample, str(sample.scores.name))
        return evaluations, sample.settle(runs)

    def column(self, sample: ReportSample, name: str) -> tuple[Floats, Floats]:
        """NaN where a run had not yet recorded it."""
        aligned = self._of(sample)
        assert aligned is not None
        return aligned.evaluations, aligned.columns[name]

    def gauges(self, sample: ReportSample) -> list[str]:
        """What its runs recorded of themselves. A gauge that is switched off stays NaN."""
        aligned = self._of(sample)
        columns = aligned.columns.items() if aligned else ()
        return [
            name
            for name, runs in columns
            if name not in _RESULT_COLUMNS and np.isfinite(runs).any()
        ]

    def _of(self, sample: ReportSample) -> _Aligned | None:
        key = sample.cell.folder, len(sample.runs)
        if key not in self._read:
            runs = run_curves(sample.root, sample)
            whole = runs and all(map(has_course, runs))
            self._read[key] = _aligned(runs, sample.cell.budget) if whole else None
        return self._read[key]


def _aligned(runs: list[Curve], budget: int) -> _Aligned:
    """From where all have begun. A run that ended early keeps its last state up to the budget."""
    grid = np.array(sorted({float(budget)}.union(*(run["evaluations"] for run in runs))))
    grid = grid[grid >= max(run["evaluations"][0] for run in runs)]
    names = dict.fromkeys(name for run in runs for name in run)
    columns = {name: np.full((len(runs), len(grid)), math.nan) for name in names}
    for index, run in enumerate(runs):
        rows = np.searchsorted(run["evaluations"], grid, side="right") - 1
        for name, values in run.items():
            columns[name][index] = np.array(values)[rows]
    return _Aligned(grid, columns)
