"""`best[i] = x[i]` as a plain copy. numba's takes any shapes, and five seconds to compile."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

MISFIT = "the value's shape does not fit the place that it is assigned to"


def is_row_copy(view: Any, index: Any, value: Any) -> bool:
    """Whether `copy_row` can assign the value to `view`, the type of the indexed array."""
    parts = index if isinstance(index, types.BaseTuple) else [index]
    is_view = all(isinstance(part, types.Integer | types.SliceType) for part in parts)
    return is_view and _is_row(view) and _is_row(value) and view.dtype == value.dtype


def _is_row(kind: Any) -> bool:
    return isinstance(kind, types.Array) and (kind.ndim, kind.layout) == (1, "C")


def copy_row(view: Any, value: Any) -> bool:
    """Returns whether the shapes fit."""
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
