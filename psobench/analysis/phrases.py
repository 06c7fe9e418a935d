"""Names and counts as the words of a note or a sentence."""

from collections.abc import Iterable

_MOST_NAMED = 6


def listed(names: Iterable[str]) -> str:
    """Each name once, as in `a, b, c`."""
    return ", ".join(dict.fromkeys(names))


def first_few(names: Iterable[str]) -> str:
    """As `listed`, but a long list ends in `and 4 more`."""
    distinct = list(dict.fromkeys(names))
    if len(distinct) <= _MOST_NAMED:
        return listed(distinct)
    return f"{listed(distinct[:_MOST_NAMED])} and {len(distinct) - _MOST_NAMED} more"


def joined_with_and(words: Iterable[str]) -> str:
    """As in `a, b and c`."""
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
