"""Judges how coarsely a whole number was rounded, from the figures that are printed with it.

A spreadsheet writes 1.2E+03 as 1200, and Python as 1200.0, so the last zeros may mean nothing.
"""

from collections.abc import Sequence
from typing import NamedTuple

from psobench.printed.table import Printed
from psobench.sheets.numbers import last_place

# Programs that round to decimal places write an exponent only outside this range.
_PLAIN_RANGE = (1e-4, 1e11)


class Rounding(NamedTuple):
    digits: int  # the most significant digits that any figure surely has
    finest: float  # the smallest last place
    zero_step: float

    @classmethod
    def of(cls, figures: Sequence[str], alike: Sequence[str]) -> "Rounding":
        """From the figures of one statistic, or if they are all 0, from those `alike`."""
        known = [own for own in figures if float(own)] or [own for own in alike if float(own)]
        # Round rates alone do not show that a table has just one digit.
        least = min(max(map(_sure_digits, alike), default=2), 2)
        digits = max([1, least, *map(_sure_digits, known)])
        finest = min([1.0, *(last_place(own) for own in known if not _is_whole(own))])
        is_scientific = any(
            "e" in own.lower() and abs(float(own)) < _PLAIN_RANGE[1] for own in known
        )
        return cls(digits, finest, min(finest, _PLAIN_RANGE[0] / 10) if is_scientific else finest)

    def step(self, plain: str) -> float | None:
        """What the figure was rounded to a multiple of. None if its own digits tell."""
        if not _is_whole(plain):
            return None
        if float(plain) == 0:
            return self.zero_step
        by_digits = float(f"1e{len(_whole(plain)) - self.digits}")
        return max(by_digits, self.finest, last_place(plain))


def _whole(plain: str) -> str:
    return plain.lstrip("+-").removesuffix(".0").removesuffix(".")


def _is_whole(plain: str) -> bool:
    return _whole(plain).isdigit()


def _sure_digits(plain: str) -> int:
    return len(_whole(plain).strip("0")) if _is_whole(plain) else Printed.of(plain).digits
