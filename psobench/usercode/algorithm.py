"""A user's `optimize(problem, rng, **parameters)` as an algorithm."""

import json
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache
from typing import Any, Self

import numpy as np

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random
from psobench.settings import Settings
from psobench.usercode.compiler.generator import Generator
from psobench.usercode.compiler.method import CompiledMethod, is_compiled
from psobench.usercode.compiler.problem_type import GAUGE_ROOM as GAUGE_ROOM
from psobench.usercode.keywords import Keywords, keyword_defaults
from psobench.usercode.loading.function import UserFunction
from psobench.usercode.problem import Problem, load_kernels, recorded_names
from psobench.usercode.stopping import run_until_spent


@dataclass(frozen=True)
class UserSearch:
    function: UserFunction

    @property
    def compiled(self) -> bool:
        """Whether it runs as a built-in search does, without Python and its lock."""
        return is_compiled(self.function.load())

    def prepare(self, keywords: Settings) -> None:
        """Compile or load all that a run needs, without calling the user's function."""
        load_kernels()
        self._bound(keywords)

    def __call__(self, evaluator: Evaluator, random: Random, keywords: Keywords) -> tuple[str, ...]:
        """Returns the names of what it recorded, which are the evaluator's first gauges."""
        problem = Problem(evaluator)
        run_until_spent(self._bound(keywords), problem, np.random.PCG64(random.state))
        return recorded_names(problem)

    def _bound(self, keywords: Settings) -> Callable[[Problem, np.random.PCG64], object]:
        if self.compiled:
            return _compiled(self.function).bind(keywords.model_dump())
        method = self.function.load()
        return lambda problem, bits: method(problem, Generator(bits), **keywords.model_dump())


@cache
def _compiled(function: UserFunction) -> CompiledMethod:
    return CompiledMethod(function.load(), function.checksum)


@dataclass(frozen=True)
class UserAlgorithm(Algorithm):
    search: UserSearch

    @classmethod
    def of(cls, function: UserFunction, given: Collection[str]) -> Self:
        """With the function's default parameters. `given` are the keys that the config sets."""
        keywords = Keywords(**keyword_defaults(function, ("problem", "rng"), given))
        return cls(str(function), "A user's algorithm", UserSearch(function), keywords)

    @property
    def method(self) -> str:
        return str(self.search.function)

    def stream_name(self) -> str:
        # The code is no part of it, so an edit that changes no step changes no result.
        return f"{self.method} {json.dumps(self.parameters.model_dump(), sort_keys=True)}"

    def identity(self) -> dict[str, Any]:
        return super().identity() | self.search.function.identity()
