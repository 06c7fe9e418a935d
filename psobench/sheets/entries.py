"""What one cell of a printed table may hold: a number, perhaps a second one, and marks."""

import re
from functools import lru_cache
from typing import NamedTuple

from psobench.sheets.numbers import NUMBER, normalised
from psobench.sheets.sheet import Row, clean_row

_VALUE = rf"(?:< ?)?{NUMBER}(?: ?%)?"
_BRACKETED = rf"[(\[] ?(?:± ?)?{_VALUE} ?[)\]]"
_SIGN = r"[-+=~†‡§¶*↑↓#<>○●◦•]"
_MARK = rf"(?: ?\^?(?:[(\[] ?{_SIGN}{{1,3}} ?[)\]]|{_SIGN}(?![.,]?[0-9]))|\^[a-z])"
_MARKS = rf"{_MARK}{{0,4}}"
_FIRST = rf"[~†‡*]?{_VALUE}{_MARKS}"
_FURTHER = rf"(?: ?[±/] ?{_VALUE}| ?{_BRACKETED}){_MARKS}"

_NUMERIC_CELL = re.compile(rf"{_FIRST}(?:{_FURTHER}){{0,4}}|(?:± ?{_VALUE}|{_BRACKETED}){_MARKS}")
_STACKED = re.compile(rf"{_FIRST} (?![-+]){_FIRST}")  # two lines of one cell
_THOUSANDS = re.compile(r"[-+]?[0-9]{1,3} [0-9]{3}\b")
_ONE_VALUE = re.compile(rf"(?<!\^){_VALUE}")
_ONLY_MARKS = re.compile(rf"{_MARK}{{1,4}}")
_MISSING = re.compile(
    r"|-+|/|\?|\.{3}|#?n[./]? ?a\.?|nan|[-+]?(inf|infinity|∞)|none|null|n\.?[dr]\.?", re.IGNORECASE
)


class CellValue(NamedTuple):
    numbers: tuple[str, ...]  # each perhaps with < before it or % after it
    separators: tuple[str, ...]  # what comes before each number: "", "±", "(" or "/"
    mark: str


def is_numeric(text: str) -> bool:
    """Whether the cell holds numbers and at most marks besides, as `1.2 ± 0.3 (+)` does."""
    return bool(_NUMERIC_CELL.fullmatch(normalised(text)))


@lru_cache(maxsize=2**16)
def parse_cell(text: str) -> CellValue | None:
    text = normalised(text)
    if not (_NUMERIC_CELL.fullmatch(text) or _is_stacked(text)):
        return None
    gaps = _ONE_VALUE.split(text)  # before each number, and after the last
    return CellValue(
        numbers=tuple(_ONE_VALUE.findall(text)),
        separators=tuple(map(_separator, gaps[:-1])),
        mark=_signs("".join(gaps)),
    )


def parse_mark(text: str) -> str:
    """The signs of a cell that holds nothing else."""
    text = normalised(text)
    return _signs(text) if _ONLY_MARKS.fullmatch(text) else ""


def is_missing(text: str) -> bool:
    """Whether the cell says that it has no finite number, as N/A, a dash and Inf do."""
    return bool(_MISSING.fullmatch(normalised(text)))


def with_pairs_joined(row: Row) -> Row:
    """Puts a ± b in one cell, where a table spreads it over three to line up the signs."""
    cells = list(row.cells)
    for column in range(1, len(cells) - 1):
        if cells[column] != "±":
            continue
        three = slice(column - 1, column + 2)
        pair = " ".join(cells[three])
        if is_numeric(pair):
            cells[three] = pair, "", ""
    return clean_row(row.line, cells)


def _is_stacked(text: str) -> bool:
    return bool(_STACKED.fullmatch(text)) and not _THOUSANDS.match(text)


def _separator(gap: str) -> str:
    gap = gap.replace("[", "(")
    return next((sign for sign in "±(/" if sign in gap), "")


def _signs(text: str) -> str:
    return "".join(re.findall(_SIGN, text))
