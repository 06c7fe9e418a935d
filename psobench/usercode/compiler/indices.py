"""The indices that numba's bounds checks let through."""

from typing import Any

from numba import types
from numba.core import cgutils

OUTSIDE_FLAT = "compiled code takes an index of x.flat from 0 to x.size - 1"
MASK_MISFIT = "the mask's shape does not fit the array"


def faults(context: Any, builder: Any, kinds: Any, values: Any) -> list[tuple[Any, str]]:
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
        given = shape_of(context, builder, index[place], mask)[0]
        wanted = shape_of(context, builder, container, values[0])[axis]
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


def shape_of(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    return cgutils.unpack_tuple(builder, context.make_array(kind)(context, builder, value).shape)
