"""T0 and T1 of the CEC table of algorithm complexity, timed on the machine that made a run."""

import math
import time
from collections.abc import Callable

import numpy as np

from psobench.config.study import Job
from psobench.engine.objective import Objective, call
from psobench.engine.problem import BuiltProblem
from psobench.jit.arrays import Floats, padded
from psobench.jit.decorators import kernel
from psobench.problems.suite import TIMED_EVALUATIONS, TIMED_RUNS

_POINTS = 16  # that the evaluations take in turn


def reference_times(job: Job, problem: BuiltProblem) -> dict[str, float]:
    """In CPU seconds. Empty unless this is one of the runs that a competition times."""
    passes = job.task.problem.reference_passes()
    if passes is None or job.run > TIMED_RUNS:
        return {}
    size = job.task.dimension
    drawn = np.random.default_rng(0).uniform(problem.lower, problem.upper, (_POINTS, size))
    points = np.array([padded(point) for point in drawn])
    return {
        "t0": _time(lambda count: _reference_loop(0.55, count), passes),
        "t1": _time(
            lambda count: _evaluate(problem.objective, points, size, count), TIMED_EVALUATIONS
        ),
    }


def _time(repeat: Callable[[int], float], count: int) -> float:
    repeat(1)  # compiles it
    start = time.process_time()
    repeat(count)
    return time.process_time() - start


@kernel
def _reference_loop(x: float, passes: int) -> float:
    """It measures the machine and decides no result, so it may use the C library."""
    for _ in range(passes):
        x = (x + x) / 2
        x = math.exp(math.log(math.sqrt(x * x)))
        x = x / (x + 2)
    return x


@kernel
def _evaluate(objective: Objective, points: Floats, size: int, count: int) -> float:
    total = 0.0
    for index in range(count):
        total += call(objective, points[index % _POINTS], size)
    return total
