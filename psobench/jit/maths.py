"""Elementary functions on lanes, and small helpers on padded rows.

`sin` and `cos` are within 4e-16 of the true value for arguments up to 1e9 in size. `log` and `exp`
are within a relative 5e-16 where argument and result are normal numbers.
"""

import math

from psobench.jit.arrays import BLOCK, Floats
from psobench.jit.blocks import Block, blocks, indices
from psobench.jit.decorators import step
from psobench.jit.lanes import (
    Lanes,
    Mask,
    Operand,
    Words,
    as_floats,
    as_words,
    floor,
    fma,
    full,
    maximum,
    minimum,
    shift_in,
    total,
    where,
)

LN2, LN10 = 0.6931471805599453, 2.302585092994046
# What the nearest doubles lack of pi and of ln 2.
_PI_TAIL = 1.2246467991473532e-16
_LN2_TAIL = 2.3190468138462996e-17
# Adding this rounds a number to a whole one and leaves that in the lowest bits.
_ROUNDER = 1.5 * 2.0**52
_MANTISSA = 2**52 - 1
ONE_BITS = 1023 << 52

# Taylor series in the squared argument, highest power first, without the leading term.
_SIN = tuple((-1) ** k / math.factorial(2 * k + 1) for k in range(10, 0, -1))
_COS = tuple((-1) ** k / math.factorial(2 * k) for k in range(10, 0, -1))
_ATANH = tuple(1 / (2 * k + 1) for k in range(10, 0, -1))
# And this one in the argument itself, whole.
_EXP = tuple(1 / math.factorial(k) for k in range(13, -1, -1))


@step
def clip(a: Operand, low: Operand, high: Operand) -> Lanes:
    return minimum(maximum(a, low), high)


@step
def beyond(a: Lanes, low: Operand, high: Operand) -> Mask:
    """Which lanes are not from low to high. NaN is not."""
    return ~((a >= low) & (a <= high))


@step
def sin(x: Lanes) -> Lanes:
    r, sign = _reduce_angle(x)
    return _flip(fma(r * (r * r), _polynomial(_SIN, r * r), r), sign)


@step
def cos(x: Lanes) -> Lanes:
    r, sign = _reduce_angle(x)
    return _flip(fma(r * r, _polynomial(_COS, r * r), 1.0), sign)


@step
def log(x: Lanes) -> Lanes:
    bits = as_words(x)
    exponent = as_floats((bits >> 52) | as_words(full(2.0**52))) - (2.0**52 + 1023)
    mantissa = as_floats((bits & _MANTISSA) | ONE_BITS)
    high = mantissa > math.sqrt(2)
    mantissa = where(high, 0.5 * mantissa, mantissa)
    s = 2.0 * (mantissa - 1.0) / (mantissa + 1.0)
    square = 0.25 * s * s
    log_mantissa = fma(s * square, _polynomial(_ATANH, square), s)
    return fma(where(high, exponent + 1.0, exponent), LN2, log_mantissa)


@step
def exp(x: Lanes) -> Lanes:
    rounded = fma(clip(x, -708.0, 709.0), 1 / LN2, _ROUNDER)
    k = rounded - _ROUNDER
    r = fma(k, -_LN2_TAIL, fma(k, -LN2, x))
    power = as_floats((as_words(rounded) + 1023) << 52)
    return where(x < -708.0, 0.0, where(x > 709.0, math.inf, _polynomial(_EXP, r) * power))


@step
def power(base: Lanes, exponent: Operand) -> Lanes:
    """For a base from 0 up. Its relative error grows with the logarithm of the result."""
    return exp(exponent * log(base))


@step
def whole(a: Lanes) -> Words:
    """The whole part of numbers from 0 up, as integers."""
    return as_words(floor(a) + 2.0**52) & _MANTISSA


@step
def _reduce_angle(x: Lanes) -> tuple[Lanes, Lanes]:
    """Write x as k pi + r. Returns r, and a zero whose sign is that of (-1)^k."""
    rounded = fma(x, 1 / math.pi, _ROUNDER)
    k = rounded - _ROUNDER
    r = fma(k, -_PI_TAIL, fma(k, -math.pi, x))
    # Past 1e15 the reduction fails; the clip keeps the result near [-1, 1] all the same.
    return clip(r, -1.6, 1.6), as_floats(as_words(rounded) << 63)


@step
def _flip(value: Lanes, sign: Lanes) -> Lanes:
    return as_floats(as_words(value) ^ as_words(sign))


@step
def _polynomial(coefficients: tuple[float, ...], x: Lanes) -> Lanes:
    value = full(coefficients[0])
    for coefficient in coefficients[1:]:
        value = fma(value, x, coefficient)
    return value


@step
def within(d: Block, size: int) -> Mask:
    """Which of the block's lanes are coordinates and not padding."""
    return indices(d) < size


@step
def following(row: Floats, d: Block, size: int) -> Lanes:
    """row[d + 1], for terms that join neighbours. Only the first `size - 1` are meaningful."""
    return shift_in(row[d], row[min(d.start + BLOCK, size - 1)])


@step
def copy(target: Floats, source: Floats) -> None:
    for d in blocks(target.size):
        target[d] = source[d]


@step
def dot(a: Floats, b: Floats) -> float:
    products = full(0.0)
    for d in blocks(a.size):
        products = fma(a[d], b[d], products)
    return total(products)
