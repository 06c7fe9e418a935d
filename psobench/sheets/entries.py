"""What one cell of a printed table may hold: a number, perhaps a second one, and marks."""

import re
from functools import lru_cache
from typing import NamedTuple

from psobench.sheets.numbers import NUMBER, normalised

_FIGURE = rf"(?:< ?)?{NUMBER}(?: ?%)?"
_BRACKETED = rf"[(\[] ?(?:± ?)?{_FIGURE} ?[)\]]"
_SIGN = r"[-+=~†‡§¶*↑↓#<>○●◦•]"
_MARK = rf"(?: ?\^?(?:[(\[] ?{_SIGN}{{1,3}} ?[)\]]|{_SIGN}(?![.,]?[0-9]))|\^[a-z])"
_MARKS = rf"{_MARK}{{0,4}}"
_FIRST = rf"[~†‡*]?{_FIGURE}{_MARKS}"
_FURTHER = rf"(?: ?[±/] ?{_FIGURE}| ?{_BRACKETED}){_MARKS}"

_ENTRY = re.compile(rf"{_FIRST}(?:{_FURTHER}){{0,4}}|(?:± ?{_FIGURE}|{_BRACKETED}){_MARKS}")
_STACKED = re.compile(rf"{_FIRST} (?![-+]){_FIRST}")  # two lines of one cell
_THOUSANDS = re.compile(r"[-+]?[0-9]{1,3} [0-9]{3}\b")
_ONE_FIGURE = re.compile(rf"(?<!\^){_FIGURE}")
_ONLY_MARKS = re.compile(rf"{_MARK}{{1,4}}")
_MISSING = re.compile(
    r"|-+|/|\?|\.{3}|#?n[./]? ?a\.?|nan|[-+]?(inf|infinity|∞)|none|null|n\.?[dr]\.?", re.IGNORECASE
)


class CellValue(NamedTuple):
    figures: tuple[str, ...]  # each a number, perhaps with < before it or % after it
    joints: tuple[str, ...]  # what comes before each figure: "", "±", "(" or "/"
    mark: str


def is_entry(text: str) -> bool:
    return bool(_ENTRY.fullmatch(normalised(text)))


@lru_cache(maxsize=2**16)
def read_entry(text: str) -> CellValue | None:
    text = normalised(text)
    if not (_ENTRY.fullmatch(text) or (_STACKED.fullmatch(text) and not _THOUSANDS.match(text))):
        return None
    *before, _ = between = _ONE_FIGURE.split(text)
    joints = (next((sign for sign in "±(/" if sign in gap.replace("[", "(")), "") for gap in before)
    return CellValue(tuple(_ONE_FIGURE.findall(text)), tuple(joints), _signs("".join(between)))


def read_mark(text: str) -> str:
    """The signs of a cell that holds nothing else."""
    text = normalised(text)
    return _signs(text) if _ONLY_MARKS.fullmatch(text) else ""


def is_missing(text: str) -> bool:
    """Whether the cell says that it has no finite number, as N/A, a dash and Inf do."""
    return bool(_MISSING.fullmatch(normalised(text)))


def _signs(text: str) -> str:
    return "".join(re.findall(_SIGN, text))
