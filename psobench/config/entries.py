"""The entries of a config's `algorithms` and `functions` lists, with their grids expanded."""

import itertools
import logging
import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.config.lookup import (
    is_user_code,
    named_algorithm,
    named_problems,
    user_dispatch,
    user_problem,
)
from psobench.config.node import Node, checked, home_of, take, valid_keys
from psobench.problems.dispatch.spec import Dispatch
from psobench.problems.dispatch.table import TableKeys
from psobench.problems.spec import ProblemSpec
from psobench.settings import Settings, describe
from psobench.store.manifest import Choice
from psobench.usercode.objective import OWN_KEYS

log = logging.getLogger(__name__)

Chosen = TypeVar("Chosen", covariant=True)

# Keys that say where and how often an entry runs, and are no settings of its own.
_ALGORITHM_SCOPE = ("only", "runs")
_FUNCTION_SCOPE = ("dimensions", "budget")
# Their lists are one value, not a grid.
_RANGES = ("bounds", "start")


@dataclass(frozen=True)
class Entry(Generic[Chosen]):
    """One algorithm or problem, fully resolved."""

    value: Chosen
    choice: Choice
    scope: Mapping[str, Node]
    node: Node


def algorithm_entries(node: Node) -> Iterator[Entry[Algorithm]]:
    name, fields = _name_and_fields(node)
    keys = [key for key in fields if key.lower() not in ("label", *_ALGORITHM_SCOPE)]
    algorithm = named_algorithm(name, keys)
    for key in keys:
        # Only a user's method can have such a parameter, or take any key through **options.
        if (
            (home := home_of(key))
            and is_user_code(name)
            and key in algorithm.parameters.open_keys()
        ):
            message = "%s: '%s' here is only passed to %s; to set the study's, put it %s"
            log.warning(message, fields[key].place, key, name.text(), home)
    for entry in _expand(algorithm.name, algorithm.parameters, fields, _ALGORITHM_SCOPE, node):
        chosen = replace(algorithm, parameters=entry.value)
        yield Entry(chosen, entry.choice, entry.scope, node)


def function_entries(node: Node) -> Iterator[Entry[ProblemSpec]]:
    name, fields = _name_and_fields(node)
    wanted = name.text().lower()
    if is_user_code(name):
        # Its bounds and optimum define the problem, so they are no part of its label.
        spec: ProblemSpec = user_problem(
            name, fields, [*OWN_KEYS, "name", "label", *_FUNCTION_SCOPE]
        )
        yield from _expand(name.text(), spec, fields, _FUNCTION_SCOPE, node)
        return
    if wanted == "dispatch":
        of_table = TableKeys.open_keys()
        valid_keys(fields, [*Dispatch.open_keys(), *of_table, "table", "label", *_FUNCTION_SCOPE])
        if table := take(fields, "table").get("table"):
            spec = user_dispatch(table, take(fields, *of_table))
            yield from _expand(f"dispatch/{table.text()}", spec, fields, _FUNCTION_SCOPE, node)
            return
        for stray in take(fields, *of_table).values():
            raise stray.error("this key says how to read a 'table', and there is none")
    for member, problem in named_problems(name).items():
        suffix = member.removeprefix(wanted)
        applying = dict(fields)
        if member != wanted and problem.own_dimension():
            take(applying, "dimensions")  # a suite's are for its functions that have none
        yield from _expand(member, problem, applying, _FUNCTION_SCOPE, node, suffix)


def collect(expand: Callable[[Node], Iterable[Entry[Chosen]]], node: Node) -> list[Entry[Chosen]]:
    """Every entry of a list. Labels must differ, as tables have nothing else to go by."""
    entries: dict[str, Entry[Chosen]] = {}
    for item in node.one_or_more():
        for entry in expand(item):
            if entry.choice.label in entries:
                raise item.error(f"'{entry.choice.label}' is listed twice; give one another label")
            entries[entry.choice.label] = entry
            if len(entries) > limits.ENTRIES:
                raise item.error(f"more than the limit of {limits.ENTRIES:,} entries")
    return list(entries.values())


def _name_and_fields(node: Node) -> tuple[Node, dict[str, Node]]:
    if not isinstance(node.value, dict):
        return node, {}
    fields = node.mapping()
    if named := take(fields, "name"):
        return named["name"], fields
    raise node.error("this entry needs a 'name', as in {name: clpso, swarm_size: 20}")


Model = TypeVar("Model", bound=Settings)


def _expand(
    name: str,
    defaults: Model,
    fields: Mapping[str, Node],
    scope_keys: Collection[str],
    node: Node,
    label_suffix: str = "",
) -> Iterator[Entry[Model]]:
    given = valid_keys(fields, [*defaults.open_keys(), "label", *scope_keys])
    scope = {key: given.pop(key) for key in scope_keys if key in given}
    label = given.pop("label").text() + label_suffix if "label" in given else None
    ranges = [key for key in _RANGES if key in type(defaults).model_fields]
    varied = [key for key in given if key not in ranges and isinstance(given[key].value, list)]
    usual = defaults.model_dump(mode="json")
    for point in _grid(given, varied, node):
        model = checked(defaults.changed, point, node)
        settings = model.model_dump(mode="json")
        grid = {key: settings[key] for key in varied}
        fixed = {key: settings[key] for key in given if key not in varied}
        choice = Choice(
            label=_labelled(label, grid) if label else _labelled(name, fixed | grid),
            labelled=label is not None,
            name=name,
            settings=settings,
            changed=[key for key in settings if settings[key] != usual[key]],
            entry=label or _labelled(name, fixed),
            grid=grid,
        )
        yield Entry(model, choice, scope, node)


def _grid(given: Mapping[str, Node], varied: list[str], node: Node) -> Iterator[dict[str, Node]]:
    axes = [given[key].one_or_more() for key in varied]
    if (size := math.prod(map(len, axes))) > limits.ENTRIES:
        raise node.error(f"this grid has {size:,} points; the limit is {limits.ENTRIES:,}")
    for values in itertools.product(*axes):
        yield {**given, **dict(zip(varied, values, strict=True))}


def _labelled(stem: str, settings: Mapping[str, Any]) -> str:
    return f"{stem} ({describe(settings)})" if settings else stem
