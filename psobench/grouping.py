"""Grouping by a key. Unlike `itertools.groupby`, it needs no sorted input."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Element = TypeVar("Element")


def grouped(elements: Iterable[Element], key: Callable[[Element], Key]) -> dict[Key, list[Element]]:
    """The keys, and the elements under each, keep the order in which they came."""
    found: dict[Key, list[Element]] = {}
    for element in elements:
        found.setdefault(key(element), []).append(element)
    return found
