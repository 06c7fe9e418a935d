"""Places the words of a pasted header over the columns that they name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.headers import FACTS
from psobench.sheets.sheet import Row, Sheet, quoted

_LONGEST_PHRASE = 5  # words, as in Mean Error ± Std Dev
_HEADER_DEPTH = 3  # lines: names, statistics and a corner
_CONTINUES_A_NAME = re.compile(r"[(\[]")  # a citation, or a remark such as (ours)


@dataclass(frozen=True)
class PastedHeader:
    titles: Sequence[Row]
    rows: Sequence[Row]  # with the columns of `label_columns` first
    width: int  # the number of columns of results
    fact_count: int  # how many columns give a dimension, an optimum or a number of runs
    has_names: bool  # and not only statistics
    has_both_axes: bool  # whether the rows name both functions and algorithms


class _HeaderWords(NamedTuple):
    rows: list[Row]  # that the words come from
    corner: list[str]  # the words over the columns of labels
    names: list[str]
    statistics: list[str]


def parse_header(
    sheet: Sheet,
    above: Sequence[Row],
    first_row: Row,
    value_count: int,
    has_statistics: bool,
    given_names: Sequence[str],
) -> PastedHeader:
    """The header of rows that end in `value_count` values, and may name their own statistics."""
    # A corner that spans two lines of a header may come on a line of its own, anywhere among them.
    corner_rows = [row for row in above[-_HEADER_DEPTH:] if all(map(_is_corner, row.cells))]
    candidates = [row for row in above if not _is_prose(row) and row not in corner_rows]
    if not candidates:
        candidates, corner_rows = corner_rows, []
    if not candidates:
        raise sheet.error(first_row, "no header above this row names its columns")
    words = _header_words(candidates)
    corner = [word for row in corner_rows for word in row.cells] + words.corner
    facts = [word for word in corner if vocabulary.axis_of(word) in FACTS]
    width = value_count if has_statistics else value_count - len(facts)
    statistics = words.statistics
    if len(statistics) == 2 * width:  # Mean SD, over a ± b
        statistics = [f"{a} ± {b}" for a, b in zip(statistics[::2], statistics[1::2], strict=True)]
    if width < 1 or len(statistics) not in (0, width):
        message = f"this header does not fit the {value_count} values in each row below it"
        raise sheet.error(words.rows[-1], message)

    top_row = words.rows[0]
    levels = []
    if names := list(given_names) or words.names:
        levels.append(_placed_names(sheet, top_row, names, statistics, width))
    if statistics:
        levels.append(statistics)
    axes = [vocabulary.axis_of(word) or "" for word in corner if vocabulary.heads_names(word)]
    axis_count = len(set(axes))
    outer_heading = axes[0] if axis_count == 1 else ""
    label_headings = ["", outer_heading, "", *facts, ""]
    return PastedHeader(
        titles=[row for row in above if row not in (*words.rows, *corner_rows)],
        rows=[Row(top_row.line, (*label_headings, *level)) for level in levels],
        width=width,
        fact_count=len(facts),
        has_names=bool(words.names),
        has_both_axes=axis_count > 1 and not words.names,
    )


def _header_words(rows: Sequence[Row]) -> _HeaderWords:
    """The last row holds names or statistics. Above statistics there may be a row of names."""
    last = rows[-1]
    corner, rest = _corner_and_rest(last)
    statistics = _statistics(rest)
    if not statistics:
        return _HeaderWords([last], corner, rest, [])
    if len(rows) > 1:
        upper = rows[-2]
        upper_corner, names = _corner_and_rest(upper)
        statistics_repeat = len(_group_starts(statistics)) > 1
        if statistics_repeat or not names or any(map(vocabulary.may_be_name, names)):
            return _HeaderWords([upper, last], [*upper_corner, *corner], names, statistics)
    return _HeaderWords([last], corner, [], statistics)


def _is_prose(row: Row) -> bool:
    if vocabulary.heads_names(row.cells[0]) and len(row.cells) > 1:
        return False
    is_function = len(row.cells) == 1 and vocabulary.looks_like_function(row.text)
    return (
        is_function
        or vocabulary.is_title(row.text)
        or vocabulary.is_group_heading(row.text)
        or vocabulary.is_dimension(row.text)
    )


def _corner_and_rest(row: Row) -> tuple[list[str], list[str]]:
    cells: list[str] = []
    for text in row.cells:
        if cells and _CONTINUES_A_NAME.match(text):
            cells[-1] += f" {text}"
        else:
            cells.append(text)
    start = 0
    while start < len(cells) and _is_corner(cells[start]):
        start += 1
    return cells[:start], cells[start:]


def _is_corner(text: str) -> bool:
    return bool(vocabulary.axis_of(text)) or text.casefold() in ("test", "no.")


def _statistics(cells: Sequence[str]) -> list[str]:
    """The labels of a line that mostly names statistics, or none if it is a line of names."""
    rest, labels = " ".join(cells).split(), []
    while rest:
        lengths = range(min(len(rest), _LONGEST_PHRASE), 1, -1)
        length = next((n for n in lengths if _is_phrase(rest[:n])), 1)
        labels.append(" ".join(rest[:length]))
        del rest[:length]
    known = [label for label in labels if vocabulary.statistics_in(label)]
    has_names = any(map(vocabulary.may_be_name, labels))
    return labels if 2 * len(known) > len(labels) and not has_names else []


def _is_phrase(phrase: Sequence[str]) -> bool:
    """`Mean Best` can be one statistic, but in a header it is two."""
    is_pair = len(phrase) == 2 and phrase[1].casefold() in ("best", "time", "fes", "nfe")
    return not is_pair and phrase[-1] != "±" and bool(vocabulary.statistics_in(" ".join(phrase)))


def _group_starts(statistics: Sequence[str]) -> list[int]:
    """The columns at which the statistics start again, for the next name."""
    return [place for place, label in enumerate(statistics) if label == statistics[0]]


def _even_starts(name_count: int, width: int) -> list[int]:
    if width % name_count:
        return []
    return list(range(0, width, width // name_count))


def _placed_names(
    sheet: Sheet, row: Row, names: list[str], statistics: Sequence[str], width: int
) -> list[str]:
    """A cell for each column, with each name in the first of its columns."""
    words = " ".join(names).split()
    for attempt in (names, words, _joined_to_statistics(names)):
        starts = _group_starts(statistics) if statistics else _even_starts(len(attempt), width)
        if statistics and len(starts) == 1:
            attempt = [" ".join(attempt)]
        if len(attempt) == len(starts):
            name_at = dict(zip(starts, attempt, strict=True))
            return [name_at.get(column, "") for column in range(width)]
    raise sheet.error(
        row,
        f"the names {quoted(' '.join(names))} do not fit the {width} columns below them; "
        "list them with --columns 'NAME,NAME,...'",
    )


def _joined_to_statistics(names: Sequence[str]) -> list[str]:
    """The names of a header such as `PSO mean PSO SD`."""
    joined: list[str] = []
    for name in names:
        if joined and vocabulary.statistics_in(name):
            joined[-1] += f" {name}"
        else:
            joined.append(name)
    return joined
