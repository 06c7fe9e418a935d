"""What a user may say about a table, to settle what the table itself leaves open."""

from dataclasses import dataclass
from typing import Literal

from psobench.printed.table import ValueKind
from psobench.problems.zero import USUAL_ZERO


@dataclass(frozen=True)
class TableOptions:
    """Each field is the flag of its name."""

    values: ValueKind | None = None
    spread: Literal["sd", "se", "ci95"] | None = None
    suite: str | None = None
    functions: Literal["down", "across"] | None = None
    statistics: tuple[str, ...] = ()  # of numbers that have no label, in their order
    columns: tuple[str, ...] = ()  # the names in the header of pasted text
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None
    zero_below: float = USUAL_ZERO
