"""Finds a summary that a CEC result file has beside its runs, with no name to show it."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from psobench.exchange.batch import Batch, Doubt
from psobench.jit.arrays import Floats

_MOST_SUMMARIES = 6
_ROUNDING = 1e-3  # of a statistic, as a share of it
_CLEAR_SPREAD = 0.05  # runs that differ by less than this share are all near their statistics
_FEWEST_MATCHES = 3  # a run that never improves may meet a statistic of the others by chance


def check_for_summary(path: Path, errors: Floats, batch: Batch) -> None:
    """Gives the batch a fault or a doubt. `errors` has a row for each run."""
    for index, statistic, others in _summaries(errors):
        finding = f"run {index + 1} is the {statistic} of {len(others)} others at every checkpoint"
        remedy = "remove all that sums the runs up, or name it Mean, Std and so on"
        if not np.all(others == errors[index], axis=1).any():
            batch.fault = f"{path}: {finding}; {remedy}"
            return
        # A run that was made twice from one seed looks the same.
        statement = "An imported run repeats another, and may be a summary of the runs"
        batch.doubts.append(
            Doubt(statement, f"in {path.name}, {finding}; if it is no run, {remedy}")
        )


def _summaries(errors: Floats) -> Iterator[tuple[int, str, Floats]]:
    """Each of the first or last few rows that is a statistic of the rest, with that rest."""
    total = len(errors)
    for count in range(1, min(_MOST_SUMMARIES, total - 2) + 1):
        last, first = range(total - count, total), range(count)
        for suspects, others in ((last, errors[:-count]), (first, errors[count:])):
            for statistic, values in _statistics(others).items():
                matches = _are_near(errors[suspects], values)
                if matches.any() and _is_telling(values, others):
                    yield suspects[matches.argmax()], statistic, others


@np.errstate(all="ignore")
def _statistics(runs: Floats) -> dict[str, Floats]:
    ordered, count = np.sort(runs, axis=0), len(runs)
    median = (ordered[count // 2] + ordered[(count - 1) // 2]) / 2
    return {"mean": runs.mean(axis=0), "median": median, "best": ordered[0], "worst": ordered[-1]}


@np.errstate(all="ignore")
def _are_near(rows: Floats, values: Floats) -> np.ndarray:
    return np.asarray(np.all(np.abs(rows - values) <= _ROUNDING * np.abs(values), axis=1))


@np.errstate(all="ignore")
def _is_telling(values: Floats, runs: Floats) -> bool:
    """Whether the statistic takes several values at checkpoints where the runs clearly differ."""
    clear = values[np.ptp(runs, axis=0) > _CLEAR_SPREAD * np.abs(values)]
    changes = np.abs(np.diff(clear)) > _ROUNDING * np.abs(clear[1:])
    return bool(1 + changes.sum() >= _FEWEST_MATCHES)
