"""Runs as IOHprofiler's files, which IOHanalyzer and iohinspector read."""

import json
import logging
import math
import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from psobench.analysis.curves import run_curves
from psobench.analysis.samples import algorithm_name, function_name
from psobench.catalogue.registry import members
from psobench.exchange.ioh.reader import OUR_VERSION
from psobench.grouping import grouped
from psobench.settings import describe
from psobench.store.folder import file_stem, run_name, slug
from psobench.store.manifest import ProblemChoice, StoredCell
from psobench.store.results import Sample, StoredStudy
from psobench.store.run_file import read_run

log = logging.getLogger(__name__)

PATTERN = "IOHprofiler_*.json"

# Above the numbers of IOHprofiler's own suites.
_FIRST_OWN_ID = 10_001
# Python's word for it is no JSON, but every reader takes so large a number for infinity.
_INFINITY = re.compile(r'(?<="y": )Infinity')


class _Function(NamedTuple):
    id: int
    name: str
    suite: str


class _Run(NamedTuple):
    cell: StoredCell
    key: Hashable  # what tells it from the others
    rows: str  # of the data file
    entry: dict[str, Any]  # in the index
    is_whole: bool  # an imported run may lack its curve, or the start of it


class _Numbering:
    """BBOB's functions keep their numbers, and each other problem gets one of its own."""

    def __init__(self) -> None:
        self._ids: dict[str, int] = {}

    @property
    def has_own_numbers(self) -> bool:
        return bool(self._ids)

    def function(self, problem: ProblemChoice) -> _Function:
        member = members().get(problem.name)
        is_unchanged = set(problem.changed) <= {"instance", "target"}
        if member and member.suite.name == "bbob" and is_unchanged:
            return _Function(member.number, problem.name, "BBOB")
        key = json.dumps([problem.label, problem.name, problem.settings])
        number = self._ids.setdefault(key, _FIRST_OWN_ID + len(self._ids))
        return _Function(number, problem.label, "psobench")


def files(studies: Sequence[StoredStudy]) -> Iterator[tuple[Path, str]]:
    """The path within the export, and the content, of each file."""
    numbering, partial = _Numbering(), set[str]()
    uses = Counter(name for study in studies for name in set(map(algorithm_name, study.samples)))
    for study in studies:
        for name, samples in _algorithms(study, uses).items():
            folder = Path(file_stem(study.name), file_stem(name))
            by_function = grouped(samples, lambda sample: numbering.function(sample.cell.problem))
            for function, on_function in by_function.items():
                runs = _by_dimension(study.root, on_function)
                if not all(run.is_whole for same in runs.values() for run in same):
                    partial.add(name)
                for path, content in _function_files(name, function, runs):
                    yield folder / path, content
    if numbering.has_own_numbers:
        log.info(
            "functions outside BBOB are numbered from %d for this export alone, so export together "
            "all studies that you will analyse together",
            _FIRST_OWN_ID,
        )
    if partial:
        cause = "lack all or part of their curves, and stand at inf until their first known result"
        log.warning("runs of %s %s", ", ".join(sorted(partial)), cause)


def _algorithms(study: StoredStudy, uses: Counter[str]) -> dict[str, list[Sample]]:
    """The tools pool runs by the algorithm's name, so it must tell studies and budgets apart."""
    places = grouped(study.samples, lambda sample: (function_name(sample), sample.cell.dimension))
    budgets_vary = any(len({s.cell.budget for s in rivals}) > 1 for rivals in places.values())

    def name(sample: Sample) -> str:
        label = algorithm_name(sample)
        details: dict[str, Any] = {"study": study.name} if uses[label] > 1 else {}
        details |= {"budget": sample.cell.budget} if budgets_vary else {}
        return f"{label} ({describe(details)})" if details else label

    return grouped((sample for sample in study.samples if len(sample.runs)), name)


def _by_dimension(root: Path, samples: Sequence[Sample]) -> dict[int, list[_Run]]:
    # Entries such as `instance: 1` and `instance: per-run` have runs in common.
    return {
        dimension: list(
            {run.key: run for sample in of_size for run in _runs(root, sample)}.values()
        )
        for dimension, of_size in grouped(samples, lambda sample: sample.cell.dimension).items()
    }


def _function_files(
    name: str, function: _Function, by_dimension: dict[int, list[_Run]]
) -> Iterator[tuple[str, str]]:
    stem, scenarios = f"f{function.id}_{slug(function.name)}", []
    for dimension, runs in by_dimension.items():
        path = f"data_{stem}/IOHprofiler_f{function.id}_DIM{dimension}.dat"
        yield path, "".join(run.rows for run in runs)
        entries = [run.entry for run in runs]
        # The budget is no key of the format, but lets these runs be imported again as they were.
        budget = {} if runs[0].cell.budget_on_trust else {"budget": runs[0].cell.budget}
        scenarios.append({"dimension": dimension, "path": path, **budget, "runs": entries})
    algorithm = runs[0].cell.algorithm
    index = {
        "version": OUR_VERSION,
        "suite": function.suite,
        "function_id": function.id,
        "function_name": function.name,
        "maximization": False,
        "algorithm": {"name": name, "info": f"{algorithm.name}: {describe(algorithm.settings)}"},
        "attributes": ["evaluations", "raw_y"],
        "scenarios": scenarios,
    }
    yield f"IOHprofiler_{stem}.json", _INFINITY.sub("1e999", json.dumps(index))


def _runs(root: Path, sample: Sample) -> Iterator[_Run]:
    instance = sample.cell.problem.settings.get("instance", 1)
    curves = run_curves(root, sample)
    for number, file, curve in zip(sample.runs["run"], sample.runs["file"], curves, strict=True):
        points = list(zip(curve["evaluations"], curve[str(sample.scores.name)], strict=True))
        # Readers find the start of a run by its row for evaluation 1.
        points = points if points[0][0] <= 1 else [(1, math.inf), *points]
        rows = "".join(f"{evaluations:.0f} {score!r}\n" for evaluations, score in points)
        run = read_run(root / file, run_name(sample.cell.folder, number))
        found, score = min(points, key=lambda point: point[1])
        best = {"evals": int(found), "y": score, "x": run.point}
        entry = {
            "instance": run.settings.get("instance", number if instance == "per-run" else instance),
            "evals": run.evaluations or sample.cell.budget,
            "best": best,
        }
        key = entry["instance"], number, run.evaluations
        yield _Run(
            sample.cell, key, f"evaluations raw_y\n{rows}", entry, curve["evaluations"][0] <= 1
        )
