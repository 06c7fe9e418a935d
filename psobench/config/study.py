"""A resolved config: what is to be run, and under which labels."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from psobench.algorithms.algorithm import Algorithm
from psobench.exchange.cell import ImportedCell
from psobench.problems.spec import Instance, ProblemSpec
from psobench.store.folder import digest, run_name, slug
from psobench.store.manifest import AlgorithmChoice, Choice, ProblemChoice, StoredCell
from psobench.usercode.algorithm import UserAlgorithm
from psobench.usercode.loading.function import UserFunction
from psobench.usercode.objective import UserProblem

# Raise it when shared code changes every run's results, so that stored runs are not reused.
ENGINE_REVISION = 1


@dataclass(frozen=True)
class Task:
    """All that decides a run but its number. No label is part of it."""

    algorithm: Algorithm
    problem: ProblemSpec
    dimension: int
    budget: int
    seed: int

    @cached_property
    def identity(self) -> dict[str, Any]:
        return {
            "algorithm": self.algorithm.identity(),
            "problem": self.problem.identity(),
            "dimension": self.dimension,
            "budget": self.budget,
            "seed": self.seed,
            "engine": ENGINE_REVISION,
        }

    @property
    def own_functions(self) -> list[UserFunction]:
        found = (
            [self.algorithm.search.function] if isinstance(self.algorithm, UserAlgorithm) else []
        )
        return [*found, self.problem.function] if isinstance(self.problem, UserProblem) else found

    @property
    def has_own_code(self) -> bool:
        return bool(self.own_functions)

    @contextmanager
    def own_code(self) -> Iterator[None]:
        """Within this, users' code finds its modules and its working directory."""
        for function in self.own_functions:
            function.load()
        with ExitStack() as stack:
            for function in self.own_functions:
                stack.enter_context(function.at_home())
            yield

    @property
    def revision(self) -> int:
        of_problem: int = self.identity["problem"].get("revision", 0)
        return self.algorithm.revision + of_problem + ENGINE_REVISION

    @cached_property
    def folder(self) -> str:
        method, family = slug(self.algorithm.method), slug(self.problem.family())
        return f"{method}/{family}-d{self.dimension}-{digest(self.identity)}"


class Job(NamedTuple):
    task: Task
    run: int

    @property
    def name(self) -> str:
        return run_name(self.task.folder, self.run)

    @property
    def settings(self) -> dict[str, Any]:
        return self.task.identity | {"run": self.run}

    @property
    def instance(self) -> Instance:
        return Instance(self.task.seed, self.task.problem.family(), self.task.dimension, self.run)


@dataclass(frozen=True)
class PlannedCell:
    task: Task
    algorithm: Choice
    problem: Choice
    runs: int

    def jobs(self) -> Iterator[Job]:
        return (Job(self.task, run) for run in range(1, self.runs + 1))

    def run_names(self) -> list[str]:
        return [job.name for job in self.jobs()]

    def stored(self) -> StoredCell:
        task = self.task
        return StoredCell(
            algorithm=AlgorithmChoice(
                **dict(self.algorithm), reconstruction=task.algorithm.reconstruction
            ),
            problem=problem_choice(self.problem, task.problem),
            dimension=task.dimension,
            budget=task.budget,
            runs=self.runs,
            revision=task.revision,
            folder=task.folder,
        )


def problem_choice(choice: Choice, problem: ProblemSpec) -> ProblemChoice:
    return ProblemChoice(
        **dict(choice),
        optimum=problem.optimal_value(),
        floor=problem.rounding_floor(),
        target=problem.target,
    )


@dataclass(frozen=True)
class Study:
    name: str
    seed: int
    cells: list[PlannedCell | ImportedCell]

    @property
    def planned(self) -> list[PlannedCell]:
        """The cells that we run ourselves."""
        return [cell for cell in self.cells if isinstance(cell, PlannedCell)]

    @property
    def imported(self) -> list[ImportedCell]:
        return [cell for cell in self.cells if isinstance(cell, ImportedCell)]
