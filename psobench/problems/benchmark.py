"""A base function in a range, perhaps shifted, scaled, rotated, noisy or biased."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from psobench.engine.evaluator import BuiltProblem
from psobench.engine.objective import Objective, bind
from psobench.engine.random import draw_uniform
from psobench.jit import scalar
from psobench.jit.arrays import Floats, padded
from psobench.problems import cec2005, rotations, transforms
from psobench.problems.base_functions import BASE_FUNCTIONS, BaseFunction
from psobench.problems.spec import Instance, ProblemSpec
from psobench.settings import Coefficient, Positive, describe

# A random optimum lies in this central share of the range.
_SHIFT_SPAN = 0.8
# How often the values of these transforms have changed. It adds to the function's own revision.
_SCALING_REVISION = 1
_ROTATION_REVISIONS = {"salomon": 1, "liang": 1}


def _ascending(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] >= ends[1]:
        raise ValueError("the lower end must come first and be below the upper end")
    return ends


Coordinate = Annotated[float, Field(ge=-1e100, le=1e100)]
Range = Annotated[tuple[Coordinate, Coordinate], AfterValidator(_ascending)]


class Benchmark(ProblemSpec):
    """f(M S (x - o) + pivot), with rotation M, scaling S and shift o; then noise, then the bias."""

    function: str = Field(frozen=True)
    bounds: Range
    start: Range | None = None
    shift: Literal["none", "random", cec2005.Shift] | Coordinate = "none"
    scale: Positive = 1
    rotate: Literal["none", "haar", "salomon", "liang", cec2005.Matrix] = "none"
    transpose: bool = False
    angle: float | None = None
    condition: float = Field(1, ge=1, le=1e6)
    pivot: Coordinate | None = None
    added_noise: Coefficient = 0
    relative_noise: Coefficient = 0
    bias: Coordinate = 0

    @classmethod
    def usual(cls, function: str) -> Self:
        base = BASE_FUNCTIONS[function]
        return cls(function=function, bounds=(-base.radius, base.radius), target=base.target)

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        lower, upper = self.bounds
        if self.start and not lower <= self.start[0] < self.start[1] <= upper:
            raise ValueError(f"start {list(self.start)} must lie within bounds {[lower, upper]}")
        if isinstance(self.shift, float) and not lower <= self.shift <= upper:
            raise ValueError(f"shift {self.shift} must lie within bounds {[lower, upper]}")
        if self.angle is not None and self.rotate != "salomon":
            raise ValueError("angle needs 'rotate: salomon'")
        if self.condition != 1 and self.rotate != "haar":
            raise ValueError("condition needs 'rotate: haar'")
        return self

    @property
    def _base(self) -> BaseFunction:
        return BASE_FUNCTIONS[self.function]

    def family(self) -> str:
        return self.function

    def summary(self) -> str:
        shown = self.model_dump(mode="json", exclude_defaults=True, exclude={"function", "target"})
        return f"{self.function}: {describe(shown)}"

    def identity(self) -> dict[str, Any]:
        # Defaults are left out, so that a new option does not make stored runs stale.
        settings = self.model_dump(mode="json", exclude_defaults=True)
        scaling = _SCALING_REVISION if self.scale != 1 else 0
        revision = self._base.revision + scaling + _ROTATION_REVISIONS.get(self.rotate, 0)
        return settings | {"target": self.target, "revision": revision}

    def optimal_value(self) -> float:
        return self.bias

    def rounding_floor(self) -> float:
        return max(self._base.floor, super().rounding_floor())

    def check_dimension(self, dimension: int) -> None:
        if self._base.pairs and dimension % 2:
            raise ValueError(f"the dimension must be even; got {dimension}")
        if self.rotate in cec2005.MATRICES:
            cec2005.matrix(self.rotate, dimension)
        if self.shift in cec2005.SHIFTS:
            shift = cec2005.shift(str(self.shift), dimension)
            if shift.min() < self.bounds[0] or shift.max() > self.bounds[1]:
                raise ValueError(f"shift {self.shift} lies outside bounds {list(self.bounds)}")

    def caveat(self) -> str | None:
        if self.shift != "none" or self.bounds[0] <= self._base.argmin <= self.bounds[1]:
            return None
        return (
            "its optimum lies outside its bounds. Errors are still measured from it, "
            "and methods with 'boundary: free' can reach it"
        )

    def build(self, instance: Instance) -> BuiltProblem:
        size = instance.dimension
        weights = padded([self._base.weight(index, size) for index in range(size)])
        objective = self._place(bind(self._base.formula, weights), instance)
        if self.relative_noise:
            stream = instance.stream("relative noise")
            objective = transforms.with_relative_noise(objective, stream, self.relative_noise)
        if self.added_noise:
            stream = instance.stream("added noise")
            objective = transforms.with_added_noise(objective, stream, self.added_noise)
        if self.bias:
            objective = transforms.with_bias(objective, self.bias)
        ends = (np.full(size, end) for end in (*self.bounds, *(self.start or self.bounds)))
        lower, upper, first, last = ends
        return BuiltProblem(objective, lower, upper, first, last, self.bias, self.target)

    def _place(self, objective: Objective, instance: Instance) -> Objective:
        if (self.shift, self.scale, self.rotate) == ("none", 1, "none"):
            return objective
        pivot = float(self._base.argmin if self.pivot is None else self.pivot)
        size = instance.dimension
        origin = np.full(size, pivot) if self.shift == "none" else self._shift(instance)
        scale = np.array([scalar.power(self.scale, index / (size - 1)) for index in range(size)])
        if self.rotate == "none":
            return transforms.moved(objective, origin, scale, pivot)
        matrix = self._rotation(instance).T if self.transpose else self._rotation(instance)
        return transforms.turned(objective, origin, matrix * scale, pivot)

    def _shift(self, instance: Instance) -> Floats:
        if self.shift in cec2005.SHIFTS:
            return cec2005.shift(str(self.shift), instance.dimension)
        if self.shift != "random":
            return np.full(instance.dimension, self.shift)
        lower, upper = self.bounds
        offsets = draw_uniform(instance.stream("shift"), instance.dimension) - 0.5
        return (lower + upper) / 2 + _SHIFT_SPAN * (upper - lower) * offsets

    def _rotation(self, instance: Instance) -> Floats:
        random = instance.stream("rotation")
        if self.rotate == "salomon":
            return rotations.salomon(instance.dimension, random, self.angle)
        if self.rotate == "liang":
            return rotations.liang(instance.dimension, random)
        if self.condition != 1:
            return rotations.conditioned(instance.dimension, random, self.condition)
        if self.rotate == "haar":
            return rotations.haar(instance.dimension, random)
        return cec2005.matrix(self.rotate, instance.dimension)
