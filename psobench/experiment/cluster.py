"""Spreads jobs over the workers of a Dask cluster, through joblib's backend for it."""

import logging
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack
from functools import partial
from typing import Any

import joblib
from distributed import Client, KilledWorker, LocalCluster
from joblib._dask import DaskDistributedBackend

from psobench.errors import InputError, StudyStopped
from psobench.experiment.environment import source_checksum
from psobench.experiment.processes import children_ignore_ctrl_c, in_parallel
from psobench.experiment.study import Job
from psobench.experiment.worker import Outcome, crash, execute_if_same

log = logging.getLogger(__name__)

_RUNS_AT_THE_SCHEDULER = 2_000


def dispatch_to_cluster(
    jobs: Sequence[Job], workers: int | None, scheduler: str | None
) -> Generator[Outcome, None, None]:
    """Outcomes in the order that they come. Without a scheduler, a local cluster does the runs."""
    with ExitStack() as stack:
        # The client would log a traceback for what the errors below say in a line.
        client_log = logging.getLogger("distributed.client")
        stack.callback(client_log.setLevel, client_log.level)
        client_log.setLevel(logging.CRITICAL)
        if scheduler is None:
            scheduler = stack.enter_context(_local_cluster(workers)).scheduler_address
        client = stack.enter_context(_connect(scheduler))
        try:
            yield from _outcomes(jobs, client)
        except CancelledError as error:
            raise StudyStopped(f"the scheduler at {scheduler} was lost") from error


def _local_cluster(workers: int | None) -> LocalCluster:
    with children_ignore_ctrl_c():
        return LocalCluster(
            n_workers=workers or joblib.cpu_count(),
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            silence_logs=logging.CRITICAL,
        )


def _connect(scheduler: str) -> Client:
    try:
        return Client(scheduler, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {scheduler}: {error}") from error


def _outcomes(jobs: Sequence[Job], client: Client) -> Iterator[Outcome]:
    if not client.nthreads():
        log.info("Waiting for a worker to join the cluster.")
    execute = partial(execute_if_same, source_checksum())
    return in_parallel(execute, jobs, backend=_Backend(client=client), pre_dispatch="n_jobs")


class _Backend(DaskDistributedBackend):  # type: ignore[misc]
    def effective_n_jobs(self, n_jobs: int) -> int:
        # joblib would size its queue by the workers that are there now, though a batch queue
        # starts them one by one. With just one it would do the runs in this process.
        return _RUNS_AT_THE_SCHEDULER

    def submit(self, batch: Any, callback: Callable[[Any], None]) -> Any:
        """Also report a task that Dask has given up on, which joblib would wait for forever."""

        def report(future: Future[Any]) -> None:
            error = future.exception()
            if isinstance(error, KilledWorker):
                callback([crash(job) for _, (job,), _ in batch.items])
            elif error:
                callback(error)

        future = super().submit(batch, callback)
        future.add_done_callback(report)
        return future
