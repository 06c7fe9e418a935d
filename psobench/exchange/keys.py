"""The keys of an `imported` entry that settle what its file leaves open."""

from typing import Any, Literal

from pydantic import Field, field_validator

from psobench import limits
from psobench.settings import Settings


class ImportKeys(Settings):
    suite: str | None = None  # of the functions that the file only numbers
    values: Literal["errors", "raw"] | None = None
    numbering: Literal["official", "consecutive"] | None = None  # of CEC 2017
    order: Literal["function-dimension", "dimension-function"] | None = None  # in names of files
    dimension: int | None = Field(None, ge=1, le=limits.DIMENSION)  # if a table has no such column
    experiment: str | None = None  # one study of an export that has several
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None

    @field_validator("suite", "experiment", "sheet", mode="before")
    @classmethod
    def _as_text(cls, value: Any) -> Any:
        return str(value) if type(value) is int else value
