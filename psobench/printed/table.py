"""What a paper prints, as plain data: each number with the values that it may stand for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from psobench.grouping import grouped
from psobench.problems.zero import USUAL_ZERO
from psobench.sheets.numbers import last_place

ValueKind: TypeAlias = Literal["errors", "raw"]

LOCATIONS = ("best", "median", "mean", "worst")
SPREADS = ("sd", "se", "ci95")  # ci95 is the half-width of a 95% interval for the mean
STATISTICS = (*LOCATIONS, *SPREADS, "sr", "successes", "p")


class PrintedNumber(NamedTuple):
    text: str  # as Python reads it, with the digits that were printed
    value: float
    low: float
    high: float

    @classmethod
    def of(
        cls, text: str, zero_below: float = USUAL_ZERO, step: float | None = None
    ) -> "PrintedNumber":
        """A number that was rounded to a multiple of `step`, by default its last digit.

        A 0 may also stand for anything below `zero_below`.
        """
        value = float(text)
        if step is None:
            is_scientific_zero = value == 0 and "e" in text.lower()  # no rounding gives 0.00e+00
            step = 0.0 if is_scientific_zero else last_place(text)
        reach = step / 2 if value else max(step / 2, zero_below)
        return cls(text, value, value - reach, value + reach)

    @property
    def digits(self) -> int:
        """How many significant digits were printed."""
        mantissa, _, _ = self.text.lower().partition("e")
        return len(mantissa.replace(".", "").lstrip("+-<0"))


Numbers: TypeAlias = Mapping[str, PrintedNumber]  # by statistic


@dataclass(frozen=True)
class PrintedResult:
    """All that a table prints about one algorithm on one function, under the table's own names."""

    problem: str  # empty if the table names no function
    algorithm: str  # empty if the table names no algorithm
    numbers: Numbers
    mark: str = ""  # such as + or ~, from a comparison with another algorithm
    dimension: int | None = None
    aliases: tuple[str, ...] = ()  # the function's other labels, as Ackley may be beside F5
    optimum: PrintedNumber | None = None  # if the table has a column of optima
    runs: int | None = None  # if the table has a column of runs
    line: int = 0

    @property
    def spread_name(self) -> str | None:
        return next((name for name in SPREADS if name in self.numbers), None)


@dataclass(frozen=True)
class PrintedTable:
    results: Sequence[PrintedResult]
    values: ValueKind
    values_stated: bool  # by the user, and not inferred from the numbers
    suite: str | None  # which gives F7 its meaning
    full_rates: tuple[int | None, ...]  # what sr may be out of: 100, 1, or None for the runs
    prose: str  # the title, the headings and the notes
    notes: Sequence[str]  # sentences that tell the user how the table was understood

    def by_problem(self) -> dict[str, list[PrintedResult]]:
        return grouped(self.results, lambda result: result.problem)
