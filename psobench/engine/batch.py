"""Lets a search that is written in Python evaluate points."""

import numpy as np
from numpy.typing import ArrayLike

from psobench.engine.arrays import Floats, zeros
from psobench.engine.evaluator import Evaluator, evaluate
from psobench.engine.jit import kernel


def evaluate_batch(evaluator: Evaluator, points: ArrayLike) -> Floats:
    """The value of each row, in order. Rows are not padded. Values past the budget are infinite."""
    given, size = np.asarray(points, np.float64), evaluator.dimension
    if given.ndim != 2 or given.shape[1] != size:
        raise ValueError(f"expected points of shape (n, {size}); got {given.shape}")
    rows, values = zeros(len(given), size), np.empty(len(given))
    rows[:, :size] = given
    _evaluate_rows(evaluator, rows, values)
    return values


@kernel
def _evaluate_rows(evaluator: Evaluator, rows: Floats, values: Floats) -> None:
    for i in range(len(rows)):
        values[i] = evaluate(evaluator, rows[i])
