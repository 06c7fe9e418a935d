"""What a name in a config stands for: something built in, a BBOB function, or a user's code."""

import logging
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.registry import algorithms
from psobench.config.node import Node, blamed_on, checked, take, valid_keys
from psobench.errors import InputError, require_extra, unknown
from psobench.problems.bbob import BBOB
from psobench.problems.cec.spec import why_absent
from psobench.problems.dispatch.spec import Dispatch
from psobench.problems.dispatch.table import TableKeys, read_units
from psobench.problems.registry import problems, suites
from psobench.problems.spec import ProblemSpec
from psobench.text_files import typed_path
from psobench.usercode.algorithm import UserAlgorithm
from psobench.usercode.loading.function import (
    UserFunction,
    find_function,
    live_function,
    names_code,
)
from psobench.usercode.objective import UserProblem, objective_keywords, signature_of

log = logging.getLogger(__name__)


def built_in_algorithm(name: str) -> Algorithm:
    algorithm = algorithms().get(name.lower())
    if algorithm is None:
        raise InputError(unknown("algorithm", name, algorithms()))
    return algorithm


def is_own(name: Node) -> bool:
    """Whether the name stands for a user's code."""
    return callable(name.value) or names_code(name.text())


def _own_function(name: Node) -> UserFunction:
    if callable(name.value):
        return live_function(name.value)
    return find_function(name.text(), name.folder)


def named_algorithm(name: Node, keys: Collection[str]) -> Algorithm:
    """The algorithm with its defaults. `keys` are the parameters that the config sets."""
    text = name.text()
    with blamed_on(name):
        if not is_own(name):
            return built_in_algorithm(text)
        return replace(UserAlgorithm.of(_own_function(name), keys), name=text)


def all_problems() -> dict[str, ProblemSpec]:
    return problems() | BBOB


def named_problems(name: Node) -> dict[str, ProblemSpec]:
    """The problem of this name, or all of a suite."""
    known, groups = all_problems(), suites() | {"bbob": list(BBOB)}
    wanted = name.text().lower()
    if wanted not in known and wanted not in groups:
        raise name.refusal(
            why_absent(wanted) or unknown("function", name.text(), [*known, *groups])
        )
    if wanted.partition("/")[0] == "bbob":
        require_extra("ioh", f"{name.place}: {wanted}")
    return {member: known[member] for member in groups.get(wanted, [wanted])}


def own_problem(name: Node, fields: dict[str, Node], reserved: Collection[str]) -> UserProblem:
    """The problem with its bounds and optimum, which are taken out of the entry's `fields`."""
    text = name.text()
    with blamed_on(name):
        function = _own_function(name)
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


def own_dispatch(table: Node, fields: Mapping[str, Node]) -> ProblemSpec:
    """The units in a user's file. It is checked once the entry's demand has been set."""
    keys, path = checked(TableKeys, fields, table), typed_path(table.folder, table.text())
    with blamed_on(table):
        return Dispatch().model_copy(update={"table": read_units(path, keys)})
