"""Parses a function's number in all its spellings: F7, f_07, Fun7, #7, 7, CEC17-F7, cec2017/f7."""

import re
from functools import lru_cache
from typing import NamedTuple

from psobench.sheets.numbers import normalised

LONGEST_LABEL = 200  # characters that are looked at, which bounds the time for a pattern
_SPREADSHEET_ZEROS = r"(?:[.,]0+(?![0-9]))?"  # as in 7.0
_BARE = re.compile(rf"[#_]? ?([0-9]{{1,6}}){_SPREADSHEET_ZEROS}")
_WITH_WORD = re.compile(
    r"(?:(?P<folder>.*)/|(?P<year>cec[ _-]?[0-9]{2,4})[ _-]*)?"
    r"(?P<word>f|fn|fun|func|function|problem|tf|bf)[ _.{#-]{0,2}"
    rf"0*(?P<number>[0-9]{{1,3}})(?![0-9]){_SPREADSHEET_ZEROS}\}}?(?:\(x\))?(?P<rest>.*)"
)
_YEAR = re.compile(r"(?:cec)?(?:20)?([0-9]{2})")
_COMPETITION = re.compile(r"CEC[ _'\u2019-]*(?:20)?([0-9]{2})\b", re.IGNORECASE)


class FunctionLabel(NamedTuple):
    number: int
    word: str = ""  # before the number. It is `f` for any short form of `function`
    suite: str = ""  # if the label names one
    rest: str = ""  # after the number, such as ` ackley` or `-rotated`


def in_small_letters(label: str) -> str:
    return normalised(label[:LONGEST_LABEL]).casefold()


@lru_cache(maxsize=4096)
def parse_label(text: str) -> FunctionLabel | None:
    """None if the text is no function's number. Its parts come back in small letters."""
    text = in_small_letters(text)
    if bare := _BARE.fullmatch(text):
        return FunctionLabel(int(bare[1]))
    if not (found := _WITH_WORD.fullmatch(text)):
        return None
    word = "f" if found["word"].startswith("f") else found["word"]
    suite = suite_name(found["folder"] or found["year"] or "")
    return FunctionLabel(int(found["number"]), word, suite, found["rest"])


def function_number(text: str) -> int | None:
    label = parse_label(text)
    return label.number if label else None


def suite_name(text: str) -> str:
    """Our spelling of a suite's name: `CEC'17`, `2017` and `2017.0` are all `cec2017`."""
    bare = re.sub(r"[\W_]", "", text.lower().removesuffix(".0"))
    year = _YEAR.fullmatch(bare)
    return f"cec20{year[1]}" if year else bare


def competition_named_in(prose: str) -> str | None:
    """Our spelling of the one year of CEC that a caption mentions, whether we have it or not."""
    years = set(_COMPETITION.findall(prose))
    return suite_name(years.pop()) if len(years) == 1 else None
