"""Loops that take eight coordinates at a time and read like loops that take one:

    for d in blocks(dimension):
        x[d] += v[d]

`d` is a slice of eight, and `x[d]` is lanes. The rows must be padded (see `arrays.py`).
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from psobench.jit.arrays import BLOCK, Floats, Integers, padded
from psobench.jit.lanes import Lanes

Block: TypeAlias = slice


def blocks(size: int) -> Iterator[Block]:
    return map(block_at, range(0, size, BLOCK))


def block_at(start: int) -> Block:
    return slice(start, start + BLOCK)


def indices(d: Block) -> Lanes:
    """Which coordinates the block covers, counted from 0."""
    return np.arange(d.start, d.stop, dtype=np.float64)


def take(matrix: Floats, rows: Integers, d: Block) -> Lanes:
    """Each of the block's coordinates from the row that `rows` names for it."""
    return matrix[rows[d], np.arange(d.start, d.stop)]


def load_unpadded(row: Floats, d: Block, size: int) -> Lanes:
    """`row[d]` of a row without padding. Lanes at or past `size` are zeros, and are not read."""
    return padded(row[:size])[d]
