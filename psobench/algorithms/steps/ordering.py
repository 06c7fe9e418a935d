"""Sorting and choosing by value, without allocating."""

from psobench.engine.arrays import Floats, Integers
from psobench.engine.jit import step


@step
def sort_by(values: Floats, order: Integers) -> None:
    """Sort `order` so that it lists indices from the lowest value to the highest.

    Insertion sort, as the order changes little from one generation to the next.
    """
    for end in range(1, order.size):
        item, place = order[end], end
        while place > 0 and values[order[place - 1]] > values[item]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = item


@step
def rank_by(values: Floats, order: Integers, rank: Integers) -> None:
    """Sort `order`, and give each index its place in it."""
    sort_by(values, order)
    for place in range(len(order)):
        rank[order[place]] = place


@step
def lowest(values: Floats) -> int:
    index = 0
    for i in range(1, len(values)):
        if values[i] < values[index]:
            index = i
    return index


@step
def highest(values: Floats) -> int:
    index = 0
    for i in range(1, len(values)):
        if values[i] > values[index]:
            index = i
    return index


@step
def pick_by_share(shares: Floats, draw: float) -> int:
    """Roulette: the index whose stretch of the running total holds `draw`."""
    for index in range(len(shares) - 1):
        draw -= shares[index]
        if draw < 0:
            return index
    return len(shares) - 1


@step
def normalise(shares: Floats) -> None:
    """Scale the numbers so that they add up to 1."""
    whole = 0.0
    for share in shares:
        whole += share
    for index in range(len(shares)):
        shares[index] /= whole


@step
def median(values: Floats) -> float:
    """The values are reordered."""
    return 0.5 * (_select(values, (len(values) - 1) // 2) + _select(values, len(values) // 2))


@step
def _select(values: Floats, place: int) -> float:
    """The value that would stand at `place` after sorting, by Hoare's method."""
    low, high = 0, len(values) - 1
    while low < high:
        pivot, left, right = values[place], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low = left if right < place else low
        high = right if place < left else high
    return float(values[place])
