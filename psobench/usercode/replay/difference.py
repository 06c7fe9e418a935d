"""Where two traces first differ by more than rounding."""

from typing import Any, NamedTuple

import numpy as np

from psobench.usercode.replay.trace import Trace


class Tolerance(NamedTuple):
    relative: float
    least_size: float = 0.0  # a smaller number is given the room of one of this size

    def allows(self, mine: Any, theirs: Any, size: float = 0.0) -> Any:
        """For each pair of numbers, whether they differ by no more than rounding."""
        with np.errstate(all="ignore"):
            larger = np.maximum(np.maximum(abs(mine), abs(theirs)), max(size, self.least_size))
            is_close = np.isfinite(larger) & (abs(mine - theirs) <= self.relative * larger + 1e-300)
        return is_close | (mine == theirs) | ((mine != mine) & (theirs != theirs))


class Difference(NamedTuple):
    evaluation: int  # the first that differs, counted from 0
    python: Trace
    compiled: Trace | None  # None if it was not safe to run
    entry: int = 0  # in that evaluation's row

    @property
    def is_an_error(self) -> bool:
        """Whether one side raises an error there."""
        sides = filter(None, (self.python, self.compiled))
        return any(trace.error and len(trace.rows) == self.evaluation for trace in sides)

    @property
    def follows_rounding(self) -> bool:
        """Whether some earlier evaluation differed in its last places."""
        compiled = self.compiled.rows if self.compiled else []
        earlier = self.python.rows[: self.evaluation], compiled[: self.evaluation]
        return not np.array_equal(*earlier, equal_nan=True)


def first_difference(
    python: Trace, compiled: Trace, tolerance: Tolerance, scale: float
) -> Difference | None:
    count = min(len(python.rows), len(compiled.rows))
    if count:
        rows = np.array(python.rows[:count]), np.array(compiled.rows[:count])
        if len(apart := np.argwhere(~tolerance.allows(*rows, scale))):
            return Difference(int(apart[0, 0]), python, compiled, int(apart[0, 1]))
    if any(trace.is_cut_short and len(trace.rows) == count for trace in (python, compiled)):
        return None
    endings = {(len(trace.rows), trace.error is None) for trace in (python, compiled)}
    return Difference(count, python, compiled) if len(endings) > 1 else None
