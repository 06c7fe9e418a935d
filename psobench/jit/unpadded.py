"""Reads lanes from a row that has no padding, such as a point of a user's."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from psobench.jit.arrays import BLOCK
from psobench.jit.lane_types import FLOATS, assemble


@intrinsic
def load_within(typing: Any, pointer: Any, start: Any, size: Any) -> Any:
    """The eight numbers from `start` on. Those at or past `size` are zeros, and are not read."""

    def emit(context: Any, builder: Any, _: Any, values: Any) -> Any:
        lanes = context.get_value_type(FLOATS)
        left = assemble(builder, [builder.sub(values[2], values[1])] * BLOCK)
        mask = builder.icmp_signed("<", ir.Constant(left.type, list(range(BLOCK))), left)
        first = builder.bitcast(builder.gep(values[0], [values[1]]), lanes.as_pointer())
        arguments = first, cgutils.int32_t(8), mask, ir.Constant(lanes, None)
        kind = ir.FunctionType(lanes, [argument.type for argument in arguments])
        name = f"llvm.masked.load.v{BLOCK}f64.p0"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), arguments)

    return FLOATS(pointer, types.intp, types.intp), emit
