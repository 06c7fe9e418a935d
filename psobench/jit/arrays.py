"""Arrays as kernels want them: rows padded with zeros to whole blocks, on cache-line borders."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

BLOCK = 8
_CACHE_LINE = 64


def zeros(*shape: int, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """An array of zeros whose last axis is rounded up to whole blocks."""
    shape = (*shape[:-1], math.ceil(shape[-1] / BLOCK) * BLOCK)
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % _CACHE_LINE
    return memory[start : start + size].view(dtype).reshape(shape)


def padded(values: ArrayLike) -> Floats:
    """A copy of a vector or matrix with padded rows."""
    source = np.asarray(values, np.float64)
    result = zeros(*source.shape)
    result[..., : source.shape[-1]] = source
    return result
