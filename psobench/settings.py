"""The base of every validated group of settings, and the kinds of number they share."""

import hashlib
import json
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

from psobench import limits

Count = Annotated[int, Field(ge=1, le=1_000_000_000)]
Coefficient = Annotated[float, Field(ge=0, le=100)]
Positive = Annotated[float, Field(gt=0, le=1e6)]
Share = Annotated[float, Field(ge=0, le=1)]
Dimension = Annotated[int, Field(ge=2, le=limits.DIMENSION)]
Budget = Annotated[int, Field(ge=1, le=limits.BUDGET)]


def swarm_size(default: int, least: int) -> Any:
    """The field for the size of a population, which the method needs `least` members of."""
    return Field(default, ge=least, le=limits.SWARM_SIZE)


class Settings(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, validate_default=True, defer_build=True
    )

    @classmethod
    def open_keys(cls) -> list[str]:
        """The settings that a config may change."""
        return [key for key, field in cls.model_fields.items() if not field.frozen]

    def changed(self, /, **changes: Any) -> Self:
        """A copy with some values changed, and all of them checked."""
        return self.model_validate(self.model_dump() | changes)

    @field_validator("*", mode="before")
    @classmethod
    def _normalise(cls, value: Any, info: ValidationInfo) -> Any:
        """Match choices in any letter case, and do not let `true` pass for the number 1."""
        kind = cls.model_fields[info.field_name or ""].annotation
        items = value if isinstance(value, list) else [value]
        if kind is not bool and any(isinstance(item, bool) for item in items):
            raise ValueError("is not a true-or-false setting")
        is_choice = any(get_origin(part) is Literal for part in (kind, *get_args(kind)))
        return value.lower() if is_choice and isinstance(value, str) else value

    @model_validator(mode="after")
    def _check_ends(self) -> Self:
        for low_key in (key for key in type(self).model_fields if key.endswith("_min")):
            high_key = low_key.replace("_min", "_max")
            low, high = getattr(self, low_key), getattr(self, high_key, None)
            if isinstance(high, float) and low > high:
                raise ValueError(f"{low_key} {low:g} must not be above {high_key} {high:g}")
        return self


def digest(data: Any) -> str:
    """A short checksum of JSON data, such as the settings that identify a run."""
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]


def describe(settings: Mapping[str, Any]) -> str:
    """Settings as a label shows them: `s=0.1, shift=random`."""
    return ", ".join(f"{key}={_as_text(value)}" for key, value in settings.items())


def _as_text(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_as_text, value))}]"
    return value if isinstance(value, str) else json.dumps(value).removesuffix(".0")
