"""The study behind `psobench audit`: a few functions, each centred, shifted and rotated."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from psobench.config.loader import study_from
from psobench.config.node import Node, take
from psobench.config.sizes import budgets
from psobench.config.study import Study
from psobench.config.yaml_reader import parse_yaml, read_yaml
from psobench.engine.objective import value_at
from psobench.errors import InputError
from psobench.problems.benchmark import benchmark
from psobench.problems.spec import Instance

# A search that has converged still stands a few floating-point numbers from a shifted optimum.
_LAST_PLACES = 16


def audit_study(algorithm: str, *, dimension: int, budget: str, runs: int, seed: int) -> Study:
    """`algorithm` and `budget` are written as in a config. Paths start from the current folder."""
    root = read_yaml(Path(__file__).with_suffix(".yaml"))
    given = {
        "algorithms": _argument("ALGORITHM", algorithm),
        "dimensions": _argument("--dimension", str(dimension)),
        "budget": _argument("--budget", budget),
        "seed": _argument("--seed", str(seed)),
    }
    if len(budgets(given, dimension, "the audit")) > 1 or isinstance(given["budget"].value, list):
        raise given["budget"].error("expected one number")
    for entry in given["algorithms"].one_or_more():
        if isinstance(entry.value, dict) and take(entry.mapping(), "only"):
            raise entry.error("an audit needs all its functions, so 'only' is not allowed")
    return study_from(replace(root, value=root.mapping() | given), runs)


def shifted_floor(function: str, dimension: int) -> float:
    """The error below which rounding decides, once the optimum is away from the origin."""
    centred = benchmark(function)
    objective = centred.build(Instance(0, function, dimension, 0)).objective
    _, upper = centred.box(dimension)
    miss = _LAST_PLACES * np.spacing(upper)
    return max(centred.rounding_floor(dimension), value_at(objective, miss))


def _argument(name: str, text: str) -> Node:
    if not text.strip():
        raise InputError(f"{name} is empty")
    return replace(parse_yaml(text, Path(name)), line=0)
