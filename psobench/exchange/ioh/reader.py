"""Reads IOHprofiler's files, in which an index in JSON lists the runs on each function."""

import json
import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from psobench import limits
from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignRun, Values
from psobench.exchange.details import (
    LEFT_OUT_BY_WHERE,
    check_names,
    is_wanted,
    unexplained,
    with_settings,
)
from psobench.exchange.ioh.logs import RESOLUTION, Best, Log, read_logs
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.grouping import grouped
from psobench.settings import digest
from psobench.text_files import read_text
from psobench.wording import counted, each_once

log = logging.getLogger(__name__)

_BYTE_LIMIT = 100_000_000
_INDEX = re.compile(r"IOHprofiler_.*\.json")
_DATA = re.compile(r"IOHprofiler_f\d+_DIM\d+\.dat")
_NO_INDEX = (
    "no JSON file of IOHprofiler lists these runs. The logger writes one when it is closed, but "
    "only if a trigger fired at a run's first evaluation; add the trigger At({1}) or ON_IMPROVEMENT"
)
# The logger writes what is not finite as C++ prints it. A string is matched so that it is kept.
_NOT_FINITE = re.compile(r'"(?:[^"\\]|\\.)*+"|\binf\b|-?\bnan\b(?:\(ind\))?')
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
    model_config = ConfigDict(extra="allow")  # the attributes of the run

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
    info: Any = ""


class _Index(BaseModel):
    version: str = ""
    suite: str = ""
    function_id: int
    function_name: str = ""
    maximization: bool = False
    algorithm: _Algorithm
    experiment_attributes: list[dict[str, Any]] | dict[str, Any] = []
    scenarios: list[_Scenario]


def read(request: ImportRequest) -> list[Batch] | None:
    path, files = request.path, request.files
    if not path.is_dir():
        return _batches([path], request) if path.suffix.lower() == ".json" else None
    indexes = [file for file in files if _INDEX.fullmatch(file.name)]
    orphans = _without_index(files, indexes)
    if indexes:
        for orphan in orphans:
            log.warning("%s is left out: %s", orphan, _NO_INDEX)
        return _batches(indexes, request)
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


def _batches(paths: Sequence[Path], request: ImportRequest) -> list[Batch]:
    indexes = {path: _read_index(path) for path in paths}
    request.opened.update(paths)
    _check_attributes(list(indexes.values()), request)
    return [batch for path, index in indexes.items() for batch in _of_index(path, index, request)]


def _check_attributes(indexes: Sequence[_Index], request: ImportRequest) -> None:
    runs = ((index, run) for index in indexes for one in index.scenarios for run in one.runs)
    names = dict.fromkeys(name for index, run in runs for name in _attributes(index, run))
    check_names(names, request.keys, str(request.path))
    if not set(request.keys.columns.values()) <= {"setting", "ignore"}:
        message = "'columns' can make a log's attribute only a setting, or ignore it"
        raise InputError(f"{request.path}: {message}")
    if unused := [name for name in names if name != "info" and not request.keys.role_of(name)]:
        log.info("%s: attributes that are not used: %s", request.path, each_once(unused))


def _attributes(index: _Index, run: _Run) -> dict[str, str]:
    """Those of the experiment and of the run. The free text `info` often repeats them."""
    listed = index.experiment_attributes
    sources = [*([listed] if isinstance(listed, dict) else listed), run.model_extra or {}]
    named = {name: str(value) for source in sources for name, value in source.items()}
    return named | {"info": str(index.algorithm.info)}


def _of_index(path: Path, index: _Index, request: ImportRequest) -> Iterator[Batch]:
    function, values = _function(index)
    for scenario in index.scenarios:
        data = _data_file(path, scenario)
        request.opened.add(data)
        if index.maximization:
            request.skipped["that maximised"] += len(scenario.runs)
            continue
        logs = _logs(data, path, scenario, request)
        is_exact = index.version == OUR_VERSION or any(log.has_fine_steps() for log in logs)
        runs = list(_runs(index, scenario, logs))
        wanted = [run for run in runs if is_wanted(run.details, request.keys)]
        request.skipped.update([LEFT_OUT_BY_WHERE] * (len(runs) - len(wanted)))
        for name, own in _by_algorithm(index, wanted, request.keys).items():
            yield Batch(
                algorithm=name,
                function=function,
                dimension=scenario.dimension,
                values=values,
                budget=scenario.budget,
                resolution=0 if is_exact else RESOLUTION,
                runs=[run._replace(details=unexplained(run.details, request.keys)) for run in own],
            )


def _by_algorithm(
    index: _Index, runs: Sequence[ForeignRun], keys: ImportKeys
) -> dict[str, list[ForeignRun]]:
    return grouped(runs, lambda run: with_settings(index.algorithm.name, run.details, keys))


def _read_index(path: Path) -> _Index:
    text = _NOT_FINITE.sub(_as_json, read_text(path, _BYTE_LIMIT))
    if '"scenarios"' not in text and not _INDEX.fullmatch(path.name):
        raise InputError(
            f"{path}: this is JSON, but no index of IOHprofiler; save the runs as CSV, with a row "
            "for each"
        )
    try:
        return _Index.model_validate(json.loads(text))
    except ValidationError as error:
        [fault, *_] = error.errors()
        cause = f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}"
    except (ValueError, RecursionError) as error:
        cause = str(error)
    raise InputError(f"{path}: not readable as an index of IOHprofiler ({cause})")


def _as_json(match: re.Match[str]) -> str:
    if match[0].startswith('"'):
        return match[0]
    return "Infinity" if match[0] == "inf" else "NaN"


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


def _data_file(index: Path, scenario: _Scenario) -> Path:
    written = PureWindowsPath(scenario.path)
    if written.anchor or ".." in written.parts:
        raise InputError(f"{index}: the data file {scenario.path} is not within this folder")
    return index.parent.joinpath(*written.parts)


def _logs(path: Path, index: Path, scenario: _Scenario, request: ImportRequest) -> list[Log]:
    logs = read_logs(path)
    # A program that was stopped leaves its last run in the data file, but not in the index.
    if len(logs) == len(scenario.runs) + 1:
        request.skipped["that the logger did not finish"] += 1
        return logs[:-1]
    if len(logs) != len(scenario.runs):
        found = counted(len(logs), "run")
        raise InputError(f"{path} has {found}, but {index} lists {len(scenario.runs)}")
    return logs


def _runs(index: _Index, scenario: _Scenario, logs: Sequence[Log]) -> Iterator[ForeignRun]:
    are_checkpoints = index.version == OUR_VERSION
    # Runs have no numbers, so only a whole copy of these is known to repeat them.
    copy = digest({"runs": repr(scenario.runs)})
    for position, (run, logged) in enumerate(zip(scenario.runs, logs, strict=True), 1):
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
            details=_attributes(index, run),
        )
