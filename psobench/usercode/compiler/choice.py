"""`rng.choice` for compiled code. It draws what NumPy draws, and so has NumPy's four ways."""

from typing import Any

import numpy as np
from numba import types
from numba.extending import register_jitable

from psobench.usercode.compiler.distributions import as_items, up_to
from psobench.usercode.compiler.generator import GeneratorType
from psobench.usercode.compiler.overloads import inlined, is_absent, supply, supply_method

_SUM_TOLERANCE = 2.0**-26
_LARGE_POPULATION, _LARGE_SHARE = 10_000, 50


@supply_method(GeneratorType, "choice")
def _choice(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
    def one(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        if p is None:
            return rng.integers(a)
        return _weighted(rng, a, 1, replace, np.asarray(p, np.float64))[0]

    def many(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        picks = np.empty(size, np.int64)
        if p is not None:
            return _weighted(rng, a, picks.size, replace, np.asarray(p, np.float64)).reshape(size)
        if replace:
            return rng.integers(0, a, size)
        _fill_distinct(rng, a, picks.reshape(-1))
        return picks

    def items(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        population = as_items(a)
        return _taken(population, rng.choice(len(population), size, replace, p))

    if not isinstance(a, types.Integer):
        return items
    return one if is_absent(size) else many


def _taken(population: Any, picks: Any) -> Any:
    """The items at these places, as copies."""


@supply(_taken)
def _choose_taken(population: Any, picks: Any) -> Any:
    if isinstance(picks, types.Array):
        return lambda population, picks: population[picks.ravel()].reshape(
            picks.shape + population.shape[1:]
        )
    if population.ndim > 1:
        return lambda population, picks: population[picks].copy()
    return lambda population, picks: population[picks]


@register_jitable
def _fill_distinct(rng: Any, count: int, picks: Any) -> None:
    wanted = len(picks)
    if wanted > count:
        raise ValueError("rng.choice cannot take more than there are when replace is False")
    if count > _LARGE_POPULATION and wanted > count // _LARGE_SHARE:
        everything = np.arange(count)
        _shuffle_tail(rng, everything, count - wanted)
        for k in range(wanted):
            picks[k] = everything[count - wanted + k]
        return
    for k in range(wanted):  # Floyd's algorithm
        most = count - wanted + k
        pick = up_to(rng, most)
        picks[k] = most if _is_among(pick, picks, k) else pick
    _shuffle_tail(rng, picks, 0)


@inlined
def _shuffle_tail(rng: Any, items: Any, first: int) -> None:
    for last in range(len(items) - 1, first - 1, -1):
        pick = up_to(rng, last)
        items[last], items[pick] = items[pick], items[last]


@inlined
def _is_among(pick: int, picks: Any, count: int) -> bool:
    found = False
    for k in range(count):
        found |= picks[k] == pick
    return found


@register_jitable
def _weighted(rng: Any, count: int, wanted: int, replace: bool, p: Any) -> Any:
    if len(p) != count or not abs(p.sum() - 1) <= _SUM_TOLERANCE or p.min() < 0:
        raise ValueError("rng.choice needs a probability for each item, and they must sum to 1")
    if not replace and np.count_nonzero(p) < wanted:
        raise ValueError("rng.choice cannot take more than have a probability above 0")
    weights, picks, found = p.copy(), np.empty(wanted, np.int64), 0
    while found < wanted:
        edges = np.cumsum(weights)
        for _ in range(wanted - found):
            share, pick = rng.random(), 0
            while edges[pick] / edges[-1] <= share:
                pick += 1
            if replace or weights[pick] > 0:
                picks[found], weights[pick] = pick, 0
                found += 1
    return picks
