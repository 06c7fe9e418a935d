"""A user's objective as a config describes it."""

import inspect
import math
from collections.abc import Collection
from typing import Annotated, Any, Self

import numpy as np
from pydantic import (
    AfterValidator,
    Discriminator,
    Field,
    InstanceOf,
    SerializerFunctionWrapHandler,
    Tag,
    model_serializer,
)

from psobench import limits
from psobench.engine.evaluator import BuiltProblem
from psobench.errors import InputError
from psobench.jit.arrays import Floats
from psobench.problems.spec import Instance, ProblemSpec
from psobench.usercode.boxed import boxed_problem, image_of
from psobench.usercode.checked import with_checked_indices
from psobench.usercode.interval import Interval
from psobench.usercode.keywords import Keywords, keyword_defaults
from psobench.usercode.loading.function import UserFunction

OWN_KEYS = ("target", "bounds", "optimum")


def _kind_of(bounds: Any) -> str:
    sequences = (list, tuple)
    nested = isinstance(bounds, sequences) and any(isinstance(item, sequences) for item in bounds)
    return "each" if nested else "all"


def _not_all_fixed(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] == ends[1]:
        raise ValueError("one range for all variables needs its lower end below its upper end")
    return ends


Bounds = Annotated[
    Annotated[Interval, AfterValidator(_not_all_fixed), Tag("all")]
    | Annotated[tuple[Interval, ...], Field(max_length=limits.DIMENSION), Tag("each")],
    Discriminator(_kind_of),
]


class UserProblem(ProblemSpec):
    """To a config, the objective's keyword arguments are settings like the others."""

    function: InstanceOf[UserFunction] = Field(frozen=True, exclude=True)
    bounds: Bounds
    optimum: float | None = None
    keywords: InstanceOf[Keywords] = Field(Keywords(), frozen=True, exclude=True)
    # The keywords that are passed: those that a config has set to other than their default.
    passed: frozenset[str] = Field(frozenset(), frozen=True, exclude=True)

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

    def optimal_value(self) -> float | None:
        return self.optimum

    def own_dimension(self) -> int | None:
        return len(self.bounds) if _kind_of(self.bounds) == "each" else None

    def check_dimension(self, dimension: int) -> None:
        if (own := self.own_dimension()) and own != dimension:
            raise ValueError(f"its bounds are for {own} dimensions, not {dimension}")

    def build(self, instance: Instance) -> BuiltProblem:
        optimum = math.nan if self.optimum is None else self.optimum
        function, ends = with_checked_indices(self.function.load()), self._ends(instance.dimension)
        return boxed_problem(function, *ends, optimum, self.target, self._arguments())

    def solution(self, point: Floats) -> Floats:
        return image_of(point, *self._ends(self.own_dimension() or len(point)))

    def _arguments(self) -> dict[str, Any]:
        return self.keywords.model_dump(include=set(self.passed))

    def _ends(self, dimension: int) -> tuple[Floats, Floats]:
        lower, upper = np.broadcast_to(np.array(self.bounds), (dimension, 2)).T
        return lower, upper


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
