"""An objective that keeps its own log, so that tests need not take the evaluator's word."""

from typing import NamedTuple

import numpy as np

from psobench.engine.evaluator import new_evaluator
from psobench.engine.objective import Objective, bind, call
from psobench.engine.problem import BuiltProblem
from psobench.problems.benchmark import benchmark
from psobench.problems.spec import Instance


class Log(NamedTuple):
    inner: Objective
    calls: np.ndarray
    points: np.ndarray
    values: np.ndarray
    poison: np.ndarray  # its value replaces the real one wherever x[0] is above 0


def _logged(x, n, context):
    log = context[0]
    value = log.poison[0] if len(log.poison) and x[0] > 0 else call(log.inner, x, n)
    if log.calls[0] < len(log.values):
        log.values[log.calls[0]] = value
        for d in range(n):
            log.points[log.calls[0], d] = x[d]
    log.calls[0] += 1
    return value


def probed(problem, room, poison=()):
    """The same problem with a log of its first `room` calls."""
    points = np.zeros((room, len(problem.lower)))
    log = Log(
        problem.objective, np.zeros(1, np.int64), points, np.zeros(room), np.array(poison, float)
    )
    return BuiltProblem(**vars(problem) | {"objective": bind(_logged, log)}), log


def build(function, dimension, run=1, **changes):
    spec = benchmark(function).changed(**changes)
    return spec.build(Instance(0, function, dimension, run))


def search(algorithm, problem, budget, run=1):
    evaluator = new_evaluator(problem, budget, len(algorithm.gauges))
    random = Instance(0, "test", len(problem.lower), run).stream("search")
    algorithm.search(evaluator, random, algorithm.parameters)
    return evaluator
