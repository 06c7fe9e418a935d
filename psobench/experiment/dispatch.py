"""Spreads jobs over the processes of this machine."""

import logging
import os
from collections.abc import Generator, Iterable, Iterator, Sequence

import joblib
from joblib.externals.loky.process_executor import TerminatedWorkerError

from psobench.experiment.backlog import Backlog
from psobench.experiment.processes import follow_parent, in_parallel
from psobench.experiment.study import Job
from psobench.experiment.worker import Outcome, crash, execute, execute_all

log = logging.getLogger(__name__)


def dispatch(jobs: Sequence[Job], workers: int | None) -> Generator[Outcome, None, None]:
    """Outcomes in the order that they come. With one worker, this process does the runs."""
    count = workers or joblib.cpu_count()
    if count == 1:
        yield from map(execute, jobs)
    else:
        yield from _despite_deaths(Backlog(jobs), min(count, len(jobs)))


def _despite_deaths(backlog: Backlog, count: int) -> Iterator[Outcome]:
    """A dead worker takes the pool with it. The runs under way are then tried one at a time."""
    while backlog.waiting:
        try:
            for outcomes in _in_pool(backlog.batches(), count):
                backlog.settle(outcomes)
                yield from outcomes
        except TerminatedWorkerError:
            log.warning("a worker process died; the runs that were under way start again")
        while backlog.under_way:
            yield _alone(backlog.under_way.popitem()[1], count)


def _alone(job: Job, count: int) -> Outcome:
    try:
        [[outcome]] = _in_pool([[job]], count)
    except TerminatedWorkerError:
        return crash(job)
    return outcome


def _in_pool(batches: Iterable[list[Job]], count: int) -> Iterator[list[Outcome]]:
    # Given fewer than two workers, joblib would do the runs in this process.
    options = {"n_jobs": max(count, 2), "initializer": follow_parent, "initargs": (os.getpid(),)}
    return in_parallel(execute_all, batches, backend="loky", **options)
