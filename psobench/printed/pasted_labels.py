"""Sorts the words at the start of pasted rows into columns of labels."""

from collections.abc import Sequence
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.pasted_header import PastedHeader

_LONGEST_STATISTIC = 4  # words


class _RowLabels(NamedTuple):
    dimension: str
    names: list[str]  # words, of a function or an algorithm or both
    facts: list[str]
    statistic: str


def split_statistic(words: Sequence[str]) -> tuple[list[str], str]:
    """The words before any statistic that ends a row's label, and that statistic."""
    for start in range(max(len(words) - _LONGEST_STATISTIC, 0), len(words)):
        ending = " ".join(words[start:])
        if vocabulary.statistics_in(ending) and not vocabulary.is_numbered(words[start]):
            return list(words[:start]), ending
    return list(words), ""


def label_columns(words_by_row: Sequence[Sequence[str]], header: PastedHeader) -> list[list[str]]:
    """For each row: its dimension, an outer and an inner name, its facts and its statistic."""
    rows = [_row_labels(words, header.fact_count) for words in words_by_row]
    cuts = [_second_name_start(row.names, header.has_both_axes) for row in rows]
    with_two_names = [row.names for row, cut in zip(rows, cuts, strict=True) if cut]
    inner_is_function = any(
        vocabulary.looks_like_function(names[-1]) and not vocabulary.may_be_function(names[0])
        for names in with_two_names
    )
    # Where the outer name is not repeated, a row has the inner one alone.
    inner_may_be_alone = bool(with_two_names) and not header.has_names
    columns = []
    for row, cut in zip(rows, cuts, strict=True):
        name = " ".join(row.names)
        if cut:
            outer, inner = " ".join(row.names[:cut]), " ".join(row.names[cut:])
        elif inner_may_be_alone and vocabulary.may_be_function(name) == inner_is_function:
            outer, inner = "", name
        else:
            outer, inner = name, ""
        columns.append([row.dimension, outer, inner, *row.facts, row.statistic])
    return columns


def _row_labels(words: Sequence[str], fact_count: int) -> _RowLabels:
    facts = [""] * fact_count
    if vocabulary.is_summary(" ".join(words)):
        return _RowLabels("", [], facts, " ".join(words))
    rest, statistic = split_statistic(words)
    if 0 < fact_count <= len(rest) and not any(word[0].isalpha() for word in rest[-fact_count:]):
        rest, facts = rest[:-fact_count], rest[-fact_count:]
    dimension = " ".join(filter(vocabulary.is_dimension, rest))
    names = [word for word in rest if not vocabulary.is_dimension(word)]
    return _RowLabels(dimension, names, facts, statistic)


def _second_name_start(words: Sequence[str], has_both_axes: bool) -> int:
    """Where the second name starts, as in `F1 PSO` or `F1 Sphere`. 0 if there is just one."""
    if len(words) < 2:
        return 0
    if vocabulary.is_numbered(words[0]):
        return 1
    *before, last = words
    if vocabulary.looks_like_function(last):
        has_two_names = any(map(vocabulary.looks_like_algorithm, before)) or (
            has_both_axes and not any(map(vocabulary.may_be_function, before))
        )
    else:
        ends_in_algorithm = vocabulary.looks_like_algorithm(last) or (
            has_both_axes and last[0].isalpha()
        )
        has_two_names = ends_in_algorithm and any(map(vocabulary.looks_like_function, before))
    return len(before) if has_two_names else 0
