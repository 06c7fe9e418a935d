"""The recorded curves of a cell's runs, as arrays on one grid of evaluations."""

from pathlib import Path
from typing import TypeAlias

import numpy as np

from psobench.report.figures.scales import Numbers
from psobench.store.results import Sample
from psobench.store.run_file import read_curve

Columns: TypeAlias = dict[str, Numbers]  # each with a row a run and a column a checkpoint


class Curves:
    """Reads a cell's run files once, however many figures show them."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._read: dict[tuple[str, int], tuple[Numbers, Columns]] = {}

    def scores(self, sample: Sample) -> tuple[Numbers, Numbers]:
        """The checkpoints, and each run's error at them, or its value if no optimum is known."""
        return self.column(sample, str(sample.scores.name))

    def column(self, sample: Sample, name: str) -> tuple[Numbers, Numbers]:
        evaluations, columns = self._of(sample)
        return evaluations, columns[name]

    def records(self, sample: Sample, gauge: str) -> bool:
        """A gauge that is switched off stays NaN."""
        columns = self._of(sample)[1]
        return gauge in columns and bool(np.isfinite(columns[gauge][:, -1]).all())

    def _of(self, sample: Sample) -> tuple[Numbers, Columns]:
        key = sample.cell.folder, len(sample.runs)
        if key not in self._read:
            runs = [read_curve(self._root / file) for file in sample.runs["file"]]
            self._read[key] = _aligned(runs, sample.cell.budget)
        return self._read[key]


def _aligned(runs: list[dict[str, list[float]]], budget: int) -> tuple[Numbers, Columns]:
    """A run that ended early keeps its last state up to the budget."""
    grid = np.array(sorted({float(budget)}.union(*(run["evaluations"] for run in runs))))
    rows = [np.searchsorted(run["evaluations"], grid, side="right") - 1 for run in runs]
    return grid, {
        name: np.array([np.array(run[name])[own] for run, own in zip(runs, rows, strict=True)])
        for name in runs[0]
    }
