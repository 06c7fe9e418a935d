"""Signs that a file's numbers are not what they were taken for. Each makes a warning."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from psobench.exchange.cell import ImportedCell
from psobench.grouping import grouped
from psobench.problems.zero import USUAL_ZERO
from psobench.wording import first_few

_ROUNDING = 0.01  # of a value that was saved with three digits
_FALLS_OF_A_CURVE = 5  # runs come in such an order once in 720 times


def doubts(cells: Sequence[ImportedCell]) -> Iterator[str]:
    if below := [cell.slot.problem.label for cell in cells if _is_below_optimum(cell)]:
        yield (
            f"results on {first_few(below)} lie below the optimum, so the file's functions may not "
            "be ours; check 'suite', 'numbering' and 'values'"
        )
    if len(cells) > 1 and all(c.runs == 1 and c.found[0].original.number is None for c in cells):
        yield "each algorithm has one result on a function; check that these are runs, not means"
    for label, own in grouped(cells, lambda cell: cell.algorithm.label).items():
        if all(map(_repeats_one_result, own)):
            yield f"on each function all runs of {label} have the same result, as with one seed"
        if _fall_like_curves(own):
            yield (
                f"the results of {label} only ever fall from one run to the next; check that they "
                "are runs, and not the iterations of one"
            )
    if resolution := max(cell.resolution for cell in cells):
        yield (
            f"the log does not resolve differences below {resolution:g}, so on its functions any "
            "results that are as close as that will tie"
        )


def _is_below_optimum(cell: ImportedCell) -> bool:
    allowed = USUAL_ZERO + _ROUNDING * abs(cell.slot.problem.optimum or 0)
    return any(run.error < -allowed for run in cell.found)


def _repeats_one_result(cell: ImportedCell) -> bool:
    is_solved = cell.found[0].error <= cell.slot.problem.target
    return cell.runs > 2 and not is_solved and len({run.best for run in cell.found}) == 1


def _fall_like_curves(cells: Sequence[ImportedCell]) -> bool:
    """A run that has a curve of its own is surely one."""
    steps = [
        later.best - run.best
        for cell in cells
        for run, later in pairwise(cell.found)
        if run.original.curve is None
    ]
    return sum(step < 0 for step in steps) >= _FALLS_OF_A_CURVE and not any(s > 0 for s in steps)
