"""A config's seed, and its counts of runs, dimensions and evaluations."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from pydantic import Field

from psobench import limits
from psobench.config.node import Node, checked
from psobench.config.yaml_reader import scalar
from psobench.settings import Budget, Settings

_POINT_AS_THOUSANDS = re.compile(r"([1-9]\d{0,2})\.000")
_TIMES = r"\s*[*x\N{MULTIPLICATION SIGN}\N{MIDDLE DOT}]?\s*"
_FACTOR = r"[-+]?[\d.][\d._,e+-]*"
_PER_DIMENSION = re.compile(rf"({_FACTOR}){_TIMES}D|D{_TIMES}({_FACTOR})", re.IGNORECASE)


class Sizes(Settings):
    seed: int = Field(1, ge=0, le=2**63 - 1)
    runs: int = Field(25, ge=1, le=limits.JOBS)
    budget: Budget = 200_000
    dimensions: int = Field(30, ge=1, le=limits.DIMENSION)


def size(key: str, fields: Mapping[str, Node]) -> int:
    if key not in fields:
        return int(getattr(Sizes(), key))
    node = fields[key]
    if match := _POINT_AS_THOUSANDS.fullmatch(node.written or ""):
        raise node.error(f"{node.written} is ambiguous; write {match[1]} or {match[1]}000")
    if isinstance(node.value, str):  # `yaml.safe_load` leaves 2e5 as text in a dict
        node = replace(node, value=scalar(node.value))
    return int(getattr(checked(Sizes, {key: node}, node), key))


def dimensions(fields: Mapping[str, Node]) -> list[int]:
    return _dimensions(fields["dimensions"]) if "dimensions" in fields else [Sizes().dimensions]


def budgets(fields: Mapping[str, Node], dimension: int, function: str) -> list[int]:
    """The different budgets that a function has in this dimension."""
    if "budget" not in fields:
        return [Sizes().budget]
    found: list[int] = []
    for rule in _rules(fields["budget"]):
        if isinstance(rule.value, dict):
            if (for_dimension := _by_dimension(rule).get(dimension)) is None:
                raise rule.error(f"there is none for {dimension} dimensions, which {function} has")
            found += [_budget(item, dimension) for item in _rules(for_dimension)]
        else:
            found.append(_budget(rule, dimension))
    return list(dict.fromkeys(found))


def check_sizes(fields: Mapping[str, Node]) -> None:
    """Refuse a bad value even where nothing uses it."""
    size("runs", fields)
    dimensions(fields)
    if "budget" in fields:
        _rules(fields["budget"])


# Every point of a grid asks for the same lists, which may be long.
@lru_cache(maxsize=8)
def _dimensions(node: Node) -> list[int]:
    listed = (size("dimensions", {"dimensions": item}) for item in node.one_or_more())
    return list(dict.fromkeys(listed))


@lru_cache(maxsize=8)
def _rules(node: Node) -> list[Node]:
    """The different items of a `budget`, each checked."""
    rules: dict[object, Node] = {}
    for item in node.one_or_more():
        meaning = tuple(_by_dimension(item).items()) if isinstance(item.value, dict) else None
        rules.setdefault(meaning or (_budget(item, 1), _budget(item, 2)), item)
    return list(rules.values())


@lru_cache(maxsize=8)
def _by_dimension(node: Node) -> dict[int, Node]:
    """`{10: 2e5, 20: 1e6}`, with its keys as numbers."""
    table: dict[int, Node] = {}
    for key, value in node.mapping().items():
        if not re.fullmatch(r"[1-9][0-9]{0,8}", key):
            raise node.error(f"expected dimensions as keys, as in {{10: 2e5, 20: 1e6}}; got {key}")
        table[int(key)] = entry = value.under(f"{node.key} for {key} dimensions")
        for item in entry.one_or_more():
            _budget(item, int(key))
    if not table:
        raise node.error("expected at least one value")
    return table


def _budget(node: Node, dimension: int) -> int:
    """A number, or a multiple of the dimension such as `10000 D`."""
    if not isinstance(node.value, str) or not (match := _PER_DIMENSION.fullmatch(node.value)):
        if isinstance(node.value, str) and re.search(r"[a-df-z*]", node.value, re.IGNORECASE):
            raise node.refusal(f"should be a number, or one like 10000 D; got {node.excerpt()}")
        return size("budget", {"budget": node})
    factor = match[1] or match[2]
    each = size("budget", {"budget": replace(node, value=factor, written=factor)})
    if each * dimension > limits.BUDGET:
        raise node.error(f"{node.written} is more than the limit of {limits.BUDGET:,} evaluations")
    return each * dimension
