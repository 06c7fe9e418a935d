"""The keyword arguments that a config passes to a user's algorithm or objective."""

import inspect
import json
import math
from collections.abc import Collection, Sequence
from typing import Any, Self

from pydantic import ConfigDict, model_validator

from psobench.errors import InputError
from psobench.settings import Settings
from psobench.usercode.loading.function import UserFunction


class Keywords(Settings):
    """The keyword arguments of a user's function, which checks them itself."""

    model_config = ConfigDict(extra="allow")

    @model_validator(mode="after")
    def _check_finite(self) -> Self:
        for key, value in self.model_dump().items():
            try:
                json.dumps(value, allow_nan=False)
            except ValueError:
                raise ValueError(f"{key} should be a finite number") from None
        return self

    def changed(self, /, **changes: Any) -> Self:
        """`1e3` is a whole number where the default is one."""
        defaults = self.model_dump()
        for key, value in changes.items():
            if isinstance(value, float) and value.is_integer() and type(defaults[key]) is int:
                changes[key] = int(value)
        return super().changed(**changes)

    def open_keys(self) -> list[str]:  # type: ignore[override]
        return list(self.model_dump())


def keyword_defaults(
    function: UserFunction, first: Sequence[str], given: Collection[str]
) -> dict[str, Any]:
    """A value for each keyword that the config may set: None where the config will replace it.

    `first` names the arguments that psobench passes itself, and `given` are the config's keys.
    """
    signature = inspect.signature(function.load())
    try:
        positional = signature.bind_partial(*first).arguments
    except TypeError as error:
        raise InputError(
            f"{function} must take ({', '.join(first)}); it takes {signature}"
        ) from error
    defaults: dict[str, Any] = {}
    lowered = {key.lower() for key in given}
    for name, parameter in signature.parameters.items():
        if name in positional or parameter.kind is parameter.VAR_POSITIONAL:
            continue
        if parameter.kind is parameter.VAR_KEYWORD:
            defaults = dict.fromkeys(given) | defaults
        elif _is_plain(parameter.default):
            defaults[name] = parameter.default
        elif name.lower() in lowered:
            defaults[name] = None
        elif parameter.default is parameter.empty:
            raise InputError(f"{function} needs a value for '{name}'")
    return defaults


def frozen(value: Any) -> Any:
    """A list as compiled code gets it: a tuple, of floats if it mixes them with ints."""
    if not isinstance(value, list):
        return value
    if {type(item) for item in value} == {int, float}:
        return tuple(map(float, value))
    return tuple(map(frozen, value))


def _is_plain(value: Any) -> bool:
    """Whether JSON gives the value back as it is."""
    if type(value) is float:
        return math.isfinite(value)
    return value is None or type(value) in (bool, int, str)
