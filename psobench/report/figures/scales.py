"""The scales of axes: scores from infinity down to exactly 0, and counts of evaluations."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter, MaxNLocator, NullLocator
from numpy.typing import ArrayLike

from psobench.jit.arrays import Floats

Direction: TypeAlias = Literal["x", "y"]

_TICKS = {"x": 3, "y": 5}
_WIDEST_LINEAR = 1e300  # beyond it, the ticks of a linear axis overflow
_SHELF_GAP = {"x": 0.2, "y": 0.16}  # between the numbers and a shelf, as a share of their span


@dataclass(frozen=True)
class Scale:
    """Places values as they are, or at their exponents.

    What has no such place gets a shelf: zero below the exponents, and infinity above all else.
    """

    direction: Direction
    logarithmic: bool
    ends: tuple[float, float] | None  # of the places; None if all values lie on shelves
    bottom_label: str | None = None
    top_label: str | None = None

    @classmethod
    def of(cls, values: Floats, direction: Direction, *, logarithmic: bool) -> "Scale":
        finite = values[np.isfinite(values)]
        top = "INF" if np.isposinf(values).any() else None
        if not logarithmic:
            ends = (finite.min(), finite.max()) if finite.size else None
            return cls(direction, False, ends, None, top)
        exponents = np.log10(finite[finite > 0])
        lowest = math.floor(exponents.min()) if exponents.size else 0
        ends = (lowest, math.ceil(exponents.max(initial=lowest + 1))) if exponents.size else None
        bottom = "≤ 0" if (values < 0).any() else "0" if (values == 0).any() else None
        return cls(direction, True, ends, bottom, top)

    def place(self, values: ArrayLike) -> Floats:
        numbers, (bottom, top) = np.asarray(values, float), self._shelves()
        with np.errstate(divide="ignore", invalid="ignore"):
            exponents = np.where(numbers <= 0, bottom, np.log10(numbers))
        return np.where(np.isposinf(numbers), top, exponents if self.logarithmic else numbers)

    def limits(self) -> tuple[float, float]:
        (low, high), (bottom, top) = self._span(), self._shelves()
        return bottom if self.bottom_label else low, top if self.top_label else high

    def ticks(self) -> dict[float, str]:
        shelves = zip(self._shelves(), (self.bottom_label, self.top_label), strict=True)
        return self._number_ticks() | {place: label for place, label in shelves if label}

    def label(self, axes: Axes) -> None:
        across, (start, end), ticks = self.direction == "x", self.limits(), self.ticks()
        for limit, edge in zip((start, end), self._span(), strict=True):
            if limit != edge:
                rule = axes.axvline if across else axes.axhline
                rule((limit + edge) / 2, color="0.5", linewidth=0.6, linestyle=":")
        (axes.xaxis if across else axes.yaxis).set_ticks(list(ticks), list(ticks.values()))
        margin = 0.05 * (end - start)
        (axes.set_xlim if across else axes.set_ylim)(start - margin, end + margin)

    def _span(self) -> tuple[float, float]:
        low, high = self.ends or (0, 1)
        padding = 0 if low < high else 0.05 * abs(low) or 1
        return low - padding, high + padding

    def _shelves(self) -> tuple[float, float]:
        low, high = self._span()
        gap = _SHELF_GAP[self.direction] * (high - low)
        return low - gap, high + gap

    def _number_ticks(self) -> dict[float, str]:
        if self.ends is None:
            return {}
        (low, high), count = self._span(), _TICKS[self.direction]
        steps = [1, 2, 3, 4, 5, 10] if self.logarithmic else [1, 2, 2.5, 5, 10]
        locator = MaxNLocator(count, integer=self.logarithmic, steps=steps)
        places = [place for place in locator.tick_values(low, high) if low <= place <= high]
        if self.logarithmic:
            return {place: _power(round(place)) for place in places}
        return _told_apart(places or [low, high])


def score_scale(scores: Iterable[ArrayLike], direction: Direction, *, errors: bool) -> Scale:
    """Errors are logarithmic unless large and close; values are linear unless far apart."""
    values = np.concatenate([np.ravel(part) for part in scores])
    finite = values[np.isfinite(values)]
    low, high = finite.min(initial=math.inf), finite.max(initial=-math.inf)
    linear = low >= 0.01 and high / 10 < low if errors else low <= 0 or high / 100 < low
    return Scale.of(values, direction, logarithmic=not linear or max(high, -low) > _WIDEST_LINEAR)


def evaluations_axis(axes: Axes, budget: int, *, log_from: int = 0) -> None:
    if log_from:
        axes.set_xscale("log")
        axes.xaxis.set_minor_locator(NullLocator())
    else:
        axes.xaxis.set_major_locator(MaxNLocator(3, integer=True, steps=[1, 2, 2.5, 5, 10]))
    axes.set_xlim(log_from, max(budget, 2))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.set_xlabel("Evaluations")


def _power(exponent: int) -> str:
    return str(10**exponent) if 0 <= exponent <= 2 else f"1E{exponent}"


def _told_apart(places: Sequence[float]) -> dict[float, str]:
    """Labels with the fewest digits that are true to a hundredth of the gap between them."""
    slack = (places[-1] - places[0]) / len(places) / 100
    digits = next(
        (n for n in range(6, 17) if all(abs(float(f"{p:.{n}G}") - p) <= slack for p in places)), 17
    )
    return {p: f"{0 if abs(p) < slack else p:.{digits}G}".replace("E+0", "E") for p in places}
