"""The curves of a cell's runs. A run from another program may have few checkpoints, or none."""

import math
from pathlib import Path
from typing import TypeAlias

from psobench.store.results import Sample
from psobench.store.run_file import read_curve

Curve: TypeAlias = dict[str, list[float]]


def run_curves(root: Path, sample: Sample) -> list[Curve]:
    """A final result that has no number of evaluations is known to hold at the budget."""
    curves = [read_curve(root / file) for file in sample.runs["file"]]
    for curve in curves:
        if math.isnan(curve["evaluations"][-1]):
            curve["evaluations"][-1] = sample.cell.budget
    return list(map(_completed, curves))


def has_course(curve: Curve) -> bool:
    """Whether it has more than a final result."""
    return len(curve["evaluations"]) > 1 or curve["evaluations"] == [1]


def _completed(curve: Curve) -> Curve:
    """A run that never found a finite value had none at any time, even if it kept no curve."""
    if has_course(curve) or curve["best"] != [math.inf]:
        return curve
    return {name: values * 2 for name, values in curve.items()} | {
        "evaluations": [1.0, max(curve["evaluations"][0], 1.0)]
    }
