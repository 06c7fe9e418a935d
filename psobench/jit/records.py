"""Hands a Python object's settings to a kernel under the same names."""

import zlib
from functools import cache
from typing import Any, Literal, TypeVar, cast, get_origin, get_type_hints

import numpy as np

Settings = TypeVar("Settings")

_NUMBERS = {bool: np.bool_, int: np.int64, float: np.float64}
CHOICE = np.dtype([("choice_code", np.int64)])


def as_record(settings: Settings) -> Settings:
    """A mutable copy that a kernel can take.

    It has the fields and properties annotated `bool`, `int`, `float` or `Literal[...]`. A kernel
    compares the last kind with text as Python would: `p.boundary == "skip"`.
    """
    layout = _layout(settings.__class__)  # type: ignore[arg-type]
    values = (getattr(settings, name) for name in layout.names or ())
    row = tuple((choice_code(value),) if isinstance(value, str) else value for value in values)
    return cast(Settings, np.array([row], layout).view(np.recarray)[0])


@cache
def _layout(kind: type) -> np.dtype[Any]:
    hints = get_type_hints(kind)
    for name in dir(kind):
        member = getattr(kind, name, None) if not name.startswith(("_", "model_")) else None
        if isinstance(member, property):
            hints[name] = get_type_hints(member.fget)["return"]
    fields = [
        (name, CHOICE if get_origin(hint) is Literal else _NUMBERS[hint])
        for name, hint in hints.items()
        if get_origin(hint) is Literal or hint in _NUMBERS
    ]
    return np.dtype(fields, align=True)


def choice_code(choice: str) -> int:
    return zlib.crc32(choice.encode())
