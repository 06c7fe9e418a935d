"""Reads one CEC result file: the errors of each run at each checkpoint."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from psobench.catalogue.labels import suite_name
from psobench.catalogue.registry import competitions
from psobench.errors import InputError
from psobench.exchange.vocabulary import is_summary
from psobench.jit.arrays import Floats
from psobench.problems.suite import Competition, FileLayout
from psobench.sheets.number_files import NumberFile, is_numbering, read_numbers
from psobench.wording import listed

_MOST_RISES = 0.25  # of a run's steps; some entrants saved the current error, not the best
_NO_SUCH_FILE = (
    "By its name this is a CEC result file, with the errors of each run at each checkpoint; bring "
    "other results as a table with a row for each run"
)


class Matrix(NamedTuple):
    suite: Competition
    layout: FileLayout
    errors: Floats  # a row for each run
    counts: Floats | None  # each run's evaluations at success, or else its budget
    budget: int | None  # if the labels of the rows give it
    left_out: list[str]  # words for each part of the file that is no run
    may_be_cut: bool

    @property
    def has_counts(self) -> bool:
        """Whether the last row can be what the layout says, and not just more errors."""
        return self.counts is not None and bool(np.all(self.counts % 1 == 0) and self.counts.any())


def read_matrix(path: Path, suite_key: str | None) -> Matrix:
    file = read_numbers(path, _NO_SUCH_FILE)
    numbers, labels, left_out = _without_summaries(file)
    if file.heading_lines:
        left_out.append("the lines of text")
    unnumbered = _without_numbering(_without_numbering(numbers).T).T
    if unnumbered.shape != numbers.shape:
        left_out.append("the numbering of rows or columns")
    runs = _oriented(path, unnumbered)
    if _begins_with_scale(runs):
        runs, labels = runs[1:], [f"{count:.0f}" for count in runs[0]]
    suite, layout = _layout_of(path, runs.shape[1], suite_key)
    counts = None
    if runs.shape[1] > layout.rows:
        if layout.has_start and (not layout.has_counts or _ends_in_errors(runs)):
            runs = runs[:, 1:]
            left_out.append("the errors before the first checkpoint")
        else:
            runs, counts = runs[:, :-1], runs[:, -1]
    budget = _stated_budget(labels, layout)
    return Matrix(suite, layout, runs, counts, budget, left_out, file.may_be_cut)


def _without_summaries(file: NumberFile) -> tuple[Floats, list[str], list[str]]:
    """The numbers and their rows' labels, and words for the rows and columns such as Mean."""
    numbers, labels, left_out = file.numbers, file.row_labels, []
    # A header numbers the runs. Without that it may be a title, such as `Best errors found`.
    is_header = all(re.search(r"\d", name) or is_summary(name) for name in file.column_names)
    header = file.column_names if is_header else []
    for axis, kind, names in ((0, "row", labels), (1, "column", header)):
        summaries = [place for place, name in enumerate(names) if is_summary(name)]
        if 0 < len(summaries) < len(names):
            numbers = np.delete(numbers, summaries, axis)
            left_out += [f"the {kind} '{names[place]}'" for place in summaries]
    return numbers, [label for label in labels if not is_summary(label)], left_out


@cache
def _layouts() -> dict[int, list[tuple[Competition, FileLayout]]]:
    """By the numbers that a run has: one for each checkpoint, and perhaps one more."""
    found: dict[int, list[tuple[Competition, FileLayout]]] = {}
    for suite in competitions().values():
        for layout in suite.files:
            found.setdefault(layout.rows, []).append((suite, layout))
            if layout.has_counts or layout.has_start:
                found.setdefault(layout.rows + 1, []).append((suite, layout))
    return found


def _layout_of(path: Path, length: int, suite_key: str | None) -> tuple[Competition, FileLayout]:
    fitting = _layouts()[length]
    if len(fitting) == 1 and not suite_key:
        return fitting[0]
    for suite, layout in fitting:
        if suite.name == suite_name(suite_key or ""):
            return suite, layout
    if len(fitting) == 1 and suite_name(suite_key or "") in competitions():
        return fitting[0]  # a folder may hold several years, and the others' runs are skipped
    names = " or ".join(suite.name for suite, _ in fitting)
    if suite_key:
        raise InputError(
            f"{path}: files of this shape can be read only for {names}, not {suite_key}"
        )
    raise InputError(f"{path}: a file of this shape may be of {names}; give the key 'suite'")


def _errors_only(runs: Floats) -> Floats:
    """Without a last column that may hold counts."""
    return runs[:, : min(layout.rows for _, layout in _layouts()[runs.shape[1]])]


def _without_numbering(numbers: Floats) -> Floats:
    """Without a first row that counts the columns, unless those could be errors."""
    if len(numbers) < 2 or not is_numbering(numbers[0].tolist()):
        return numbers
    could_be_errors = len(numbers) in _layouts() and np.all(numbers[1] <= numbers[0])
    return numbers if could_be_errors else numbers[1:]


def _begins_with_scale(runs: Floats) -> bool:
    """Whether the first is no run but the checkpoints themselves, which only ever rise."""
    first = _errors_only(runs)[0]
    return len(runs) > 1 and bool(np.all(first[1:] > first[:-1]))


def _oriented(path: Path, numbers: Floats) -> Floats:
    """With a row for each run. If both ways have a known shape, errors must fall along a run."""
    known = [runs for runs in (numbers.T, numbers) if runs.shape[1] in _layouts()]
    if known:
        runs = min(known, key=_share_of_rises)
        if _share_of_rises(runs) <= _MOST_RISES:
            return runs
    raise InputError(
        f"{path}: these {len(numbers)} rows of {numbers.shape[1]} numbers are no runs as CEC lays "
        f"them down: falling errors at {_known_shapes()}. Bring other results as a table with a "
        "row for each run"
    )


def _known_shapes() -> str:
    rows = {layout.year: layout.rows for suite in competitions().values() for layout in suite.files}
    first, *others = sorted(rows)
    shapes = [f"{rows[first]} checkpoints in {first}", *(f"{rows[y]} in {y}" for y in others)]
    return listed(shapes, "or")


def _share_of_rises(runs: Floats) -> float:
    errors = _errors_only(runs[1:] if _begins_with_scale(runs) else runs)
    return float(np.mean(errors[:, 1:] > errors[:, :-1]))


def _ends_in_errors(runs: Floats) -> bool:
    last = runs[:, -1]
    return bool(np.any((last < 1) | (last != np.floor(last))) or np.all(last == runs[:, -2]))


def _stated_budget(labels: list[str], layout: FileLayout) -> int | None:
    """From labels such as `FEs = 100000`."""
    ends = [re.search(r"(?<![\d.])(\d{1,12})\W*$", label) for label in labels[: layout.rows]]
    counts = [int(end[1]) for end in ends if end]
    # Labels that merely number the rows end at the number of rows.
    return counts[-1] if len(counts) == layout.rows and counts[-1] > len(labels) else None
