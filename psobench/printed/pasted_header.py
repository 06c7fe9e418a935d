"""Places the words of a pasted header over the columns that they name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from psobench.printed import vocabulary
from psobench.printed.headers import FACTS
from psobench.sheets.sheet import Row, Sheet, quoted

_LONGEST_PHRASE = 5  # words, as in Mean Error ± Std Dev
_CONTINUES_A_NAME = re.compile(r"[(\[]")  # a citation, or a remark such as (ours)


@dataclass(frozen=True)
class Header:
    titles: Sequence[Row]
    rows: Sequence[Row]  # with the columns of `side_columns` first
    width: int  # the number of columns of results
    facts: int  # how many columns give a dimension, an optimum or a number of runs
    has_names: bool  # and not only statistics
    has_both_axes: bool  # whether the rows name both functions and algorithms


def read_header(
    sheet: Sheet,
    above: Sequence[Row],
    first_row: Row,
    values: int,
    has_statistics: bool,
    given: Sequence[str],
) -> Header:
    """`values` is how many numbers end each row, which `has_statistics` if it names any."""
    # A corner that spans two lines of a header may come on a line of its own, anywhere among them.
    corners = [row for row in above[-3:] if all(map(_is_corner, row.cells))]
    lines = [row for row in above if not _is_prose(row) and row not in corners]
    if not lines:
        lines, corners = corners, []
    if not lines:
        raise sheet.error(first_row, "no header above this row names its columns")
    corner, last = _corner_and_rest(lines[-1])
    statistics = _statistics(last)
    used, names = lines[-1:], [] if statistics else last
    if statistics and len(lines) > 1:
        upper_corner, upper = _corner_and_rest(lines[-2])
        if (
            len(_starts(statistics)) > 1
            or not upper
            or any(vocabulary.likeness(own) for own in upper)
        ):
            used, names, corner = lines[-2:], upper, [*upper_corner, *corner]
    corner = [*(word for row in corners for word in row.cells), *corner]
    facts = [word for word in corner if vocabulary.axis_of(word) in FACTS]
    width = values if has_statistics else values - len(facts)
    if len(statistics) == 2 * width:  # Mean SD, over a ± b
        statistics = [f"{a} ± {b}" for a, b in zip(statistics[::2], statistics[1::2], strict=True)]
    if width < 1 or len(statistics) not in (0, width):
        message = f"this header does not fit the {values} values in each row below it"
        raise sheet.error(used[-1], message)

    levels = [statistics] if statistics else []
    if given or names:
        levels.insert(0, _placed(sheet, used[0], list(given) or names, statistics, width))
    axes = [axis for axis in map(vocabulary.axis_of, corner) if axis in ("problem", "algorithm")]
    has_both_axes = len(set(axes)) > 1 and not names
    side = ["", "" if len(set(axes)) != 1 else axes[0], "", *facts, ""]
    rows = [Row(used[0].line, (*side, *level)) for level in levels]
    titles = [row for row in above if row not in (*used, *corners)]
    return Header(titles, rows, width, len(facts), bool(names), has_both_axes)


def _is_prose(row: Row) -> bool:
    text = " ".join(row.cells)
    if vocabulary.axis_of(row.cells[0]) in ("problem", "algorithm") and len(row.cells) > 1:
        return False
    is_function = len(row.cells) == 1 and vocabulary.likeness(text) == 1
    return (
        is_function
        or vocabulary.is_title(text)
        or vocabulary.is_group_heading(text)
        or vocabulary.is_dimension(text)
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
    has_names = any(vocabulary.likeness(label) for label in labels)
    return labels if 2 * len(known) > len(labels) and not has_names else []


def _is_phrase(phrase: Sequence[str]) -> bool:
    """`Mean Best` can be one statistic, but in a header it is two."""
    is_pair = len(phrase) == 2 and phrase[1].casefold() in ("best", "time", "fes", "nfe")
    return not is_pair and phrase[-1] != "±" and bool(vocabulary.statistics_in(" ".join(phrase)))


def _starts(statistics: Sequence[str]) -> list[int]:
    return [place for place, label in enumerate(statistics) if label == statistics[0]]


def _placed(
    sheet: Sheet, row: Row, names: list[str], statistics: Sequence[str], width: int
) -> list[str]:
    """Each name at the first of its columns."""
    for own in (names, " ".join(names).split(), _with_statistics(names)):
        even = range(0, width, max(width // len(own), 1)) if width % len(own) == 0 else []
        starts = _starts(statistics) if statistics else list(even)
        if len(starts) == 1 and statistics and len(own) > 1:
            own = [" ".join(own)]
        if len(own) == len(starts):
            spans = zip(own, pairwise([*starts, width]), strict=True)
            return [text for name, (a, b) in spans for text in [name, *[""] * (b - a - 1)]]
    raise sheet.error(
        row,
        f"the names {quoted(' '.join(names))} do not fit the {width} columns below them; "
        "list them with --columns 'NAME,NAME,...'",
    )


def _with_statistics(names: Sequence[str]) -> list[str]:
    """The names of a header such as `PSO mean PSO SD`."""
    joined: list[str] = []
    for name in names:
        if joined and vocabulary.statistics_in(name):
            joined[-1] += f" {name}"
        else:
            joined.append(name)
    return joined
