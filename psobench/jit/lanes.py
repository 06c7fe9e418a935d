"""Arithmetic on eight numbers at once.

In a kernel, lanes are one SIMD value, with the usual operators and the functions below. In plain
Python they are a NumPy array of eight, and each function's body says what it means. The width is
eight on every machine, which fixes the order of every sum.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numpy.typing import NDArray

from psobench.jit.arrays import BLOCK
from psobench.jit.lane_types import FLOATS, MASK, WORDS, assemble, define, split

Lanes: TypeAlias = NDArray[np.floating[Any]]
Words: TypeAlias = NDArray[np.integer[Any]]  # unsigned, 64 bits
Mask: TypeAlias = NDArray[np.bool_]
Operand: TypeAlias = Lanes | float


def full(value: float) -> Lanes:
    return np.full(BLOCK, value, np.float64)


def where(mask: Mask, chosen: Operand, other: Operand) -> Lanes:
    return np.where(mask, chosen, other)


def minimum(a: Operand, b: Operand) -> Lanes:
    """The smaller of each pair; `b` if either is NaN."""
    return np.where(a < b, a, b)


def maximum(a: Operand, b: Operand) -> Lanes:
    """The larger of each pair; `b` if either is NaN."""
    return np.where(a > b, a, b)


def sqrt(a: Lanes) -> Lanes:
    return np.sqrt(a)


def floor(a: Lanes) -> Lanes:
    return np.floor(a)


def fma(a: Operand, b: Operand, c: Operand) -> Lanes:
    """a * b + c, rounded once."""
    exact = np.vectorize(lambda x, y, z: float(Fraction(x) * Fraction(y) + Fraction(z)))
    return np.asarray(exact(a, b, c))


def first_lane(a: Lanes) -> float:
    return float(a[0])


def total(a: Lanes) -> float:
    return float(_fold(operator.add, list(a)))


def product(a: Lanes) -> float:
    return float(_fold(operator.mul, list(a)))


def largest(a: Lanes) -> float:
    return float(_fold(maximum, list(a)))


def any_lane(mask: Mask) -> bool:
    return bool(mask.any())


def shift_in(a: Lanes, last: float) -> Lanes:
    """Drop the first lane and append `last`."""
    return np.append(a[1:], last)


def as_words(a: Lanes) -> Words:
    return a.view(np.uint64)


def as_floats(a: Words) -> Lanes:
    return a.view(np.float64)


def _fold(combine: Callable[[Any, Any], Any], values: list[Any]) -> Any:
    while len(values) > 1:
        half = len(values) // 2
        values = list(map(combine, values[:half], values[half:]))
    return values[0]


def _intrinsic(name: str, builder: Any, *values: Any) -> Any:
    kind = ir.FunctionType(values[0].type, [value.type for value in values])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{BLOCK}f64")
    return builder.call(function, values)


def _compare(sign: str, builder: Any, a: Any, b: Any) -> Any:
    return builder.fcmp_ordered(sign, a, b)


def _pick(sign: str, builder: Any, a: Any, b: Any) -> Any:
    return builder.select(_compare(sign, builder, a, b), a, b)


def _reduce(combine: Callable[..., Any], builder: Any, a: Any) -> Any:
    return _fold(partial(combine, builder), split(builder, a))


def _any(builder: Any, mask: Any) -> Any:
    bits = ir.IntType(BLOCK)
    return builder.icmp_unsigned("!=", builder.bitcast(mask, bits), bits(0))


def _shift_in(builder: Any, a: Any, last: Any) -> Any:
    return assemble(builder, [*split(builder, a)[1:], last])


def _reinterpret(element: Any, builder: Any, a: Any) -> Any:
    return builder.bitcast(a, ir.VectorType(element, BLOCK))


_LLVM = ir.IRBuilder
_OPERATORS = {
    FLOATS: {"add": _LLVM.fadd, "sub": _LLVM.fsub, "mul": _LLVM.fmul, "truediv": _LLVM.fdiv},
    WORDS: {
        "add": _LLVM.add,
        "and": _LLVM.and_,
        "or": _LLVM.or_,
        "xor": _LLVM.xor,
        "lshift": _LLVM.shl,
        "rshift": _LLVM.lshr,
    },
    MASK: {"and": _LLVM.and_, "or": _LLVM.or_},
}
for _kind, _emitters in _OPERATORS.items():
    for _name, _emit in _emitters.items():
        define(getattr(operator, f"__{_name}__"), _kind(_kind, _kind), _emit)
        define(getattr(operator, f"__i{_name}__"), _kind(_kind, _kind), _emit)
for _name, _sign in {"lt": "<", "le": "<=", "eq": "==", "ge": ">=", "gt": ">"}.items():
    define(getattr(operator, _name), MASK(FLOATS, FLOATS), partial(_compare, _sign))

define(operator.neg, FLOATS(FLOATS), _LLVM.fneg)
define(operator.invert, MASK(MASK), _LLVM.not_)
define(abs, FLOATS(FLOATS), partial(_intrinsic, "fabs"))
define(full, FLOATS(FLOATS), lambda builder, a: a)
define(where, FLOATS(MASK, FLOATS, FLOATS), _LLVM.select)
define(minimum, FLOATS(FLOATS, FLOATS), partial(_pick, "<"))
define(maximum, FLOATS(FLOATS, FLOATS), partial(_pick, ">"))
define(sqrt, FLOATS(FLOATS), partial(_intrinsic, "sqrt"))
define(floor, FLOATS(FLOATS), partial(_intrinsic, "floor"))
define(fma, FLOATS(FLOATS, FLOATS, FLOATS), partial(_intrinsic, "fma"))
define(first_lane, types.float64(FLOATS), lambda builder, a: split(builder, a)[0])
define(total, types.float64(FLOATS), partial(_reduce, _LLVM.fadd))
define(product, types.float64(FLOATS), partial(_reduce, _LLVM.fmul))
define(largest, types.float64(FLOATS), partial(_reduce, partial(_pick, ">")))
define(any_lane, types.boolean(MASK), _any)
define(shift_in, FLOATS(FLOATS, types.float64), _shift_in)
define(as_words, WORDS(FLOATS), partial(_reinterpret, ir.IntType(64)))
define(as_floats, FLOATS(WORDS), partial(_reinterpret, ir.DoubleType()))
