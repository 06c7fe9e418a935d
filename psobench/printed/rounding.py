"""Judges how coarsely a whole number was rounded, from the numbers that are printed with it.

A spreadsheet writes 1.2E+03 as 1200, and Python as 1200.0, so the last zeros may mean nothing.
"""

from collections.abc import Sequence
from typing import NamedTuple

from psobench.grouping import grouped
from psobench.printed.table import LOCATIONS, SPREADS, PrintedNumber
from psobench.sheets.numbers import last_place

# Programs that round to decimal places write an exponent only outside this range.
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e11
_USUAL_FEWEST_DIGITS = 2


class Rounding(NamedTuple):
    digits: int  # the most significant digits that any number surely has
    finest: float  # the smallest last place
    zero_step: float

    @classmethod
    def of(cls, numbers: Sequence[str], alike: Sequence[str]) -> "Rounding":
        """From the numbers of one statistic, or if all are 0, from the numbers `alike`."""
        nonzero = _nonzero(numbers) or _nonzero(alike)
        # Round rates alone do not show that a table has just one digit.
        table_digits = max(map(_sure_digits, alike), default=_USUAL_FEWEST_DIGITS)
        fewest = min(table_digits, _USUAL_FEWEST_DIGITS)
        digits = max([1, fewest, *map(_sure_digits, nonzero)])
        finest = min([1.0, *(last_place(plain) for plain in nonzero if not _is_whole(plain))])
        if any(map(_shows_scientific_style, nonzero)):
            return cls(digits, finest, zero_step=min(finest, _SMALLEST_PLAIN / 10))
        return cls(digits, finest, zero_step=finest)

    def step(self, plain: str) -> float | None:
        """What the number was rounded to a multiple of. None if its own digits tell."""
        if not _is_whole(plain):
            return None
        if float(plain) == 0:
            return self.zero_step
        by_digits = float(f"1e{len(_whole(plain)) - self.digits}")
        return max(by_digits, self.finest, last_place(plain))


def printed_numbers(texts: Sequence[tuple[str, str]], zero_below: float) -> list[PrintedNumber]:
    """For each statistic and plain number of one table, the range that it was rounded from."""
    alike = [plain for statistic, plain in texts if statistic in (*LOCATIONS, *SPREADS)]
    roundings = {
        statistic: Rounding.of([plain for _, plain in pairs], alike)
        for statistic, pairs in grouped(texts, lambda pair: pair[0]).items()
    }
    return [
        PrintedNumber.of(plain, zero_below, roundings[statistic].step(plain))
        for statistic, plain in texts
    ]


def _nonzero(numbers: Sequence[str]) -> list[str]:
    return [plain for plain in numbers if float(plain) != 0]


def _shows_scientific_style(plain: str) -> bool:
    return "e" in plain.lower() and abs(float(plain)) < _LARGEST_PLAIN


def _whole(plain: str) -> str:
    return plain.lstrip("+-").removesuffix(".0").removesuffix(".")


def _is_whole(plain: str) -> bool:
    return _whole(plain).isdigit()


def _sure_digits(plain: str) -> int:
    return len(_whole(plain).strip("0")) if _is_whole(plain) else PrintedNumber.of(plain).digits
