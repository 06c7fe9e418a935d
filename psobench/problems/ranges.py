"""The ranges of variables as a config writes them: one for all variables, or one for each."""

import math
from typing import Annotated, Any, TypeAlias

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag

from psobench import limits
from psobench.jit.arrays import Floats

Ends: TypeAlias = tuple[float, float]
Ranges: TypeAlias = Ends | tuple[Ends, ...]


def range_count(ranges: Any) -> int | None:
    """How many variables they are for. None if they are one range for any number."""
    sequences = (list, tuple)
    nested = isinstance(ranges, sequences) and any(isinstance(item, sequences) for item in ranges)
    return len(ranges) if nested else None


def box_of(ranges: Ranges, dimension: int) -> tuple[Floats, Floats]:
    """The lower and the upper end of each variable."""
    lower, upper = np.broadcast_to(np.array(ranges, float), (dimension, 2)).T.copy()
    return lower, upper


def _finite(end: Any) -> Any:
    is_word = isinstance(end, str) and end.lower().endswith(("inf", "infinity", "none"))
    if is_word or end is None or (isinstance(end, float) and not math.isfinite(end)):
        raise ValueError(
            "should be a finite number at each end, as a search draws its points from between "
            "them; for a variable without limits, give a range wide enough to hold the optimum"
        )
    return end


def _in_order(ends: Ends) -> Ends:
    if ends[0] > ends[1]:
        raise ValueError("the lower end must come first")
    return ends


def _ascending(ends: Ends) -> Ends:
    if ends[0] >= ends[1]:
        raise ValueError("the lower end must come first and be below the upper end")
    return ends


def _not_all_fixed(ends: Ends) -> Ends:
    if ends[0] == ends[1]:
        raise ValueError("one range for all variables needs its lower end below its upper end")
    return ends


_ALL_OR_EACH = Discriminator(lambda ranges: "each" if range_count(ranges) else "all")

Coordinate = Annotated[float, Field(ge=-1e100, le=1e100)]

# Of a built-in function.
_Range = Annotated[tuple[Coordinate, Coordinate], AfterValidator(_ascending)]
Bounds = Annotated[
    Annotated[_Range, Tag("all")]
    | Annotated[tuple[_Range, ...], Field(max_length=limits.DIMENSION), Tag("each")],
    _ALL_OR_EACH,
]

# Of a user's objective, where equal ends fix a variable.
_End = Annotated[Coordinate, BeforeValidator(_finite)]
UserRange = Annotated[tuple[_End, _End], AfterValidator(_in_order)]
UserBounds = Annotated[
    Annotated[UserRange, AfterValidator(_not_all_fixed), Tag("all")]
    | Annotated[tuple[UserRange, ...], Field(max_length=limits.DIMENSION), Tag("each")],
    _ALL_OR_EACH,
]
