"""Keeps a value in memory for a function that is called by its address.

Unlike the contexts of `addresses.py`, a record in it is shared with Python and not copied.
"""

from typing import Any

import numba
import numpy as np
from numba import types
from numba.core.registry import cpu_target
from numba.core.typing import signature
from numba.extending import intrinsic
from numpy.typing import NDArray

from psobench.jit.arrays import zeros
from psobench.jit.decorators import kernel


def hold(value: Any) -> NDArray[np.uint8]:
    """Memory that points into the value's arrays, which the caller must keep alive."""
    target = cpu_target.target_context
    memory = zeros(
        target.get_abi_sizeof(target.get_value_type(numba.typeof(value))), dtype=np.uint8
    )
    _hold(memory, value)
    return memory


@intrinsic
def held(typing: Any, pointer: Any) -> Any:
    """The value that `hold` put there."""

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        layout = context.get_value_type(pointer.dtype)
        return builder.load(builder.bitcast(values[0], layout.as_pointer()))

    return signature(pointer.dtype, pointer), emit


@kernel
def _hold(memory: NDArray[np.uint8], value: Any) -> None:
    _put(memory.ctypes.data, value)


@intrinsic
def _put(typing: Any, address: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        builder.store(values[1], builder.inttoptr(values[0], values[1].type.as_pointer()))
        return context.get_dummy_value()

    return types.none(address, value), emit
