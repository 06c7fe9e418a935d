"""Sorts the words at the start of pasted rows into columns of labels."""

from collections.abc import Sequence
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.pasted_header import Header

_LONGEST_STATISTIC = 4  # words


class _Side(NamedTuple):
    dimension: str
    names: list[str]  # words, of a function or an algorithm or both
    facts: list[str]
    statistic: str


def split_statistic(head: Sequence[str]) -> tuple[list[str], str]:
    for start in range(max(len(head) - _LONGEST_STATISTIC, 0), len(head)):
        if vocabulary.statistics_in(" ".join(head[start:])) and not vocabulary.is_numbered(
            head[start]
        ):
            return list(head[:start]), " ".join(head[start:])
    return list(head), ""


def side_columns(heads: Sequence[Sequence[str]], header: Header) -> list[list[str]]:
    """For each row: its dimension, an outer and an inner name, its facts and its statistic."""
    sides = [_side(head, header.facts) for head in heads]
    cuts = [_cut(side.names, header.has_both_axes) for side in sides]
    inner_is_function = any(
        vocabulary.likeness(side.names[-1]) == 1 and vocabulary.likeness(side.names[0]) <= 0
        for side, cut in zip(sides, cuts, strict=True)
        if cut
    )
    # Where the outer name is not repeated, a row has the inner one alone.
    has_inner_alone = any(cuts) and not header.has_names
    rows = []
    for side, cut in zip(sides, cuts, strict=True):
        is_function = vocabulary.likeness(" ".join(side.names)) > 0
        if not cut and not (has_inner_alone and is_function == inner_is_function):
            cut = len(side.names)
        names = " ".join(side.names[:cut]), " ".join(side.names[cut:])
        rows.append([side.dimension, *names, *side.facts, side.statistic])
    return rows


def _side(head: Sequence[str], fact_count: int) -> _Side:
    facts = [""] * fact_count
    rest, statistic = split_statistic(head)
    if vocabulary.is_summary(" ".join(head)):
        return _Side("", [], facts, " ".join(head))
    if 0 < fact_count <= len(rest) and not any(word[0].isalpha() for word in rest[-fact_count:]):
        rest, facts = rest[:-fact_count], rest[-fact_count:]
    dimension = " ".join(filter(vocabulary.is_dimension, rest))
    return _Side(
        dimension, [word for word in rest if not vocabulary.is_dimension(word)], facts, statistic
    )


def _cut(names: Sequence[str], has_both_axes: bool) -> int:
    """Where the second name starts, as in `F1 PSO` or `F1 Sphere`. 0 if there is just one."""
    kinds = [vocabulary.likeness(word) for word in names]
    if len(names) < 2:
        return 0
    if vocabulary.is_numbered(names[0]):
        return 1
    if kinds[-1] == 1 and (min(kinds) < 0 or (has_both_axes and max(kinds[:-1]) <= 0)):
        return len(names) - 1
    is_algorithm = kinds[-1] < 0 or (has_both_axes and kinds[-1] == 0 and names[-1][0].isalpha())
    return len(names) - 1 if max(kinds) == 1 and is_algorithm else 0
