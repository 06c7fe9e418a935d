"""The array calls that swarms use and numba lacks."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types

from psobench.usercode.compiler.overloads import inlined, is_absent, supply, supply_method

_METHODS = (np.all, np.any, np.max, np.mean, np.min, np.prod, np.std, np.var)
_FUNCTIONS = (*_METHODS, np.amax, np.amin, np.median, np.ptp)


def _is_matrix(kind: Any) -> bool:
    return isinstance(kind, types.Array) and kind.ndim == 2


def _by_line(reduce: Callable[..., Any]) -> Any:
    """`reduce` of each column or row of a matrix."""

    def by_line(a: Any, axis: int) -> Any:
        if not -2 <= axis < 2:
            raise ValueError("the axis of a matrix is 0 or 1")
        lines = a if axis % 2 else a.T
        return np.array([reduce(line) for line in lines])

    return inlined(by_line)


def _supply_axis(reduce: Callable[..., Any]) -> None:
    by_line = _by_line(reduce)

    @supply(reduce)
    def _function(a: Any, axis: Any) -> Any:
        if _is_matrix(a) and isinstance(axis, types.Integer):
            return lambda a, axis: by_line(a, axis)
        return None

    def _method(a: Any, axis: Any = None) -> Any:
        if is_absent(axis):
            return lambda a, axis=None: reduce(a)
        return lambda a, axis=None: reduce(a, axis)

    if reduce in _METHODS:
        supply_method(types.Buffer, reduce.__name__)(_method)


for _reduction in _FUNCTIONS:
    _supply_axis(_reduction)


@supply(np.linalg.norm)
def _norm(x: Any, ord: Any = None, axis: Any = None) -> Any:
    if is_absent(axis) or not is_absent(ord):
        return None
    return lambda x, ord=None, axis=None: np.sqrt((x * x).sum(axis=axis))


@supply(np.tile)
def _tile(row: Any, repeats: Any) -> Any:
    def tile(row: Any, repeats: Any) -> Any:
        result = np.empty((repeats[0], repeats[1] * len(row)), row.dtype)
        for i, k in np.ndindex(result.shape):
            result[i, k] = row[k % len(row)]
        return result

    is_pair = isinstance(repeats, types.BaseTuple) and len(repeats) == 2
    return tile if isinstance(row, types.Array) and row.ndim == 1 and is_pair else None


@supply(np.clip, first=True)
def _clip(a: Any, a_min: Any, a_max: Any, out: Any = None) -> Any:
    """numba's takes no single number, and is slow at a swarm within a box."""

    def rows(a: Any, a_min: Any, a_max: Any, out: Any = None) -> Any:
        lower = np.broadcast_to(a_min, a.shape[1:]).copy()
        upper = np.broadcast_to(a_max, a.shape[1:]).copy()
        result = np.empty(a.shape)
        for i in range(a.shape[0]):
            for d in range(a.shape[1]):
                raised = lower[d] if a[i, d] < lower[d] else a[i, d]
                result[i, d] = upper[d] if raised > upper[d] else raised
        return result

    if not is_absent(out):
        return None
    if all(isinstance(kind, types.Number) for kind in (a, a_min, a_max)):
        return lambda a, a_min, a_max, out=None: np.minimum(np.maximum(a, a_min), a_max)
    are_rows = all(isinstance(end, types.Array) and end.ndim == 1 for end in (a_min, a_max))
    return rows if are_rows and _is_matrix(a) and a.dtype == types.float64 else None
