"""The words of NumPy's PCG64 (O'Neill's PCG XSL RR 128/64), made a pool at a time.

Its step is linear, and so is a jump of many steps. Each place of the pool has a state of its own,
one step ahead of its neighbour's, and all jump by the pool's length side by side.
"""

from functools import cache
from typing import Any

import numba
import numpy as np
from numpy.typing import NDArray

from psobench.jit.arrays import zeros
from psobench.jit.backend.cache import cache_for
from psobench.jit.decorators import OPTIONS

POOL = 128
# Where the parts begin: the words, the same as floats on [0, 1), the states, and the jump's addend.
WORDS, FRACTIONS, _LOWS, _HIGHS, _ADDEND = range(0, 5 * POOL, POOL)

_MULTIPLIER, _MODULUS = 0x2360ED051FC65DA44385DF649FCCF645, 2**128
_FACTOR = pow(_MULTIPLIER, POOL, _MODULUS)
_FACTOR_HIGH, _FACTOR_LOW = map(np.uint64, divmod(_FACTOR, 2**64))
_HALF, _HALF_MASK = np.uint64(32), np.uint64(2**32 - 1)


def new_pool(bits: np.random.PCG64) -> NDArray[np.uint64]:
    """An empty pool. Its first filling has the next words of `bits`."""
    known = bits.state["state"]
    states = [known["state"]]
    for _ in range(POOL):
        states.append((states[-1] * _MULTIPLIER + known["inc"]) % _MODULUS)
    addend = (states[-1] - states[0] * _FACTOR) % _MODULUS
    pool = zeros(_ADDEND + 2, dtype=np.uint64)
    pool[_LOWS:_HIGHS] = [state % 2**64 for state in states[1:]]
    pool[_HIGHS:_ADDEND] = [state >> 64 for state in states[1:]]
    pool[_ADDEND : _ADDEND + 2] = [addend % 2**64, addend >> 64]
    return pool


@cache
def _compiled_refill() -> Any:
    with cache_for(__name__) as writable:
        signature = numba.void(numba.types.CPointer(numba.uint64))
        return numba.cfunc(signature, cache=writable, **OPTIONS)(_refill)


def refill_address() -> int:
    """Of the C function that fills a pool with its next words."""
    return int(_compiled_refill().address)


def _refill(pool: Any) -> None:
    addend_low, addend_high = pool[_ADDEND], pool[_ADDEND + 1]
    for k in range(POOL):
        low, high = pool[_LOWS + k], pool[_HIGHS + k]
        folded, turn = low ^ high, high >> np.uint64(58)
        word = (folded >> turn) | (folded << ((np.uint64(64) - turn) & np.uint64(63)))
        pool[WORDS + k] = word
        pool[FRACTIONS + k] = np.float64(np.int64(word >> np.uint64(11)) * 2.0**-53).view(np.uint64)

        # Vector units have no product of 128 bits, so its upper word is put together from halves.
        a, b, c, d = low >> _HALF, low & _HALF_MASK, _FACTOR_LOW >> _HALF, _FACTOR_LOW & _HALF_MASK
        first = a * d + ((b * d) >> _HALF)
        second = b * c + (first & _HALF_MASK)
        upper = a * c + (first >> _HALF) + (second >> _HALF)
        new_low = low * _FACTOR_LOW + addend_low
        carry = np.uint64(new_low < addend_low)
        pool[_LOWS + k] = new_low
        pool[_HIGHS + k] = upper + low * _FACTOR_HIGH + high * _FACTOR_LOW + addend_high + carry
