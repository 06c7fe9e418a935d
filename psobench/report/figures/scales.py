"""The scales of axes: scores from 1e-300 down to exactly 0, and counts of evaluations."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter, MaxNLocator, NullLocator
from numpy.typing import ArrayLike, NDArray

Numbers: TypeAlias = NDArray[np.float64]
Direction: TypeAlias = Literal["x", "y"]

_TICKS = {"x": 4, "y": 6}
_WIDEST_LINEAR = 1e300  # beyond it, the ticks of a linear axis overflow
_SHELF_GAP = 0.16  # between the lowest decade and zero, as a share of the decades shown


class LinearScale:
    def place(self, values: ArrayLike) -> Numbers:
        return np.asarray(values, float)

    def label(self, axes: Axes, direction: Direction) -> None:
        axes.locator_params(direction, nbins=_TICKS[direction])


@dataclass(frozen=True)
class LogScale:
    """Places values at their exponents. Zero, which has none, gets a shelf below the others."""

    lowest: int
    highest: int
    shelf_label: str | None  # None if nothing lies on the shelf
    only_shelf: bool

    @classmethod
    def of(cls, values: Numbers) -> "LogScale":
        exponents = np.log10(values[values > 0])
        lowest = math.floor(exponents.min()) if exponents.size else 0
        highest = math.ceil(exponents.max(initial=lowest + 1))
        label = "≤ 0" if (values < 0).any() else "0" if (values == 0).any() else None
        return cls(lowest, highest, label, only_shelf=not exponents.size)

    @property
    def _shelf(self) -> float:
        return self.lowest - _SHELF_GAP * (self.highest - self.lowest)

    def place(self, values: ArrayLike) -> Numbers:
        numbers = np.asarray(values, float)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(numbers <= 0, self._shelf, np.log10(numbers))

    def label(self, axes: Axes, direction: Direction) -> None:
        ticks = {} if self.only_shelf else self._decades(_TICKS[direction])
        start: float = self.lowest
        if self.shelf_label:
            start = self._shelf
            ticks[start] = self.shelf_label
            line = axes.axvline if direction == "x" else axes.axhline
            line((start + self.lowest) / 2, color="0.5", linewidth=0.6, linestyle=":")
        margin = 0.04 * (self.highest - start)
        axis = axes.xaxis if direction == "x" else axes.yaxis
        axis.set_ticks(list(ticks), list(ticks.values()))
        axes.set(**{f"{direction}lim": (start - margin, self.highest + margin)})

    def _decades(self, count: int) -> dict[float, str]:
        locator = MaxNLocator(count, integer=True, steps=[1, 2, 3, 4, 5, 10])
        exponents = map(round, locator.tick_values(self.lowest, self.highest))
        return {e: _power(e) for e in exponents if self.lowest <= e <= self.highest}


def score_scale(scores: Iterable[ArrayLike], *, errors: bool) -> LogScale | LinearScale:
    """Errors are logarithmic unless large and close; values are linear unless far apart."""
    values = np.concatenate([np.ravel(part) for part in scores])
    values = values[np.isfinite(values)]
    low, high = values.min(initial=math.inf), values.max(initial=-math.inf)
    linear = low >= 0.01 and high / 10 < low if errors else low <= 0 or high / 100 < low
    return LinearScale() if linear and max(high, -low) < _WIDEST_LINEAR else LogScale.of(values)


def evaluations_axis(axes: Axes, budget: int, *, log_from: int = 0) -> None:
    if log_from:
        axes.set_xscale("log")
        axes.xaxis.set_minor_locator(NullLocator())
    else:
        axes.xaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 2.5, 5, 10]))
    axes.set_xlim(log_from, max(budget, 2))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))
    axes.set_xlabel("Evaluations")


def _power(exponent: int) -> str:
    return str(10**exponent) if 0 <= exponent <= 2 else f"1E{exponent}"
