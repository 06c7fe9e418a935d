"""One search on one problem: seeded, timed, and ended by Ctrl-C or its objective's exception."""

import os
import time
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import partial
from typing import NamedTuple

import psutil

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import Evaluator, new_evaluator, stop
from psobench.engine.problem import BuiltProblem
from psobench.engine.random import Random
from psobench.running.backends.processes import descendants
from psobench.running.backends.watchdog import watchdog_pids
from psobench.running.interrupts import in_another_thread, stopped_by_ctrl_c
from psobench.usercode.global_random import seeded_globals


class SearchRecord(NamedTuple):
    """What a search leaves besides its evaluator."""

    gauges: tuple[str, ...]  # the names of the evaluator's first gauges
    seconds: float
    cpu_seconds: float


def run_search(
    algorithm: Algorithm, problem: BuiltProblem, budget: int, random: Random, *, has_user_code: bool
) -> tuple[Evaluator, SearchRecord]:
    algorithm.prepare()
    problem = problem.widened_to(algorithm.least_dimension)
    evaluator = new_evaluator(problem, budget, algorithm.gauge_count)

    def search() -> SearchRecord:
        # In the thread that searches, because numba's generators and one clock belong to it.
        with _seeded(algorithm, problem, random) if has_user_code else nullcontext():
            stopwatch = _Stopwatch(has_user_code)
            recorded = algorithm.search(evaluator, random, algorithm.parameters)
            return SearchRecord(recorded or algorithm.gauges, *stopwatch.read())

    stop_run = partial(stop, evaluator)
    with stopped_by_ctrl_c(stop_run) as hears_ctrl_c, problem.guard.stopping_with(stop_run):
        # Python acts on a signal only in its main thread, and only while that runs Python code.
        if hears_ctrl_c and not (algorithm.runs_in_python or problem.runs_in_python):
            record = in_another_thread(search)
        else:
            record = search()
    if evaluator.tally.evaluations == 0:
        raise RuntimeError("the algorithm returned without calling problem(x)")
    return evaluator, record


def _seeded(
    algorithm: Algorithm, problem: BuiltProblem, random: Random
) -> AbstractContextManager[None]:
    """A user's method, or else their objective, draws the same once it is compiled."""
    in_python = algorithm.runs_in_python if algorithm.user_code() else problem.runs_in_python
    return seeded_globals(random.state.tolist(), compiled=not in_python)


class _Stopwatch:
    """Our searches keep to one thread. A user's code may start threads and processes."""

    def __init__(self, has_user_code: bool) -> None:
        self._children = _children_time if has_user_code else lambda: 0.0
        self._cpu = time.process_time if has_user_code else time.thread_time
        self._started = self._children(), self._cpu(), time.perf_counter()

    def read(self) -> tuple[float, float]:
        """The seconds on the wall, and on the processor."""
        children, cpu, wall = self._started
        wall, cpu = time.perf_counter() - wall, self._cpu() - cpu
        return wall, cpu + max(self._children() - children, 0)


def _children_time() -> float:
    """Of those that have ended, and of those that live on, as the workers of a pool do."""
    ended = os.times()
    total = ended.children_user + ended.children_system
    for process in descendants(psutil.Process()):
        if process.pid not in watchdog_pids:
            with suppress(psutil.Error):
                spent = process.cpu_times()
                total += spent.user + spent.system + spent.children_user + spent.children_system
    return total
