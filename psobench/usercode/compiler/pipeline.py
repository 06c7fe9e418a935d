"""numba's compiler, changed so that users' code behaves as it does in Python."""

import dis
from functools import cache
from itertools import pairwise
from types import CodeType, SimpleNamespace
from typing import Any

import numpy as np
from numba.core import analysis, compiler, interpreter, ir_utils, typed_passes, untyped_passes
from numba.core import ir as numba_ir
from numba.core.compiler_machinery import FunctionPass, register_pass

from psobench.usercode.compiler.lowering import CheckedLower, MethodLower

_DTYPES = {bool: np.bool_, int: np.int64, float: np.float64}
_numbas_dead_maps = analysis.compute_dead_maps


def _dead_maps(graph: Any, *rest: Any) -> Any:
    """numba checks that every variable dies, and excuses `while True` only if nothing else exits.

    So an `assert` or an early `return` before such a loop would fail to compile.
    """
    try:
        return _numbas_dead_maps(graph, *rest)
    except RuntimeError:
        endless = SimpleNamespace(successors=graph.successors, exit_points=set)
        return _numbas_dead_maps(endless, *rest)


analysis.compute_dead_maps = _dead_maps


@cache
def _has_walrus(code: CodeType) -> bool:
    steps = pairwise(dis.get_instructions(code))
    return any((a.opname, a.arg) == ("COPY", 1) and "STORE" in b.opname for a, b in steps)


class _Interpreter(interpreter.Interpreter):
    def _remove_unused_temporaries(self) -> None:
        """numba would drop the value of `(a := b)`."""
        if not _has_walrus(self.func_id.code):
            super()._remove_unused_temporaries()


@register_pass(mutates_CFG=True, analysis_only=False)
class _Translation(untyped_passes.TranslateByteCode):
    _name = "psobench_translation"

    def run_pass(self, state: Any) -> bool:
        state.func_ir = _Interpreter(state.func_id).interpret(state.bc)
        return True


@register_pass(mutates_CFG=False, analysis_only=False)
class _BuiltInDtypes(FunctionPass):
    """Lets `int`, `float` and `bool` be dtypes, as in `np.zeros(n, int)` and `x.astype(bool)`."""

    _name = "psobench_built_in_dtypes"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        def definition(variable: Any) -> Any:
            return ir_utils.guard(ir_utils.get_definition, state.func_ir, variable)

        for block in state.func_ir.blocks.values():
            for call in block.find_exprs("call"):
                if getattr(definition(call.func), "value", None) is isinstance:
                    continue
                for given in map(definition, [*call.args, *dict(call.kws).values()]):
                    if isinstance(given, numba_ir.Global) and isinstance(given.value, type):
                        given.value = _DTYPES.get(given.value, given.value)
        return True


@register_pass(mutates_CFG=True, analysis_only=False)
class _CheckedLowering(typed_passes.NativeLowering):
    _name = "psobench_checked_lowering"
    lowering_class = CheckedLower


@register_pass(mutates_CFG=True, analysis_only=False)
class _MethodLowering(typed_passes.NativeLowering):
    _name = "psobench_method_lowering"
    lowering_class = MethodLower


class CheckedPipeline(compiler.CompilerBase):
    lowering: Any = _CheckedLowering

    def define_pipelines(self) -> list[Any]:
        manager = compiler.DefaultPassBuilder.define_nopython_pipeline(self.state)
        ours = {
            untyped_passes.TranslateByteCode: _Translation,
            typed_passes.NativeLowering: self.lowering,
        }
        manager.passes = [(ours.get(step, step), summary) for step, summary in manager.passes]
        manager.add_pass_after(_BuiltInDtypes, untyped_passes.InlineInlinables)
        manager.finalize()
        return [manager]


class MethodPipeline(CheckedPipeline):
    lowering = _MethodLowering
