"""The short runs in which a method or an objective is compared with its Python."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from psobench.engine.callback import Guard, python_objective
from psobench.engine.evaluator import new_evaluator, stop
from psobench.engine.objective import value_at
from psobench.engine.problem import BuiltProblem
from psobench.engine.user_code import TrialGround
from psobench.jit.arrays import Floats
from psobench.problems.bounds import image_of, search_box
from psobench.usercode.problem import GAUGE_ROOM, Problem
from psobench.usercode.replay.trace import Trace
from psobench.usercode.stopping import run_until_spent

Bound = Callable[[Problem, np.random.PCG64], object]

_LEAST_BUDGET, _BUDGET_PER_DIMENSION, _MOST_BUDGET = 2000, 40, 5000
_RANDOM_POINTS, _ALL_POINTS = 30, 300  # at which an objective is compared
_GOLDEN = (math.sqrt(5) - 1) / 2


class Trial(ABC):
    length: int  # the evaluations to compare
    enough: int  # if time runs out
    scale: float  # the rows' usual size, against which a difference is small or large

    @abstractmethod
    def prepare(self, function: Any) -> Callable[[Trace], None]:
        """Compile the function if it is to be, and return what runs it."""

    @abstractmethod
    def facts(self) -> list[Any]:
        """All that decides the outcome besides the code, as JSON data."""

    @abstractmethod
    def place(self, index: int) -> str:
        """An evaluation, for a message."""

    @abstractmethod
    def entry(self, row: Floats, index: int) -> str:
        """One number of a row, for a message."""

    def longer(self) -> "Trial | None":
        """A trial to turn to if this one's short budget may be what makes the code fail."""
        return None


class MethodTrial(Trial):
    """Each side is told the same values, so a difference in the last place does not grow."""

    def __init__(
        self, bind: Callable[[Any], Bound], ground: TrialGround, budget: int, length: int
    ) -> None:
        self._bind, self._ground, self._budget = bind, ground, min(budget, ground.budget)
        self.length = self.enough = min(length, self._budget)
        self.scale = float(np.max(ground.problem.upper - ground.problem.lower))
        self._values: list[float] = []

    @classmethod
    def whole(cls, bind: Callable[[Any], Bound], ground: TrialGround) -> Trial:
        """A run with a short budget, so that its late phases come too."""
        budget = _short_budget(ground)
        return cls(bind, ground._replace(may_evaluate=False), budget, budget)

    @classmethod
    def opening(cls, bind: Callable[[Any], Bound], ground: TrialGround) -> Trial:
        """The start of a run with the study's own budget and values, which may overflow."""
        return cls(bind, ground, ground.budget, _short_budget(ground) // 2)

    def longer(self) -> Trial | None:
        if self._budget == self._ground.budget:
            return None
        return MethodTrial(self._bind, self._ground, 10 * self._budget, 10 * self.length)

    def prepare(self, function: Any) -> Callable[[Trace], None]:
        return partial(self._run, self._bind(function))

    def facts(self) -> list[Any]:
        problem = self._ground.problem
        ends = problem.lower, problem.upper, problem.start_lower, problem.start_upper
        value = self._objective(problem.start_upper, 0)  # stands for the function
        return [[end.tolist() for end in ends], value, self._budget, self._ground.budget]

    def place(self, index: int) -> str:
        size = f"{len(self._ground.problem.lower)}-D, with a budget of {self._budget:,}"
        return f"evaluation {index + 1:,} of a trial run ({size})"

    def entry(self, row: Floats, index: int) -> str:
        return f"x[{index}] = {float(row[index])!r}"

    def _run(self, method: Bound, trace: Trace) -> None:
        def answer(x: Floats) -> float:
            index = len(trace.rows)
            if not trace.add(x):
                stop(evaluator)
            if index == len(self._values):
                self._values.append(self._objective(x, index))
            return self._values[index]

        guard, problem = Guard(), self._ground.problem
        objective = python_objective(answer, len(problem.lower), guard)
        evaluator = new_evaluator(replace(problem, objective=objective), self._budget, GAUGE_ROOM)
        with guard.stopping_with(partial(stop, evaluator)):
            run_until_spent(method, Problem(evaluator), np.random.PCG64(0))

    def _objective(self, x: Floats, index: int) -> float:
        problem = self._ground.problem
        if self._ground.may_evaluate:
            return value_at(problem.objective, x)
        # Values near 1 show a lost fraction at once. The noise keeps any two from tying.
        z = (x - problem.lower) / (problem.upper - problem.lower) - 0.4
        return (0.01 + 10 * float(z @ z) / len(z)) * (1 + 1e-6 * (index * _GOLDEN % 1))


class ObjectiveTrial(Trial):
    """Random points, and then a descent from the best, since that is where a study's runs go."""

    length, enough, scale = _ALL_POINTS, _RANDOM_POINTS, 0.0

    def __init__(self, build: Callable[[Any], BuiltProblem], lower: Floats, upper: Floats) -> None:
        self._build, self._box, self._rng = build, (lower, upper), np.random.default_rng(0)
        low, high = search_box(lower, upper)
        self._points = list(self._rng.uniform(low, high, (_RANDOM_POINTS, len(low))))
        self._step = 0.2 * (high - low)

    def prepare(self, function: Any) -> Callable[[Trace], None]:
        return partial(self._run, self._build(function))

    def facts(self) -> list[Any]:
        return [end.tolist() for end in self._box]

    def place(self, index: int) -> str:
        point = image_of(self._points[index], *self._box)
        shown = ", ".join([*map(repr, point[:10].tolist()), *["..."] * (len(point) > 10)])
        return f"evaluation {index + 1} of a trial, where x = [{shown}]"

    def entry(self, row: Floats, index: int) -> str:
        return repr(float(row[index]))

    def _run(self, problem: BuiltProblem, trace: Trace) -> None:
        best, lowest = self._points[0], math.inf
        for index in range(self.length):
            if index == len(self._points):  # the side that comes first chooses for the others
                self._points.append(self._rng.normal(best, self._step))
                self._step *= 0.97
            with problem.guard.stopping_with(lambda: None):
                value = value_at(problem.objective, self._points[index])
            if value < lowest:
                best, lowest = self._points[index], value
            if not trace.add(np.array([value])):
                return


def _short_budget(ground: TrialGround) -> int:
    """Enough for a few generations of a population that grows with the dimension."""
    wanted = _BUDGET_PER_DIMENSION * len(ground.problem.lower)
    return min(max(wanted, _LEAST_BUDGET), _MOST_BUDGET)
