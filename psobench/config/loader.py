"""Turns a config into a study. Every mistake is found here, before any run starts."""

import itertools
import logging
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import TypeAlias

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.config import sizes
from psobench.config.entries import Entry, algorithm_entries, collect, function_entries
from psobench.config.imported import Import, import_entries, is_import, warn_of_similar_names
from psobench.config.node import Node, known_keys
from psobench.config.shipped import find_config
from psobench.config.study import PlannedCell, Study, Task, problem_choice
from psobench.config.yaml_reader import read_yaml
from psobench.errors import unknown
from psobench.exchange.cell import ImportedCell, Slot
from psobench.problems.spec import ProblemSpec
from psobench.store.manifest import IMPORTED_MARK, RECONSTRUCTION_MARK

log = logging.getLogger(__name__)

_LISTS = ("algorithms", "functions")
_AlgorithmEntry: TypeAlias = Entry[Algorithm | Import]


def load_study(config: str | Path, runs: int | None = None) -> Study:
    """The study that a path or a shipped config's name describes. `runs` overrides its count."""
    return study_from(read_yaml(find_config(config)), runs)


def study_from(root: Node, runs: int | None) -> Study:
    fields = known_keys(root.mapping(), ["name", *sizes.Sizes.model_fields, *_LISTS])
    for key in _LISTS:
        if key not in fields:
            raise root.error(f"the key '{key}' is missing")
    name = fields["name"].text() if "name" in fields else root.file.stem
    seed = sizes.size("seed", fields)
    cells, job_count = [], 0
    for cell in _cells(fields, seed, runs):
        cells.append(cell)
        job_count += cell.runs
        _check_cells(len(cells), root)
        if job_count > limits.JOBS:
            raise root.error(f"more than the limit of {limits.JOBS:,} runs in all")
    return Study(name, seed, cells)


def _cells(
    fields: Mapping[str, Node], seed: int, runs: int | None
) -> Iterator[PlannedCell | ImportedCell]:
    algorithms = collect(_algorithm_entries, fields["algorithms"])
    functions = collect(function_entries, fields["functions"])
    sizes.check_sizes(fields)
    counts = {one.choice.label: sizes.size("runs", {**fields, **one.scope}) for one in algorithms}
    running_on = _algorithms_by_function(algorithms, functions, fields["algorithms"])
    _check_marks(algorithms)
    foreign = (entry.choice.label for entry in algorithms if isinstance(entry.value, Import))
    warn_of_similar_names(foreign, fields["algorithms"])
    imported = _imported_cells(functions, running_on, fields)
    for function in functions:
        if caveat := function.value.caveat():
            log.warning("%s: %s: %s", function.node.place, function.choice.label, caveat)
        label = function.choice.label
        for dimension, budgets in _sizes(function, running_on[label], fields):
            for budget, algorithm in itertools.product(budgets, running_on[label]):
                if isinstance(algorithm.value, Algorithm):
                    task = Task(algorithm.value, function.value, dimension, budget, seed)
                    count = runs or counts[algorithm.choice.label]
                    yield PlannedCell(task, algorithm.choice, function.choice, count)
                elif cell := imported.get((algorithm.choice.label, label, dimension, budget)):
                    yield cell


def _algorithm_entries(node: Node) -> Iterable[_AlgorithmEntry]:
    return import_entries(node) if is_import(node) else algorithm_entries(node)


def _imported_cells(
    functions: list[Entry[ProblemSpec]],
    running_on: Mapping[str, list[_AlgorithmEntry]],
    fields: Mapping[str, Node],
) -> dict[tuple[str, str, int, int], ImportedCell]:
    """By the labels of the algorithm and the function, the dimension and the budget."""
    slots: dict[Import, list[Slot]] = {}
    for function in functions:
        entries, problem = running_on[function.choice.label], function.value
        for source in dict.fromkeys(one.value for one in entries if isinstance(one.value, Import)):
            for dimension, budgets in _sizes(function, entries, fields):
                choice = problem_choice(function.choice, problem, dimension)
                slot = Slot(choice, problem.identity(), problem.family(), dimension, budgets)
                slots.setdefault(source, []).append(slot)
    return {
        (cell.algorithm.label, cell.slot.problem.label, cell.slot.dimension, cell.budget): cell
        for source, open_to_it in slots.items()
        for cell in source.cells(open_to_it)
    }


def _check_marks(algorithms: list[_AlgorithmEntry]) -> None:
    marked = set()
    for entry in algorithms:
        if isinstance(entry.value, Import):
            marked.add(f"{entry.choice.label} {IMPORTED_MARK}")
        elif entry.value.reconstruction:
            marked.add(f"{entry.choice.label} {RECONSTRUCTION_MARK}")
    for entry in algorithms:
        if entry.choice.label in marked:
            raise entry.node.error(f"'{entry.choice.label}' is how tables mark another entry")


def _algorithms_by_function(
    algorithms: list[_AlgorithmEntry], functions: list[Entry[ProblemSpec]], node: Node
) -> dict[str, list[_AlgorithmEntry]]:
    """The algorithms that run on each function, by its label."""
    running_on: dict[str, list[_AlgorithmEntry]] = {entry.choice.label: [] for entry in functions}
    aliases: dict[str, set[str]] = {}
    for choice in (function.choice for function in functions):
        for alias in (choice.label, choice.name, choice.name.partition("/")[0]):
            aliases.setdefault(alias.lower(), set()).add(choice.label)
    pairs = 0
    for algorithm in algorithms:
        only = algorithm.scope.get("only")
        for label in _selected(only, aliases) if only else running_on:
            running_on[label].append(algorithm)
            _check_cells(pairs := pairs + 1, node)
    return running_on


def _selected(only: Node, aliases: Mapping[str, set[str]]) -> set[str]:
    """The labels that an algorithm's `only` key selects, by label, name or suite."""
    for node in _distinct(only):
        if node.text().lower() not in aliases:
            raise node.refusal(unknown("function of this config", node.text(), aliases))
    return {label for node in _distinct(only) for label in aliases[node.text().lower()]}


def _check_cells(count: int, node: Node) -> None:
    if count > limits.CELLS:
        raise node.error(f"more than the limit of {limits.CELLS:,} table cells")


def _sizes(
    function: Entry[ProblemSpec], running_on: list[_AlgorithmEntry], fields: Mapping[str, Node]
) -> Iterator[tuple[int, list[int]]]:
    """Each dimension with its budgets. A function that only has imported runs needs no data."""
    scope = {**fields, **function.scope}
    evaluated = any(isinstance(entry.value, Algorithm) for entry in running_on)
    for dimension in _dimensions(function, scope, evaluated):
        yield dimension, sizes.budgets(scope, dimension, function.choice.label)


def _dimensions(
    function: Entry[ProblemSpec], scope: Mapping[str, Node], evaluated: bool
) -> list[int]:
    own_dimension = function.value.own_dimension()
    if own_dimension and "dimensions" not in function.scope:
        return [own_dimension]
    dimensions = sizes.dimensions(scope)
    if (fewest := min(dimensions)) < (least := function.value.least_dimension):
        raise scope["dimensions"].error(f"should be greater than or equal to {least}; got {fewest}")
    for dimension in dimensions:
        try:
            function.value.check_dimension(dimension)
            if evaluated:
                function.value.check_data(dimension)
        except ValueError as error:
            raise function.node.error(f"{function.choice.label}: {error}") from error
    return dimensions


# Every point of a grid asks for the same list, which may be long.
@lru_cache(maxsize=8)
def _distinct(names: Node) -> list[Node]:
    return list({node.text().lower(): node for node in names.one_or_more()}.values())
