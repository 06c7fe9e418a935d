"""The one way from a search to its objective.

The evaluator counts calls, stops at the budget, keeps the best point, records the curve and the
first success, and treats anything that is not a finite number as worst.
"""

import math
import sys
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from psobench.engine.objective import Objective, call
from psobench.engine.problem import BuiltProblem
from psobench.jit.arrays import Floats, Integers, padded
from psobench.jit.blocks import blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import any_lane
from psobench.jit.maths import beyond, copy
from psobench.jit.records import as_record

_LARGEST = sys.float_info.max
_EVEN_CHECKPOINTS = 100
_CHECKPOINTS_PER_DECADE = 5


@dataclass
class Tally:
    """The state of a run, which Python and compiled code share."""

    budget: int
    optimum: float  # NaN if unknown
    target: float
    skips_left: int
    evaluations: int = 0
    best: float = math.inf
    first_success: int = 0
    checkpoints_passed: int = 0
    stopped: bool = False


class Evaluator(NamedTuple):
    objective: Objective
    dimension: int
    lower: Floats
    upper: Floats
    start_lower: Floats
    start_upper: Floats
    residual: Objective
    tally: Tally
    best_point: Floats
    gauges: Floats  # the search keeps these current, and they are recorded beside the curve
    checkpoints: Integers
    curve: Floats  # one row a checkpoint: the best value, then the gauges


def new_evaluator(problem: BuiltProblem, budget: int, gauge_count: int = 0) -> Evaluator:
    dimension = len(problem.lower)
    required = (count for count in problem.checkpoints(budget) if 1 <= count <= budget)
    checkpoints = np.array(sorted({*checkpoints_for(budget), *required}), np.int64)
    optimum = math.nan if problem.optimum is None else problem.optimum
    # Skipped moves cost no budget, so only this allowance ends a swarm that never comes back.
    skips = 100 * budget + 100_000
    return Evaluator(
        problem.objective,
        dimension,
        padded(problem.lower),
        padded(problem.upper),
        padded(problem.start_lower),
        padded(problem.start_upper),
        problem.residual,
        tally=as_record(Tally(budget, optimum, problem.target, skips)),
        best_point=padded(np.full(dimension, np.nan)),
        gauges=np.full(gauge_count, np.nan),  # until the search has measured them
        checkpoints=checkpoints,
        curve=np.zeros((len(checkpoints), 1 + gauge_count)),
    )


def stop(evaluator: Evaluator) -> None:
    """End the run from outside. The search sees it at its next evaluation."""
    evaluator.tally.stopped = True


@cache
def checkpoints_for(budget: int) -> tuple[int, ...]:
    """The evaluations at which the curve is recorded: even steps, and finer ones early on."""
    even = {-(-budget * k // _EVEN_CHECKPOINTS) for k in range(1, _EVEN_CHECKPOINTS + 1)}
    early_count = math.ceil(math.log10(min(even)) * _CHECKPOINTS_PER_DECADE)
    early = {round(10 ** (k / _CHECKPOINTS_PER_DECADE)) for k in range(early_count)}
    return tuple(sorted(even | early))


@step
def running(evaluator: Evaluator) -> bool:
    return not evaluator.tally.stopped


@step
def progress(evaluator: Evaluator) -> float:
    """The share of the budget that is spent."""
    return evaluator.tally.evaluations / evaluator.tally.budget


@step
def evaluate(evaluator: Evaluator, x: Floats) -> float:
    """The value at x. Once the run has stopped it is infinite, so a sweep may safely finish."""
    tally = evaluator.tally
    if tally.stopped:
        return math.inf
    value = call(evaluator.objective, x, evaluator.dimension)
    tally.evaluations += 1
    # A maximum or a cut-off can give a finite value for a particle that has diverged to NaN.
    if not math.isfinite(value) or (value < tally.best and _has_diverged(x)):
        value = math.inf
    if value < tally.best:
        tally.best = value
        copy(evaluator.best_point, x)
        if tally.first_success == 0 and value - tally.optimum <= tally.target:
            tally.first_success = tally.evaluations
    if tally.evaluations == evaluator.checkpoints[tally.checkpoints_passed]:
        _record(evaluator)
    return value


@step
def admit(evaluator: Evaluator, x: Floats) -> bool:
    """Whether x is inside the box. If not, the move counts as skipped."""
    for d in blocks(evaluator.dimension):
        if any_lane(beyond(x[d], evaluator.lower[d], evaluator.upper[d])):
            evaluator.tally.skips_left -= 1
            if evaluator.tally.skips_left <= 0:
                evaluator.tally.stopped = True
            return False
    return True


@step
def has_equality(evaluator: Evaluator) -> bool:
    return evaluator.residual.address != 0


@step
def residual(evaluator: Evaluator, x: Floats) -> float:
    """How far x misses the equality constraint, if there is one. It costs no budget."""
    return call(evaluator.residual, x, evaluator.dimension) if has_equality(evaluator) else 0.0


@step
def _has_diverged(x: Floats) -> bool:
    diverged = False
    for d in blocks(x.size):
        diverged |= any_lane(beyond(x[d], -_LARGEST, _LARGEST))
    return diverged


@step
def _record(evaluator: Evaluator) -> None:
    tally = evaluator.tally
    row = evaluator.curve[tally.checkpoints_passed]
    row[0] = tally.best
    for gauge in range(evaluator.gauges.size):
        row[1 + gauge] = evaluator.gauges[gauge]
    tally.checkpoints_passed += 1
    if tally.evaluations == tally.budget:
        tally.stopped = True
