"""Spots tables of units that can be read, but would not mean what their authors meant."""

import itertools
import re
from collections.abc import Iterator, Sequence

import numpy as np

from psobench.jit.arrays import Floats

_MOST_FOR_ANY_SUBSET = 16  # rows; a longer table is searched for runs of rows, and pairs
_MOST_FOR_ANY_PAIR = 200
_PMIN, _PMAX = 0, 1  # columns
_HUGE_MARGINAL_COST = 1000  # dollars per MWh
_COARSEST_ROUNDING = 0.01  # as a share of the number
_RELATIVE_NOISE = 1e-9  # of a sum of doubles
_SUMMARY = re.compile(r"\W*(grand |sub-?)?((totals?|sum|average|avg|mean)(\W+|$))+", re.IGNORECASE)


def a_looks_quadratic(a: Floats, c: Floats, pmax: Floats) -> bool:
    """Whether the table looks like a P^2 + b P + c.

    A constant is hundreds of times its unit's quadratic coefficient or more. Where it is left at
    zero, the size of the other coefficient decides: c P^2 cannot be millions of dollars an hour.
    """
    c_is_huge = (abs(c) >= 1) & (abs(c) * pmax >= _HUGE_MARGINAL_COST)
    swapped = np.where(a != 0, abs(a) < abs(c), c_is_huge)
    return bool(2 * swapped.sum() >= len(a))


def names_a_summary(text: str) -> bool:
    """Such a row may hold averages, or a mix of them and sums, which no arithmetic gives away."""
    return bool(_SUMMARY.fullmatch(text))


def find_total(numbers: Floats, rounding: Floats) -> int | None:
    """The place of a row that is the sum of two or more others, within its own rounding.

    The first two columns are pmin and pmax. A row must match in every column in which it has a
    number other than zero, since a row of totals often leaves the costs out.
    """
    running_sums = np.vstack([np.zeros(numbers.shape[1]), np.cumsum(numbers, axis=0)])
    for place in np.argsort(-numbers[:, _PMAX], kind="stable").tolist():
        row, others = numbers[place], np.delete(numbers, place, axis=0)
        parts = others[(others[:, _PMAX] > 0) & (others[:, _PMAX] < row[_PMAX])]
        if len(parts) < 2:
            continue
        candidates = itertools.chain(_neighbour_sums(running_sums, place), _subset_sums(parts))
        if any(_is_among(row, totals, rounding[place]) for totals in candidates):
            return int(place)
    return None


def _is_among(row: Floats, totals: Floats, rounding: Floats) -> bool:
    slack = np.minimum(rounding, _COARSEST_ROUNDING * abs(row)) + _RELATIVE_NOISE * abs(row)
    compared = row != 0
    compared[[_PMIN, _PMAX]] = True
    near = totals[abs(totals[:, _PMAX] - row[_PMAX]) <= slack[_PMAX]]  # few pass this cheap test
    matches = abs(near - row) <= slack
    return bool(matches[:, compared].all(axis=1).any())


def _neighbour_sums(running_sums: Floats, place: int) -> Sequence[Floats]:
    """The sums of the runs of two or more rows that end just above a row, or start just below."""
    above = running_sums[place] - running_sums[: max(place - 1, 0)]
    first_below = place + 1
    below = running_sums[first_below + 2 :] - running_sums[first_below]
    return above, below


def _subset_sums(parts: Floats) -> Iterator[Floats]:
    """The sum of all the rows, and of as many subsets of two or more as is affordable."""
    yield parts.sum(axis=0, keepdims=True)
    if len(parts) <= _MOST_FOR_ANY_SUBSET:
        totals = parts[:0]
        for place, part in enumerate(parts):
            totals = np.vstack([totals, totals + part, parts[:place] + part])
        yield totals
    elif len(parts) <= _MOST_FOR_ANY_PAIR:
        first, second = np.triu_indices(len(parts), 1)
        yield parts[first] + parts[second]
