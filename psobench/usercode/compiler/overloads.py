"""How the calls that numba lacks are added to it."""

from collections.abc import Callable
from typing import Any

from numba import types
from numba.extending import overload, overload_method, register_jitable

# A caller's `fastmath` would pass on, and do away with the test for NaN that ends a run.
_JIT_OPTIONS = {"forceinline": True, "fastmath": False}
# Without strictness, a body need not repeat the annotations of the function that chooses it.
_OPTIONS = {"strict": False, "jit_options": _JIT_OPTIONS}

inlined = register_jitable(**_JIT_OPTIONS)


def supply(function: Callable[..., Any], first: bool = False) -> Any:
    """Decorates what chooses a body for `function`, from the types of its arguments.

    It is tried after numba's own, unless it comes `first`, which naming the target brings about.
    """
    return overload(function, target="cpu" if first else "generic", **_OPTIONS)


def supply_method(kind: Any, name: str) -> Any:
    """The same for a method. It takes the place of numba's own of that name."""
    return overload_method(kind, name, target="cpu", **_OPTIONS)


def is_absent(kind: Any) -> bool:
    """Whether an argument whose default is None was left at that."""
    return kind is None or isinstance(kind, types.NoneType | types.Omitted)


def is_number(kind: Any) -> bool:
    return isinstance(kind, int | float | types.Number | types.Omitted)
