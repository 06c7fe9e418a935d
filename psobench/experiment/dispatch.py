"""Spreads jobs over worker processes."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import joblib
from numba.core import event

from psobench.experiment.study import Job
from psobench.experiment.worker import Outcome, execute, warm_up

log = logging.getLogger(__name__)


def dispatch(jobs: Sequence[Job], workers: int | None) -> Iterator[Outcome]:
    """Outcomes in the order that they come."""
    _compile(jobs)
    count = min(workers or joblib.cpu_count(), len(jobs))
    parallel = joblib.Parallel(n_jobs=count, return_as="generator_unordered")
    outcomes: Iterator[Outcome] = parallel(joblib.delayed(execute)(job) for job in jobs)
    return outcomes


def _compile(jobs: Sequence[Job]) -> None:
    """Fill the compile cache here, so that the workers do not each compile the same code."""
    one_for_each_problem = {job.task.problem: job for job in jobs}
    # Whatever fails here fails again in its run, and is recorded there.
    with event.install_listener("numba:run_pass", _CompileNotice()):
        for algorithm in {job.task.algorithm for job in jobs}:
            with suppress(Exception):
                warm_up(algorithm)
        for problem, job in one_for_each_problem.items():
            with suppress(Exception):
                problem.build(job.instance)


class _CompileNotice(event.Listener):  # type: ignore[misc]
    given = False

    def on_start(self, _: Any) -> None:
        if not self.given:
            log.info("Compiling; later runs will reuse the result.")
            self.given = True

    def on_end(self, _: Any) -> None:
        pass
