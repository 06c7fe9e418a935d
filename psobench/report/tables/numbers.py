"""Numbers and statistics as the papers write them."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeAlias, TypeVar

from psobench.report.tables.table import Heading, Item

Key = TypeVar("Key")
Placed: TypeAlias = Iterator[tuple[Heading, Heading, Item]]  # each with its row and its column

MISSING = "-"


def scientific(value: float) -> str:
    """`0`, `39.17` from 1 up to 100, and otherwise `2.56E-14`."""
    if value == 0:
        return "0"
    if 1 <= abs(value) < 99.995:
        return f"{value:.2f}"
    digits, _, exponent = f"{value:.2E}".partition("E")
    return digits if int(exponent) == 0 else f"{digits}E{int(exponent)}"


def fixed(decimals: int, *, trim: bool = False) -> Callable[[float], str]:
    """A style with so many decimals; `trim` leaves them off whole numbers."""

    def write(value: float) -> str:
        if abs(value) >= 1e9:
            return scientific(value)
        if trim and value == round(value):
            return f"{value:z.0f}"
        return f"{value:z.{decimals}f}"

    return write


class NumberStyle(NamedTuple):
    title: str
    write: Callable[[float], str] = scientific

    def cell(self, value: float | str, *, bold: bool = False, mark: str = "") -> Item:
        if isinstance(value, str):
            return Item(value, None, bold, mark)
        if math.isnan(value):
            return Item(MISSING)
        text = self.write(value) if math.isfinite(value) else str(value).upper()
        return Item(text, value, bold, mark)

    def winners(self, values: Mapping[Key, float]) -> list[Key]:
        """The keys with the lowest value, or one that prints the same. None wins unopposed."""
        known = {key: value for key, value in values.items() if not math.isnan(value)}
        if len(known) < 2:
            return []
        lowest = self.cell(min(known.values())).text
        return [key for key, value in known.items() if self.cell(value).text == lowest]


STYLES = {
    "mean": NumberStyle("Mean"),
    "sd": NumberStyle("SD"),
    "se": NumberStyle("SE"),
    "ci95": NumberStyle("±"),
    "worst": NumberStyle("Worst"),
    "median": NumberStyle("Median"),
    "best": NumberStyle("Best"),
    "evd_mean": NumberStyle("EVDs", fixed(1, trim=True)),
    "evd_sd": NumberStyle("SD", fixed(2, trim=True)),
    "t": NumberStyle("t", fixed(2)),
    "p": NumberStyle("p"),
    "mark": NumberStyle("Test"),
    "successes": NumberStyle("Successes", fixed(0)),
    "sr": NumberStyle("SR", fixed(2, trim=True)),
    "nfe": NumberStyle("NFE", "{:,.0f}".format),
    "sp": NumberStyle("SP"),
    "rank": NumberStyle("Rank", fixed(2, trim=True)),
    "frequency": NumberStyle("Frequency", fixed(0)),
    "time_ms_mean": NumberStyle("Time (ms)", fixed(2)),
    "time_ms_sd": NumberStyle("SD (ms)", fixed(2)),
}
