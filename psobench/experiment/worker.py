"""Does one run. This is all that a worker process needs, and it touches no results folder."""

import time
import traceback
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import Evaluator, new_evaluator
from psobench.experiment.study import Job
from psobench.problems.benchmark import Benchmark
from psobench.problems.spec import Instance
from psobench.store.run_file import Run, Status, encode

_warm_searches: set[Callable[..., None]] = set()


class Outcome(NamedTuple):
    name: str
    status: Status
    message: str
    content: bytes  # of the run file


def execute(job: Job) -> Outcome:
    try:
        evaluator, seconds = _search(job)
        run, curve = _final_state(job, evaluator, seconds), _curve(evaluator)
    except Exception:
        run, curve = Run(job.name, job.settings, "failed", message=traceback.format_exc()), []
    return Outcome(run.name, run.status, run.message, encode(run, curve))


def warm_up(algorithm: Algorithm) -> None:
    """Compile or load the algorithm's kernels, so that no run's time includes that."""
    if algorithm.search not in _warm_searches:
        instance = Instance(seed=0, family="sphere", dimension=2, run=0)
        problem = Benchmark.usual("sphere").build(instance)
        evaluator = new_evaluator(problem, budget=1, gauge_count=len(algorithm.gauges))
        algorithm.search(evaluator, instance.stream("search"), algorithm.parameters)
        _warm_searches.add(algorithm.search)


def _search(job: Job) -> tuple[Evaluator, float]:
    algorithm = job.task.algorithm
    warm_up(algorithm)
    problem = job.task.problem.build(job.instance)
    evaluator = new_evaluator(problem, job.task.budget, len(algorithm.gauges))
    random = job.instance.stream(algorithm.stream_name())
    started = time.perf_counter()
    algorithm.search(evaluator, random, algorithm.parameters)
    return evaluator, time.perf_counter() - started


def _final_state(job: Job, evaluator: Evaluator, seconds: float) -> Run:
    tally, task = evaluator.tally, job.task
    if not np.isfinite(tally.best):
        raise ArithmeticError(f"none of {tally.evaluations:,} evaluations gave a finite value")
    return Run(
        name=job.name,
        settings=job.settings,
        status="ok" if tally.evaluations == tally.budget else "stalled",
        evaluations=int(tally.evaluations),
        best=tally.best,
        error=tally.best - tally.optimum,
        gauges=dict(zip(task.algorithm.gauges, evaluator.gauges, strict=True)),
        first_success=int(tally.first_success) or None,
        seconds=seconds,
        point=task.problem.solution(evaluator.best_point[: task.dimension]).tolist(),
    )


def _curve(evaluator: Evaluator) -> list[list[float]]:
    """The checkpoints before the final state."""
    passed = evaluator.checkpoints < evaluator.tally.evaluations
    best, gauges = evaluator.curve[passed, 0], evaluator.curve[passed, 1:]
    columns = [evaluator.checkpoints[passed], best, best - evaluator.tally.optimum, gauges]
    rows: list[list[float]] = np.column_stack(columns).tolist()
    return rows
