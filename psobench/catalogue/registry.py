"""Every built-in algorithm, suite and problem by name. Each is found in its own file."""

import importlib
import pkgutil
from collections.abc import Iterator
from functools import cache
from types import ModuleType
from typing import NamedTuple

from psobench.algorithms.algorithm import Algorithm
from psobench.catalogue.labels import parse_label, suite_name
from psobench.problems.base_functions import BASE_FUNCTIONS, BaseFunction
from psobench.problems.benchmark import Benchmark, benchmark
from psobench.problems.dispatch.spec import Dispatch
from psobench.problems.spec import ProblemSpec
from psobench.problems.suite import Competition, Suite


class Member(NamedTuple):
    """One numbered function of a suite."""

    name: str  # as configs and manifests have it, such as cec2017/f5
    suite: Suite
    number: int
    variant: str  # such as -rotated, for f1-rotated
    problem: ProblemSpec


@cache
def algorithms() -> dict[str, Algorithm]:
    modules = _modules_of("psobench.algorithms.methods")
    return {algorithm.name: algorithm for module in modules for algorithm in module.ALGORITHMS}


@cache
def suites() -> dict[str, Suite]:
    """The papers' suites, then the competitions, then the others that have a protocol."""
    found = [module.SUITE for module in _modules_of("psobench.problems.suites")]
    for suite in found:
        if suite.name != suite_name(suite.name):
            raise ValueError(f"name the suite {suite_name(suite.name)}, as imports spell it so")
    found.sort(key=lambda suite: (suite.protocol is not None, not isinstance(suite, Competition)))
    return {suite.name: suite for suite in found}


@cache
def competitions() -> dict[str, Competition]:
    return {name: suite for name, suite in suites().items() if isinstance(suite, Competition)}


@cache
def base_functions() -> dict[str, BaseFunction]:
    """Those that suites share, and then those that a suite's own file defines."""
    specs = (problem for suite in suites().values() for problem in suite.functions.values())
    return BASE_FUNCTIONS | {
        spec.function: spec.base for spec in specs if isinstance(spec, Benchmark)
    }


@cache
def problems() -> dict[str, ProblemSpec]:
    """The base functions and load dispatch, and then each suite's problems as `suite/label`."""
    found: dict[str, ProblemSpec] = {
        name: benchmark(base) for name, base in base_functions().items()
    }
    found["dispatch"] = Dispatch()
    for name, suite in suites().items():
        found |= {f"{name}/{label}": problem for label, problem in suite.functions.items()}
        found |= {f"{name}/{label}": extra.problem for label, extra in suite.extras.items()}
    return found


@cache
def members() -> dict[str, Member]:
    """The functions that the suites run, in their order."""
    found = {}
    for suite in suites().values():
        for label, problem in suite.functions.items():
            name, parsed = f"{suite.name}/{label}", parse_label(label)
            if parsed is None:
                raise ValueError(f"{name}: a suite's labels are numbers, such as f7 or f7-rotated")
            found[name] = Member(name, suite, parsed.number, parsed.rest, problem)
    return found


def suite_of(problem: str) -> Suite | None:
    """The suite under which a problem of this name is listed, as a member or an extra."""
    suite, slash, _ = problem.partition("/")
    return suites()[suite] if slash and problem in problems() else None


def competition_of(problem: str) -> Competition | None:
    return competitions().get(members()[problem].suite.name) if problem in members() else None


def zero_limit(problem: str) -> float:
    """The limit below which the problem's suite counts an error as zero. 0 if it has no rule."""
    return members()[problem].suite.zero_below if problem in members() else 0.0


def _modules_of(package: str) -> Iterator[ModuleType]:
    for file in pkgutil.iter_modules(importlib.import_module(package).__path__):
        yield importlib.import_module(f"{package}.{file.name}")
