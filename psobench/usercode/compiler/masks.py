"""Reading and writing through a boolean mask, which picks elements or the rows of a matrix.

numba takes a mask of two dimensions for a table of indices, and does not check a mask's length.
"""

import operator
from typing import Any

import numpy as np
from numba import types

from psobench.usercode.compiler.array_checks import MASK_MISFIT
from psobench.usercode.compiler.overloads import inlined, is_number, supply


def _picks(array: Any, mask: Any) -> str | None:
    if not all(isinstance(kind, types.Array) for kind in (array, mask)):
        return None
    if mask.dtype != types.boolean or mask.ndim == 0:
        return None
    return {(mask.ndim, mask.ndim): "elements", (2, 1): "rows"}.get((array.ndim, mask.ndim))


@supply(operator.getitem, first=True)
def _read(array: Any, mask: Any) -> Any:
    def elements(array: Any, mask: Any) -> Any:
        places, flat = _places(mask, array.shape), array.flat
        result = np.empty(len(places), array.dtype)
        for k in range(len(places)):
            result[k] = flat[places[k]]
        return result

    def rows(array: Any, mask: Any) -> Any:
        places = _places(mask, array.shape[:1])
        result = np.empty((len(places), array.shape[1]), array.dtype)
        for k in range(len(places)):
            for d in range(array.shape[1]):
                result[k, d] = array[places[k], d]
        return result

    return {"elements": elements, "rows": rows, None: None}[_picks(array, mask)]


@supply(operator.setitem, first=True)
def _write(array: Any, mask: Any, value: Any) -> Any:
    def elements(array: Any, mask: Any, value: Any) -> None:
        places, flat = _places(mask, array.shape), array.flat
        given = _spread(value, (len(places),))
        for k in range(len(places)):
            flat[places[k]] = given[k]

    def rows(array: Any, mask: Any, value: Any) -> None:
        places = _places(mask, array.shape[:1])
        given = _spread(value, (len(places), array.shape[1]))
        for k in range(len(places)):
            for d in range(array.shape[1]):
                array[places[k], d] = given[k, d]

    return {"elements": elements, "rows": rows, None: None}[_picks(array, mask)]


@inlined
def _places(mask: Any, shape: tuple[int, ...]) -> Any:
    if mask.shape != shape:
        raise IndexError(MASK_MISFIT)
    flat, wanted = mask.ravel(), 0
    for k in range(len(flat)):  # this loop takes many at a time, and often spares the next
        wanted += flat[k]
    places, count, k = np.empty(wanted, np.uintp), 0, 0
    while count < wanted:
        places[count] = k
        count, k = count + flat[k], k + 1
    return places


def _spread(value: Any, shape: Any) -> Any:
    """The value in this shape. It is copied, as it may be a view of what it is written to."""


@supply(_spread)
def _choose_spread(value: Any, shape: Any) -> Any:
    if is_number(value):
        return lambda value, shape: np.full(shape, value)
    return lambda value, shape: np.broadcast_to(np.asarray(value).copy(), shape)
