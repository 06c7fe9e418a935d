"""What a reader is given: the path of an `imported` entry, and its keys."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import Field, field_validator

from psobench import limits
from psobench.exchange.vocabulary import COLUMNS, bare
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
    columns: dict[str, str] = Field({})  # from the file's names to ours, `setting` or `ignore`
    where: dict[str, list[str]] = Field({})  # the values that a run must have, by the file's names

    def role_of(self, name: str) -> str | None:
        """What `columns` makes of one of the file's names."""
        return next((ours for its, ours in self.columns.items() if bare(its) == bare(name)), None)

    @field_validator("columns", mode="before")
    @classmethod
    def _with_our_names(cls, value: Any) -> Any:
        example = "as in {func_id: function}"
        if not isinstance(value, dict):
            raise ValueError(f"should be pairs of the file's name and ours, {example}")
        roles = [*COLUMNS, "setting", "ignore"]
        for ours in value.values():
            if str(ours).lower() not in roles:
                raise ValueError(
                    f"the file's name comes first, {example}, and then one of {', '.join(roles)}"
                )
        return {name: ours.lower() for name, ours in value.items()}

    @field_validator("where", mode="before")
    @classmethod
    def _as_lists_of_text(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            raise ValueError("should be pairs of a column and its value, as in {metric: error}")
        lists = {name: one if isinstance(one, list) else [one] for name, one in value.items()}
        return {name: ["" if v is None else str(v) for v in many] for name, many in lists.items()}

    @field_validator("suite", "experiment", "sheet", mode="before")
    @classmethod
    def _as_text(cls, value: Any) -> Any:
        return str(value) if type(value) is int else value


class ImportRequest(NamedTuple):
    path: Path
    typed: str  # the path as the entry has it
    files: Sequence[Path]  # below it, if it is a folder
    keys: ImportKeys
    skipped: Counter[str]  # a reader counts here the runs that it leaves out, by the reason
    opened: set[Path]  # and adds here those of the `files` that it reads
