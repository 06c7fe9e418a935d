"""`psobench.Problem` as compiled code sees it.

It is a few numbers and addresses, the same for every objective, so a method compiles only once.
"""

import inspect
import math
from typing import Any

import numba
import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.typing import signature
from numba.cpython.unicode import _get_code_point
from numba.extending import (
    NativeValue,
    intrinsic,
    lower_builtin,
    models,
    overload_attribute,
    register_model,
    unbox,
)

from psobench.jit.addresses import call_address
from psobench.jit.decorators import register_with_numba
from psobench.usercode.compiler.lowering import end_run
from psobench.usercode.compiler.overloads import inlined, supply, supply_method
from psobench.usercode.problem import BAD_NAME, LONGEST_NAME, Native, fill_values
from psobench.usercode.stopping import BudgetSpent

_WRONG_SHAPE = (
    "problem(x) takes a point of problem.dimension numbers, or a batch with one in each row"
)
_DONE, _SPENT, _MISFIT = range(3)

register_with_numba()  # users' code calls our step `fill_values`


class _ProblemType(types.Callable):
    def get_call_type(self, context: Any, args: Any, kws: Any) -> Any:
        points = _CALL.bind(*args, **kws).arguments["x"]
        answer = context.resolve_function_type(_answer, (_NATIVE, types.unliteral(points)), {})
        return signature(answer.return_type[0], answer.args[1], recvr=self).replace(pysig=_CALL)

    def get_call_signatures(self) -> Any:
        return [], True

    def get_impl_key(self, signature: Any) -> Any:
        return _ProblemType


PROBLEM = _ProblemType("Problem")
_NATIVE = types.NamedUniTuple(types.intp, len(Native._fields), Native)
_CALL = inspect.signature(lambda x: None)


@register_model(_ProblemType)
class _Model(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, [("native", _NATIVE)])


@intrinsic
def _native(typing: Any, problem: Any) -> Any:
    return _NATIVE(problem), lambda context, builder, _, values: builder.extract_value(values[0], 0)


@unbox(_ProblemType)
def _unbox(kind: Any, problem: Any, c: Any) -> Any:
    native = c.pyapi.object_getattr_string(problem, "_native")
    fields = c.unbox(_NATIVE, native)
    c.pyapi.decref(native)
    return NativeValue(cgutils.make_anonymous_struct(c.builder, [fields.value]), fields.is_error)


def _define_attribute(name: str, read: Any) -> None:
    overload_attribute(PROBLEM, name)(lambda problem: read)


def _define_vector(name: str) -> None:
    field = Native._fields.index(name)
    _define_attribute(
        name, lambda problem: _array_at(_native(problem)[field], problem.dimension, np.float64)
    )


_define_attribute("dimension", lambda problem: _native(problem).dimension)
_define_attribute("budget", lambda problem: _native(problem).budget)
_define_attribute(
    "evaluations", lambda problem: _array_at(_native(problem).evaluations, 1, np.int64)[0]
)
for _name in ("lower", "upper", "start_lower", "start_upper"):
    _define_vector(_name)


@lower_builtin(_ProblemType, _ProblemType, types.Any)
def _call(context: Any, builder: Any, call: Any, values: Any) -> Any:
    """Emitted in the caller itself, so that no `except` of the caller's can hold the run's end."""
    function = context.typing_context.resolve_value_type(_answer)
    answering = function.get_call_type(context.typing_context, (_NATIVE, call.args[1]), {})
    arguments = builder.extract_value(values[0], 0), values[1]
    answer = context.get_function(function, answering)(builder, arguments)
    result, outcome = cgutils.unpack_tuple(builder, answer)
    with cgutils.if_unlikely(builder, builder.icmp_signed("==", outcome, outcome.type(_SPENT))):
        context.nrt.decref(builder, call.return_type, result)
        end_run(context, builder, BudgetSpent)
    with cgutils.if_unlikely(builder, builder.icmp_signed("==", outcome, outcome.type(_MISFIT))):
        context.call_conv.return_user_exc(builder, ValueError, (_WRONG_SHAPE,))
    return result


def _answer(native: Native, x: Any) -> Any:
    """The value or values, and how the call went."""


@supply(_answer)
def _choose_answer(native: Any, x: Any) -> Any:
    def point(native: Native, x: Any) -> Any:
        if len(x) != native.dimension:
            return math.nan, _MISFIT
        value = call_address(native.function, x.ctypes.data, len(x), native.context)
        return value, _SPENT if math.isnan(value) else _DONE

    def batch(native: Native, x: Any) -> Any:
        values = np.empty(len(x))
        if x.shape[1] != native.dimension:
            return values, _MISFIT
        return values, _DONE if fill_values(native.function, x, values, native.context) else _SPENT

    if not isinstance(x, types.Array) or (x.dtype, x.layout) != (types.float64, "C"):
        return lambda native, x: _answer(native, np.ascontiguousarray(np.asarray(x, np.float64)))
    return {1: point, 2: batch}.get(x.ndim)


@supply_method(PROBLEM, "record")
def _record(problem: Any, name: Any, value: Any) -> Any:
    def record(problem: Any, name: str, value: float) -> None:
        native = _native(problem)
        names = _array_at(native.names, (native.gauge_count, LONGEST_NAME + 1), np.uint32)
        _array_at(native.gauges, native.gauge_count, np.float64)[_place_of(name, names)] = value

    is_number = isinstance(value, types.Integer | types.Float | types.Boolean)
    return record if is_number and types.unliteral(name) == types.unicode_type else None


@inlined
def _place_of(name: str, names: Any) -> int:
    """The row that has the name, or else the first free row, which then gets it."""
    for place in range(len(names) if 0 < len(name) <= LONGEST_NAME else 0):
        is_free, is_same = names[place, 0] == 0, names[place, len(name)] == 0
        for k in range(len(name)):
            if is_free:
                names[place, k] = _get_code_point(name, k)
            is_same &= names[place, k] == _get_code_point(name, k)
        if is_same:
            return place
    raise ValueError(BAD_NAME)


@inlined
def _array_at(address: int, shape: Any, dtype: Any) -> Any:
    return numba.carray(_pointer(address), shape, dtype)


@intrinsic
def _pointer(typing: Any, address: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        return builder.inttoptr(values[0], cgutils.voidptr_t)

    return types.voidptr(types.intp), emit
