"""What NumPy sees to in `a += b` of two arrays, and numba does not: shapes, and shared memory."""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.np import arrayobj

from psobench.usercode.compiler.indices import shape_of

OPERATORS = {
    *(operator.iadd, operator.isub, operator.imul, operator.itruediv, operator.ifloordiv),
    *(operator.imod, operator.ipow, operator.iand, operator.ior, operator.ixor),
}


def misfits(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    """Whether the second array cannot be broadcast to the shape of the first."""
    target, source = (shape_of(context, builder, *pair) for pair in zip(kinds, values, strict=True))
    found = cgutils.bool_t(len(source) > len(target))
    for wanted, given in zip(reversed(target), reversed(source), strict=False):
        differs = [builder.icmp_signed("!=", given, fit) for fit in (wanted, given.type(1))]
        found = builder.or_(found, builder.and_(*differs))
    return found


def kept_apart(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    """A new reference to the second array, or to a copy if writing the first could change it."""
    target, source = (_extent(context, builder, *pair) for pair in zip(kinds, values, strict=True))
    kind, value = kinds[1], values[1]
    result = cgutils.alloca_once_value(builder, value)
    overlap = arrayobj.extents_may_overlap(context, builder, *target, *source)
    with builder.if_else(overlap, likely=False) as (shared, separate):
        with shared:
            dense = types.Array(kind.dtype, kind.ndim, "F" if kind.layout == "F" else "C")
            builder.store(arrayobj._array_copy(context, builder, dense(kind), [value]), result)
        with separate:
            context.nrt.incref(builder, kind, value)
    return builder.load(result)


def _extent(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    array = context.make_array(kind)(context, builder, value)
    shape, strides = (cgutils.unpack_tuple(builder, part) for part in (array.shape, array.strides))
    return arrayobj.get_array_memory_extents(
        context, builder, kind, array, shape, strides, array.data
    )
