"""Lists and counts as a sentence has them."""

from collections.abc import Iterable

_MOST_NAMED = 6


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """`a, b and c`."""
    *first, last = words
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def each_once(names: Iterable[str]) -> str:
    """The different names, as in `a, b, c`."""
    return ", ".join(dict.fromkeys(names))


def first_few(names: Iterable[str]) -> str:
    """As `each_once`, but a long list ends in `and 4 more`."""
    distinct = list(dict.fromkeys(names))
    rest = f" and {len(distinct) - _MOST_NAMED} more" if len(distinct) > _MOST_NAMED else ""
    return each_once(distinct[:_MOST_NAMED]) + rest


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
