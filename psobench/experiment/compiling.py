"""Fills the compile cache before the workers start, so that they do not each compile the same."""

import logging
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from numba.core import event

from psobench.engine.cache import can_cache
from psobench.experiment.search import warm_up
from psobench.experiment.study import Job

log = logging.getLogger(__name__)

_NOTICE = "Compiling; later runs will reuse the result."
_NOTICE_WITHOUT_CACHE = "Compiling. To keep it, set PSOBENCH_CACHE_DIR to a writable folder."


def compile_for(jobs: Sequence[Job]) -> None:
    one_for_each_search = {job.task.algorithm.search: job for job in jobs}
    one_for_each_problem = {job.task.problem: job for job in jobs}
    # Whatever fails here fails again in its run, and is recorded there.
    with event.install_listener("numba:run_pass", _CompileNotice()):
        for job in one_for_each_search.values():
            with suppress(Exception):
                warm_up(job.task.algorithm)
        for problem, job in one_for_each_problem.items():
            with suppress(Exception):
                problem.build(job.instance)


class _CompileNotice(event.Listener):  # type: ignore[misc]
    given = False

    def on_start(self, _: Any) -> None:
        if not self.given:
            log.info(_NOTICE if can_cache() else _NOTICE_WITHOUT_CACHE)
            self.given = True

    def on_end(self, _: Any) -> None:
        pass
