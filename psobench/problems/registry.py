"""Every built-in problem by name: the base functions, and each suite's as `suite/label`."""

from functools import cache
from pathlib import Path

import yaml

from psobench.problems.base_functions import BASE_FUNCTIONS
from psobench.problems.benchmark import Benchmark
from psobench.problems.cec.spec import CEC
from psobench.problems.dispatch.spec import Dispatch
from psobench.problems.spec import ProblemSpec


@cache
def problems() -> dict[str, ProblemSpec]:
    found: dict[str, ProblemSpec] = {name: Benchmark.usual(name) for name in BASE_FUNCTIONS}
    found["dispatch"] = Dispatch()
    for path in sorted(Path(__file__).with_name("suites").glob("*.yaml")):
        for label, settings in yaml.safe_load(path.read_bytes()).items():
            found[f"{path.stem}/{label}"] = found[settings.pop("name")].changed(**settings)
    return found | CEC


@cache
def suites() -> dict[str, list[str]]:
    """Each suite's problems that exist in more than one dimension."""
    members: dict[str, list[str]] = {}
    for name, problem in problems().items():
        if "/" in name and problem.own_dimension() is None:
            members.setdefault(name.partition("/")[0], []).append(name)
    return members
