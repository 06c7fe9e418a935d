"""What a name in a config stands for: something built in, a BBOB function, or a user's code."""

import logging
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from psobench.algorithms.algorithm import Algorithm
from psobench.catalogue.labels import function_number
from psobench.catalogue.registry import algorithms, competitions, problems, suites
from psobench.config.node import Node, blamed_on, checked, take, valid_keys
from psobench.errors import InputError, require_extra, unknown
from psobench.problems.dispatch.spec import Dispatch
from psobench.problems.dispatch.table import TableKeys, read_units
from psobench.problems.spec import ProblemSpec
from psobench.text_files import typed_path
from psobench.usercode.algorithm import UserAlgorithm
from psobench.usercode.loading.function import (
    UserFunction,
    find_function,
    names_code,
    notebook_function,
)
from psobench.usercode.objective import UserProblem, objective_keywords, signature_of

log = logging.getLogger(__name__)


def built_in_algorithm(name: str) -> Algorithm:
    algorithm = algorithms().get(name.lower())
    if algorithm is None:
        raise InputError(unknown("algorithm", name, algorithms()))
    return algorithm


def is_user_code(name: Node) -> bool:
    """Whether the name stands for a user's code."""
    return callable(name.value) or names_code(name.text())


def _user_function(name: Node) -> UserFunction:
    if callable(name.value):
        return notebook_function(name.value)
    return find_function(name.text(), name.folder)


def named_algorithm(name: Node, keys: Collection[str]) -> Algorithm:
    """The algorithm with its defaults. `keys` are the parameters that the config sets."""
    text = name.text()
    with blamed_on(name):
        if not is_user_code(name):
            return built_in_algorithm(text)
        return replace(UserAlgorithm.of(_user_function(name), keys), name=text)


def named_problems(name: Node) -> dict[str, ProblemSpec]:
    """The problem of this name, or all of a suite."""
    wanted = name.text().lower()
    if wanted in suites():
        found = {f"{wanted}/{label}": spec for label, spec in suites()[wanted].functions.items()}
    elif wanted in problems():
        found = {wanted: problems()[wanted]}
    else:
        known = [*problems(), *suites()]
        raise name.refusal(_why_absent(wanted) or unknown("function", name.text(), known))
    for package in {package for problem in found.values() for package in problem.packages}:
        require_extra(package, f"{name.place}: {wanted}")
    return found


def _why_absent(name: str) -> str | None:
    """For an unknown name within a competition's suite, what the suite has instead."""
    suite_name, _, label = name.partition("/")
    if (suite := competitions().get(suite_name)) is None:
        return None
    absent, gap, last = f"unknown function '{name[:40]}'", suite.withdrawn, suite.numbers[-1]
    if gap is None:
        return f"{absent}; {suite.title} has {suite.name}/f1 to {suite.name}/f{last}"
    if function_number(label) == gap:
        absent = f"the organisers withdrew {suite.title}'s F{gap} as {suite.withdrawn_as}"
    before = "f1" if gap == 2 else f"f1 to f{gap - 1}"
    return (
        f"{absent}. We number {suite.title} as its program and its entrants' files do: {before}, "
        f"and f{gap + 1} to f{last}. Where a source counts from 1 to {last - 1}, add one to each "
        f"of its numbers from {gap} up, so its F{gap} is our f{gap + 1}"
    )


def user_problem(name: Node, fields: dict[str, Node], reserved: Collection[str]) -> UserProblem:
    """The problem with its bounds and optimum, which are taken out of the entry's `fields`."""
    text = name.text()
    with blamed_on(name):
        function = _user_function(name)
    signature = signature_of(function)
    arguments = list(signature.parameters)[1:] if signature else []
    valid_keys(fields, [*(key for key in arguments if key.lower() not in reserved), *reserved])
    with blamed_on(name):
        keywords = objective_keywords(function, fields, reserved)
    for key in (key for key in arguments if key in fields and key in reserved):
        message = "%s: '%s' is a key of psobench's own, so it is not passed to %s"
        log.warning(message, fields[key].place, key, text)
    defining = take(fields, "bounds", "optimum")
    if "bounds" not in defining:
        raise name.error(f"{text} needs 'bounds', as in {{name: {text}, bounds: [-5, 5]}}")
    return checked(partial(UserProblem, function=function, keywords=keywords), defining, name)


def user_dispatch(table: Node, fields: Mapping[str, Node]) -> ProblemSpec:
    """The units in a user's file. It is checked once the entry's demand has been set."""
    keys, path = checked(TableKeys, fields, table), typed_path(table.folder, table.text())
    with blamed_on(table):
        return Dispatch().model_copy(update={"table": read_units(path, keys)})
