"""A study's manifest: its resolved config, and the labels that its runs go by."""

import json
from pathlib import Path
from typing import Any

from pydantic import BaseModel, Field

from psobench.errors import InputError
from psobench.store.folder import FORMAT, require_known_format

RECONSTRUCTION_MARK = "(r)"  # follows a label in tables
IMPORTED_MARK = "(i)"


class Choice(BaseModel):
    """An algorithm or a problem as the config chose it."""

    label: str
    name: str
    settings: dict[str, Any]  # all of them, resolved
    changed: list[str]  # those that differ from what the name alone gives
    entry: str  # the label without the grid values
    grid: dict[str, Any]  # the values that tell it from the rest of its entry
    labelled: bool = False  # whether the user gave the label; older manifests do not say
    differs_from_python: bool = False  # its compiled code does, and was run regardless


class AlgorithmChoice(Choice):
    reconstruction: bool
    imported: bool = False  # whether another program made its runs

    def marked(self, text: str) -> str:
        """The text with the mark that its runs bear wherever they are shown, if any."""
        if self.imported:
            return f"{text} {IMPORTED_MARK}"
        return f"{text} {RECONSTRUCTION_MARK}" if self.reconstruction else text


class ProblemChoice(Choice):
    optimum: float | None
    floor: float
    target: float


class StoredCell(BaseModel):
    """The runs of one algorithm on one problem, dimension and budget."""

    algorithm: AlgorithmChoice
    problem: ProblemChoice
    dimension: int
    budget: int
    runs: int
    revision: int = 0  # rises when a release changes this cell's results
    folder: str = Field(pattern=r"^[\w-]+/[\w-]+$")
    budget_on_trust: bool = False  # its runs are imported, and their file does not state it
    resolution: float = 0  # its runs are imported, and their source misses smaller differences
    doubts: list[str] = []  # its runs are imported, and may not be one sample of independent runs

    def title(self) -> str:
        size = f"{self.dimension}-D, {self.budget:,} evaluations"
        return f"{self.algorithm.label} on {self.problem.label} ({size})"


class StoredSource(BaseModel, frozen=True):
    """One file of a user's code."""

    name: str
    place: str  # see `folder.place_of`
    checksum: str  # of this file alone


class Manifest(BaseModel):
    format: int = FORMAT
    name: str
    seed: int
    environments: list[dict[str, str]]  # each machine and set of versions that made runs
    cells: list[StoredCell]
    sources: dict[str, list[StoredSource]] = {}  # by the checksum of the code that they make up


class DamagedManifest(InputError):
    pass


def read_manifest(path: Path) -> Manifest:
    try:
        data = json.loads(path.read_bytes())
        require_known_format(int(data["format"]), path)
        return Manifest.model_validate(data)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError) as error:
        raise DamagedManifest(f"{path} is damaged; run its config again to rewrite it") from error
