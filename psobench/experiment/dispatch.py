"""Spreads jobs over the processes of this machine."""

import logging
import os
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence

import joblib
from joblib.externals.loky.process_executor import TerminatedWorkerError

from psobench.experiment.processes import follow_parent, in_parallel
from psobench.experiment.study import Job
from psobench.experiment.worker import Outcome, crash, execute

log = logging.getLogger(__name__)


def dispatch(jobs: Sequence[Job], workers: int | None) -> Generator[Outcome, None, None]:
    """Outcomes in the order that they come. With one worker, this process does the runs."""
    count = workers or joblib.cpu_count()
    if count == 1:
        yield from map(execute, jobs)
    else:
        yield from _despite_deaths(deque(jobs), min(count, len(jobs)))


def _despite_deaths(waiting: deque[Job], count: int) -> Iterator[Outcome]:
    """A dead worker takes the pool with it. The runs under way are then tried one at a time."""
    under_way: dict[str, Job] = {}

    def handed_out() -> Iterator[Job]:
        while waiting:
            job = waiting.popleft()
            under_way[job.name] = job
            yield job

    while waiting:
        try:
            for outcome in _in_pool(handed_out(), count):
                del under_way[outcome.name]
                yield outcome
        except TerminatedWorkerError:
            log.warning("a worker process died; the runs that were under way start again")
        while under_way:
            yield _alone(under_way.popitem()[1], count)


def _alone(job: Job, count: int) -> Outcome:
    try:
        (outcome,) = _in_pool([job], count)
    except TerminatedWorkerError:
        return crash(job)
    return outcome


def _in_pool(jobs: Iterable[Job], count: int) -> Iterator[Outcome]:
    # Given fewer than two workers, joblib would do the runs in this process.
    options = {"n_jobs": max(count, 2), "initializer": follow_parent, "initargs": (os.getpid(),)}
    return in_parallel(execute, jobs, backend="loky", **options)
