"""What a paper prints, as plain data: each figure with the values that it may stand for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from psobench.problems.cec.protocols import ZERO_BELOW
from psobench.sheets.numbers import last_place

Values: TypeAlias = Literal["errors", "raw"]

LOCATIONS = ("best", "median", "mean", "worst")
SPREADS = ("sd", "se", "ci95")  # ci95 is the half-width of a 95% interval for the mean
STATISTICS = (*LOCATIONS, *SPREADS, "sr", "successes", "p")


class Printed(NamedTuple):
    text: str  # as Python reads it, with the digits that were printed
    value: float
    low: float
    high: float

    @classmethod
    def of(cls, text: str, zero_below: float = ZERO_BELOW, step: float | None = None) -> "Printed":
        """A figure that was rounded to a multiple of `step`, by default its last digit.

        A 0 may also stand for anything below `zero_below`.
        """
        value = float(text)
        if step is None:
            step = 0.0 if value == 0 and "e" in text.lower() else last_place(text)
        reach = step / 2 if value else max(step / 2, zero_below)
        return cls(text, value, value - reach, value + reach)

    @property
    def digits(self) -> int:
        """How many significant digits it has."""
        return len(self.text.lower().partition("e")[0].replace(".", "").lstrip("+-<0"))


Figures: TypeAlias = Mapping[str, Printed]  # by statistic


@dataclass(frozen=True)
class Result:
    """All that a table prints about one algorithm on one function, under the table's own names."""

    problem: str  # empty if the table names none, and so is the algorithm
    algorithm: str
    figures: Figures
    mark: str = ""  # such as + or ~, from a comparison with another algorithm
    dimension: int | None = None
    aliases: tuple[str, ...] = ()  # the function's other labels, as Ackley may be beside F5
    optimum: Printed | None = None  # if the table has a column for it, and so with runs
    runs: int | None = None
    line: int = 0


@dataclass(frozen=True)
class PrintedTable:
    results: Sequence[Result]
    values: Values
    values_stated: bool  # by the user, and not inferred from the figures
    suite: str | None  # which gives F7 its meaning
    full_rates: tuple[int | None, ...]  # what sr may be out of: 100, 1, or None for the runs
    prose: str  # the title, the headings and the notes
    remarks: Sequence[str]  # sentences that tell the user how it was understood


class Finding(NamedTuple):
    problem: str
    algorithm: str
    statistic: str
    published: str
    flag: Literal["impossible", "suspect"]
    why: str
