"""One search on one problem: seeded, timed, and ended by Ctrl-C or its objective's exception."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from types import FrameType
from typing import NamedTuple

from psobench.algorithms.algorithm import Algorithm
from psobench.config.study import Job
from psobench.engine.callback import GuardedProblem
from psobench.engine.evaluator import BuiltProblem, Evaluator, Tally, new_evaluator
from psobench.engine.global_random import seeded_globals
from psobench.engine.random import Random
from psobench.jit.cache import announcing_compilation
from psobench.problems.benchmark import Benchmark
from psobench.problems.spec import Instance
from psobench.running.clocks import Stopwatch
from psobench.usercode.algorithm import GAUGE_ROOM, UserAlgorithm
from psobench.usercode.boxed import with_two_variables

_warm_searches: set[Callable[..., object]] = set()


class Searched(NamedTuple):
    """What a search leaves besides its evaluator."""

    gauges: tuple[str, ...]  # the names of the evaluator's first gauges
    seconds: float
    cpu_seconds: float


def run_search(
    algorithm: Algorithm, problem: BuiltProblem, budget: int, random: Random, own_code: bool = True
) -> tuple[Evaluator, Searched]:
    """Search to the end. `own_code` says whether the algorithm or the objective is a user's."""
    warm_up(algorithm)
    if not isinstance(algorithm, UserAlgorithm):
        problem = with_two_variables(problem)
    room = GAUGE_ROOM if isinstance(algorithm, UserAlgorithm) else len(algorithm.gauges)
    evaluator = new_evaluator(problem, budget, room)
    tally = evaluator.tally

    def search() -> Searched:
        # In the thread that searches, because numba's generators and one clock belong to it.
        with _seeded(algorithm, problem, random) if own_code else nullcontext():
            stopwatch = Stopwatch(own_code)
            recorded = algorithm.search(evaluator, random, algorithm.parameters)
            return Searched(recorded or algorithm.gauges, *stopwatch.read())

    guarded = problem.guard.over(tally) if isinstance(problem, GuardedProblem) else nullcontext()
    with _stopped_by_ctrl_c(tally) as listening, guarded:
        # Python acts on a signal only in its main thread, and only while that runs Python code.
        deaf = not (_is_in_python(algorithm) or _is_in_python(problem))
        searched = _in_another_thread(search) if listening and deaf else search()
    if tally.evaluations == 0:
        raise RuntimeError("the algorithm returned without calling problem(x)")
    return evaluator, searched


def warm_up(algorithm: Algorithm) -> None:
    """Compile or load the algorithm's kernels, so that no run's time includes that."""
    if isinstance(algorithm, UserAlgorithm):  # a user's function is called for real runs only
        algorithm.search.prepare(algorithm.parameters)
    elif algorithm.search not in _warm_searches:
        instance = Instance(seed=0, family="sphere", dimension=2, run=0)
        problem = Benchmark.usual("sphere").build(instance)
        evaluator = new_evaluator(problem, budget=1, gauge_count=len(algorithm.gauges))
        algorithm.search(evaluator, instance.stream("search"), algorithm.parameters)
        _warm_searches.add(algorithm.search)


def prepare(job: Job) -> None:
    """Load and compile what the run needs. What fails here fails again there, and is recorded."""
    with suppress(Exception, SystemExit), job.task.own_code():
        warm_up(job.task.algorithm)
        job.task.problem.build(job.instance)


def compile_for(jobs: Sequence[Job], *, elsewhere: bool) -> None:
    """Refuse a user's method that does not compile, and fill the cache for the workers.

    Otherwise they would each compile the same. Workers that are `elsewhere` have their own caches.
    """
    tasks = {job.task.folder: job for job in jobs}.values()
    with announcing_compilation():
        for job in tasks:
            if isinstance(job.task.algorithm, UserAlgorithm):
                with job.task.own_code():
                    warm_up(job.task.algorithm)
        if not elsewhere:
            one_for_each_search = {job.task.algorithm.search: job for job in tasks}
            one_for_each_problem = {job.task.problem: job for job in tasks}
            for job in (*one_for_each_search.values(), *one_for_each_problem.values()):
                prepare(job)


def _seeded(
    algorithm: Algorithm, problem: BuiltProblem, random: Random
) -> AbstractContextManager[None]:
    """A user's method, or else their objective, draws the same once it is compiled."""
    theirs = algorithm if isinstance(algorithm, UserAlgorithm) else problem
    return seeded_globals(random.state.tolist(), compiled=not _is_in_python(theirs))


def _is_in_python(part: Algorithm | BuiltProblem) -> bool:
    if isinstance(part, UserAlgorithm):
        return not part.search.compiled
    return isinstance(part, GuardedProblem) and part.interpreted


@contextmanager
def _stopped_by_ctrl_c(tally: Tally) -> Iterator[bool]:
    """Ctrl-C stops the run and is raised here, even if a user's code has swallowed it.

    Gives whether this thread hears Ctrl-C at all.
    """
    usual = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(usual):
        yield False
        return
    raised: list[BaseException] = []

    def stop(number: int, frame: FrameType | None) -> None:
        try:
            usual(number, frame)
        except BaseException as error:
            tally.stopped = True
            raised.append(error)
            raise

    signal.signal(signal.SIGINT, stop)
    try:
        yield True
    finally:
        signal.signal(signal.SIGINT, usual)
        if raised:
            raise raised[0]


def _in_another_thread(search: Callable[[], Searched]) -> Searched:
    """This one meanwhile waits for the end, or for Ctrl-C."""
    result: Future[Searched] = Future()

    def work() -> None:
        try:
            result.set_result(search())
        except BaseException as error:
            result.set_exception(error)

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    while thread.is_alive():
        thread.join(0.1)  # on Windows, a wait without end cannot be interrupted
    return result.result()
