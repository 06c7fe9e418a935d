"""Spreads jobs over the workers of a Dask cluster."""

import logging
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack
from functools import partial
from itertools import islice

import joblib
from distributed import Client, KilledWorker, LocalCluster, as_completed, get_worker
from distributed.comm import CommClosedError

from psobench.config.study import Job
from psobench.errors import InputError, StudyStopped
from psobench.running.backends.processes import children_ignore_ctrl_c
from psobench.running.backends.timeout import lasting_isolation
from psobench.running.environment import source_checksum
from psobench.running.worker import Outcome, crash, execute, failure

log = logging.getLogger(__name__)

_RUNS_AT_THE_SCHEDULER = 2_000


def run_on_cluster(
    jobs: Sequence[Job],
    workers: int | None,
    timeout: float | None,
    scheduler: str | None,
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
            yield from _outcomes(jobs, timeout, client)
        except Exception as error:
            # A request may meet the closed connection before the client has noticed.
            is_cut_off = isinstance(error, CancelledError | CommClosedError)
            if client.status == "running" and not is_cut_off:
                raise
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


def _outcomes(jobs: Sequence[Job], timeout: float | None, client: Client) -> Iterator[Outcome]:
    if not client.nthreads():
        log.info("Waiting for a worker to join the cluster.")
    waiting, under_way, arrivals = iter(jobs), {}, as_completed(loop=client.loop)

    def submit(count: int) -> None:
        for job in islice(waiting, count):
            # Dask would take apart a job that came as an argument, to look for futures in it.
            future = client.submit(partial(_on_worker, source_checksum(), job, timeout), pure=False)
            under_way[future] = job
            arrivals.add(future)

    submit(_RUNS_AT_THE_SCHEDULER)
    for future in arrivals:
        job = under_way.pop(future)
        try:
            yield future.result()
        except KilledWorker:
            yield crash(job)
        submit(1)


def _on_worker(checksum: str, job: Job, timeout: float | None) -> Outcome:
    if checksum != source_checksum():  # its runs must not pass for those of our code
        return failure(job, "The worker has another version of psobench; install the same one.")
    if timeout is None and not job.task.has_user_code:
        return execute(job)
    # A Dask worker can neither end a run nor start a user's pool, and its threads would share the
    # global generators, the working directory and the processor's clock.
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return lasting_isolation().execute(job, timeout, lambda: bool(task.state == "cancelled"))
