"""Reads a data file of IOHprofiler: for each run, the evaluations that were logged."""

import logging
import math
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from psobench.errors import InputError
from psobench.exchange.batch import ForeignCurve
from psobench.jit.arrays import Floats
from psobench.text_files import read_text

log = logging.getLogger(__name__)

_BYTE_LIMIT = 500_000_000
# A line has ten decimals, and by default the logger passes over any smaller improvement.
RESOLUTION = 1e-10
_PRECISION = 10 * RESOLUTION
_PENALTY = re.compile("violation|penalty")
_CONSTRAINED = (
    "this is the log of a constrained problem, in which raw_y leaves out the penalty, and psobench "
    "has no constraints. Bring the best feasible value of each run as a table"
)
_NOT_LOWEST = (
    "the run's best value is higher than a raw_y that was logged before it, so its problem has "
    "several objectives, or else constraints. psobench has neither; if each run has one final "
    "value, bring those as a table"
)


class Best(NamedTuple):
    evaluation: int
    value: float


class Log(NamedTuple):
    place: str
    counts: Floats
    values: Floats  # of just that evaluation
    bests: Floats  # so far, if they were logged, or else the values again

    def best(self, listed: Best) -> Best:
        """The index has more digits, but knows only the improvements that were logged."""
        least = float(self.bests.min(initial=math.inf))
        if least >= listed.value or math.isclose(least, listed.value, abs_tol=_PRECISION):
            return listed
        # Something besides raw_y then decided which point is the best.
        if np.any(self.values[self.counts < listed.evaluation] < listed.value - _PRECISION):
            raise InputError(f"{self.place}: {_NOT_LOWEST}")
        if np.array_equal(self.bests, self.values):
            raise InputError(
                f"{self.place}: the log does not have the run's best value; log it again with the "
                "trigger ON_IMPROVEMENT or the property RAWYBEST. If its problem has constraints, "
                "bring the best feasible value of each run as a table instead"
            )
        return Best(int(self.counts[self.bests.argmin()]), least)

    def curve(self, best: Best, *, are_checkpoints: bool) -> ForeignCurve | None:
        if not len(self.counts) or not best.evaluation:
            return None
        earlier, later = self.counts < best.evaluation, self.counts > best.evaluation
        course = np.maximum(np.minimum.accumulate(self.bests[earlier]), best.value)
        counts = np.concatenate([self.counts[earlier], [best.evaluation], self.counts[later]])
        results = np.concatenate([course, np.full(1 + later.sum(), best.value)])
        if are_checkpoints or not self._has_every_improvement(best):
            return ForeignCurve(results, counts)
        falls = np.append(True, results[1:] < results[:-1])
        return ForeignCurve(results[falls], counts[falls], has_every_improvement=True)

    def has_fine_steps(self) -> bool:
        """Whether it shows a trigger that misses no improvement, however small."""
        if len(self.counts) and self.counts[-1] == len(self.counts):
            return True
        # Two lines in a row have the same ten decimals. The last is logged whatever its value.
        steps = np.diff(self.values[:-1])
        is_periodic = len(set(np.diff(self.counts[1:-1]))) == 1
        return bool(np.all(steps <= 0) and np.any(steps == 0) and not is_periodic)

    def _has_every_improvement(self, best: Best) -> bool:
        """As it has if all was logged, or by default: the improvements and the last one."""
        only_improves = np.all(self.values[1:-1] <= self.values[:-2])
        return bool(
            self.counts[-1] == len(self.counts)
            or (only_improves and best.evaluation in self.counts)
        )


def read_logs(path: Path) -> list[Log]:
    runs: list[list[list[float]]] = []
    columns: list[int] = []
    penalties: list[int] = []
    is_constrained = False
    text = read_text(path, _BYTE_LIMIT)
    if text[-1:].strip():
        log.warning("%s: no line end follows its last line; check that it was not cut short", path)
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if (fields := line.split()) and fields[0] == "evaluations":
                best = "raw_y_best" if "raw_y_best" in fields else "raw_y"
                columns = [0, fields.index("raw_y"), fields.index(best)]
                penalties = [at for at, name in enumerate(fields) if _PENALTY.match(name)]
                runs.append([])
            elif fields:
                runs[-1].append([float(fields[column]) for column in columns])
                is_constrained |= any(abs(float(fields[column])) > 0 for column in penalties)
        except (ValueError, IndexError):
            raise InputError(f"{path}:{number}: expected evaluations and raw_y") from None
    if is_constrained:
        raise InputError(f"{path}: {_CONSTRAINED}")
    return [_log(f"{path}, run {position}", rows) for position, rows in enumerate(runs, 1)]


def _log(place: str, lines: list[list[float]]) -> Log:
    rows = np.array(lines).reshape(-1, 3)
    # Our export begins with infinity where it does not know the start of a run.
    known = (rows[:, 0] >= 1) & np.isfinite(rows[:, [0, 2]]).all(axis=1)
    return Log(place, *rows[known].T)
