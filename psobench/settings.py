"""The base of every validated group of settings, and the kinds of number they share."""

from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator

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

    def changed(self, /, **changes: Any) -> Self:
        """A copy with some values changed, and all of them checked."""
        return self.model_validate(self.model_dump() | changes)

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_truth_as_number(cls, value: Any, info: ValidationInfo) -> Any:
        items = value if isinstance(value, list) else [value]
        is_switch = cls.model_fields[info.field_name or ""].annotation is bool
        if not is_switch and any(isinstance(item, bool) for item in items):
            raise ValueError("this is not a true-or-false setting")
        return value
