"""What is done before the first run: users' code is compiled and replayed, and the cache filled."""

import logging
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from psobench.config.study import Job, Task
from psobench.engine.user_code import ReplayOutcome, TrialGround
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


def preflight(
    tasks: Sequence[Task], jobs: Sequence[Job], *, elsewhere: bool, allow_differences: bool
) -> Differing:
    """`tasks` are all those of the studies, as stored runs rest on the same code as new ones.

    Workers that are `elsewhere` have caches of their own. Others would each compile the same.
    """
    differing, said = Differing(set(), set()), set[str]()
    with announcing_compilation():
        for found, replays in zip(differing, (_methods(tasks), _objectives(tasks)), strict=True):
            for outcome, covered in replays:
                if outcome.message not in said:
                    act_on(outcome, allow_differences)
                    said.add(outcome.message)
                found.update(task.folder for task in covered if outcome.differs)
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
    if outcome.message:
        log.warning(outcome.message)


def _methods(tasks: Sequence[Task]) -> Iterator[tuple[ReplayOutcome, list[Task]]]:
    """One replay for each set of parameters."""
    own = (task for task in tasks if task.algorithm.user_code())
    for alike in grouped(own, lambda task: digest(task.identity["algorithm"])).values():
        smallest = min(alike, key=lambda task: task.dimension)
        largest = max(alike, key=lambda task: (task.dimension, task.budget))
        with smallest.user_environment():
            smallest.algorithm.check()
            outcome = smallest.algorithm.replay(_ground(smallest), _ground(largest))
        yield outcome, alike


def _objectives(tasks: Sequence[Task]) -> Iterator[tuple[ReplayOutcome, list[Task]]]:
    own = (task for task in tasks if task.problem.user_code())
    for alike in grouped(own, lambda task: (task.problem, task.dimension)).values():
        with alike[0].user_environment():
            outcome = alike[0].problem.replay(alike[0].dimension)
        yield outcome, alike


def _ground(task: Task) -> TrialGround:
    problem = task.problem.build(Job(task, 1).instance)
    return TrialGround(problem, task.budget, may_evaluate=not task.problem.user_code())
