"""A resolved config: what is to be run, and under which labels."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.user_code import UserCode
from psobench.exchange.cell import ImportedCell
from psobench.problems.spec import Instance, ProblemSpec
from psobench.settings import digest
from psobench.store.folder import place_of, run_name, slug
from psobench.store.manifest import AlgorithmChoice, Choice, ProblemChoice, StoredCell, StoredSource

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
    def user_code(self) -> list[UserCode]:
        return [*self.algorithm.user_code(), *self.problem.user_code()]

    @property
    def has_user_code(self) -> bool:
        return bool(self.user_code)

    @contextmanager
    def user_environment(self) -> Iterator[None]:
        """Within this, users' code finds its modules and its working directory."""
        for code in self.user_code:
            code.load()
        with ExitStack() as stack:
            for code in self.user_code:
                stack.enter_context(code.environment())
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
            problem=problem_choice(self.problem, task.problem, task.dimension),
            dimension=task.dimension,
            budget=task.budget,
            runs=self.runs,
            revision=task.revision,
            folder=task.folder,
        )


def problem_choice(choice: Choice, problem: ProblemSpec, dimension: int) -> ProblemChoice:
    return ProblemChoice(
        **dict(choice),
        optimum=problem.optimal_value(dimension),
        floor=problem.rounding_floor(dimension),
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

    def stored_sources(self, root: Path) -> dict[str, list[StoredSource]]:
        """The files of users' code, for the manifest in this results folder."""
        files: dict[str, dict[Path, str]] = {}
        for code in dict.fromkeys(code for cell in self.planned for code in cell.task.user_code):
            # Copies of one file in two places have the same checksum.
            files.setdefault(code.checksum, {}).update(code.file_checksums())
        return {
            version: [
                StoredSource(name=file.name, place=place_of(file, root), checksum=checksum)
                for file, checksum in own.items()
            ]
            for version, own in files.items()
        }
