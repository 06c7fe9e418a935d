"""What NumPy does for an index, for `a += b` and for `best[i] = x[i]`, and numba does not."""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numba.np import arrayobj

OUTSIDE_FLAT = "compiled code takes an index of x.flat from 0 to x.size - 1"
MASK_MISFIT = "the mask's shape does not fit the array"
SHAPE_MISFIT = "the value's shape does not fit the place that it is assigned to"
IN_PLACE_OPERATORS = {
    *(operator.iadd, operator.isub, operator.imul, operator.itruediv, operator.ifloordiv),
    *(operator.imod, operator.ipow, operator.iand, operator.ior, operator.ixor),
}


def index_faults(context: Any, builder: Any, kinds: Any, values: Any) -> list[tuple[Any, str]]:
    """For a container and its index, each condition that is an error, with its message."""
    container, index = kinds
    if isinstance(container, types.NumpyFlatType) and isinstance(index, types.Integer):
        size = context.get_function(len, types.intp(container))(builder, values[:1])
        place = context.cast(builder, values[1], index, types.intp)
        return [(builder.icmp_unsigned(">=", place, size), OUTSIDE_FLAT)]
    if not isinstance(container, types.Array) or not isinstance(index, types.BaseTuple):
        return []
    found = []
    for place, axis in _masked_axes(index, container.ndim):
        mask = builder.extract_value(values[1], place)
        given = _shape_of(context, builder, index[place], mask)[0]
        wanted = _shape_of(context, builder, container, values[0])[axis]
        found.append((builder.icmp_signed("!=", given, wanted), MASK_MISFIT))
    return found


def _masked_axes(index: Any, dimensions: int) -> list[tuple[int, int]]:
    """The place in the index of each 1-D mask, and the axis that it picks from."""
    parts = [(place, part) for place, part in enumerate(index) if part != types.none]
    found, skipped = [], 0
    for axis, (place, part) in enumerate(parts):
        if part == types.ellipsis:
            skipped = dimensions - len(parts)
        elif isinstance(part, types.Array) and (part.dtype, part.ndim) == (types.boolean, 1):
            found.append((place, axis + skipped))
    return found


def _shape_of(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    return cgutils.unpack_tuple(builder, context.make_array(kind)(context, builder, value).shape)


def without_overlap(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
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


def is_row_copy(view: Any, index: Any, value: Any) -> bool:
    """Whether `copy_row` can assign the value to `view`, the type of the indexed array."""
    parts = index if isinstance(index, types.BaseTuple) else [index]
    is_view = all(isinstance(part, types.Integer | types.SliceType) for part in parts)
    return is_view and _is_row(view) and _is_row(value) and view.dtype == value.dtype


def _is_row(kind: Any) -> bool:
    return isinstance(kind, types.Array) and (kind.ndim, kind.layout) == (1, "C")


def copy_row(view: Any, value: Any) -> bool:
    """Returns whether the shapes fit. numba's own takes any shapes, and five seconds to compile."""
    if len(value) == len(view):
        _move(view, value)
    elif len(value) == 1:
        view.fill(value[0])
    return len(value) == len(view) or len(value) == 1


@intrinsic
def _move(typing: Any, target: Any, source: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        to, whence = (context.make_array(target)(context, builder, value) for value in values)
        cgutils.raw_memmove(builder, to.data, whence.data, to.nitems, to.itemsize)
        return context.get_dummy_value()

    return types.none(target, source), emit
