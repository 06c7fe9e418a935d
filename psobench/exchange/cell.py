"""A cell whose runs another program made, and the run files that stand for them."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from psobench.exchange.batch import Doubt
from psobench.exchange.conversion import ImportedRun
from psobench.settings import digest
from psobench.store.folder import run_name, slug
from psobench.store.manifest import AlgorithmChoice, ProblemChoice, StoredCell
from psobench.store.run_file import Run, Status, encode

# Raise it when the same runs would be stored differently.
_REVISION = 1


class Slot(NamedTuple):
    """A function of the study at one dimension, which imported runs may fill."""

    problem: ProblemChoice
    identity: dict[str, Any]  # of the problem
    family: str
    dimension: int
    budgets: Sequence[int]


@dataclass(frozen=True, eq=False)
class ImportedCell:
    algorithm: AlgorithmChoice
    slot: Slot
    budget: int
    budget_on_trust: bool
    found: Sequence[ImportedRun]
    resolution: float
    doubts: list[Doubt]

    @property
    def runs(self) -> int:
        return len(self.found)

    @cached_property
    def identity(self) -> dict[str, Any]:
        """It has the runs' content and not their path, so they are stale when that changes."""
        content = hashlib.sha256()
        for run in self.found:
            content.update(repr(_state(run, "", {}, self.budget)).encode() + run.rows.tobytes())
        return {
            "algorithm": {
                "imported": self.algorithm.settings["algorithm"],
                "content": content.hexdigest()[:16],
                "revision": _REVISION,
            },
            "problem": self.slot.identity,
            "dimension": self.slot.dimension,
            "budget": self.budget,
        }

    @cached_property
    def folder(self) -> str:
        return f"imported/{slug(self.slot.family)}-d{self.slot.dimension}-{digest(self.identity)}"

    def run_names(self) -> list[str]:
        return [run_name(self.folder, number) for number in range(1, self.runs + 1)]

    def run_file(self, number: int) -> tuple[Status, bytes]:
        found, settings = self.found[number - 1], self.identity | {"run": number}
        run = _state(found, run_name(self.folder, number), settings, self.budget)
        return run.status, encode(run, found.rows.tolist())

    def stored(self) -> StoredCell:
        return StoredCell(
            algorithm=self.algorithm,
            problem=self.slot.problem,
            dimension=self.slot.dimension,
            budget=self.budget,
            runs=self.runs,
            folder=self.folder,
            budget_on_trust=self.budget_on_trust,
            resolution=self.resolution,
            doubts=list(dict.fromkeys(doubt.statement for doubt in self.doubts)),
        )


def _state(run: ImportedRun, name: str, settings: dict[str, Any], budget: int) -> Run:
    original = run.original
    if original.failed:
        return Run(name, settings, "failed", None, message="it failed in the program that made it")
    early = (original.evaluations or budget) < budget
    return Run(
        name=name,
        settings=settings | ({"instance": original.instance} if original.instance else {}),
        status="infeasible" if run.best == np.inf else "stalled" if early else "ok",
        evaluations=original.evaluations,
        best=run.best,
        error=run.error,
        first_success=original.first_success,
        seconds=original.seconds,
        cpu_seconds=original.cpu_seconds,
        point=list(original.point),
        inside=original.inside,
    )
