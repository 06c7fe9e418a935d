"""Two types for numba: eight numbers in one SIMD value, and the block that indexes them."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import (
    lower_builtin,
    lower_cast,
    make_attribute_wrapper,
    models,
    register_model,
)

from psobench.jit.arrays import BLOCK


class LanesType(types.Type):
    def __init__(self, element: Any) -> None:
        self.element = element
        super().__init__(f"Lanes({element})")


class BlockType(types.Type):
    def __init__(self) -> None:
        super().__init__("Block")


class BlocksType(types.SimpleIteratorType):
    def __init__(self) -> None:
        super().__init__("Blocks", BlockType())


FLOATS, WORDS, MASK = LanesType(types.float64), LanesType(types.uint64), LanesType(types.boolean)


@register_model(LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: LanesType) -> None:
        element = manager.lookup(lanes.element).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(element, BLOCK))


@register_model(BlockType)
class _BlockModel(models.StructModel):
    def __init__(self, manager: Any, block: BlockType) -> None:
        super().__init__(manager, block, [("start", types.intp)])


@register_model(BlocksType)
class _BlocksModel(models.StructModel):
    def __init__(self, manager: Any, blocks: BlocksType) -> None:
        members = [("cursor", types.EphemeralPointer(types.intp)), ("stop", types.intp)]
        super().__init__(manager, blocks, members)


make_attribute_wrapper(BlockType, "start", "start")


@lower_cast(types.Number, LanesType)
def _broadcast(context: Any, builder: Any, source: Any, target: LanesType, value: Any) -> Any:
    return assemble(builder, [context.cast(builder, value, source, target.element)] * BLOCK)


def assemble(builder: Any, values: list[Any]) -> Any:
    """Emit the lanes that hold these eight values."""
    lanes = ir.Constant(ir.VectorType(values[0].type, BLOCK), ir.Undefined)
    for lane, value in enumerate(values):
        lanes = builder.insert_element(lanes, value, ir.IntType(32)(lane))
    return lanes


def split(builder: Any, lanes: Any) -> list[Any]:
    """Emit the eight values that these lanes hold."""
    return [builder.extract_element(lanes, ir.IntType(32)(lane)) for lane in range(BLOCK)]


def define(function: Any, signature: Any, emit: Callable[..., Any]) -> None:
    """Compile calls of `function` with `emit(builder, *values)`.

    A plain number may stand for lanes. An operator needs real lanes on one side, so that
    arithmetic on plain numbers is left to numba.
    """
    is_operator = function.__module__ in ("_operator", "builtins")

    def fits(given: Any, expected: Any) -> bool:
        widens = isinstance(given, types.Number) and expected in (FLOATS, WORDS)
        return bool(widens or given == expected)

    @infer_global(function)
    class _Typing(AbstractTemplate):
        def generic(self, given: tuple[Any, ...], keywords: Any) -> Any:
            if is_operator and not any(isinstance(kind, LanesType) for kind in given):
                return None
            if len(given) == len(signature.args) and all(map(fits, given, signature.args)):
                return signature
            return None

    @lower_builtin(function, *signature.args)
    def _lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *values)
