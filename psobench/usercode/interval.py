"""The bounds of a user's objective. Equal ends fix a variable."""

import math
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from psobench.problems.benchmark import Coordinate


def _closed(end: Any) -> Any:
    is_word = isinstance(end, str) and end.lower().endswith(("inf", "infinity", "none"))
    if is_word or end is None or (isinstance(end, float) and not math.isfinite(end)):
        raise ValueError(
            "should be a finite number at each end, as a search draws its points from between "
            "them; for a variable without limits, give a range wide enough to hold the optimum"
        )
    return end


def _in_order(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] > ends[1]:
        raise ValueError("the lower end must come first")
    return ends


_End = Annotated[Coordinate, BeforeValidator(_closed)]
Interval = Annotated[tuple[_End, _End], AfterValidator(_in_order)]
