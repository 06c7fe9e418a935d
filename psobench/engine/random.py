"""Random numbers in blocks of eight: eight SFC64 generators side by side.

SFC64 is Doty-Humphrey's generator from PractRand, which NumPy also has. Each lane gives the words
that NumPy's does from the same state.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from psobench.jit import scalar
from psobench.jit.arrays import BLOCK, Floats, Integers, zeros
from psobench.jit.blocks import block_at, blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, Words, as_floats, sqrt
from psobench.jit.maths import ONE_BITS, cos, log, sin

_POOL = 256
_WARM_UP = 12
_UNIFORM, _NORMAL = 0, 1


class Random(NamedTuple):
    state: NDArray[np.uint64]
    uniform_pool: Floats
    normal_pool: Floats
    used: Integers  # how much of each pool


def seeded(seed: np.random.SeedSequence) -> Random:
    state = zeros(4 * BLOCK, dtype=np.uint64)
    state[: 3 * BLOCK] = seed.generate_state(3 * BLOCK, np.uint64)
    state[3 * BLOCK :] = 1
    random = Random(state, zeros(_POOL), zeros(_POOL), np.full(2, _POOL))
    _warm_up(random)
    return random


def draw_uniform(random: Random, count: int) -> Floats:
    """Uniform numbers on [0, 1), for Python code."""
    values = zeros(count)
    _fill_uniform(random, values)
    return values[:count]


def draw_normal(random: Random, count: int) -> Floats:
    """Standard normal numbers, for Python code."""
    values = zeros(count)
    _fill_normal(random, values)
    return values[:count]


@step
def words(random: Random) -> Words:
    state = random.state
    a, b, c, counter = block_at(0), block_at(BLOCK), block_at(2 * BLOCK), block_at(3 * BLOCK)
    result = state[a] + state[b] + state[counter]
    state[counter] += 1
    state[a] = state[b] ^ (state[b] >> 11)
    state[b] = state[c] + (state[c] << 3)
    state[c] = ((state[c] << 24) | (state[c] >> 40)) + result
    return result


@step
def uniforms(random: Random) -> Lanes:
    """Eight uniform numbers on [0, 1), of 52 bits each."""
    return as_floats((words(random) >> 12) | ONE_BITS) - 1.0


@step
def uniform(random: Random) -> float:
    if random.used[_UNIFORM] == _POOL:
        for d in blocks(_POOL):
            random.uniform_pool[d] = uniforms(random)
        random.used[_UNIFORM] = 0
    random.used[_UNIFORM] += 1
    return float(random.uniform_pool[random.used[_UNIFORM] - 1])


@step
def normals(random: Random) -> Lanes:
    """Eight standard normal numbers."""
    return random.normal_pool[block_at(_reserve_normals(random, BLOCK))]


@step
def normal(random: Random) -> float:
    return float(random.normal_pool[_reserve_normals(random, 1)])


@step
def cauchys(random: Random) -> Lanes:
    """Eight standard Cauchy numbers."""
    angle = math.pi * (uniforms(random) - 0.5)
    return sin(angle) / cos(angle)


@step
def cauchy(random: Random) -> float:
    angle = math.pi * (uniform(random) - 0.5)
    return scalar.sin(angle) / scalar.cos(angle)


@step
def between(random: Random, low: Lanes, high: Lanes) -> Lanes:
    return low + uniforms(random) * (high - low)


@step
def below(random: Random, count: int) -> int:
    """One of 0, ..., count - 1."""
    return int(uniform(random) * count)


@step
def other(random: Random, count: int, taken: int) -> int:
    """One of 0, ..., count - 1, but not `taken`."""
    choice = below(random, count - 1)
    return choice + (choice >= taken)


@step
def two_others(random: Random, count: int, taken: int) -> tuple[int, int]:
    """Two different ones of 0, ..., count - 1, neither of them `taken`."""
    first = below(random, count - 1)
    second = other(random, count - 1, first)
    return first + (first >= taken), second + (second >= taken)


@step
def shuffle(random: Random, items: Integers) -> None:
    for last in range(items.size - 1, 0, -1):
        pick = below(random, last + 1)
        items[last], items[pick] = items[pick], items[last]


@step
def _reserve_normals(random: Random, count: int) -> int:
    if random.used[_NORMAL] + count > _POOL:
        _box_muller(random)
        random.used[_NORMAL] = 0
    random.used[_NORMAL] += count
    return int(random.used[_NORMAL]) - count


@step
def _box_muller(random: Random) -> None:
    # Two short loops overlap better in the processor than one long one.
    pool, half = random.normal_pool, _POOL // 2
    for d in blocks(half):
        pool[d] = sqrt(-2.0 * log(1.0 - uniforms(random)))
    for d in blocks(half):
        angle = 2 * math.pi * uniforms(random)
        pool[block_at(half + d.start)] = pool[d] * sin(angle)
        pool[d] *= cos(angle)


@kernel
def _warm_up(random: Random) -> None:
    for _ in range(_WARM_UP):
        words(random)


@kernel
def _fill_uniform(random: Random, values: Floats) -> None:
    for d in blocks(values.size):
        values[d] = uniforms(random)


@kernel
def _fill_normal(random: Random, values: Floats) -> None:
    for d in blocks(values.size):
        values[d] = normals(random)
