"""How a user's function becomes machine code, where numba's way would surprise its author."""

import operator
from collections.abc import Iterable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import callconv, cgutils, cpu, lowering

from psobench.usercode.compiler import array_checks
from psobench.usercode.compiler.generator import keep_cursor_in_a_register

# A function's status when the run is over. To numba, any positive one means an exception.
_RUN_OVER = callconv.errcode_t(1000)
_NEGATIVE_POWER = (
    "compiled code cannot raise an int to a negative power; write 10.0 ** k for 10 ** k"
)


def end_run(context: Any, builder: Any, exception: type[BaseException]) -> None:
    """Emit an exception that passes every `except`."""
    context.call_conv.set_static_user_exc(builder, exception)
    context.call_conv._return_errcode_raw(builder, _RUN_OVER)


class _Exits(callconv.CPUCallConv):
    """How one function is left: an error has its line."""

    def __init__(self, lower: Any) -> None:
        super().__init__(lower.context)
        self._lower = lower

    def _is_inside(self, builder: Any) -> bool:
        return builder.function is self._lower.function

    def return_user_exc(
        self, builder: Any, exc: Any, exc_args: Any = None, loc: Any = None, func_name: Any = None
    ) -> None:
        if loc is None and self._is_inside(builder):
            loc, func_name = self._lower.loc, self._lower.func_ir.func_id.func_name
        super().return_user_exc(builder, exc, exc_args, loc, func_name)


class _MethodExits(_Exits):
    """The run's end passes through every caller, and frees its arrays."""

    def return_status_propagate(self, builder: Any, status: Any) -> None:
        if self._is_inside(builder):
            with cgutils.if_unlikely(builder, builder.icmp_signed("==", status.code, _RUN_OVER)):
                builder.store(status.excinfoptr, self._get_excinfo_argument(builder.function))
                self._return_errcode_raw(builder, _RUN_OVER)
        super().return_status_propagate(builder, status)

    def _return_errcode_raw(self, builder: Any, code: Any) -> None:
        if code is _RUN_OVER and self._is_inside(builder):
            self._lower.leave()
        else:
            builder.ret(code)


class _Context(cpu.CPUContext):
    call_conv: Any = None  # numba's cannot be set


class CheckedLower(lowering.Lower):
    """Checks the indices that numba does not."""

    exits = _Exits

    def lower_normal_function(self, description: Any) -> None:
        self.context.__class__ = _Context  # it is this function's own copy
        self.context.call_conv = self.exits(self)
        super().lower_normal_function(description)

    def lower_getitem(self, result: Any, expression: Any, array: Any, index: Any, call: Any) -> Any:
        self._check_index(array.name, index.name)
        return super().lower_getitem(result, expression, array, index, call)

    def lower_setitem(self, array: Any, index: Any, value: Any, call: Any) -> Any:
        self._check_index(array.name, index.name)
        return super().lower_setitem(array, index, value, call)

    def _check_index(self, *names: str) -> None:
        if self.context.enable_boundscheck:
            kinds, values = list(map(self.typeof, names)), list(map(self.loadvar, names))
            for condition, message in array_checks.index_faults(
                self.context, self.builder, kinds, values
            ):
                self._refuse(condition, message, IndexError)

    def _refuse(self, condition: Any, message: str, error: type[Exception] = ValueError) -> None:
        with cgutils.if_unlikely(self.builder, condition):
            self.call_conv.return_user_exc(self.builder, error, (message,))


class MethodLower(CheckedLower):
    """Also ends the run at its budget, and computes as Python does where numba would not."""

    exits = _MethodExits

    def lower_normal_function(self, description: Any) -> None:
        super().lower_normal_function(description)
        keep_cursor_in_a_register(self.context, self.function, description.argtypes)
        self.builder.position_at_end(self._ending)
        self._free(self.varmap)
        self.builder.ret(_RUN_OVER)

    def setup_function(self, description: Any) -> None:
        super().setup_function(description)
        if not self.generator_info:
            self._ending = self.function.append_basic_block("run_over")

    def pre_block(self, block: Any) -> None:
        super().pre_block(block)
        self._temporaries: dict[str, None] = {}  # the living variables that are not in `varmap`

    def storevar(self, value: Any, name: str, argidx: int | None = None) -> None:
        super().storevar(value, name, argidx)
        if name not in self.varmap:
            self._temporaries[name] = None

    def delvar(self, name: str) -> None:
        super().delvar(name)
        self._temporaries.pop(name, None)

    def leave(self) -> None:
        """numba frees nothing on an exception, and every run ends in one."""
        self._free(self._temporaries)
        self.builder.branch(self._ending)

    def _free(self, names: Iterable[str]) -> None:
        for name in names:
            self.decref(self.typeof(name), self.loadvar(name))

    def lower_setitem(self, array: Any, index: Any, value: Any, call: Any) -> Any:
        kinds = [self.typeof(variable.name) for variable in (array, index, value)]
        if isinstance(kinds[0], types.Array) and isinstance(kinds[2], types.Array):
            typing = self.context.typing_context
            reading = typing.resolve_function_type(operator.getitem, call.args[:2], {})
            if reading and array_checks.is_row_copy(reading.return_type, kinds[1], kinds[2]):
                return self._copy_row(reading, array, index, value)
        return super().lower_setitem(array, index, value, call)

    def _copy_row(self, reading: Any, array: Any, index: Any, value: Any) -> None:
        place = [self._value(array.name, reading.args[0]), self._value(index.name, reading.args[1])]
        view = self.context.get_function(operator.getitem, reading)(self.builder, place)
        call = types.boolean(reading.return_type, self.typeof(value.name))
        pair = view, self.loadvar(value.name)
        fits = self.context.compile_internal(self.builder, array_checks.copy_row, call, pair)
        self.decref(reading.return_type, view)
        self._refuse(self.builder.not_(fits), array_checks.SHAPE_MISFIT)

    def lower_binop(self, result: Any, expression: Any, op: Any) -> Any:
        operands = expression.lhs.name, expression.rhs.name
        kinds = [types.unliteral(self.typeof(name)) for name in operands]
        if op in array_checks.IN_PLACE_OPERATORS and all(
            isinstance(kind, types.Array) for kind in kinds
        ):
            return self._update_array(result, self.fndesc.calltypes[expression], op, operands)
        are_whole = all(isinstance(kind, types.Integer) for kind in kinds)
        if op in (operator.pow, operator.ipow):
            if are_whole:  # a tolerance of 0 may first matter long after a replay has ended
                exponent = self._value(operands[1], types.int64)
                self._refuse(cgutils.is_neg_int(self.builder, exponent), _NEGATIVE_POWER)
            elif result == types.float64 and all(kind in types.number_domain for kind in kinds):
                return self._power(operands)
        # Python's ints raise on a division by zero, where NumPy's floats give infinity or NaN.
        usual = self.context.error_model
        if are_whole:
            self.context.error_model = callconv.create_error_model("python", self.context)
        value = super().lower_binop(result, expression, op)
        self.context.error_model = usual
        return value

    def _update_array(self, result: Any, call: Any, op: Any, operands: tuple[str, str]) -> Any:
        arrays = list(map(self._value, operands, call.args))
        source = array_checks.without_overlap(self.context, self.builder, call.args, arrays)
        function = self.context.typing_context.resolve_value_type(op)
        updated = self.context.get_function(function, call)(self.builder, (arrays[0], source))
        self.decref(call.args[1], source)
        return self.context.cast(self.builder, updated, call.return_type, result)

    def _value(self, name: str, kind: Any) -> Any:
        return self.context.cast(self.builder, self.loadvar(name), self.typeof(name), kind)

    def _power(self, operands: tuple[str, str]) -> Any:
        """The C library's, as in Python. numba and LLVM would multiply, which rounds otherwise."""
        kind = ir.FunctionType(ir.DoubleType(), [ir.DoubleType()] * 2)
        power = cgutils.get_or_insert_function(self.module, kind, "pow")
        power.attributes.add("nobuiltin")
        return self.builder.call(power, [self._value(name, types.float64) for name in operands])
