"""A results folder as data frames."""

import json
import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from psobench.errors import InputError, unknown
from psobench.store.code_versions import CodeMixture, CodeUse, code_mixtures, code_uses
from psobench.store.folder import manifest_path, manifest_paths, run_file_name, run_name, run_path
from psobench.store.manifest import DamagedManifest, Manifest, StoredCell, read_manifest
from psobench.store.run_file import DamagedRun, Run, read_run

log = logging.getLogger(__name__)

RUN_COLUMNS = {
    "experiment": "str",
    "algorithm": "str",
    "function": "str",
    "dimension": "int64",
    "budget": "int64",
    "run": "int64",
    "seed": "int64",
    "evaluations": "int64",
    "best": "float64",
    "error": "float64",
    "evd": "float64",
    "first_success": "Int64",
    "seconds": "float64",
    "status": "str",
    "message": "str",
    "file": "str",
    "cpu_seconds": "float64",
    "inside": "boolean",
    "point": "object",  # as JSON text, which is smaller than a list and can be compared
    "imported": "bool",
}
# An imported run has no seed of ours, and may not say what it spent.
_WITH_IMPORTS = RUN_COLUMNS | {"seed": "Int64", "evaluations": "Int64"}
_UNRECORDED = "unrecorded"


@dataclass(frozen=True)
class Sample:
    """The finished runs of one cell, in the order of their numbers."""

    cell: StoredCell
    runs: pd.DataFrame

    @property
    def scores(self) -> "pd.Series[float]":
        """Errors, or values where no optimum is known."""
        return self.runs["best" if self.cell.problem.optimum is None else "error"]

    def first(self, count: int) -> "Sample":
        return Sample(self.cell, self.runs.iloc[:count])


@dataclass(frozen=True)
class StoredStudy:
    root: Path
    manifest: Manifest
    runs: pd.DataFrame  # RUN_COLUMNS, for every readable run, failed ones too
    damaged: dict[Path, str]
    versions: dict[str, set[str]] = field(default_factory=dict)  # of packages that its runs used
    code: list[CodeUse] = field(default_factory=list)  # of users, in the cells that have runs

    @property
    def name(self) -> str:
        return self.manifest.name

    @property
    def planned(self) -> int:
        return sum(cell.runs for cell in self.manifest.cells)

    @property
    def version_notes(self) -> list[str]:
        """A sentence for each package that the runs used in more than one version."""
        return [
            f"The runs were made with different versions of {package} "
            f"({', '.join(sorted(found))}), which may give different results."
            for package, found in sorted(self.versions.items())
            if len(found) > 1
        ]

    @cached_property
    def samples(self) -> list[Sample]:
        """One for each cell of the manifest, empty if none of its runs is finished."""
        finished = self.runs[self.runs["status"] != "failed"]
        rows = finished.groupby(["algorithm", "function", "dimension", "budget"]).indices
        return [
            Sample(cell, finished.take(list(rows.get(_key(cell), []))))
            for cell in self.manifest.cells
        ]


def load_studies(root: Path, names: Sequence[str] = ()) -> list[StoredStudy]:
    """As `read_studies`, for output that has no place for a warning of mixed versions."""
    studies = read_studies(root, names)
    for study in studies:
        for note in study.version_notes:
            log.warning("%s: %s", study.name, note)
    for mixture in mixed_code(studies):
        log.warning("%s", mixture.note)
    return studies


def mixed_code(studies: Iterable[StoredStudy]) -> list[CodeMixture]:
    return code_mixtures([use for study in studies for use in study.code])


def read_studies(root: Path, names: Sequence[str] = ()) -> list[StoredStudy]:
    """The studies in a results folder: all of them, or those named."""
    manifests = _read_manifests(root)
    for name in names:
        if name not in manifests:
            raise InputError(f"{root}: {unknown('study', name, manifests)}")
    studies = [_load(root, manifests[name]) for name in names or sorted(manifests, key=_natural)]
    for path, cause in {
        p: cause for study in studies for p, cause in study.damaged.items()
    }.items():
        log.warning("%s is left out: %s", path, cause)
    return studies


def grids_behind(studies: Sequence[StoredStudy]) -> Iterator[StoredStudy]:
    """The other studies of their folder that have some of their runs in a grid."""
    names = {study.name for study in studies}
    folders = {cell.folder for study in studies for cell in study.manifest.cells}
    for root in {study.root for study in studies}:
        for path in manifest_paths(root):
            with suppress(DamagedManifest):  # `read_studies` has warned of it
                other = read_manifest(path)
                if other.name in names or path != manifest_path(root, other.name):
                    continue
                if any(cell.algorithm.grid and cell.folder in folders for cell in other.cells):
                    yield _load(root, other)


def _read_manifests(root: Path) -> dict[str, Manifest]:
    """By study name. A damaged one is left out with a warning, unless there is no other."""
    found, damaged = {}, {}
    for path in _require_manifests(root):
        try:
            found[path] = read_manifest(path)
        except DamagedManifest as error:
            damaged[path] = error
    manifests = {}
    for path, manifest in found.items():
        namesakes = [other for other in found if found[other].name == manifest.name]
        real = manifest_path(root, manifest.name)
        if real not in namesakes and real not in damaged:
            real = min(namesakes, key=lambda other: len(other.name))  # a copy's name has grown
        if path == real:
            manifests[manifest.name] = manifest
        else:
            log.warning("%s is a copy of %s and is ignored; you may delete it", path, real.name)
    if not manifests:
        raise next(iter(damaged.values()))
    for fault in damaged.values():
        log.warning("%s", fault)
    return manifests


def _require_manifests(root: Path) -> list[Path]:
    if not root.is_dir():
        raise InputError(f"{root} is not a folder" if root.exists() else f"{root} does not exist")
    if paths := manifest_paths(root):
        return paths
    if run_count := sum(1 for _ in root.glob("runs/*/*/*.csv")):
        raise InputError(
            f"{root} holds {run_count} run files but no study that names them; "
            "run their config again, which reuses them"
        )
    raise InputError(f"{root} holds no results; make some with 'psobench run CONFIG --out {root}'")


def _load(root: Path, manifest: Manifest) -> StoredStudy:
    rows = []
    damaged: dict[Path, str] = {}
    versions: dict[str, set[str]] = {}
    code: list[CodeUse] = []
    for cell in manifest.cells:
        found = dict(_read_cell(root, cell, damaged))
        rows += [_row(manifest, cell, number, run) for number, run in found.items()]
        for package, version in _versions(found.values()):
            versions.setdefault(package, set()).add(version)
        if found:  # the runs of a cell all have the same code
            code += code_uses(manifest, cell, found[min(found)])
    imports = any(cell.algorithm.imported for cell in manifest.cells)
    runs = pd.DataFrame(rows, columns=list(RUN_COLUMNS), dtype=object)  # or a seed may be rounded
    runs = runs.astype(_WITH_IMPORTS if imports else RUN_COLUMNS)
    return StoredStudy(root, manifest, runs, damaged, versions, code)


def _read_cell(root: Path, cell: StoredCell, damaged: dict[Path, str]) -> Iterator[tuple[int, Run]]:
    for number in range(1, cell.runs + 1):
        name = run_name(cell.folder, number)
        path = run_path(root, name)
        try:
            yield number, read_run(path, name)
        except FileNotFoundError:
            continue
        except DamagedRun as error:
            damaged[path] = str(error)


def _versions(runs: Iterable[Run]) -> set[tuple[str, str]]:
    """Of one cell. An older run that records none used the same packages as the others."""
    records = [run.versions for run in runs if run.status != "failed"]
    pairs = {pair for record in records if record for pair in record.items()}
    return pairs | {(package, _UNRECORDED) for package, _ in pairs if None in records}


def _row(manifest: Manifest, cell: StoredCell, number: int, run: Run) -> tuple[Any, ...]:
    imported = cell.algorithm.imported
    return (
        *(manifest.name, *_key(cell), number, None if imported else manifest.seed),
        *(run.evaluations, run.best, run.error, run.gauges.get("evd"), run.first_success),
        *(run.seconds, run.status, run.message, run_file_name(run.name)),
        *(run.cpu_seconds, run.inside, json.dumps(run.point) if run.point else None, imported),
    )


def _key(cell: StoredCell) -> tuple[str, str, int, int]:
    return cell.algorithm.label, cell.problem.label, cell.dimension, cell.budget


def _natural(name: str) -> tuple[str, int, str]:
    """Sorts table9 before table10."""
    return name.rstrip("0123456789"), len(name), name
