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
        ends = None
        if exponents.size:
            lowest = math.floor(exponents.min())
            ends = lowest, max(math.ceil(exponents.max()), lowest + 1)
        return cls(direction, True, ends, _bottom_label(values), top)

    def place(self, values: ArrayLike) -> Floats:
        numbers = np.asarray(values, float)
        bottom, top = self._shelves()
        with np.errstate(divide="ignore", invalid="ignore"):
            exponents = np.where(numbers <= 0, bottom, np.log10(numbers))
        return np.where(np.isposinf(numbers), top, exponents if self.logarithmic else numbers)

    def limits(self) -> tuple[float, float]:
        low, high = self._span()
        bottom, top = self._shelves()
        return bottom if self.bottom_label else low, top if self.top_label else high

    def ticks(self) -> dict[float, str]:
        shelves = zip(self._shelves(), (self.bottom_label, self.top_label), strict=True)
        return self._number_ticks() | {place: label for place, label in shelves if label}

    def label(self, axes: Axes) -> None:
        across = self.direction == "x"
        start, end = self.limits()
        ticks = self.ticks()
        for limit, edge in zip((start, end), self._span(), strict=True):
            if limit != edge:
                rule = axes.axvline if across else axes.axhline
                rule((limit + edge) / 2, color="0.5", linewidth=0.6, linestyle=":")
        axis = axes.xaxis if across else axes.yaxis
        axis.set_ticks(list(ticks), list(ticks.values()))
        margin = 0.05 * (end - start)
        set_limits = axes.set_xlim if across else axes.set_ylim
        set_limits(start - margin, end + margin)

    def _span(self) -> tuple[float, float]:
        low, high = self.ends or (0, 1)
        if low < high:
            return low, high
        padding = 0.05 * abs(low) or 1
        return low - padding, high + padding

    def _shelves(self) -> tuple[float, float]:
        low, high = self._span()
        gap = _SHELF_GAP[self.direction] * (high - low)
        return low - gap, high + gap

    def _number_ticks(self) -> dict[float, str]:
        if self.ends is None:
            return {}
        low, high = self._span()
        steps = [1, 2, 3, 4, 5, 10] if self.logarithmic else [1, 2, 2.5, 5, 10]
        locator = MaxNLocator(_TICKS[self.direction], integer=self.logarithmic, steps=steps)
        places = [place for place in locator.tick_values(low, high) if low <= place <= high]
        if self.logarithmic:
            return {place: _power(round(place)) for place in places}
        return _distinct_labels(places or [low, high])


def score_scale(scores: Iterable[ArrayLike], direction: Direction, *, errors: bool) -> Scale:
    """Errors are logarithmic unless large and close; values are linear unless far apart."""
    values = np.concatenate([np.ravel(part) for part in scores])
    finite = values[np.isfinite(values)]
    low, high = finite.min(initial=math.inf), finite.max(initial=-math.inf)
    if max(high, -low) > _WIDEST_LINEAR:
        linear = False
    elif errors:
        linear = low >= 0.01 and high / 10 < low
    else:
        linear = low <= 0 or high / 100 < low
    return Scale.of(values, direction, logarithmic=not linear)


def evaluations_axis(axes: Axes, budget: int, *, log_from: int = 0) -> None:
    if log_from:
        axes.set_xscale("log")
        axes.xaxis.set_minor_locator(NullLocator())
    else:
        axes.xaxis.set_major_locator(MaxNLocator(3, integer=True, steps=[1, 2, 2.5, 5, 10]))
    axes.set_xlim(log_from, max(budget, 2))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.set_xlabel("Evaluations")


def _bottom_label(values: Floats) -> str | None:
    if (values < 0).any():
        return "≤ 0"
    return "0" if (values == 0).any() else None


def _power(exponent: int) -> str:
    return str(10**exponent) if 0 <= exponent <= 2 else f"1E{exponent}"


def _distinct_labels(places: Sequence[float]) -> dict[float, str]:
    """Labels with the fewest digits that are true to a hundredth of the gap between them."""
    slack = (places[-1] - places[0]) / len(places) / 100
    digits = _digits_needed(places, slack)
    labels = {}
    for place in places:
        value = 0 if abs(place) < slack else place
        labels[place] = f"{value:.{digits}G}".replace("E+0", "E")
    return labels


def _digits_needed(values: Sequence[float], slack: float) -> int:
    for digits in range(6, 17):
        if all(abs(float(f"{value:.{digits}G}") - value) <= slack for value in values):
            return digits
    return 17
