"""One optimisation, in the manner of `scipy.optimize`."""

import math
import secrets
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field
from scipy.optimize import Bounds, OptimizeResult

from psobench import limits
from psobench.algorithms.algorithm import Algorithm
from psobench.api.arguments import checked_arguments
from psobench.config.lookup import built_in_algorithm
from psobench.engine.problem import BuiltProblem
from psobench.errors import InputError, unknown
from psobench.jit.arrays import Floats
from psobench.problems.bounds import image_of
from psobench.problems.ranges import UserRange
from psobench.problems.spec import Instance
from psobench.running.preflight import act_on
from psobench.running.search import run_search
from psobench.settings import Budget, Settings
from psobench.usercode.compiler.objective import with_checked_indices
from psobench.usercode.compiler.on_demand import changes_on_demand
from psobench.usercode.loading.function import name_of
from psobench.usercode.objective import problem_of, replay_objective

_EVALUATIONS_PER_DIMENSION = 10_000


class _Request(Settings):
    bounds: tuple[UserRange, ...] = Field(min_length=1, max_length=limits.DIMENSION)
    budget: Budget | None
    seed: int = Field(ge=0)


def minimize(
    fun: Callable[[Floats], float],
    bounds: ArrayLike | Bounds,
    method: str = "eclpso",
    *,
    budget: float | None = None,
    seed: int | None = None,
    options: Mapping[str, Any] | None = None,
    allow_differences: bool = False,
) -> OptimizeResult:
    """Minimise `fun(x)` within `bounds`, which has a (lower, upper) pair for each dimension.

    Equal ends fix a variable. `method` is a name from `psobench list algorithms`, and `options`
    are its parameters. `fun` is called `budget` times, by default 10,000 for each dimension, and
    never outside the bounds. If it is compiled with `numba.njit`, the search does not go through
    Python at all. It is first compared with its own Python at some points, and a difference raises
    `InputError` unless you `allow_differences`.

    The result has the best point `x` and its value `fun`, `nfev`, `success`, `message`, and the
    `seed` that repeats the run. `success` says that the budget was spent, not that `x` is optimal.
    Bad arguments raise `InputError`; if no value is finite, `ArithmeticError` is raised.
    """
    seed = secrets.randbits(63) if seed is None else seed
    request = checked_arguments(_Request, bounds=_pairs(bounds), budget=budget, seed=seed)
    algorithm, size = _algorithm(method, options or {}), len(request.bounds)
    lower, upper = np.array(request.bounds).T

    def build(function: Any) -> BuiltProblem:
        checked = with_checked_indices(function, checksum=None)
        return problem_of(checked, lower, upper, optimum=None, target=0.0, keywords={})

    act_on(replay_objective(name_of(fun), fun, build, lower, upper, facts=None), allow_differences)
    problem = build(fun)
    random = Instance(request.seed, "minimize", size, run=1).stream(algorithm.stream_name())
    allowed = request.budget or _EVALUATIONS_PER_DIMENSION * size
    with changes_on_demand():
        evaluator, _ = run_search(algorithm, problem, allowed, random, has_user_code=True)
    spent = int(evaluator.tally.evaluations)
    if evaluator.tally.best == math.inf:
        raise ArithmeticError(f"none of {spent:,} evaluations gave a finite value")
    result = OptimizeResult()
    result.update(
        x=image_of(evaluator.best_point, lower, upper),
        fun=float(evaluator.tally.best),
        nfev=spent,
        success=spent == allowed,
        message="The budget is spent." if spent == allowed else "The search ended early.",
        seed=request.seed,
    )
    return result


def _pairs(bounds: ArrayLike | Bounds) -> Any:
    if isinstance(bounds, Bounds):
        bounds = np.column_stack([bounds.lb, bounds.ub])
    try:
        pairs = np.asarray(bounds, float)
    except (TypeError, ValueError):
        pairs = np.empty(0)
    if pairs.shape[1:] != (2,):
        raise InputError("bounds: give a pair for each dimension, as in [(-5, 5)] * 10")
    return pairs.tolist()


def _algorithm(method: str, options: Mapping[str, Any]) -> Algorithm:
    if not isinstance(method, str):
        raise InputError(f"method: expected the name of a built-in algorithm; got {method!r:.60}")
    algorithm = built_in_algorithm(method)
    valid = algorithm.parameters.open_keys()
    for key in options:
        if key not in valid:
            raise InputError(f"{algorithm.name}: {unknown('option', key, valid)}")
    return checked_arguments(algorithm.with_parameters, **options)
