"""The machine code of `for d in blocks(n)`, of `x[d]`, and of the rest of `jit/blocks.py`."""

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, type_callable

from psobench.jit.arrays import BLOCK
from psobench.jit.backend.lane_types import (
    FLOATS,
    BlocksType,
    BlockType,
    LanesType,
    assemble,
    define,
)
from psobench.jit.blocks import block_at, blocks, indices, load_unpadded, take

type_callable(load_unpadded)(lambda context: lambda row, d, size: FLOATS)
type_callable(blocks)(lambda context: lambda size: BlocksType())
type_callable(block_at)(lambda context: lambda start: BlockType())
type_callable(take)(lambda context: lambda matrix, rows, d: FLOATS)


@lower_builtin(blocks, types.intp)
def _start_loop(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    cursor = cgutils.alloca_once_value(builder, cgutils.intp_t(0))
    return cgutils.make_anonymous_struct(builder, [cursor, values[0]])


@lower_builtin("iternext", BlocksType)
@iternext_impl(RefType.UNTRACKED)
def _advance_loop(context: Any, builder: Any, signature: Any, values: Any, result: Any) -> None:
    loop = context.make_helper(builder, BlocksType(), values[0])
    start = builder.load(loop.cursor)
    builder.store(builder.add(start, start.type(BLOCK)), loop.cursor)
    result.set_valid(builder.icmp_signed("<", start, loop.stop))
    result.yield_(cgutils.make_anonymous_struct(builder, [start]))


@lower_builtin(block_at, types.Integer)
def _block_at(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    start = context.cast(builder, values[0], signature.args[0], types.intp)
    return cgutils.make_anonymous_struct(builder, [start])


def _indices(builder: Any, d: Any) -> Any:
    start = builder.sitofp(builder.extract_value(d, 0), ir.DoubleType())
    first = assemble(builder, [start] * BLOCK)
    return builder.fadd(first, ir.Constant(first.type, list(range(BLOCK))))


define(indices, FLOATS(BlockType()), _indices)


@lower_builtin(take, types.Array, types.Array, BlockType)
def _take(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    matrix = context.make_array(signature.args[0])(context, builder, values[0])
    rows = context.make_array(signature.args[1])(context, builder, values[1])
    width, start = builder.extract_value(matrix.shape, 1), builder.extract_value(values[2], 0)
    taken = []
    for lane in range(BLOCK):
        column = builder.add(start, start.type(lane))
        row = builder.load(builder.gep(rows.data, [column]))
        offset = builder.add(builder.mul(row, width), column)
        taken.append(builder.load(builder.gep(matrix.data, [offset])))
    return assemble(builder, taken)


def _is_row_and_block(row: Any, index: Any) -> bool:
    is_row = isinstance(row, types.Array) and row.ndim == 1 and row.layout == "C"
    return isinstance(index, BlockType) and (is_row or isinstance(row, types.CPointer))


@infer_global(operator.getitem)
class _LoadTyping(AbstractTemplate):
    def generic(self, given: Any, keywords: Any) -> Any:
        return LanesType(given[0].dtype)(*given) if _is_row_and_block(*given) else None


@infer_global(operator.setitem)
class _StoreTyping(AbstractTemplate):
    def generic(self, given: Any, keywords: Any) -> Any:
        row, index, _ = given
        if _is_row_and_block(row, index):
            return types.none(row, index, LanesType(row.dtype))
        return None


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, row = signature.args[0], values[0]
    if isinstance(kind, types.Array):
        row = context.make_array(kind)(context, builder, row).data
    first = builder.gep(row, [builder.extract_value(values[1], 0)])
    return builder.bitcast(first, context.get_value_type(LanesType(kind.dtype)).as_pointer())


@lower_builtin(operator.getitem, types.Array, BlockType)
@lower_builtin(operator.getitem, types.CPointer, BlockType)
def _load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.load(_address(context, builder, signature, values), align=8)


@lower_builtin(operator.setitem, types.Array, BlockType, LanesType)
def _store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    builder.store(values[2], _address(context, builder, signature, values), align=8)
    return context.get_dummy_value()


@lower_builtin(load_unpadded, types.CPointer, BlockType, types.intp)
def _load_unpadded(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    lanes, start = context.get_value_type(FLOATS), builder.extract_value(values[1], 0)
    left = assemble(builder, [builder.sub(values[2], start)] * BLOCK)
    mask = builder.icmp_signed("<", ir.Constant(left.type, list(range(BLOCK))), left)
    first = _address(context, builder, signature, values)
    arguments = first, cgutils.int32_t(8), mask, ir.Constant(lanes, None)
    kind = ir.FunctionType(lanes, [argument.type for argument in arguments])
    name = f"llvm.masked.load.v{BLOCK}f64.p0"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), arguments)
