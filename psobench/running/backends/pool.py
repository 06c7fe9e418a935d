"""Spreads jobs over the processes of this machine."""

import logging
import math
import os
import sys
import warnings
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import closing

import joblib

from psobench.config.study import Job
from psobench.running.backends.processes import children_ignore_ctrl_c, settle_worker
from psobench.running.backends.timeout import Isolation, lasting_isolation
from psobench.running.backends.watchdog import Watchdog
from psobench.running.worker import Outcome, crash, execute

log = logging.getLogger(__name__)


_SECONDS_A_BATCH = 0.3
_SHORTEST_RUN = 0.01  # so that a batch of tiny runs stays small too


class Backlog:
    """The jobs that are waiting and those that are under way, handed out in short batches.

    Sending a job costs a few percent of a usual run. joblib's own batches follow the pace of
    whatever came before, so hours of long runs could go to one worker and be stored only at
    the end.
    """

    def __init__(self, jobs: Iterable[Job]) -> None:
        self.waiting = deque(jobs)
        self.under_way: dict[str, Job] = {}
        self._seconds: dict[str, float] = {}  # that a run takes, by its task's folder

    def batches(self) -> Iterator[list[Job]]:
        """Runs of one task share a batch once one of them has proved quick."""
        while self.waiting:
            batch = [self.waiting.popleft()]
            task = batch[0].task
            room = _SECONDS_A_BATCH / self._seconds.get(task.folder, math.inf)
            while self.waiting and self.waiting[0].task is task and len(batch) + 1 <= room:
                batch.append(self.waiting.popleft())
            self.under_way |= {job.name: job for job in batch}
            yield batch

    def settle(self, outcomes: Sequence[Outcome]) -> None:
        for outcome in outcomes:
            task = self.under_way.pop(outcome.name).task
            # One run of a user's code says little about the next.
            if outcome.status == "ok" and not task.has_user_code:
                self._seconds[task.folder] = max(outcome.seconds, _SHORTEST_RUN)


def run_in_pool(
    jobs: Sequence[Job], workers: int | None, timeout: float | None
) -> Generator[Outcome, None, None]:
    """Outcomes in the order that they come. With one worker, this process takes its place."""
    count = workers or joblib.cpu_count()
    if count == 1 and timeout is None:
        yield from map(execute, jobs)
        return
    with closing(Watchdog()):
        if count == 1:
            with closing(Isolation()) as isolation:
                yield from (isolation.execute(job, timeout) for job in jobs)
        else:
            yield from _despite_deaths(Backlog(jobs), min(count, len(jobs)), timeout)


def _despite_deaths(backlog: Backlog, count: int, timeout: float | None) -> Iterator[Outcome]:
    """A dead worker takes the pool with it. The runs under way are then tried one at a time."""
    while backlog.waiting:
        try:
            for outcomes in _in_pool(backlog.batches(), count, timeout):
                backlog.settle(outcomes)
                yield from outcomes
        except BrokenExecutor:
            log.warning("a worker process died; the runs that were under way start again")
        while backlog.under_way:
            yield _alone(backlog.under_way.popitem()[1], count, timeout)


def _alone(job: Job, count: int, timeout: float | None) -> Outcome:
    try:
        [[outcome]] = _in_pool([[job]], count, timeout)
    except BrokenExecutor:
        return crash(job)
    return outcome


def _in_pool(
    batches: Iterable[list[Job]], count: int, timeout: float | None
) -> Iterator[list[Outcome]]:
    # Given fewer than two workers, joblib would do the runs in this process.
    options = {"n_jobs": max(count, 2), "initializer": settle_worker, "initargs": (os.getpid(),)}
    parallel = joblib.Parallel(
        backend="loky", return_as="generator_unordered", batch_size=1, **options
    )
    with children_ignore_ctrl_c():
        results = parallel(joblib.delayed(_on_worker)(batch, timeout) for batch in batches)
    try:
        for result in results:  # noqa: UP028 - `yield from` would close it before the filter is set
            yield result
    finally:
        with warnings.catch_warnings(action="ignore"):  # joblib's advice on unfinished tasks
            results.close()


def _on_worker(batch: list[Job], timeout: float | None) -> list[Outcome]:
    try:
        return [
            execute(job) if timeout is None else lasting_isolation().execute(job, timeout)
            for job in batch
        ]
    finally:
        sys.stdout.flush()  # what users print, since this process may end by being killed
