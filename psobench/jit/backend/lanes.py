"""The machine code of the operators on lanes, and of the functions in `jit/lanes.py`."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from psobench.jit import lanes
from psobench.jit.arrays import BLOCK
from psobench.jit.backend.lane_types import FLOATS, MASK, WORDS, assemble, define, split


def _intrinsic(name: str, builder: Any, *values: Any) -> Any:
    kind = ir.FunctionType(values[0].type, [value.type for value in values])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{BLOCK}f64")
    return builder.call(function, values)


def _compare(sign: str, builder: Any, a: Any, b: Any) -> Any:
    return builder.fcmp_ordered(sign, a, b)


def _pick(sign: str, builder: Any, a: Any, b: Any) -> Any:
    return builder.select(_compare(sign, builder, a, b), a, b)


def _reduce(combine: Callable[..., Any], builder: Any, a: Any) -> Any:
    return lanes.fold(partial(combine, builder), split(builder, a))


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
define(lanes.full, FLOATS(FLOATS), lambda builder, a: a)
define(lanes.where, FLOATS(MASK, FLOATS, FLOATS), _LLVM.select)
define(lanes.minimum, FLOATS(FLOATS, FLOATS), partial(_pick, "<"))
define(lanes.maximum, FLOATS(FLOATS, FLOATS), partial(_pick, ">"))
define(lanes.sqrt, FLOATS(FLOATS), partial(_intrinsic, "sqrt"))
define(lanes.floor, FLOATS(FLOATS), partial(_intrinsic, "floor"))
define(lanes.fma, FLOATS(FLOATS, FLOATS, FLOATS), partial(_intrinsic, "fma"))
define(lanes.first_lane, types.float64(FLOATS), lambda builder, a: split(builder, a)[0])
define(lanes.total, types.float64(FLOATS), partial(_reduce, _LLVM.fadd))
define(lanes.product, types.float64(FLOATS), partial(_reduce, _LLVM.fmul))
define(lanes.largest, types.float64(FLOATS), partial(_reduce, partial(_pick, ">")))
define(lanes.any_lane, types.boolean(MASK), _any)
define(lanes.shift_in, FLOATS(FLOATS, types.float64), _shift_in)
define(lanes.as_words, WORDS(FLOATS), partial(_reinterpret, ir.IntType(64)))
define(lanes.as_floats, FLOATS(WORDS), partial(_reinterpret, ir.DoubleType()))
