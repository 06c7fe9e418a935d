"""What is done before the first run: users' code is compiled and replayed, and the cache filled."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from psobench.config.study import Job, PlannedCell, Task
from psobench.engine.user_code import Agreement, ReplayOutcome, TrialGround
from psobench.errors import InputError
from psobench.grouping import grouped
from psobench.jit.backend.cache import announcing_compilation
from psobench.running.worker import prepare
from psobench.settings import digest

log = logging.getLogger(__name__)


class Differing(NamedTuple):
    """The folders of the tasks whose compiled code differs from its Python."""

    algorithms: set[str]
    problems: set[str]


class _Replay(NamedTuple):
    outcome: ReplayOutcome
    label: str
    cells: list[PlannedCell]  # that it holds for


def preflight(
    cells: Sequence[PlannedCell], jobs: Sequence[Job], *, elsewhere: bool, allow_differences: bool
) -> Differing:
    """`cells` are all those of the studies, as stored runs rest on the same code as new ones.

    Workers that are `elsewhere` have caches of their own. Others would each compile the same.
    """
    with announcing_compilation():
        differing = Differing(
            algorithms=_judged(_replayed_methods(cells), allow_differences),
            problems=_judged(_replayed_objectives(cells), allow_differences),
        )
        if not elsewhere:
            one_for_each_search = {job.task.algorithm.search: job for job in jobs}
            one_for_each_problem = {job.task.problem: job for job in jobs}
            for job in (*one_for_each_search.values(), *one_for_each_problem.values()):
                prepare(job)
    return differing


def act_on(outcome: ReplayOutcome, allow_differences: bool) -> None:
    """Stop at a difference, unless the user has chosen to go on."""
    if outcome.differs and not allow_differences:
        raise InputError(
            f"{outcome.message}\n"
            "Mend it, or take @numba.njit away. To go on regardless, add --allow-differences, or "
            "allow_differences=True in Python."
        )
    if outcome.agreement is Agreement.DRIFTS:
        log.info(outcome.message)
    elif outcome.message:
        log.warning(outcome.message)


def _judged(replays: Iterable[_Replay], allow_differences: bool) -> set[str]:
    differing, said = set[str](), set[str]()
    for outcome, label, cells in replays:
        if outcome.differs:
            differing.update(cell.task.folder for cell in cells)
        if outcome.message not in said:
            said.add(outcome.message)
            labelled = f"{label}: {outcome.message}" if outcome.differs else outcome.message
            act_on(outcome._replace(message=labelled), allow_differences)
    return differing


def _replayed_methods(cells: Sequence[PlannedCell]) -> Iterator[_Replay]:
    """Once for each set of parameters."""
    own = (cell for cell in cells if cell.task.algorithm.user_code())
    for alike in grouped(own, lambda cell: digest(cell.task.identity["algorithm"])).values():
        tasks = [cell.task for cell in alike]
        smallest = min(tasks, key=lambda task: task.dimension)
        largest = max(tasks, key=lambda task: (task.dimension, task.budget))
        with smallest.user_environment():
            smallest.algorithm.check()
            outcome = smallest.algorithm.replay(_ground(smallest), _ground(largest))
        yield _Replay(outcome, alike[0].algorithm.label, alike)


def _replayed_objectives(cells: Sequence[PlannedCell]) -> Iterator[_Replay]:
    own = (cell for cell in cells if cell.task.problem.user_code())
    for alike in grouped(own, lambda cell: (cell.task.problem, cell.task.dimension)).values():
        task = alike[0].task
        with task.user_environment():
            outcome = task.problem.replay(task.dimension)
        yield _Replay(outcome, alike[0].problem.label, alike)


def _ground(task: Task) -> TrialGround:
    return task.problem.trial_ground(Job(task, 1).instance, task.budget)
