"""A study from Python."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import Field

from psobench import limits
from psobench.api.arguments import checked_arguments
from psobench.api.load import load
from psobench.config.loader import load_study, study_from
from psobench.config.python_reader import read_dict
from psobench.errors import InputError
from psobench.running.runner import Dask, execute_plan, make_plan
from psobench.settings import Settings


class _Options(Settings):
    jobs: int | None = Field(ge=1, le=limits.WORKERS)
    runs: int | None = Field(ge=1, le=limits.JOBS)
    timeout: float | None = Field(gt=0)
    allow_differences: bool


def run(
    config: str | PathLike[str] | Mapping[str, Any],
    out: str | PathLike[str] = "results",
    *,
    jobs: int | None = None,
    runs: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    allow_differences: bool = False,
) -> pd.DataFrame:
    """Do the runs of a config that `out` lacks, and return all the study's runs as `load` does.

    `config` is a path, the name of a shipped config, or a dict with a config's keys. In a dict,
    the `name` of an algorithm or a function may be the Python function itself. The runs then use
    a copy of it, and are done again whenever it or anything that it uses has changed.

    `jobs` is the number of worker processes, all cores by default; `runs` overrides the config's
    count; `scheduler` is the address of a Dask scheduler to use; a run that takes more than
    `timeout` seconds fails. A bad config raises `InputError`, and so does compiled code that
    differs from its Python, unless you `allow_differences`. A run that fails raises nothing: its
    row has the `status` "failed" and a `message`.
    """
    if not isinstance(config, str | PathLike | Mapping):
        raise InputError(f"config: expected a dict, a path or a config's name; got {config!r:.60}")
    options = checked_arguments(
        _Options, jobs=jobs, runs=runs, timeout=timeout, allow_differences=allow_differences
    )
    dask = None if scheduler is None else Dask(scheduler)
    out = Path(out).absolute()
    if isinstance(config, Mapping):
        study = study_from(read_dict(config), options.runs)
    else:
        study = load_study(Path(config), options.runs)
    execute_plan(
        make_plan([study], out),
        options.jobs,
        dask,
        timeout=options.timeout,
        allow_differences=options.allow_differences,
    )
    return load(out, study=study.name)
