"""Reads IOHprofiler's files, in which an index in JSON lists the runs on each function."""

import json
import logging
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path, PureWindowsPath
from typing import Annotated

from pydantic import BaseModel, Field, ValidationError

from psobench import limits
from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignRun, Values
from psobench.exchange.ioh.logs import Best, read_logs
from psobench.exchange.request import ImportRequest
from psobench.settings import digest
from psobench.text_files import read_text

log = logging.getLogger(__name__)

_BYTE_LIMIT = 100_000_000
_INDEX = re.compile(r"IOHprofiler_.*\.json")
_DATA = re.compile(r"IOHprofiler_f\d+_DIM\d+\.dat")
_NO_INDEX = "no JSON file of IOHprofiler lists these runs; the logger writes one when it is closed"
# As the `ioh` package names them. Its logger does not say which suite a function is from.
_BBOB = """
    Sphere Ellipsoid Rastrigin BuecheRastrigin LinearSlope AttractiveSector StepEllipsoid Rosenbrock
    RosenbrockRotated EllipsoidRotated Discus BentCigar SharpRidge DifferentPowers RastriginRotated
    Weierstrass Schaffers10 Schaffers1000 GriewankRosenbrock Schwefel Gallagher101 Gallagher21
    Katsuura LunacekBiRastrigin
"""
_BBOB_NAMES = dict(enumerate(_BBOB.split(), 1))
_CEC2022_IDS = range(1001, 1013)
# Of IOHexperimenter, which our export states; its rows are checkpoints. IOHanalyzer takes anything
# before this for an older format.
OUR_VERSION = "0.3.3"

_Count = Annotated[int, Field(ge=0, le=limits.BUDGET)]


class _Best(BaseModel):
    evals: _Count
    y: float
    x: list[float] = []


class _Run(BaseModel):
    instance: int | None = None
    evals: _Count
    best: _Best


class _Scenario(BaseModel):
    dimension: int
    path: str
    budget: _Count | None = None  # only psobench's export has it
    runs: list[_Run]


class _Algorithm(BaseModel):
    name: str = Field(min_length=1)


class _Index(BaseModel):
    version: str = ""
    suite: str = ""
    function_id: int
    function_name: str = ""
    maximization: bool = False
    algorithm: _Algorithm
    scenarios: list[_Scenario]


def read(request: ImportRequest) -> list[Batch] | None:
    path, files = request.path, request.files
    if not path.is_dir():
        return list(_batches([path], request.skipped)) if path.suffix.lower() == ".json" else None
    indexes = [file for file in files if _INDEX.fullmatch(file.name)]
    orphans = _without_index(files, indexes)
    if indexes:
        for orphan in orphans:
            log.warning("%s is left out: %s", orphan, _NO_INDEX)
        return list(_batches(indexes, request.skipped))
    if any(file.suffix == ".info" for file in files):
        raise InputError(
            f"{path} has .info files, which COCO and IOHprofiler before 0.3.3 write and psobench "
            "does not read; bring the results as a table with a row for each run"
        )
    if orphans:
        raise InputError(f"{orphans[0]}: {_NO_INDEX}")
    return None


def _without_index(files: Sequence[Path], indexes: Sequence[Path]) -> list[Path]:
    """The runs of `IOHprofiler_f1_Sphere.json` are in the folder `data_f1_Sphere`."""
    named = {index.with_name(index.stem.replace("IOHprofiler", "data", 1)) for index in indexes}
    return [path for path in files if _DATA.fullmatch(path.name) and path.parent not in named]


def _batches(paths: Sequence[Path], skipped: Counter[str]) -> Iterator[Batch]:
    for path in paths:
        index = _read_index(path)
        function, values = _function(index)
        for scenario in index.scenarios:
            if index.maximization:
                skipped["that maximised"] += len(scenario.runs)
                continue
            runs = list(_runs(path, scenario, are_checkpoints=index.version == OUR_VERSION))
            name, size = index.algorithm.name, scenario.dimension
            yield Batch(name, function, size, values, budget=scenario.budget, runs=runs)


def _read_index(path: Path) -> _Index:
    # The logger writes what is not finite as C++ prints it.
    text = re.sub(r'(?<="y": )inf\b', "Infinity", read_text(path, _BYTE_LIMIT))
    try:
        return _Index.model_validate(json.loads(text))
    except ValidationError as error:
        [fault, *_] = error.errors()
        cause = f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}"
    except (ValueError, RecursionError) as error:
        cause = str(error)
    raise InputError(f"{path}: not readable as an index of IOHprofiler ({cause})")


def _function(index: _Index) -> tuple[str, Values]:
    """For its own suites IOHprofiler logs the error, and for others whatever they return."""
    number, name, suite = index.function_id, index.function_name, index.suite.lower()
    if suite == "psobench":
        return name, "scores"
    if suite == "bbob" or (suite in ("", "unknown_suite") and _BBOB_NAMES.get(number) == name):
        return f"bbob/f{number}", "errors"
    if number in _CEC2022_IDS and name.startswith("CEC2022"):
        return f"cec2022/f{_CEC2022_IDS.index(number) + 1}", "errors"
    if _BBOB_NAMES.get(number) == name:  # a variant such as SBOX, and not our plain function
        return f"{suite}/f{number}", "errors"
    return name or str(number), "unknown"


def _runs(index: Path, scenario: _Scenario, *, are_checkpoints: bool) -> Iterator[ForeignRun]:
    path = index.parent.joinpath(*PureWindowsPath(scenario.path).parts)
    if PureWindowsPath(scenario.path).anchor or ".." in PureWindowsPath(scenario.path).parts:
        raise InputError(f"{index}: the data file {scenario.path} is not within this folder")
    logs = read_logs(path)
    # A program that was stopped leaves its last run in the data file, but not in the index.
    if len(logs) - len(scenario.runs) not in (0, 1):
        raise InputError(f"{path} has {len(logs)} runs, but {index} lists {len(scenario.runs)}")
    # Runs have no numbers, so only a whole copy of these is known to repeat them.
    copy = digest(scenario.model_dump(exclude={"path"}))
    for position, (run, logged) in enumerate(zip(scenario.runs, logs, strict=False), 1):
        listed = Best(run.best.evals, run.best.y)
        best = logged.best(listed)
        yield ForeignRun(
            place=logged.place,
            number=(copy, position),
            result=best.value,
            curve=logged.curve(best, are_checkpoints=are_checkpoints),
            evaluations=run.evals or None,
            instance=run.instance,
            point=run.best.x if best == listed else (),
        )
