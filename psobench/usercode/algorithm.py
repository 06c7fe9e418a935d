"""A user's `optimize(problem, rng, **parameters)` as an algorithm."""

import copy
import json
import logging
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numba.extending import is_jitted, typeof_impl

from psobench.algorithms.algorithm import Algorithm
from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random
from psobench.engine.user_code import ReplayOutcome, TrialGround
from psobench.usercode.compiler.on_demand import load_changes
from psobench.usercode.keywords import Keywords, frozen, keyword_defaults
from psobench.usercode.loading.function import UserFunction
from psobench.usercode.problem import GAUGE_ROOM, Problem, load_kernels, recorded_names
from psobench.usercode.stopping import run_until_spent

if TYPE_CHECKING:  # importing it changes numba
    from psobench.usercode.compiler.method import CompiledMethod

log = logging.getLogger(__name__)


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
        return _is_compiled(self.function.load())

    def __call__(self, evaluator: Evaluator, random: Random, keywords: Keywords) -> tuple[str, ...]:
        """Returns the names of what it recorded, which are the evaluator's first gauges."""
        problem = Problem(evaluator)
        method = self.bind(self.function.load(), keywords.model_dump())
        run_until_spent(method, problem, np.random.PCG64(random.state))
        return recorded_names(problem)

    def bind(
        self, method: Any, keywords: Mapping[str, Any]
    ) -> Callable[[Problem, np.random.PCG64], object]:
        """The method, or a replay's copy of it, with these parameters, compiled if it is to be."""
        if _is_compiled(method):
            return _compiled(method, self.function.checksum).bind(keywords)
        return lambda problem, bits: method(problem, Generator(bits), **copy.deepcopy(keywords))


def _is_compiled(method: Any) -> bool:
    return is_jitted(method) and not method.targetoptions.get("forceobj")


@cache
def _compiled(method: Any, checksum: str) -> "CompiledMethod":
    load_changes()
    from psobench.usercode.compiler.method import CompiledMethod

    return CompiledMethod(method, checksum)


@cache
def _say_if_never_kept(function: UserFunction) -> None:
    if obstacles := _compiled(function.load(), function.checksum).copies.obstacles_to_caching():
        name = getattr(obstacles[0], "__name__", f"a {type(obstacles[0]).__name__}")
        log.info("%s uses %s, so each command compiles it again.", function, name)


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
        if self.search.is_compiled:
            _say_if_never_kept(self.search.function)

    def replay(self, smallest: TrialGround, largest: TrialGround) -> ReplayOutcome:
        from psobench.usercode.replay.outcomes import replay
        from psobench.usercode.replay.trials import MethodTrial

        function, keywords = self.search.function, self.parameters.model_dump()
        if self.search.is_compiled:  # so that its Python gets the same
            keywords = {key: frozen(value) for key, value in keywords.items()}
        bind = partial(self.search.bind, keywords=keywords)
        trials = MethodTrial.whole(bind, smallest), MethodTrial.opening(bind, largest)
        return replay(str(function), function.load(), self.identity(), trials)

    def prepare(self) -> None:
        """The user's function is not called."""
        load_kernels()
        self.search.bind(self.search.function.load(), self.parameters.model_dump())

    def stream_name(self) -> str:
        # The code is no part of it, so an edit that changes no step changes no result.
        return f"{self.method} {json.dumps(self.parameters.model_dump(), sort_keys=True)}"

    def identity(self) -> dict[str, Any]:
        return super().identity() | self.search.function.identity()
