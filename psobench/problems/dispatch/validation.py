"""Spots tables of units that can be read, but would not mean what their authors meant."""

import itertools
import re
from collections.abc import Iterator, Sequence

import numpy as np

from psobench.jit.arrays import Floats

_MOST_FOR_ANY_SUBSET = 16  # rows; a longer table is searched for runs of rows, and pairs
_MOST_FOR_ANY_PAIR = 200
_SUMMARY = re.compile(r"\W*(grand |sub-?)?((totals?|sum|average|avg|mean)(\W+|$))+", re.IGNORECASE)


def squares_with_a(a: Floats, c: Floats, pmax: Floats) -> bool:
    """Whether the table looks like a P^2 + b P + c.

    A constant is hundreds of times its unit's quadratic coefficient or more. Where it is left at
    zero, the size of the other coefficient decides: c P^2 cannot be millions of dollars an hour.
    """
    swapped = np.where(a != 0, abs(a) < abs(c), (abs(c) >= 1) & (abs(c) * pmax >= 1000))
    return bool(2 * swapped.sum() >= len(a))


def names_a_summary(text: str) -> bool:
    """Such a row may hold averages, or a mix of them and sums, which no arithmetic gives away."""
    return bool(_SUMMARY.fullmatch(text))


def find_total(figures: Floats, rounding: Floats) -> int | None:
    """The place of a row that is the sum of two or more others, within its own rounding.

    The first two columns are pmin and pmax. A row must match in every column in which it has a
    figure other than zero, since a row of totals often leaves the costs out.
    """
    sums = np.vstack([np.zeros(figures.shape[1]), np.cumsum(figures, axis=0)])
    for place in np.argsort(-figures[:, 1], kind="stable"):
        row, others = figures[place], np.delete(figures, place, axis=0)
        compared = (row != 0) | (np.arange(len(row)) < 2)
        slack = np.minimum(rounding[place], 0.01 * abs(row)) + 1e-9 * abs(row)
        parts = others[(others[:, 1] > 0) & (others[:, 1] < row[1])]
        for totals in itertools.chain(_neighbouring(sums, int(place)), _scattered(parts)):
            near = totals[abs(totals[:, 1] - row[1]) <= slack[1]]
            if len(parts) > 1 and (abs(near - row) <= slack)[:, compared].all(axis=1).any():
                return int(place)
    return None


def _neighbouring(sums: Floats, place: int) -> Sequence[Floats]:
    """The sums of the runs of two or more rows that end just above a row, or start just below."""
    return sums[place] - sums[: max(place - 1, 0)], sums[place + 3 :] - sums[place + 1]


def _scattered(parts: Floats) -> Iterator[Floats]:
    yield parts.sum(axis=0, keepdims=True)
    if len(parts) <= _MOST_FOR_ANY_SUBSET:
        totals = parts[:0]
        for place, part in enumerate(parts):
            totals = np.vstack([totals, totals + part, parts[:place] + part])
        yield totals
    elif len(parts) <= _MOST_FOR_ANY_PAIR:
        first, second = np.triu_indices(len(parts), 1)
        yield parts[first] + parts[second]
