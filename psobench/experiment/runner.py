"""Finds the runs that a results folder lacks, has them done, and stores them."""

import logging
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from psobench.errors import InputError
from psobench.experiment.dispatch import dispatch
from psobench.experiment.environment import describe_environment
from psobench.experiment.progress import tracked
from psobench.experiment.study import Cell, Job, Study
from psobench.store.folder import manifest_path, manifest_paths, run_path, write_atomically
from psobench.store.manifest import DamagedManifest, Manifest, read_manifest
from psobench.store.run_file import DamagedRun, Status, read_run

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Plan:
    root: Path
    studies: Sequence[Study]
    missing: dict[str, tuple[Cell, Job]]  # by run name, with the first cell that wants it
    finished: int


def make_plan(studies: Sequence[Study], root: Path) -> Plan:
    """What running the studies would do. Nothing is written."""
    _check_folder(root)
    for name, count in Counter(study.name for study in studies).items():
        if count > 1:
            raise InputError(f"{count} configs are named '{name}'; give each its own 'name'")
    wanted: dict[str, tuple[Cell, Job]] = {}
    for cell in (cell for study in studies for cell in study.cells):
        for job in cell.jobs():
            wanted.setdefault(job.name, (cell, job))
    missing = {name: wanted[name] for name in wanted if not _is_finished(root, name)}
    return Plan(root, studies, missing, finished=len(wanted) - len(missing))


def carry_out(plan: Plan, workers: int | None = None) -> Counter[Status]:
    """Do the missing runs, on all cores by default. Returns how they ended."""
    for study in plan.studies:
        _write_manifest(study, plan)
    endings: Counter[Status] = Counter()
    if not plan.missing:
        return endings
    reported = set()
    jobs = [job for _, job in plan.missing.values()]
    for outcome in tracked(dispatch(jobs, workers), len(jobs)):
        write_atomically(run_path(plan.root, outcome.name), outcome.content)
        endings[outcome.status] += 1
        if outcome.status == "failed" and outcome.message not in reported:
            reported.add(outcome.message)
            cell, job = plan.missing[outcome.name]
            log.error("run %d of %s failed:\n%s", job.run, cell.title(), outcome.message.rstrip())
    return endings


def _check_folder(root: Path) -> None:
    if root.exists() and not root.is_dir():
        raise InputError(f"{root} is not a folder")
    for path in manifest_paths(root):
        with suppress(DamagedManifest):
            read_manifest(path)  # refuses a newer format


def _is_finished(root: Path, name: str) -> bool:
    path = run_path(root, name)
    try:
        return read_run(path, name).status != "failed"
    except FileNotFoundError:
        return False
    except DamagedRun as error:
        log.warning("%s will be redone: %s", path, error)
        return False


def _write_manifest(study: Study, plan: Plan) -> None:
    path = manifest_path(plan.root, study.name)
    environments = []
    with suppress(FileNotFoundError, DamagedManifest):
        environments = read_manifest(path).environments
    current = describe_environment()
    if current not in environments and (plan.missing or not environments):
        environments.append(current)
    cells = [cell.stored() for cell in study.cells]
    manifest = Manifest(name=study.name, seed=study.seed, environments=environments, cells=cells)
    write_atomically(path, manifest.model_dump_json().encode())
