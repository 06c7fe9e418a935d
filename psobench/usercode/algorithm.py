"""A user's `optimize(problem, rng, **parameters)` as an algorithm."""

import json
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numba.extending import is_jitted, typeof_impl

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random
from psobench.settings import Settings
from psobench.usercode.compiler.on_demand import load_changes
from psobench.usercode.keywords import Keywords, keyword_defaults
from psobench.usercode.loading.function import UserFunction
from psobench.usercode.problem import GAUGE_ROOM, Problem, load_kernels, recorded_names
from psobench.usercode.stopping import run_until_spent

if TYPE_CHECKING:  # importing it changes numba
    from psobench.usercode.compiler.method import CompiledMethod


class Generator(np.random.Generator):
    """The same as NumPy's in Python. In a compiled helper it has the calls that we add to numba."""


def _type_in_compiled_code(generator: Generator, context: Any) -> Any:
    from psobench.usercode.compiler.generator import SHARED

    load_changes()
    return SHARED


typeof_impl.register(Generator, _type_in_compiled_code)


@dataclass(frozen=True)
class UserSearch:
    function: UserFunction

    @property
    def is_compiled(self) -> bool:
        """Whether it runs as a built-in search does, without Python and its lock."""
        method: Any = self.function.load()
        return is_jitted(method) and not method.targetoptions.get("forceobj")

    def __call__(self, evaluator: Evaluator, random: Random, keywords: Keywords) -> tuple[str, ...]:
        """Returns the names of what it recorded, which are the evaluator's first gauges."""
        problem = Problem(evaluator)
        run_until_spent(self.bind(keywords), problem, np.random.PCG64(random.state))
        return recorded_names(problem)

    def bind(self, keywords: Settings) -> Callable[[Problem, np.random.PCG64], object]:
        """The method with these parameters, compiled if it is to be."""
        if self.is_compiled:
            return _compiled(self.function).bind(keywords.model_dump())
        method = self.function.load()
        return lambda problem, bits: method(problem, Generator(bits), **keywords.model_dump())


@cache
def _compiled(function: UserFunction) -> "CompiledMethod":
    from psobench.usercode.compiler.method import CompiledMethod

    return CompiledMethod(function.load(), function.checksum)


@dataclass(frozen=True)
class UserAlgorithm(Algorithm):
    search: UserSearch

    least_dimension = 1

    @classmethod
    def of(cls, function: UserFunction, given: Collection[str]) -> Self:
        """With the function's default parameters. `given` are the keys that the config sets."""
        keywords = Keywords(**keyword_defaults(function, ("problem", "rng"), given))
        return cls(str(function), "A user's algorithm", UserSearch(function), keywords)

    @property
    def method(self) -> str:
        return str(self.search.function)

    @property
    def gauge_count(self) -> int:
        return GAUGE_ROOM

    @property
    def runs_in_python(self) -> bool:
        return not self.search.is_compiled

    def user_code(self) -> list[UserFunction]:
        return [self.search.function]

    def check(self) -> None:
        self.prepare()  # which refuses code that does not compile

    def prepare(self) -> None:
        """The user's function is called for real runs only."""
        load_kernels()
        self.search.bind(self.parameters)

    def stream_name(self) -> str:
        # The code is no part of it, so an edit that changes no step changes no result.
        return f"{self.method} {json.dumps(self.parameters.model_dump(), sort_keys=True)}"

    def identity(self) -> dict[str, Any]:
        return super().identity() | self.search.function.identity()
