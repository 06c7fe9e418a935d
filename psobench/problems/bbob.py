"""The 24 noiseless BBOB functions (Hansen, Finck, Ros and Auger, 2009), from the `ioh` package."""

from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from psobench.engine.callback import Guard, GuardedProblem, python_objective
from psobench.engine.evaluator import BuiltProblem
from psobench.jit.arrays import Floats
from psobench.problems.spec import Instance, ProblemSpec

_RADIUS = 5.0
_TITLES = (
    "sphere",
    "separable ellipsoid",
    "separable Rastrigin",
    "Bueche-Rastrigin",
    "linear slope",
    "attractive sector",
    "step ellipsoid",
    "Rosenbrock",
    "rotated Rosenbrock",
    "rotated ellipsoid",
    "discus",
    "bent cigar",
    "sharp ridge",
    "different powers",
    "rotated Rastrigin",
    "Weierstrass",
    "Schaffer's F7",
    "ill-conditioned Schaffer's F7",
    "Griewank-Rosenbrock",
    "Schwefel",
    "Gallagher's 101 peaks",
    "Gallagher's 21 peaks",
    "Katsuura",
    "Lunacek's bi-Rastrigin",
)


class Bbob(ProblemSpec):
    """With `instance: per-run`, run k uses instance k, lowered so that its optimum is 0."""

    number: int = Field(frozen=True)
    instance: Annotated[int, Field(ge=1, le=100_000)] | Literal["per-run"] = 1

    def family(self) -> str:
        return f"bbob-f{self.number}"

    def summary(self) -> str:
        return f"BBOB {_TITLES[self.number - 1]} (needs the ioh extra)"

    def identity(self) -> dict[str, Any]:
        return {"suite": "bbob"} | self.model_dump(mode="json")

    def optimal_value(self) -> float:
        if self.instance == "per-run":
            return 0.0
        # An instance has the same optimal value in every dimension.
        return float(self._from_ioh(self.instance, dimension=2).optimum.y)

    def rounding_floor(self) -> float:
        return 1e-12

    def build(self, instance: Instance) -> BuiltProblem:
        size, guard, optimum = instance.dimension, Guard(), self.optimal_value()
        chosen = instance.run if self.instance == "per-run" else self.instance
        function = self._from_ioh(chosen, size)
        excess = function.optimum.y - optimum

        def value(x: Floats) -> float:
            return float(function(x.tolist()) - excess)

        objective = python_objective(value, size, guard)
        ends = (np.full(size, -_RADIUS), np.full(size, _RADIUS)) * 2
        return GuardedProblem(objective, *ends, optimum, self.target, guard=guard, interpreted=True)

    def _from_ioh(self, instance: int, dimension: int) -> Any:
        import ioh

        return ioh.get_problem(self.number, instance, dimension, ioh.ProblemClass.BBOB)


BBOB = {f"bbob/f{number}": Bbob(number=number) for number in range(1, len(_TITLES) + 1)}
