"""Pickles a user's numba function so that it comes back as a new one, not yet compiled.

numba fixes global values when it compiles, and its own pickles come back as the very same object
in the process that made them. That process would then compute with old values, and others with new.
"""

import uuid
from typing import Any

from numba.core.serialize import ReduceMixin
from numba.core.types import Type


def reduce_compiled(value: object) -> tuple[Any, ...] | None:
    """What `__reduce__` should give, if the value was made by one of numba's decorators."""
    if not isinstance(value, ReduceMixin):
        return None
    states = value._reduce_states()
    if "uuid" in states:
        states["uuid"] = None
    if states.get("frozen") is False:  # a ufunc that compiles for whatever types it meets
        states["siglist"] = []
    return _rebuild, (value._reduce_class(), states)


def type_name(value: object) -> str | None:
    """The name of a numba type, whose pickle differs from one process to the next."""
    return str(value) if isinstance(value, Type) else None


def _rebuild(kind: Any, states: dict[str, Any]) -> Any:
    return kind._rebuild(**(states | {"uuid": str(uuid.uuid4())} if "uuid" in states else states))
