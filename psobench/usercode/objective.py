"""A user's objective as a config describes it."""

import inspect
from collections.abc import Callable, Collection, Mapping
from functools import cache, partial
from typing import Any, Self

from numba.extending import is_jitted
from pydantic import Field, InstanceOf, SerializerFunctionWrapHandler, model_serializer

from psobench.engine.callback import Guard, python_objective
from psobench.engine.objective import NO_OBJECTIVE
from psobench.engine.problem import BuiltProblem
from psobench.engine.user_code import ReplayOutcome, TrialGround
from psobench.errors import InputError
from psobench.jit.arrays import Floats
from psobench.problems.bounds import image_of, kept_inside, search_box
from psobench.problems.ranges import UserBounds, box_of, range_count
from psobench.problems.spec import Instance, ProblemSpec
from psobench.usercode.compiler.objective import compiled_objective, with_checked_indices
from psobench.usercode.keywords import Keywords, keyword_defaults
from psobench.usercode.loading.function import UserFunction

OWN_KEYS = ("target", "bounds", "optimum")


class UserProblem(ProblemSpec):
    """To a config, the objective's keyword arguments are settings like the others."""

    function: InstanceOf[UserFunction] = Field(frozen=True, exclude=True)
    bounds: UserBounds
    optimum: float | None = None
    keywords: InstanceOf[Keywords] = Field(Keywords(), frozen=True, exclude=True)
    # The keywords that are passed: those that a config has set to other than their default.
    passed: frozenset[str] = Field(frozenset(), frozen=True, exclude=True)

    least_dimension = 1

    @model_serializer(mode="wrap")
    def _with_keywords(self, dump: SerializerFunctionWrapHandler) -> Any:
        return dump(self) | self.keywords.model_dump()

    def open_keys(self) -> list[str]:  # type: ignore[override]
        return [*OWN_KEYS, *self.keywords.open_keys()]

    def changed(self, /, **changes: Any) -> Self:
        own = {key: changes.pop(key, getattr(self, key)) for key in OWN_KEYS}
        keywords = self.keywords.changed(**changes)
        before, after = self.keywords.model_dump(), keywords.model_dump()
        # None also stands for a default that a config cannot hold, so it is always passed.
        differing = {
            key for key in changes if after[key] is None or repr(after[key]) != repr(before[key])
        }
        return type(self)(
            function=self.function, keywords=keywords, passed=self.passed | differing, **own
        )

    def family(self) -> str:
        return str(self.function)

    def summary(self) -> str:
        return f"A user's objective, {self.function}"

    def identity(self) -> dict[str, Any]:
        own = {key: value for key, value in self.model_dump(mode="json").items() if key in OWN_KEYS}
        arguments = {"arguments": self._arguments()} if self.passed else {}
        return self.function.identity() | own | arguments

    def box(self, dimension: int) -> tuple[Floats, Floats]:
        return box_of(self.bounds, dimension)

    def optimal_value(self, dimension: int) -> float | None:
        return self.optimum

    def own_dimension(self) -> int | None:
        return range_count(self.bounds)

    def user_code(self) -> list[UserFunction]:
        return [self.function]

    def check_dimension(self, dimension: int) -> None:
        if (size := self.own_dimension()) and size != dimension:
            raise ValueError(f"its bounds are for {size} dimensions, not {dimension}")

    def build(self, instance: Instance) -> BuiltProblem:
        return self._built(_as_it_runs(self.function), instance.dimension)

    def trial_ground(self, instance: Instance, budget: int) -> TrialGround:
        """Only its box, since the function may be slow, or keep count of its calls."""
        box = search_box(*self.box(instance.dimension))
        empty = BuiltProblem(NO_OBJECTIVE, *box, *box, self.optimum, self.target)
        return TrialGround(empty, budget, may_evaluate=False)

    def replay(self, dimension: int) -> ReplayOutcome:
        def build(function: Any) -> BuiltProblem:
            return self._built(with_checked_indices(function, self.function.checksum), dimension)

        return replay_objective(
            str(self.function), self.function.load(), build, *self.box(dimension), self.identity()
        )

    def solution(self, point: Floats) -> Floats:
        return image_of(point, *self.box(self.own_dimension() or len(point)))

    def _arguments(self) -> dict[str, Any]:
        return self.keywords.model_dump(include=set(self.passed))

    def _built(self, function: Callable[..., Any], dimension: int) -> BuiltProblem:
        box = self.box(dimension)
        return problem_of(function, *box, self.optimum, self.target, self._arguments())


@cache
def _as_it_runs(function: UserFunction) -> Any:
    return with_checked_indices(function.load(), function.checksum)


def replay_objective(
    name: str,
    function: Any,
    build: Callable[[Any], BuiltProblem],
    lower: Floats,
    upper: Floats,
    facts: Any,
) -> ReplayOutcome:
    """A Python objective is left alone, since it may be slow or keep count of its calls."""
    if not is_jitted(function):
        return ReplayOutcome()
    from psobench.usercode.replay.outcomes import replay
    from psobench.usercode.replay.trials import ObjectiveTrial

    return replay(name, function, facts, [ObjectiveTrial(build, lower, upper)])


def problem_of(
    function: Callable[..., Any],
    lower: Floats,
    upper: Floats,
    optimum: float | None,
    target: float,
    keywords: Mapping[str, Any],
) -> BuiltProblem:
    """A user's function, compiled or not, which is only ever called inside its bounds."""
    guard = Guard()
    called = partial(function, **keywords) if keywords else function
    in_python = python_objective(called, len(lower), guard)
    compiled = compiled_objective(function, keywords, in_python) if is_jitted(function) else None
    objective, box = kept_inside(compiled or in_python, lower, upper), search_box(lower, upper)
    return BuiltProblem(
        objective, *box, *box, optimum, target, guard=guard, runs_in_python=compiled is None
    )


def signature_of(function: UserFunction) -> inspect.Signature | None:
    try:
        return inspect.signature(function.load())
    except ValueError:
        return None  # some compiled functions have no signature to read


def objective_keywords(
    function: UserFunction, given: Collection[str], reserved: Collection[str]
) -> Keywords:
    """The arguments that a config may set, with their defaults. It keeps the `reserved` keys."""
    if (signature := signature_of(function)) is None:
        return Keywords()
    free = [name for name in list(signature.parameters)[1:] if name.lower() not in reserved]
    # Only what the signature names: `**kwargs` would swallow a misspelt `optimum`.
    keys = [name for name in free if name.lower() in map(str.lower, given)]
    try:
        signature.bind("x", **dict.fromkeys(keys))
    except TypeError as error:
        taken = [name for name in signature.parameters if name.lower() in reserved]
        raise InputError(
            f"{function} must take one point, (x), and get any other argument from a default or "
            f"from a key of its entry; it takes {signature}"
            + "".join(f". Rename '{name}', which is a key of psobench's own" for name in taken)
        ) from error
    defaults = keyword_defaults(function, ["x"], keys)
    return Keywords(**{key: value for key, value in defaults.items() if key in free})
