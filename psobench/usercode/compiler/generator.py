"""NumPy's Generator as a user's compiled code sees it.

`SHARED` is the type of a Python method's `rng` in its compiled helpers. `Pooled` is for a method
that is compiled as a whole. numba would call into NumPy for each number, which costs more than the
rest of a swarm's move, so the same numbers are made ahead, many at a time.
"""

from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.extending import (
    NativeValue,
    intrinsic,
    lower_cast,
    make_attribute_wrapper,
    models,
    overload_attribute,
    register_model,
    unbox,
)
from numba.np.random import generator_core
from numba.np.random.generator_core import next_double
from numba.np.random.generator_methods import NumPyRandomGeneratorType_random as numbas_random

from psobench.usercode.compiler.overloads import is_absent, supply, supply_method
from psobench.usercode.compiler.pcg64 import FRACTIONS, POOL, WORDS, new_pool, refill_address

_SPARE = 1  # a cursor has how much of the pool is used, and then a spare half word or -1


class Pooled:
    """The numbers that a new PCG64 would give."""

    def __init__(self, bits: np.random.PCG64) -> None:
        self._arrays = cursor, pool = np.array([POOL, -1], np.int64), new_pool(bits)
        self._addresses = cursor.ctypes.data, pool.ctypes.data, refill_address()


class GeneratorType(types.NumPyRandomGeneratorType):
    def __init__(self, name: str) -> None:
        types.Type.__init__(self, name)

    def can_convert_to(self, typing: Any, other: Any) -> Any:
        """For a helper whose signature names numba's type."""
        return Conversion.safe if (self, other) == (SHARED, _NUMBAS) else None


class _PooledType(GeneratorType):
    pass


_NUMBAS = numba.typeof(np.random.default_rng(0))
SHARED, POOLED = GeneratorType("Generator"), _PooledType("PooledGenerator")

register_model(GeneratorType)(generator_core.NumPyRandomGeneratorTypeModel)
lower_cast(SHARED, _NUMBAS)(lambda context, builder, source, target, value: value)


@register_model(_PooledType)
class _Model(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        members = [
            ("cursor", types.CPointer(types.int64)),
            ("pool", types.CPointer(types.uint64)),
            ("refill", types.voidptr),
        ]
        super().__init__(manager, kind, members)


make_attribute_wrapper(_PooledType, "cursor", "_cursor")
make_attribute_wrapper(_PooledType, "pool", "_pool")
overload_attribute(_PooledType, "bit_generator")(lambda rng: lambda rng: rng)


@unbox(_PooledType)
def _unbox(kind: Any, pooled: Any, c: Any) -> Any:
    given = c.pyapi.object_getattr_string(pooled, "_addresses")
    addresses = c.unbox(types.UniTuple(types.intp, 3), given)
    c.pyapi.decref(given)
    numbers = cgutils.unpack_tuple(c.builder, addresses.value)
    pointers = map(c.builder.inttoptr, numbers, c.context.get_value_type(kind).elements)
    return NativeValue(cgutils.make_anonymous_struct(c.builder, list(pointers)), addresses.is_error)


def keep_cursor_in_a_register(context: Any, function: Any, kinds: Any) -> None:
    """Tell LLVM that a function reaches the cursor through one argument alone, if that is so."""
    if POOLED in kinds and str(kinds).count(POOLED.name) == 1:
        before = context.get_arg_packer(kinds[: kinds.index(POOLED)]).argument_types
        cursor = context.call_conv.get_arguments(function)[len(before)]
        cursor.add_attribute("noalias")
        cursor.attributes.dereferenceable, cursor.attributes.align = 16, 8


@intrinsic
def _next_place(typing: Any, rng: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        cursor, pool, refill = cgutils.unpack_tuple(builder, values[0])
        used = builder.load(cursor)
        is_empty = builder.icmp_signed("==", used, used.type(POOL))
        with cgutils.if_unlikely(builder, is_empty):
            kind = ir.FunctionType(ir.VoidType(), [pool.type])
            builder.call(builder.bitcast(refill, kind.as_pointer()), [pool])
            builder.store(used.type(0), cursor)
        place = builder.load(cursor)
        builder.store(builder.add(place, place.type(1)), cursor)
        return place

    return types.int64(rng), emit


def _word(rng: Any) -> Any:
    return rng._pool[WORDS + _next_place(rng)]


def _fraction(rng: Any) -> Any:
    return np.uint64(rng._pool[FRACTIONS + _next_place(rng)]).view(np.float64)


def _half_word(rng: Any) -> Any:
    """The low half of a new word, and at the next call its high half."""
    half, rng._cursor[_SPARE] = rng._cursor[_SPARE], -1
    if half >= 0:
        return np.uint32(half)
    word = rng._pool[WORDS + _next_place(rng)]
    rng._cursor[_SPARE] = word >> np.uint64(32)
    return np.uint32(word)


@supply_method(_PooledType, "random")
def _random(rng: Any, size: Any = None, dtype: Any = None) -> Any:
    def many(rng: Any, size: Any = None, dtype: Any = None) -> Any:
        result = np.empty(size)
        rest = result.reshape(-1)
        while len(rest):
            place = _next_place(rng)
            count = min(len(rest), POOL - place)
            for k in range(count):
                rest[k] = np.uint64(rng._pool[FRACTIONS + place + k]).view(np.float64)
            rng._cursor[0], rest = place + count, rest[count:]
        return result

    if not is_absent(dtype):
        return lambda rng, size=None, dtype=None: numbas_random(rng, size, dtype)
    return (lambda rng, size=None, dtype=None: next_double(rng)) if is_absent(size) else many


def _define(function: Any, draw: Any) -> None:
    supply(function)(lambda rng: draw if rng == POOLED else None)


# All of numba's distributions draw through these three.
_define(generator_core.next_uint64, _word)
_define(generator_core.next_uint32, _half_word)
_define(next_double, _fraction)
