"""Does one run. This is all that a worker process needs, and it touches no results folder."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from psobench.config.study import Job
from psobench.engine.evaluator import Evaluator
from psobench.errors import user_traceback
from psobench.running.complexity import reference_times
from psobench.running.environment import describe_environment, package_versions
from psobench.running.search import SearchRecord, run_search
from psobench.store.run_file import Run, Status, encode


class Outcome(NamedTuple):
    """A run on its way to the results folder."""

    name: str
    status: Status
    message: str
    seconds: float
    content: bytes  # of the run file
    environment: dict[str, str]

    @classmethod
    def of(cls, run: Run, curve: Sequence[Sequence[float]] = ()) -> "Outcome":
        content, environment = encode(run, curve), describe_environment()
        return cls(run.name, run.status, run.message, run.seconds, content, environment)


def execute(job: Job) -> Outcome:
    task = job.task
    try:
        with task.user_environment():
            problem = task.problem.build(job.instance)
            random = job.instance.stream(task.algorithm.stream_name())
            evaluator, record = run_search(
                task.algorithm, problem, task.budget, random, has_user_code=task.has_user_code
            )
        run = _final_state(job, evaluator, record)
        timed = replace(run, reference_times=reference_times(job, problem))
        return Outcome.of(timed, _curve(evaluator, record))
    except (Exception, SystemExit) as error:
        return failure(job, user_traceback(error, keep_own=not task.has_user_code))


def prepare(job: Job) -> None:
    """Load and compile what the run needs. What fails here fails again there, and is recorded."""
    with suppress(Exception, SystemExit), job.task.user_environment():
        job.task.algorithm.prepare()
        job.task.problem.build(job.instance)


def failure(job: Job, message: str) -> Outcome:
    return Outcome.of(Run(job.name, job.settings, "failed", message=message))


def crash(job: Job) -> Outcome:
    return failure(job, "The worker process died in this run: it crashed, or ran out of memory.")


def _final_state(job: Job, evaluator: Evaluator, record: SearchRecord) -> Run:
    tally, problem, size = evaluator.tally, job.task.problem, evaluator.dimension
    run = Run(
        name=job.name,
        settings=job.settings,
        status="infeasible",
        evaluations=int(tally.evaluations),
        best=math.inf,
        error=math.inf,
        gauges=dict(zip(record.gauges, evaluator.gauges, strict=False)),
        seconds=record.seconds,
        cpu_seconds=record.cpu_seconds,
        versions=package_versions(job.task),
    )
    if tally.best == math.inf:
        return run
    point = problem.solution(evaluator.best_point[: min(size, job.task.dimension)])
    lower, upper = problem.box(job.task.dimension)
    return replace(
        run,
        status="ok" if tally.evaluations == tally.budget else "stalled",
        best=tally.best,
        error=tally.best - tally.optimum,
        first_success=int(tally.first_success) or None,
        point=point.tolist(),
        inside=bool(np.all((lower <= point) & (point <= upper))),
    )


def _curve(evaluator: Evaluator, record: SearchRecord) -> list[list[float]]:
    """The checkpoints before the final state."""
    passed = evaluator.checkpoints < evaluator.tally.evaluations
    best, gauges = evaluator.curve[passed, 0], evaluator.curve[passed, 1 : 1 + len(record.gauges)]
    columns = [evaluator.checkpoints[passed], best, best - evaluator.tally.optimum, gauges]
    rows: list[list[float]] = np.column_stack(columns).tolist()
    return rows
