"""The lines of a LaTeX table's headings and items, each with its width in ems."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from psobench.report.formats.latex_text import escape, width_of
from psobench.report.tables.numbers import MISSING
from psobench.report.tables.table import Item

_BOLD = 1.17  # times as wide
_MARK = 0.9  # a superscript is smaller, but its letters are wider for their size
_PLUS_MINUS = width_of("±") + 2 / 6  # with a thin space on each side
_SHORT_TEXT = 14  # in the body of a table, this much is never broken to save room
_WIDEST_WORD = 20
_PIECE = 7  # the width of lines where no width is given, and any word may be broken
_WHOLE_PART = re.compile(r"-?[\d,]+")


class LatexLine(NamedTuple):
    source: str
    width: float


class Column(NamedTuple):
    alignment: str
    heading: list[LatexLine]
    cells: list[list[LatexLine]]

    @property
    def width(self) -> float:
        return max(line.width for lines in [self.heading, *self.cells] for line in lines)


@lru_cache(maxsize=10_000)  # each layout that is tried asks again
def heading_lines(text: str, break_at: float) -> list[LatexLine]:
    return [LatexLine(escape(line), width_of(line)) for line in _broken(text, break_at)]


def set_column(heading: str, items: Sequence[Item], break_at: float, stacked: bool) -> Column:
    """The numbers of a column have their decimal points in line, and so do their spreads."""
    numbers = [item for item in items if item.value is not None]
    spreads = [item.spread for item in items if item.spread]
    tails = {re.sub(r"\d", "0", item.text.removeprefix(_whole_part(item))) for item in numbers}
    if len(tails) == 1 and not spreads and not any(item.mark for item in items):
        alignment, cells = "r", [_item_lines(item, "", break_at) for item in items]
    elif stacked and spreads:
        lead = max(_widest_lead(numbers), _widest_lead(spreads, "±"), key=width_of)
        alignment, cells = "l", [_stacked_lines(item, lead, break_at) for item in items]
    else:
        alignment, cells = "l", _side_by_side(items, _widest_lead(numbers), break_at)
    return Column(alignment, heading_lines(heading, break_at), cells)


def _stacked_lines(item: Item, lead: str, break_at: float) -> list[LatexLine]:
    spread = [_number(item.spread, lead, "±")] if item.spread else []
    return _item_lines(item, lead, break_at) + spread


def _side_by_side(items: Sequence[Item], lead: str, break_at: float) -> list[list[LatexLine]]:
    spread_lead = _widest_lead([item.spread for item in items if item.spread])
    room = max((_number(item, lead).width for item in items if item.spread), default=0)

    def with_spread(item: Item, spread: Item) -> LatexLine:
        first, second = _number(item, lead), _number(spread, spread_lead)
        source = rf"\makebox[{room:.2f}em][l]{{{first.source}}}\,$\pm$\,{second.source}"
        return _marked(LatexLine(source, room + _PLUS_MINUS + second.width), item.mark)

    return [
        [with_spread(item, item.spread)] if item.spread else _item_lines(item, lead, break_at)
        for item in items
    ]


def _item_lines(item: Item, lead: str, break_at: float) -> list[LatexLine]:
    if item.text == MISSING or (item.value is not None and " " not in item.text):
        return [_marked(_number(item, lead), item.mark)]
    lines = heading_lines(item.text, max(break_at, _SHORT_TEXT) if break_at else 0)
    *first, last = (_in_bold(line) if item.bold else line for line in lines)
    return [*first, _marked(last, item.mark)]


@lru_cache(maxsize=10_000)
def _number(item: Item, lead: str, prefix: str = "") -> LatexLine:
    """Indented so that what stands before its point is as wide as `lead`."""
    line = LatexLine("--", 0.5) if item.text == MISSING else _signed(item.text)
    line = _in_bold(line) if item.bold else line
    indent = max(_signed(lead).width - width_of(prefix) - _signed(_whole_part(item)).width, 0)
    space = rf"\hspace{{{indent:.2f}em}}" if indent >= 0.01 else ""
    return LatexLine(space + escape(prefix) + line.source, indent + width_of(prefix) + line.width)


def _whole_part(item: Item) -> str:
    """INF, and the dash of a missing number, start where a single digit would."""
    match = _WHOLE_PART.match(item.text)
    return match[0] if match else "0"


def _widest_lead(items: Sequence[Item], prefix: str = "") -> str:
    leads = (prefix + _whole_part(item) for item in items)
    return max(leads, key=lambda lead: _signed(lead).width, default="")


@lru_cache(maxsize=10_000)
def _signed(text: str) -> LatexLine:
    if text.startswith("-"):
        return LatexLine(f"$-${escape(text[1:])}", width_of(f"+{text[1:]}"))
    return LatexLine(escape(text), width_of(text))


def _in_bold(line: LatexLine) -> LatexLine:
    return LatexLine(rf"\textbf{{{line.source}}}", line.width * _BOLD)


def _marked(line: LatexLine, mark: str) -> LatexLine:
    if not mark:
        return line
    raised = _signed(mark)
    source = rf"{line.source}\textsuperscript{{{raised.source}}}"
    return LatexLine(source, line.width + raised.width * _MARK + 0.07)


def _broken(text: str, width: float) -> list[str]:
    """Lines break at spaces and after the hyphens in names, and within words that are too wide."""
    words = re.split(r"(?<= )|(?<=[A-Za-z]{2}-)(?=[A-Za-z]{2})", " ".join(text.split()))
    widest = max(width, _WIDEST_WORD) if width else 0
    pieces: list[str] = []
    for word in words:
        pieces += list(word) if width_of(word) > widest else [word]
    lines = [""]
    for piece in pieces:
        if lines[-1] and width_of((lines[-1] + piece).rstrip()) > (width or _PIECE):
            lines.append("")
        lines[-1] += piece
    return [line.strip() for line in lines]
