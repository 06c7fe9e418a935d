"""Reads a config that is given as a dict, into the nodes that its YAML would give."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import Bounds

from psobench import limits
from psobench.config.node import Node
from psobench.usercode.loading.function import name_of

# What messages call it, and the study's name by default. Its paths start from the current folder.
_PLACE = Path("config")
_KEYS_FOR_FUNCTIONS = ("algorithms", "functions", "name", "only")


def read_dict(config: Mapping[str, Any]) -> Node:
    return _Converter().convert(config, key="", depth=0)


class _Converter:
    def __init__(self) -> None:
        self.count = 0

    def convert(self, value: Any, key: str, depth: int) -> Node:
        here = Node(None, _PLACE, 0, key)
        self.count += 1
        if depth > limits.CONFIG_DEPTH:
            raise here.error(f"nested deeper than the limit of {limits.CONFIG_DEPTH} levels")
        if self.count > limits.CONFIG_VALUES:
            raise here.error(f"more than the limit of {limits.CONFIG_VALUES:,} values")
        value = _plain(value)
        if isinstance(value, Mapping):
            pairs = {str(k): self.convert(item, str(k), depth + 1) for k, item in value.items()}
            return Node(pairs, _PLACE, 0, key)
        if isinstance(value, list | tuple | range):
            return Node([self.convert(item, key, depth + 1) for item in value], _PLACE, 0, key)
        if value is None or isinstance(value, str | int | float):
            return Node(value, _PLACE, 0, key, None if value is None else str(value))
        if callable(value) and key.lower() in _KEYS_FOR_FUNCTIONS:
            return Node(value, _PLACE, 0, key, name_of(value))
        raise here.error(
            f"expected a number, a text, a list or a dict; got {value!r:.60}. "
            "To give your function any other value, use functools.partial or a closure"
        )


def _plain(value: Any) -> Any:
    if isinstance(value, Bounds):
        value = np.column_stack([value.lb, value.ub]).squeeze()
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return os.fspath(value) if isinstance(value, os.PathLike) else value
