"""Finds the runs that a results folder lacks, has them done, and stores them."""

import logging
from collections import Counter
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from psobench.config.study import Job, PlannedCell, Study
from psobench.errors import InputError, StudyStopped, require_extra
from psobench.exchange.cell import ImportedCell
from psobench.running.backends.pool import run_in_pool
from psobench.running.environment import describe_environment
from psobench.running.preflight import Differing, preflight
from psobench.running.progress import tracked
from psobench.running.worker import Outcome
from psobench.store.folder import manifest_path, manifest_paths, run_path, source_path
from psobench.store.manifest import DamagedManifest, Manifest, read_manifest
from psobench.store.run_file import DamagedRun, Status, read_run
from psobench.writing import write_atomically

log = logging.getLogger(__name__)

_MOST_FAILURES_PRINTED = 5
_UNFINISHED = (None, "failed")


class Shard(NamedTuple):
    number: int  # from 1
    total: int


@dataclass(frozen=True)
class Dask:
    """The choice of Dask to do the runs."""

    scheduler: str | None = None  # without one, a local cluster is started

    def __post_init__(self) -> None:
        require_extra("dask", "the Dask backend", package="distributed")
        if self.scheduler == "":  # as from a shell variable that is not set
            raise InputError("the scheduler's address is empty")


@dataclass(frozen=True)
class Plan:
    root: Path
    studies: Sequence[Study]
    missing: dict[str, tuple[PlannedCell, Job]]  # by run name, with the first cell that wants it
    finished: int
    to_import: dict[str, tuple[ImportedCell, int]]  # by run name, with the run's number


def make_plan(studies: Sequence[Study], root: Path, shard: Shard | None = None) -> Plan:
    """What running the studies, or one shard of them, would do. Nothing is written."""
    root = root.absolute()
    _check_folder(root)
    for name, count in Counter(study.name for study in studies).items():
        if count > 1:
            raise InputError(f"{count} configs are named '{name}'; give each its own 'name'")
    for study in studies:
        _warn_of_shrinking(study, root)
    wanted: dict[str, tuple[PlannedCell, Job]] = {}
    for cell in (cell for study in studies for cell in study.planned):
        for job in cell.jobs():
            wanted.setdefault(job.name, (cell, job))
    foreign = {
        name: (source, number)
        for study in studies
        for source in study.imported
        for number, name in enumerate(source.run_names(), 1)
    }
    names = [*wanted, *foreign]
    # Runs are dealt out like cards, finished or not, so shards are even and never overlap.
    names = sorted(names)[shard.number - 1 :: shard.total] if shard else names
    stored = {name: _stored_status(root, name) for name in names}
    missing = {
        name: wanted[name] for name in names if name in wanted and stored[name] in _UNFINISHED
    }
    # Importing a failed run again would not mend it.
    to_import = {name: foreign[name] for name in names if name in foreign and not stored[name]}
    return Plan(root, studies, missing, len(names) - len(missing) - len(to_import), to_import)


def execute_plan(
    plan: Plan,
    workers: int | None = None,
    dask: Dask | None = None,
    *,
    timeout: float | None = None,
    allow_differences: bool = False,
    stores_source: bool = True,
) -> Counter[Status]:
    """Do the missing runs, on all cores by default. Returns how they ended."""
    jobs = [job for _, job in plan.missing.values()]
    cells = [cell for study in plan.studies for cell in study.planned]
    elsewhere = dask is not None and dask.scheduler is not None
    differing = preflight(cells, jobs, elsewhere=elsewhere, allow_differences=allow_differences)
    _write_manifests(plan, describe_environment(), differing)
    if stores_source:
        _store_source(cells, plan.root)
    endings: Counter[Status] = Counter()
    for name, (cell, number) in plan.to_import.items():
        status, content = cell.run_file(number)
        _write(run_path(plan.root, name), content)
        if status != "failed":  # another program's failure is not this command's
            endings[status] += 1
    if not plan.missing:
        return endings
    environments = [describe_environment()]
    printed: set[str] = set()
    if dask is None:
        outcomes = run_in_pool(jobs, workers, timeout)
    else:
        from psobench.running.backends.cluster import run_on_cluster

        outcomes = run_on_cluster(jobs, workers, timeout, dask.scheduler)
    with closing(outcomes), tracked(len(jobs)) as advance:
        for outcome in outcomes:
            _store(outcome, plan.root)
            if outcome.environment not in environments:
                environments.append(outcome.environment)
                _write_manifests(plan, outcome.environment, differing)
            if outcome.status == "failed":
                _print_failure(outcome, plan, printed)
            endings[outcome.status] += 1
            advance()
    return endings


def _store_source(cells: Sequence[PlannedCell], root: Path) -> None:
    """Once for each version, so that a result can be traced to the code that gave it."""
    codes = {
        source_path(root, code.module, code.checksum): code
        for cell in cells
        for code in cell.task.user_code
    }
    new = {path: code for path, code in codes.items() if not path.exists()}
    for path, code in new.items():
        _write(path, code.listing().encode(errors="backslashreplace"))
    if new:
        log.info(
            "Your source code is stored in %s, so sharing the results shares it.", min(new).parent
        )


def _store(outcome: Outcome, root: Path) -> None:
    if outcome.status == "failed" and _is_finished(root, outcome.name):
        return  # another command has meanwhile done better
    _write(run_path(root, outcome.name), outcome.content)


def _write(path: Path, content: bytes) -> None:
    try:
        write_atomically(path, content)
    except OSError as error:
        raise StudyStopped(f"{path} could not be written: {error.strerror}") from error


def _print_failure(outcome: Outcome, plan: Plan, printed: set[str]) -> None:
    if outcome.message in printed or len(printed) == _MOST_FAILURES_PRINTED:
        return
    printed.add(outcome.message)
    cell, job = plan.missing[outcome.name]
    log.error("run %d of %s failed:\n%s", job.run, cell.stored().title(), outcome.message)
    if len(printed) == _MOST_FAILURES_PRINTED:
        log.info("Further failures are not shown; 'psobench export' has every cause.")


def _check_folder(root: Path) -> None:
    if root.exists() and not root.is_dir():
        raise InputError(f"{root} is not a folder")
    for path in manifest_paths(root):
        with suppress(DamagedManifest):
            read_manifest(path)  # refuses a newer format


def _warn_of_shrinking(study: Study, root: Path) -> None:
    """Reports show only the runs that the latest manifest names."""
    try:
        cells = read_manifest(manifest_path(root, study.name)).cells
    except (FileNotFoundError, DamagedManifest):
        return
    before = {cell.folder: cell.runs for cell in cells}
    dropped = {
        job.name: job.run
        for cell in study.planned
        for number in range(cell.runs + 1, before.get(cell.task.folder, 0) + 1)
        if _is_finished(root, (job := Job(cell.task, number)).name)
    }
    if dropped:
        log.warning(
            "%s now has fewer runs than before, so reports will leave out %d finished runs. They "
            "stay in the folder: to get them back, run the study again with --runs %d",
            *(study.name, len(dropped), max(dropped.values())),
        )


def _is_finished(root: Path, name: str) -> bool:
    return _stored_status(root, name, quietly=True) not in _UNFINISHED


def _stored_status(root: Path, name: str, quietly: bool = False) -> Status | None:
    """None if the run's file is missing or damaged."""
    path = run_path(root, name)
    try:
        return read_run(path, name).status
    except FileNotFoundError:
        return None
    except DamagedRun as error:
        if not quietly:
            log.warning("%s will be redone: %s", path, error)
        return None


def _write_manifests(plan: Plan, environment: dict[str, str], differing: Differing) -> None:
    for study in plan.studies:
        path = manifest_path(plan.root, study.name)
        known = []
        with suppress(FileNotFoundError, DamagedManifest):
            known = read_manifest(path).environments
        if environment not in known and (plan.missing or not known):
            known.append(environment)
        cells = [cell.stored() for cell in study.cells]
        for cell in cells:
            cell.algorithm.differs_from_python = cell.folder in differing.algorithms
            cell.problem.differs_from_python = cell.folder in differing.problems
        manifest = Manifest(name=study.name, seed=study.seed, environments=known, cells=cells)
        manifest.sources = study.stored_sources(plan.root)
        write_atomically(path, manifest.model_dump_json().encode())
