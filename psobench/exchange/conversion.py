"""Turns what a file says of a run into what we store of it, and adds nothing that it does not."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignCurve, ForeignRun
from psobench.exchange.request import ImportKeys
from psobench.jit.arrays import Floats
from psobench.problems.zero import USUAL_ZERO
from psobench.sheets.sheet import quoted
from psobench.store.manifest import ProblemChoice

_NO_ROWS = np.empty((0, 3))
_AGREEMENT = 0.01  # between an error and a best value that were both rounded to three digits


class ImportedRun(NamedTuple):
    best: float
    error: float
    rows: Floats  # of its curve before the end: evaluations, best, error
    original: ForeignRun  # for all the rest


def imported_runs(
    batch: Batch, runs: Sequence[ForeignRun], problem: ProblemChoice, budget: int, keys: ImportKeys
) -> list[ImportedRun]:
    are_errors = _are_errors(batch, runs[0], problem, keys)
    optimum = math.nan if problem.optimum is None else problem.optimum
    # What to add to a result for the best value, and for the error.
    shifts = np.array([optimum, 0.0] if are_errors else [0.0, -optimum])
    checkpoints = batch.checkpoints(batch.dimension, budget) if batch.checkpoints else []
    found = []
    for run in runs:
        run = _within(budget, _at(checkpoints, run))
        best, error = _final_result(run, shifts, problem, checked=keys.values is None)
        point = run.point if len(run.point) == batch.dimension else ()
        found.append(ImportedRun(best, error, _rows(run, shifts), run._replace(point=point)))
    successes = _first_successes(batch, found, problem)
    return [
        run._replace(original=run.original._replace(first_success=success))
        for run, success in zip(found, successes, strict=True)
    ]


def _are_errors(batch: Batch, run: ForeignRun, problem: ProblemChoice, keys: ImportKeys) -> bool:
    values = keys.values or batch.values
    # Our optimum is then 0, but each of the instances has another.
    lowered = problem.settings.get("instance") == "per-run" and keys.values is None
    if (values == "unknown" and problem.optimum) or (values == "raw" and lowered):
        raise InputError(
            f"{run.place}: these results on {problem.label} may be errors or the function's "
            "values; give 'values: errors', or 'values: raw' to take its optimum off them"
        )
    return values == "errors" or (values == "scores" and problem.optimum is not None)


def _final_result(
    run: ForeignRun, shifts: Floats, problem: ProblemChoice, *, checked: bool
) -> tuple[float, float]:
    if run.failed:
        return math.nan, math.nan
    best, error = (run.result + shifts).tolist()
    if not math.isnan(run.raw) and math.isnan(best):
        best, error = run.raw, run.raw - (math.nan if problem.optimum is None else problem.optimum)
    elif not math.isnan(run.raw) and checked and problem.settings.get("instance") != "per-run":
        if not math.isclose(run.raw, best, rel_tol=_AGREEMENT, abs_tol=USUAL_ZERO):
            raise InputError(
                f"{run.place}: the best value less the error is {run.raw - error:g}, but the "
                f"optimum of {problem.label} is {problem.optimum:g}; if this is the same function, "
                "give 'values: errors' to use the errors alone"
            )
        best = run.raw
    if math.inf in (best, run.result):
        return math.inf, math.inf
    if math.isnan(best) and math.isfinite(run.result):
        raise InputError(
            f"{run.place}: {problem.label} has no known optimum, so an error does not give its "
            "value; give the function an 'optimum', or give 'values: raw' if these are values"
        )
    if not math.isfinite(best):
        cell = f", but {quoted(run.written)}" if run.written else ""
        raise InputError(
            f"{run.place}: this run has no number as its result{cell}. Write a plain number, or "
            f"inf if it found no finite value. If it was never made, remove it, or leave "
            f"{problem.label} out of the study"
        )
    return best, error


def _at(checkpoints: Sequence[int], run: ForeignRun) -> ForeignRun:
    """With the evaluations of its curve. A tiny budget makes some checkpoints fall together."""
    if run.curve is None or run.curve.evaluations is not None:
        return run
    counts = np.array(checkpoints, float)
    last = np.append(counts[:-1] < counts[1:], True)
    return run._replace(curve=ForeignCurve(run.curve.results[last], counts[last]))


def _within(budget: int, run: ForeignRun) -> ForeignRun:
    """A run that went on a little longer, as it stood at the budget, if its curve tells."""
    curve = run.curve
    if (run.evaluations or 0) <= budget or not curve or not curve.has_every_improvement:
        return run
    assert curve.evaluations is not None
    if not (kept := curve.evaluations <= budget).any():
        return run
    return run._replace(
        result=float(curve.results[kept][-1]),
        curve=ForeignCurve(
            curve.results[kept], curve.evaluations[kept], has_every_improvement=True
        ),
        evaluations=budget,
        point=run.point if kept.all() else (),
    )


def _rows(run: ForeignRun, shifts: Floats) -> Floats:
    if run.curve is None or run.curve.evaluations is None:
        return _NO_ROWS
    results, counts = run.curve.results, run.curve.evaluations
    kept = (counts < (run.evaluations or math.inf)) & ~np.isnan(results)
    return np.column_stack([counts[kept], results[kept, None] + shifts])


def _first_successes(
    batch: Batch, runs: Sequence[ImportedRun], problem: ProblemChoice
) -> list[int | None]:
    """Those of the file count only if they can have been for our target."""
    for_ours = batch.target in (None, problem.target) and not any(
        run.original.first_success and not run.error <= problem.target for run in runs
    )
    return [
        (run.original.first_success if for_ours else None) or _first_on_curve(run, problem.target)
        for run in runs
    ]


def _first_on_curve(run: ImportedRun, target: float) -> int | None:
    if not (
        run.error <= target and run.original.curve and run.original.curve.has_every_improvement
    ):
        return None
    counts = run.rows[run.rows[:, 2] <= target, 0]
    return int(counts[0]) if len(counts) else run.original.evaluations
