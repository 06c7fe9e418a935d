"""Numbers as people print them: with any minus sign, power of ten or decimal mark."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Literal, TypeAlias

from psobench.errors import InputError
from psobench.sheets.sheet import quoted

DecimalMark: TypeAlias = Literal[".", ","]

LONGEST_NUMBER = 400  # characters

_THOUSANDS = r"[0-9]{1,3}(?:(?:,[0-9]{3})++(?:\.[0-9]++)?|(?:\.[0-9]{3})++(?:,[0-9]++)?)"
_DIGITS = rf"(?:{_THOUSANDS}|[0-9]++(?:[.,][0-9]++|\.)?|[.,][0-9]++)(?![0-9])"
_EXPONENT = r"(?:[-+] ?)?[0-9]{1,3}(?![0-9])"
# Text from a PDF has blanks inside its exponents, and has lost the raising in 1.2 x 10-3.
_POWER = rf"(?: ?[eE] ?(?=[-+])|[eE]| ?[x*] ?10 ?\^? ?){_EXPONENT}"
NUMBER = rf"[-+]?(?:10\^{_EXPONENT}|{_DIGITS}(?:{_POWER})?)"  # for text that is `normalised`

_NUMBER = re.compile(NUMBER)
_RAISED = re.compile("[\u2070\xb9\xb2\xb3\u2074-\u207c]+")
_BRACKETED_POWER = re.compile(r"\^[({] ?([-+]? ?[0-9]+) ?[)}]")
_PLUS_MINUS = re.compile(r"\+ ?/ ?-(?= ?[0-9.A-Za-z])|\+-(?= ?[0-9.A-Za-z])")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\xd7\xb7\u22c5\u2219", "x")
    | dict.fromkeys("\u223c\u2243\u2245\u2248", "~")
    | {"\u2217": "*", "\u2264": "<"}
)
_SPACED_THOUSANDS = re.compile(r"[-+\u2212]?[1-9][0-9]{0,2}([ '\u2019][0-9]{3})+([.,][0-9]*)?")
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?"),
    ",": re.compile(r"[-+]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?"),
}


@lru_cache(maxsize=2**16)
def normalised(text: str) -> str:
    """The text with one character for each sign, and a caret before whatever was raised."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _RAISED.sub(r"^\g<0>", text)).translate(_LOOKALIKES)
    return _PLUS_MINUS.sub("±", _BRACKETED_POWER.sub(r"^\1", text))


def ungrouped(text: str) -> str:
    """A cell of one number without the blanks or apostrophes between its thousands."""
    return re.sub("[ '\u2019]", "", text) if _SPACED_THOUSANDS.fullmatch(text) else text


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(normalised(text)))


def decimal_mark(cells: Iterable[tuple[str, str]], remedy: str) -> DecimalMark:
    """The mark that a table uses, given the place and text of each of its numbers.

    A lone 1,250 could be either of two numbers, and so is an error that ends with `remedy`.
    """
    points, commas, doubtful = [], [], []
    for place, text in cells:
        has_mark = "," in text or "." in text
        if not (has_mark and is_number(text)):
            continue
        if _comma_may_group_thousands(text):
            doubtful.append((place, text))
        elif _last_mark(text) == ".":
            points.append((place, text))
        else:
            commas.append((place, text))
    if points and commas:
        place, text = min(commas, points, key=len)[0]  # the rarer mark is the likelier mistake
    elif doubtful and not commas:
        place, text = doubtful[0]
    else:
        return "," if commas else "."
    raise InputError(f"{place}: {quoted(text)} is ambiguous; {remedy}")


def _comma_may_group_thousands(text: str) -> bool:
    has_one_comma = text.count(",") == 1 and "." not in text
    return has_one_comma and bool(_GROUPED["."].fullmatch(normalised(text)))


def _last_mark(text: str) -> str:
    """The decimal mark of a number. A mark that comes twice can only group thousands."""
    last, other = (".", ",") if text.rfind(".") > text.rfind(",") else (",", ".")
    return last if text.count(last) == 1 else other


def plain_number(text: str, mark: DecimalMark = ".") -> str | None:
    """The number as Python reads it, with the digits that were printed. None if it is no number."""
    text = normalised(text)
    if not _NUMBER.fullmatch(text):
        return None
    separator = "," if mark == "." else "."
    if separator in text and not _GROUPED[mark].fullmatch(text):
        return None
    text = text.replace(separator, "").replace(mark, ".").replace(" ", "")
    text = re.sub(r"[x*]10\^?", "e", text)  # 2x10^3
    text = re.sub(r"^([-+]?)10\^", r"\g<1>1e", text)  # 10^3
    return text if text.count(".") < 2 else None


def finite_number(text: str, mark: DecimalMark) -> str | None:
    """As `plain_number`, but None too if the number is beyond the range of a double."""
    plain = plain_number(text, mark)
    if plain is None or not math.isfinite(float(plain)):
        return None
    return plain


def read_number(text: str, mark: DecimalMark = ".") -> float | None:
    plain = plain_number(text, mark)
    return None if plain is None else float(plain)


def last_place(plain: str) -> float:
    """What the last digit of a `plain_number` counts: 0.01 in 1.20, and 100 in 1.2e3."""
    return float(f"1e{Decimal(plain).as_tuple().exponent}")
