"""The calls of NumPy's Generator that numba lacks or is slow at. Each draws what NumPy draws."""

from typing import Any

import numpy as np
from numba import types
from numba.np.random.generator_core import next_uint32
from numba.np.random.generator_methods import NumPyRandomGeneratorType_integers as numbas_integers
from numba.np.random.generator_methods import NumPyRandomGeneratorType_shuffle as numbas_shuffle
from numba.np.random.random_methods import (
    bounded_lemire_uint64,
    buffered_bounded_lemire_uint32,
    random_interval,
)

from psobench.usercode.compiler.generator import GeneratorType
from psobench.usercode.compiler.overloads import (
    inlined,
    is_absent,
    is_number,
    supply,
    supply_method,
)

_LARGEST_HALF = 2**32 - 1


@supply_method(GeneratorType, "uniform")
def _uniform(rng: Any, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
    def uniform(rng: Any, low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        start = _operand(low)
        width = _operand(high) - start
        if not _all((width >= 0) & (width < np.inf)):
            raise ValueError("rng.uniform needs finite bounds, with low <= high")
        return _stretched(rng.random(_size_for(size, start, width)), start, width)

    return uniform


@supply_method(GeneratorType, "normal")
def _normal(rng: Any, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
    def normal(rng: Any, loc: Any = 0.0, scale: Any = 1.0, size: Any = None) -> Any:
        centre, spread = _operand(loc), _operand(scale)
        if not _all((spread < 0) == 0):
            raise ValueError("rng.normal needs a scale that is not negative")
        return _stretched(rng.standard_normal(_size_for(size, centre, spread)), centre, spread)

    return normal


def _operand(value: Any) -> Any:
    """A number as a float, and a sequence as an array of floats."""


@supply(_operand)
def _choose_operand(value: Any) -> Any:
    if is_number(value):
        return lambda value: np.float64(value)
    return lambda value: np.asarray(value, np.float64)


def _all(truths: Any) -> Any:
    """`np.all`, without its cost for a single truth."""


@supply(_all)
def _choose_all(truths: Any) -> Any:
    if isinstance(truths, types.Boolean):
        return lambda truths: truths
    return lambda truths: np.all(truths)


def _size_for(size: Any, first: Any, second: Any) -> Any:
    """The size that was asked for, or else the shape that two operands broadcast to."""


@supply(_size_for)
def _choose_size_for(size: Any, first: Any, second: Any) -> Any:
    if not is_absent(size) or (is_number(first) and is_number(second)):
        return lambda size, first, second: size
    return lambda size, first, second: (first + second).shape


def _stretched(draws: Any, start: Any, factor: Any) -> Any:
    """start + factor * draws, in the shape of the draws."""


@supply(_stretched)
def _choose_stretched(draws: Any, start: Any, factor: Any) -> Any:
    def stretched(draws: Any, start: Any, factor: Any) -> Any:
        starts, factors = np.broadcast_to(start, draws.shape), np.broadcast_to(factor, draws.shape)
        for place in np.ndindex(draws.shape):
            draws[place] = starts[place] + factors[place] * draws[place]
        return draws

    return (lambda draws, start, factor: start + factor * draws) if is_number(draws) else stretched


@supply_method(GeneratorType, "integers")
def _integers(
    rng: Any, low: Any, high: Any = None, size: Any = None, dtype: Any = None, endpoint: Any = False
) -> Any:
    if is_absent(high):
        return lambda rng, low, high=None, size=None, dtype=None, endpoint=False: rng.integers(
            0, low, size, dtype, endpoint
        )
    if not isinstance(low, types.Integer) or not isinstance(high, types.Integer):
        return None
    if not is_absent(dtype):
        return lambda rng, low, high=None, size=None, dtype=None, endpoint=False: numbas_integers(
            rng, low, high, size, dtype, endpoint
        )
    draw = _one_integer if is_absent(size) else _many_integers
    return lambda rng, low, high=None, size=None, dtype=None, endpoint=False: draw(
        rng, np.int64(low), np.int64(high) - (0 if endpoint else 1), size
    )


@inlined
def _one_integer(rng: Any, least: int, most: int, size: None) -> Any:
    if most < least:
        raise ValueError("rng.integers needs low < high")
    return least + up_to(rng, most - least)


@inlined
def _many_integers(rng: Any, least: int, most: int, size: Any) -> Any:
    result = np.empty(size, np.int64)
    flat = result.reshape(-1)
    for k in range(flat.size):
        flat[k] = _one_integer(rng, least, most, None)
    return result


@inlined
def up_to(rng: Any, most: int) -> Any:
    """One of 0, ..., most. Like NumPy, it draws nothing where there is no choice."""
    bits, span = rng.bit_generator, np.uint64(most)
    if span == 0:
        return 0
    if span < _LARGEST_HALF:
        return np.int64(buffered_bounded_lemire_uint32(bits, span))
    if span == _LARGEST_HALF:
        return np.int64(next_uint32(bits))
    return np.int64(bounded_lemire_uint64(bits, span))


@supply_method(GeneratorType, "shuffle")
def _shuffle(rng: Any, x: Any, axis: Any = 0) -> Any:
    def shuffle(rng: Any, x: Any, axis: Any = 0) -> None:
        for last in range(len(x) - 1, 0, -1):
            pick = np.int64(random_interval(rng.bit_generator, last))
            x[last], x[pick] = x[pick], x[last]

    if isinstance(x, types.Array) and x.ndim > 1:
        return lambda rng, x, axis=0: numbas_shuffle(rng, x, axis)
    return shuffle


@supply_method(GeneratorType, "permutation")
def _permutation(rng: Any, x: Any, axis: Any = 0) -> Any:
    def permutation(rng: Any, x: Any, axis: Any = 0) -> Any:
        items = as_items(x).copy()
        rng.shuffle(items, axis)
        return items

    return permutation


def as_items(population: Any) -> Any:
    """An array of what there is to draw from. A number n stands for 0, ..., n - 1."""


@supply(as_items)
def _choose_as_items(population: Any) -> Any:
    if isinstance(population, types.Integer):
        return lambda population: np.arange(population)
    if isinstance(population, types.RangeType):
        return lambda population: np.arange(population.start, population.stop, population.step)
    return lambda population: np.asarray(population)
