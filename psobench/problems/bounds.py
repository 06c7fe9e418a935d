"""Keeps an objective inside its bounds, as a user's must be.

Some methods evaluate particles that have left the box. For them the walls are mirrors: a point
outside has the value of its image inside. Unlike clipping, that leaves no plateau to get lost on.
A search is shown only the free variables, so no method has to cope with a range of no width.
"""

import math
from typing import NamedTuple

import numpy as np

from psobench.engine.objective import Objective, Pointer, bind, call
from psobench.jit.arrays import Floats, Integers, padded, zeros
from psobench.jit.decorators import step


class _Box(NamedTuple):
    inner: Objective
    lower: Floats
    upper: Floats
    places: Integers  # where each variable is in a point of the search, or -1 if it is fixed
    image: Floats


def kept_inside(inner: Objective, lower: Floats, upper: Floats) -> Objective:
    """An objective of the free variables, whose ranges `search_box` gives."""
    is_free = lower < upper
    places = np.where(is_free, np.cumsum(is_free, dtype=np.int64) - 1, -1)
    return bind(_at_image, _Box(inner, padded(lower), padded(upper), places, zeros(len(lower))))


def search_box(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """With every variable fixed, the search moves one that the function never sees."""
    is_free = lower < upper
    return (lower[is_free], upper[is_free]) if is_free.any() else (np.zeros(1), np.ones(1))


def image_of(point: Floats, lower: Floats, upper: Floats) -> Floats:
    """The point that the function was given when a search evaluated `point`."""
    image = lower.astype(float)
    for place, d in enumerate(np.flatnonzero(lower < upper)):
        image[d] = _mirrored(point[place], lower[d], upper[d])
    return image


def _at_image(x: Floats, n: int, context: Pointer[_Box]) -> float:
    box = context[0]
    for d in range(box.places.size):
        value = x[box.places[d]] if box.places[d] >= 0 else box.lower[d]
        box.image[d] = _mirrored(value, box.lower[d], box.upper[d])
        if math.isnan(box.image[d]):
            return math.nan
    return call(box.inner, box.image, box.places.size)


@step
def _mirrored(x: float, lower: float, upper: float) -> float:
    if lower <= x <= upper:
        return x
    if not math.isfinite(x):
        return math.nan
    width = upper - lower
    phase = abs(x - lower) % (2 * width)
    return min(lower + min(phase, 2 * width - phase), upper)
