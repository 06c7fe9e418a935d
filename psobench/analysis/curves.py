"""The curves of a cell's runs. A run from another program may have few checkpoints, or none."""

import math
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.jit.arrays import Floats
from psobench.store.results import Sample
from psobench.store.run_file import read_curve
from psobench.wording import each_once

Curve: TypeAlias = dict[str, list[float]]


_RESULT_COLUMNS = ("evaluations", "best", "error")


class Series(NamedTuple):
    """One quantity along all the runs of a cell."""

    evaluations: Floats
    runs: Floats  # a row for each run and a column for each checkpoint


class _Aligned(NamedTuple):
    evaluations: Floats
    columns: dict[str, Floats]  # each like `Series.runs`


class CurveCache:
    """The curves of each cell on one grid of evaluations. Each run file is read only once."""

    def __init__(self) -> None:
        self._read: dict[tuple[str, int], _Aligned | None] = {}

    def with_curves(self, group: Group) -> tuple[Group, str]:
        """The cells that have curves, and a note on those that have none or only coarse ones."""
        kept = group.where(lambda sample: not self._lacks_curves(sample))
        checkpoints = {
            name: max(len(self.scores(sample).evaluations) for sample in samples)
            for name, samples in kept.finished().by_algorithm.items()
        }
        most = max(checkpoints.values(), default=0)
        note = ""
        if absent := group.where(self._lacks_curves).by_algorithm:
            note += f" Left out for lack of curves: {each_once(absent)}."
        if coarse := [name for name, count in checkpoints.items() if 4 * count < most]:
            note += f" Recorded at few checkpoints: {each_once(coarse)}."
        return kept, note

    def with_gauges(self, group: Group, gauges: Collection[str]) -> Group:
        """The cells that record all these gauges, and those algorithms' cells without runs."""

        def records(sample: ReportSample) -> bool:
            return set(gauges) <= set(self.gauges(sample))

        recording = group.among(algorithm_name, group.where(records).by_algorithm)
        return recording.where(lambda sample: not len(sample.runs) or records(sample))

    def scores(self, sample: ReportSample) -> Series:
        """With ties settled as in the final scores."""
        evaluations, runs = self.column(sample, str(sample.scores.name))
        return Series(evaluations, sample.settle(runs))

    def column(self, sample: ReportSample, name: str) -> Series:
        """NaN where a run had not yet recorded the quantity."""
        aligned = self._of(sample)
        assert aligned is not None
        return Series(aligned.evaluations, aligned.columns[name])

    def gauges(self, sample: ReportSample) -> list[str]:
        """What the runs recorded of themselves. A gauge that is switched off stays NaN."""
        aligned = self._of(sample)
        if aligned is None:
            return []
        return [
            name
            for name, runs in aligned.columns.items()
            if name not in _RESULT_COLUMNS and np.isfinite(runs).any()
        ]

    def _lacks_curves(self, sample: ReportSample) -> bool:
        return len(sample.runs) > 0 and self._of(sample) is None

    def _of(self, sample: ReportSample) -> _Aligned | None:
        key = sample.cell.folder, len(sample.runs)
        if key not in self._read:
            runs = run_curves(sample.root, sample)
            whole = runs and all(map(_has_history, runs))
            self._read[key] = _aligned(runs, sample.cell.budget) if whole else None
        return self._read[key]


def run_curves(root: Path, sample: Sample) -> list[Curve]:
    """A final result that has no number of evaluations is known to hold at the budget."""
    curves = [read_curve(root / file) for file in sample.runs["file"]]
    for curve in curves:
        if math.isnan(curve["evaluations"][-1]):
            curve["evaluations"][-1] = sample.cell.budget
    return list(map(_completed, curves))


def _has_history(curve: Curve) -> bool:
    """Whether the curve has more than a final result."""
    return len(curve["evaluations"]) > 1 or curve["evaluations"] == [1]


def latest_checkpoints(checkpoints: ArrayLike, evaluations: Floats) -> NDArray[np.intp]:
    """For each number of evaluations, the index of the last checkpoint up to it."""
    return np.searchsorted(checkpoints, evaluations, side="right") - 1


def median_run(runs: Floats) -> Floats:
    """The one row whose final result is the lower median."""
    order = np.argsort(runs[:, -1], kind="stable")
    middle = order[(len(runs) - 1) // 2]
    return runs[[middle]]


def best_run(runs: Floats) -> Floats:
    """The one row whose final result is the lowest."""
    return runs[[np.argmin(runs[:, -1])]]


def _completed(curve: Curve) -> Curve:
    """A run that never found a finite value had none at any time, even if it kept no curve."""
    if _has_history(curve) or curve["best"] != [math.inf]:
        return curve
    start_and_end = {name: values * 2 for name, values in curve.items()}
    start_and_end["evaluations"] = [1.0, max(curve["evaluations"][0], 1.0)]
    return start_and_end


def _aligned(runs: list[Curve], budget: int) -> _Aligned:
    """From where all have begun. A run that ended early keeps its last state up to the budget."""
    checkpoints = {float(budget)}.union(*(run["evaluations"] for run in runs))
    grid = np.array(sorted(checkpoints))
    grid = grid[grid >= max(run["evaluations"][0] for run in runs)]
    names = dict.fromkeys(name for run in runs for name in run)
    columns = {name: np.full((len(runs), len(grid)), math.nan) for name in names}
    for index, run in enumerate(runs):
        rows = latest_checkpoints(run["evaluations"], grid)
        for name, values in run.items():
            columns[name][index] = np.array(values)[rows]
    return _Aligned(grid, columns)
