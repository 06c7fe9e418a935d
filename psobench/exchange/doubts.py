"""Signs, across the cells of an import, that its numbers are not what they were taken for."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from psobench.exchange.batch import Doubt
from psobench.exchange.cell import ImportedCell
from psobench.problems.zero import USUAL_ZERO
from psobench.wording import first_few

_ROUNDING = 0.01  # of a value that was saved with three digits
_FALLS_OF_A_CURVE = 5  # runs come in such an order once in 720 times


def remarks(cells: Sequence[ImportedCell]) -> Iterator[str]:
    """Of what a report finds out by itself."""
    if below := [cell.slot.problem.label for cell in cells if _is_below_optimum(cell)]:
        yield (
            f"results on {first_few(below)} lie below the optimum, so the file's functions may not "
            "be ours; check 'suite', 'numbering' and 'values'"
        )
    if resolution := max(cell.resolution for cell in cells):
        yield (
            f"the log does not resolve differences below {resolution:g}, so its results tie with "
            "any that are as close as that"
        )


def doubts_of_file(cells: Sequence[ImportedCell]) -> Iterator[Doubt]:
    if len(cells) > 1 and all(c.runs == 1 and c.found[0].original.number is None for c in cells):
        yield Doubt(
            "The imported file has one result for each algorithm and function, which may be a mean",
            "each algorithm has one result on a function; check that these are runs, not means, "
            "and if they are, number them in a column 'run'",
        )


def doubts_of_algorithm(cells: Sequence[ImportedCell]) -> Iterator[Doubt]:
    label = cells[0].algorithm.label
    if _fall_like_curves(cells):
        yield Doubt(
            "The imported results only ever fall from one run to the next, so they may be the "
            "iterations of one",
            f"the results of {label} only ever fall from one run to the next; check that they "
            "are runs, and not the iterations of one",
        )


def _is_below_optimum(cell: ImportedCell) -> bool:
    allowed = USUAL_ZERO + _ROUNDING * abs(cell.slot.problem.optimum or 0)
    return any(run.error < -allowed for run in cell.found)


def _fall_like_curves(cells: Sequence[ImportedCell]) -> bool:
    """A run that has a curve of its own is surely one."""
    steps = [
        later.best - run.best
        for cell in cells
        for run, later in pairwise(cell.found)
        if run.original.curve is None
    ]
    return sum(step < 0 for step in steps) >= _FALLS_OF_A_CURVE and not any(s > 0 for s in steps)
