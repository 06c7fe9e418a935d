"""The problem as a user's algorithm sees it."""

import math
import sys
import threading
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple, NoReturn, Self, cast

import numpy as np
from numpy.typing import ArrayLike

from psobench.engine.evaluator import Evaluator, evaluate, new_evaluator, running
from psobench.engine.objective import Objective, Pointer, keep_alive
from psobench.engine.problem import trial_problem
from psobench.jit.addresses import c_function, call_address, memory_with, shared
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import blocks, load_unpadded
from psobench.jit.decorators import Kernel, kernel, step
from psobench.store.run_file import OWN_COLUMNS
from psobench.usercode.stopping import BudgetSpent, insist

GAUGE_ROOM, LONGEST_NAME = 32, 60
BAD_NAME = f"problem.record takes up to {GAUGE_ROOM} names, each of 1 to {LONGEST_NAME} characters"


class Native(NamedTuple):
    """A `Problem` as compiled code holds it."""

    dimension: int
    budget: int
    gauge_count: int
    # The rest are addresses.
    function: int  # of an objective that counts its calls, and gives NaN once the run has stopped
    context: int
    evaluations: int
    lower: int
    upper: int
    start_lower: int
    start_upper: int
    gauges: int
    names: int  # a row of code points for each gauge, which ends with a zero


class Problem:
    """An objective to minimise within `lower` and `upper`, which counts and records its calls.

    A search should begin within `start_lower` and `start_upper`, as the built-in ones do.
    """

    def __init__(self, evaluator: Evaluator) -> None:
        self.__name__ = self.__qualname__ = "problem"  # libraries ask a function for these
        size = evaluator.dimension
        self.dimension: int = size
        self.budget: int = int(evaluator.tally.budget)
        ends = evaluator.lower, evaluator.upper, evaluator.start_lower, evaluator.start_upper
        self._ends = np.array(ends)[:, :size].copy()
        self.lower: Floats = self._ends[0]
        self.upper: Floats = self._ends[1]
        self.start_lower: Floats = self._ends[2]
        self.start_upper: Floats = self._ends[3]
        self._objective = objective = _counted_objective(evaluator)
        self._count = _count_of(evaluator)
        self._gauges = evaluator.gauges
        self._names = np.zeros(len(self._gauges), f"U{LONGEST_NAME + 1}")
        self._places: dict[str, int] = {}
        arrays = objective.context, self._count, *self._ends, self._gauges, self._names
        addresses = (array.ctypes.data for array in arrays)
        self._native = Native(size, self.budget, len(self._gauges), objective.address, *addresses)
        self._point = np.zeros(size)
        self._evaluate_point = partial(
            _point_kernel(), objective.address, self._point.ctypes.data, size, self._native.context
        )
        self._lock = threading.Lock()
        self._was_stopped = False

    @property
    def evaluations(self) -> int:
        """How many points have been evaluated."""
        return int(self._count.item())

    def __call__(self, x: ArrayLike) -> Any:
        """The value of one point, or an array with the value of each row of a 2-D batch.

        A value that is not finite comes back as infinity. The call that asks for more than the
        budget allows does not return: the run ends there.
        """
        points = np.asarray(x, np.float64)
        with self._lock:  # threads take turns, as they share the evaluator and its buffers
            if points.shape == self._point.shape:
                self._point[...] = points
                if not math.isnan(value := self._evaluate_point()):
                    return value
            elif (values := self._evaluate_batch(points)) is not None:
                return values
        if self._was_stopped:  # the method has swallowed the exception
            insist(sys._getframe().f_back)
        self._was_stopped = True
        raise BudgetSpent

    def record(self, name: str, value: float) -> None:
        """Give the run's curve a column. Each checkpoint has the last value recorded before it."""
        if name not in self._places:
            self._places[name] = self._place_of(name)
        try:
            self._gauges[self._places[name]] = math.fsum([value])  # refuses text and None
        except TypeError:
            raise TypeError(f"problem.record takes one number; got {value!r:.60}") from None

    def __copy__(self) -> Self:
        return self  # a copy would count for itself

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("problem cannot go to another process, where its calls would not count")

    @property
    def _numba_type_(self) -> Any:
        """numba asks for this when a Python method hands `problem` to a compiled helper."""
        from psobench.usercode.compiler.on_demand import load_changes
        from psobench.usercode.compiler.problem_type import PROBLEM

        load_changes()
        return PROBLEM

    def _evaluate_batch(self, points: Floats) -> Floats | None:
        if points.shape[1:] != self._point.shape:
            size = len(self._point)
            raise ValueError(f"problem(x) takes shape ({size},) or (n, {size}); got {points.shape}")
        rows, values = points.copy(), np.empty(len(points))
        fit = _fill_values(self._native.function, rows, values, self._native.context)
        return values if fit else None

    def _place_of(self, name: str) -> int:
        """Compiled helpers write to the same table of names."""
        _check_name(name)
        with self._lock:
            places = np.flatnonzero((self._names == name) | (self._names == ""))
            if not places.size:
                raise ValueError(BAD_NAME)
            self._names[places[0]] = name
        return int(places[0])


def recorded_names(problem: Problem) -> tuple[str, ...]:
    """Those of the evaluator's first gauges."""
    names = tuple(filter(None, problem._names.tolist()))
    for name in names:
        _check_name(name)
    return names


@cache
def load_kernels() -> None:
    """Compile or load what a `Problem` runs on. No objective is called."""
    problem = Problem(new_evaluator(trial_problem(), budget=1))
    problem(np.empty((0, problem.dimension)))


def _check_name(name: str) -> None:
    if not isinstance(name, str) or not 0 < len(name) <= LONGEST_NAME:
        raise ValueError(f"{BAD_NAME}; got {name!r:.100}")
    if name in OWN_COLUMNS:
        raise ValueError(f"problem.record cannot use '{name}', which run files have already")
    # A spreadsheet would take such a heading for a formula.
    if not name.isprintable() or name.lstrip()[:1] in "=+-@":
        raise ValueError(f"problem.record needs a name that begins as a word does; got {name!r}")


def _count_of(evaluator: Evaluator) -> Any:
    """A view of the number of evaluations."""
    tally: Any = evaluator.tally
    return np.frombuffer(tally, np.int64, count=1, offset=tally.dtype.fields["evaluations"][1])


class _Counter(NamedTuple):
    evaluator: Evaluator
    row: Floats


def _counted_objective(evaluator: Evaluator) -> Objective:
    """The evaluator behind an address, for points without padding. NaN once the run has stopped."""
    counter = _Counter(evaluator, zeros(evaluator.dimension))
    memory = memory_with(counter, share_records=True)
    keep_alive(memory, counter)
    return Objective(c_function(_counted, counter).address, memory)


def _counted(x: Floats, n: int, context: Pointer[_Counter]) -> float:
    evaluator, row = shared(context)
    for d in blocks(n):  # single stores would hold up the objective's wide loads
        row[d] = load_unpadded(x, d, n)
    return evaluate(evaluator, row) if running(evaluator) else math.nan


@cache
def _point_kernel() -> Callable[..., float]:
    return cast(Kernel, _value_at).for_types_of(0, 0, 0, 0)


@kernel
def _value_at(function: int, point: int, size: int, context: int) -> float:
    return call_address(function, point, size, context)


@step
def fill_values(function: int, rows: Floats, values: Floats, context: int) -> bool:
    """Evaluate the rows in order. Returns whether the budget allowed them all."""
    for i in range(len(rows)):
        row = np.intp(rows.ctypes.data) + i * rows.shape[1] * rows.itemsize
        values[i] = call_address(function, row, rows.shape[1], context)
        if math.isnan(values[i]):
            return False
    return True


@kernel
def _fill_values(function: int, rows: Floats, values: Floats, context: int) -> bool:
    return fill_values(function, rows, values, context)
