"""Evaluates any function of the suites: a sum of base functions, or a blend of such sums."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from psobench.engine.objective import Objective, Pointer, bind, call
from psobench.jit.arrays import BLOCK, Floats, Integers, zeros
from psobench.jit.blocks import block_at, blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, fma, full, sqrt, total, where
from psobench.jit.maths import exp, within

# A matrix is cut into panels of this many rows, each stored column by column.
PANEL = 4 * BLOCK
_WEIGHT_AT_SHIFT = 1e99


class PackedFunction(NamedTuple):
    """All that is fixed about a function. A term is a base function on some rows of a part."""

    # For each part:
    shifts: Floats
    panels: Floats
    pivots: Floats
    first_terms: Integers  # and at the end, the number of terms
    # For each term:
    sizes: Integers
    addresses: Integers
    contexts: NDArray[np.uint8]
    # For each part of a composition, all in one block:
    decays: Floats
    factors: Floats
    biases: Floats
    optimum: float


class _Work(NamedTuple):
    function: PackedFunction
    y: Floats  # x - shift, for each part
    z: Floats  # the terms' arguments, end to end, for each part
    distances: Floats  # squared
    shares: Floats


def new_objective(function: PackedFunction) -> Objective:
    parts, rows = function.pivots.shape
    # A term may start within a block, and so read up to a block past the last row.
    y, z = zeros(*function.shifts.shape), zeros(parts, rows + BLOCK)
    return bind(_alone if parts == 1 else _blend, _Work(function, y, z, zeros(parts), zeros(parts)))


def _alone(x: Floats, n: int, context: Pointer[_Work]) -> float:
    work = context[0]
    _shift(work, 0, x, n)
    _rotate(work, 0, n)
    return _sum_of_terms(work, 0) + work.function.optimum


def _blend(x: Floats, n: int, context: Pointer[_Work]) -> float:
    work = context[0]
    function, parts = work.function, len(work.z)
    # Each stage is done for all parts, so that the processor has work while it waits for a result.
    for part in range(parts):
        work.distances[part] = total(_shift(work, part, x, n))
    for part in range(parts):
        _rotate(work, part, n)
    _share_out(work, parts)
    value = 0.0
    for part in range(parts):
        of_part = function.factors[part] * _sum_of_terms(work, part) + function.biases[part]
        value += work.shares[part] * of_part
    return value + function.optimum


@step
def _shift(work: _Work, part: int, x: Floats, n: int) -> Lanes:
    """Returns lanes that add up to the squared distance from the part's shift."""
    y, shift = work.y[part], work.function.shifts[part]
    squares = full(0.0)
    for d in blocks(n):
        offset = where(within(d, n), x[d] - shift[d], 0.0)
        y[d] = offset
        squares = fma(offset, offset, squares)
    return squares


@step
def _rotate(work: _Work, part: int, n: int) -> None:
    y, z, pivots = work.y[part], work.z[part], work.function.pivots[part]
    panels = work.function.panels[part]
    for index in range(len(panels)):
        # Eight separate sums keep the multipliers busy. Every dimension of the suites is even.
        even = odd = (full(0.0), full(0.0), full(0.0), full(0.0))
        for pair in range(n // 2):
            even = _add_column(even, panels[index, 2 * pair], y[2 * pair])
            odd = _add_column(odd, panels[index, 2 * pair + 1], y[2 * pair + 1])
        for quarter in range(4):
            d = block_at(index * PANEL + quarter * BLOCK)
            z[d] = even[quarter] + odd[quarter] + pivots[d]


@step
def _add_column(
    sums: tuple[Lanes, Lanes, Lanes, Lanes], column: Floats, factor: float
) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    return (
        fma(column[block_at(0)], factor, sums[0]),
        fma(column[block_at(BLOCK)], factor, sums[1]),
        fma(column[block_at(2 * BLOCK)], factor, sums[2]),
        fma(column[block_at(3 * BLOCK)], factor, sums[3]),
    )


@step
def _sum_of_terms(work: _Work, part: int) -> float:
    function, z = work.function, work.z[part]
    value, start = 0.0, 0
    for term in range(function.first_terms[part], function.first_terms[part + 1]):
        base = Objective(function.addresses[term], function.contexts[term])
        value += call(base, z[start:], function.sizes[term])
        start += function.sizes[term]
    return value


@step
def _share_out(work: _Work, parts: int) -> None:
    """Nearer parts weigh more. So far out that every weight underflows, all weigh the same."""
    d = block_at(0)
    distances, is_part = work.distances[d], within(d, parts)
    # Our exp has no subnormal results, but its square underflows where the organisers' exp does.
    root = exp(-0.5 * distances * work.function.decays[d])
    weights = where(distances == 0.0, _WEIGHT_AT_SHIFT, root * root / sqrt(distances))
    weights = where(is_part, weights, 0.0)
    whole = total(weights)
    work.shares[d] = full(1.0 / parts) if whole == 0.0 else weights / whole
