"""What a reader is given: the path of an `imported` entry, and its keys."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import Field, field_validator

from psobench import limits
from psobench.settings import Settings


class ImportKeys(Settings):
    """They settle what the file leaves open."""

    suite: str | None = None  # of the functions that the file only numbers
    values: Literal["errors", "raw"] | None = None
    numbering: Literal["official", "consecutive"] | None = None  # if a function was withdrawn
    order: Literal["function-dimension", "dimension-function"] | None = None  # in names of files
    dimension: int | None = Field(None, ge=1, le=limits.DIMENSION)  # if a table has no such column
    experiment: str | None = None  # one study of an export that has several
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None

    @field_validator("suite", "experiment", "sheet", mode="before")
    @classmethod
    def _as_text(cls, value: Any) -> Any:
        return str(value) if type(value) is int else value


class ImportRequest(NamedTuple):
    path: Path
    files: Sequence[Path]  # below it, if it is a folder
    keys: ImportKeys
    skipped: Counter[str]  # a reader counts here the runs that it leaves out, by the reason
