"""Reads one CEC result file: the errors of each run at each checkpoint."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from psobench.errors import InputError
from psobench.exchange.batch import Checkpoints
from psobench.jit.arrays import Floats
from psobench.problems.cec.protocols import CEC2017, CEC2022, Protocol
from psobench.sheets.number_files import is_numbering, read_numbers

_MOST_RISES = 0.25  # of a run's steps; some entrants saved the current error, not the best


class FileLayout(NamedTuple):
    """What one year's rules put in a file."""

    year: int
    protocol: Protocol  # whose functions it is for
    length: int
    checkpoints: Checkpoints


def _thousandths(dimension: int, budget: int) -> list[int]:
    return [-(-budget * step // 1000) for step in range(1, 1001)]


_OF_2017 = FileLayout(2017, CEC2017, 14, CEC2017.checkpoints)
_OF_2022 = FileLayout(2022, CEC2022, 16, CEC2022.checkpoints)
_OF_2024 = FileLayout(2024, CEC2017, 1000, _thousandths)
# By the numbers that a run has. One more than its checkpoints is the evaluations that it spent.
_LAYOUTS = {14: _OF_2017, 16: _OF_2022, 17: _OF_2022, 1000: _OF_2024, 1001: _OF_2024}


class Matrix(NamedTuple):
    layout: FileLayout
    errors: Floats  # a row for each run
    counts: Floats | None  # each run's evaluations at success, or else its budget
    budget: int | None  # if the labels of the rows give it


def read_matrix(path: Path) -> Matrix:
    numbers, labels = read_numbers(path)
    runs = _oriented(path, _without_numbering(_without_numbering(numbers).T).T)
    if _begins_with_scale(runs):
        runs, labels = runs[1:], [f"{count:.0f}" for count in runs[0]]
    layout, counts = _LAYOUTS[runs.shape[1]], None
    if layout is _OF_2024 and runs.shape[1] > layout.length and _ends_in_errors(runs):
        runs = runs[:, 1:]  # the one more is then the error before the first checkpoint
    elif runs.shape[1] > layout.length:
        runs, counts = runs[:, :-1], runs[:, -1]
    return Matrix(layout, runs, counts, _stated_budget(labels, layout))


def _without_numbering(numbers: Floats) -> Floats:
    """Without a first row that counts the columns, unless those could be errors."""
    if len(numbers) < 2 or not is_numbering(numbers[0].tolist()):
        return numbers
    could_be_errors = len(numbers) in _LAYOUTS and np.all(numbers[1] <= numbers[0])
    return numbers if could_be_errors else numbers[1:]


def _begins_with_scale(runs: Floats) -> bool:
    """Whether the first is no run but the checkpoints themselves, which only ever rise."""
    first = runs[0, : _LAYOUTS[runs.shape[1]].length]
    return len(runs) > 1 and bool(np.all(first[1:] > first[:-1]))


def _oriented(path: Path, numbers: Floats) -> Floats:
    """With a row for each run. If both ways have a known shape, errors must fall along a run."""
    known = [runs for runs in (numbers.T, numbers) if runs.shape[1] in _LAYOUTS]
    if known and _share_of_rises(runs := min(known, key=_share_of_rises)) <= _MOST_RISES:
        return runs
    raise InputError(
        f"{path}: these {len(numbers)} rows of {numbers.shape[1]} numbers are no runs as CEC lays "
        "them down: falling errors at 14 checkpoints in 2017, 16 in 2022 or 1000 in 2024. Bring "
        "other results as a table with a row for each run"
    )


def _share_of_rises(runs: Floats) -> float:
    errors = runs[int(_begins_with_scale(runs)) :, : _LAYOUTS[runs.shape[1]].length]
    return float(np.mean(errors[:, 1:] > errors[:, :-1]))


def _ends_in_errors(runs: Floats) -> bool:
    last = runs[:, -1]
    return bool(np.any((last < 1) | (last != np.floor(last))) or np.all(last == runs[:, -2]))


def _stated_budget(labels: list[str], layout: FileLayout) -> int | None:
    """From labels such as `FEs = 100000`."""
    ends = [re.search(r"(?<![\d.])(\d{1,12})\W*$", label) for label in labels[: layout.length]]
    counts = [int(end[1]) for end in ends if end]
    # Labels that merely number the rows end at the number of rows.
    return counts[-1] if len(counts) == layout.length and counts[-1] > len(labels) else None
