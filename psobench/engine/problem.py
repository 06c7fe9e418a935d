"""A problem that is ready to be searched."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from psobench.engine.callback import Guard
from psobench.engine.objective import NO_OBJECTIVE, Objective, Pointer, bind
from psobench.jit.arrays import Floats


@dataclass(frozen=True)
class BuiltProblem:
    """An objective with its box. The vectors are not padded."""

    objective: Objective
    lower: Floats
    upper: Floats
    start_lower: Floats
    start_upper: Floats
    optimum: float | None
    target: float  # the largest error that counts as a success
    # How far a point misses an equality constraint, if there is one. The objective repairs that.
    residual: Objective = NO_OBJECTIVE
    # For a budget, the evaluations at which a competition wants the curve, besides our own.
    checkpoints: Callable[[int], Iterable[int]] = lambda budget: ()
    guard: Guard = field(default_factory=Guard)  # takes the objective's exceptions, if it has any
    runs_in_python: bool = False  # whether every evaluation does

    def widened_to(self, dimension: int) -> Self:
        """With at least so many variables. The objective never looks at those that are added."""
        if len(self.lower) >= dimension:
            return self
        return replace(
            self,
            lower=np.resize(self.lower, dimension),
            upper=np.resize(self.upper, dimension),
            start_lower=np.resize(self.start_lower, dimension),
            start_upper=np.resize(self.start_upper, dimension),
        )


def trial_problem() -> BuiltProblem:
    """One to run a kernel on, so that it is compiled before any run is timed."""
    lower, upper = np.zeros(2), np.ones(2)
    return BuiltProblem(bind(_first, lower), lower, upper, lower, upper, optimum=None, target=0)


def _first(x: Floats, n: int, context: Pointer[Floats]) -> float:
    return float(x[0])
