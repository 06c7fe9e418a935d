"""Turns a config into a study. Every mistake is found here, before any run starts."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from pydantic import Field

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.errors import unknown
from psobench.experiment.entries import Entry, algorithm_entries, collect, function_entries
from psobench.experiment.node import Node, checked, known_keys
from psobench.experiment.shipped import find_config
from psobench.experiment.study import Cell, Study, Task
from psobench.experiment.yaml_reader import read_yaml
from psobench.problems.spec import ProblemSpec
from psobench.settings import Budget, Dimension, Settings

_LISTS = ("algorithms", "functions")


class _Sizes(Settings):
    seed: int = Field(1, ge=0, le=2**63 - 1)
    runs: int = Field(25, ge=1, le=limits.JOBS)
    budget: Budget = 200_000
    dimensions: Dimension = 30


def load_study(config: str | Path, runs: int | None = None) -> Study:
    """The study that a path or a shipped config's name describes. `runs` overrides its count."""
    path = find_config(config)
    root = read_yaml(path)
    fields = known_keys(root.mapping(), ["name", *_Sizes.model_fields, *_LISTS])
    for key in _LISTS:
        if key not in fields:
            raise root.error(f"the key '{key}' is missing")
    name = fields["name"].text() if "name" in fields else path.stem
    seed = _size("seed", fields)
    cells, job_count = [], 0
    for cell in _cells(fields, seed, runs):
        cells.append(cell)
        job_count += cell.runs
        if len(cells) > limits.CELLS:
            raise root.error(f"more than the limit of {limits.CELLS:,} table cells")
        if job_count > limits.JOBS:
            raise root.error(f"more than the limit of {limits.JOBS:,} runs in all")
    return Study(name, seed, cells)


def _cells(fields: Mapping[str, Node], seed: int, runs: int | None) -> Iterator[Cell]:
    algorithms = collect(algorithm_entries, fields["algorithms"])
    functions = collect(function_entries, fields["functions"])
    counts = [_size("runs", {**fields, **algorithm.scope}) for algorithm in algorithms]
    chosen = [_chosen_functions(algorithm, functions) for algorithm in algorithms]
    for function in functions:
        budgets = _sizes("budget", {**fields, **function.scope})
        for dimension in _dimensions(function, fields):
            for budget in budgets:
                for algorithm, count, labels in zip(algorithms, counts, chosen, strict=True):
                    if labels is None or function.choice.label in labels:
                        task = Task(algorithm.value, function.value, dimension, budget, seed)
                        yield Cell(task, algorithm.choice, function.choice, runs or count)


def _chosen_functions(
    algorithm: Entry[Algorithm], functions: list[Entry[ProblemSpec]]
) -> set[str] | None:
    """The labels that the algorithm's `only` key selects, by label, name or suite."""
    if "only" not in algorithm.scope:
        return None
    labels: dict[str, set[str]] = {}
    for choice in (function.choice for function in functions):
        for alias in (choice.label, choice.name, choice.name.partition("/")[0]):
            labels.setdefault(alias.lower(), set()).add(choice.label)
    chosen: set[str] = set()
    for node in algorithm.scope["only"].one_or_more():
        if node.text().lower() not in labels:
            raise node.error(unknown("function of this config", node.text(), labels))
        chosen |= labels[node.text().lower()]
    return chosen


def _dimensions(function: Entry[ProblemSpec], fields: Mapping[str, Node]) -> list[int]:
    own = function.value.own_dimension()
    if own and "dimensions" not in function.scope:
        return [own]
    dimensions = _sizes("dimensions", {**fields, **function.scope})
    for dimension in dimensions:
        try:
            function.value.check_dimension(dimension)
        except ValueError as error:
            raise function.node.error(f"{function.choice.label}: {error}") from error
    return dimensions


def _size(key: str, fields: Mapping[str, Node]) -> int:
    sizes = checked(_Sizes, {key: fields[key]}, fields[key]) if key in fields else _Sizes()
    return int(getattr(sizes, key))


def _sizes(key: str, fields: Mapping[str, Node]) -> list[int]:
    """The different values of a key that takes one or a list."""
    if key not in fields:
        return [_size(key, fields)]
    return list(dict.fromkeys(_size(key, {key: node}) for node in fields[key].one_or_more()))
