"""Sorting and choosing by value, without allocating."""

from psobench.jit.arrays import Floats, Integers
from psobench.jit.decorators import step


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
    half = len(values) // 2
    upper = _select(values, half)
    return upper if len(values) % 2 else 0.5 * (values[highest(values[:half])] + upper)


@step
def _select(values: Floats, place: int) -> float:
    """Give `place` the value that it would have after sorting, with none higher before it."""
    low, high = 0, len(values)
    while True:
        pivot = float(values[place])
        first_equal = low + _move_forward(values[low:high], pivot, False)
        if place < first_equal:
            high = first_equal
        else:
            low = first_equal + _move_forward(values[first_equal:high], pivot, True)
            if place < low:
                return pivot


@step
def _move_forward(values: Floats, pivot: float, equal_too: bool) -> int:
    """Put the values below the pivot first, and count them. A branch here would be slow."""
    count = 0
    for index in range(len(values)):
        value = values[index]
        values[index], values[count] = values[count], value
        count += value <= pivot if equal_too else value < pivot
    return count
