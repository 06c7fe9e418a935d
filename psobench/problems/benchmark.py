"""A base function in a range, perhaps shifted, scaled, rotated, noisy or biased."""

from collections.abc import Mapping
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, InstanceOf, model_validator

from psobench.engine.objective import Objective, bind
from psobench.engine.problem import BuiltProblem
from psobench.engine.random import draw_uniform
from psobench.jit import scalar
from psobench.jit.arrays import Floats, padded
from psobench.problems import cec2005, rotations, transforms
from psobench.problems.base_functions import BASE_FUNCTIONS, BaseFunction
from psobench.problems.ranges import Bounds, Coordinate, Ranges, box_of, range_count
from psobench.problems.spec import Instance, ProblemSpec, ValueLimits
from psobench.references import Reference
from psobench.settings import Coefficient, Positive, describe

# A random optimum lies in this central share of the range.
_SHIFT_SPAN = 0.8
# How often the values of these transforms have changed. It adds to the function's own revision.
_SCALING_REVISION = 1
_ROTATION_REVISIONS = {"salomon": 1, "liang": 1}
_OF_CEC_2005 = (*cec2005.SHIFTS, *cec2005.MATRICES)


class Benchmark(ProblemSpec):
    """f(M S (x - o) + pivot), with rotation M, scaling S and shift o; then noise, then the bias."""

    function: str = Field(frozen=True)
    base: InstanceOf[BaseFunction] = Field(frozen=True, exclude=True)
    bounds: Bounds
    start: Bounds | None = None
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

    def changed(self, /, **changes: Any) -> Self:
        return super().changed(**{"base": self.base} | changes)

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if len(counts := self._dimensions()) > 1:
            sizes = " and ".join(map(str, sorted(counts)))
            raise ValueError(f"the function and its ranges are for {sizes} dimensions; give one")
        if min(counts, default=self.least_dimension) < self.least_dimension:
            raise ValueError("give one range for all variables, or one for each of two or more")
        if self.start and not self._is_within(self._ends(self.start)):
            raise ValueError(f"start {_listed(self.start)} must lie within {self._bounds_text()}")
        if isinstance(self.shift, float) and not self._is_within(self.shift):
            raise ValueError(f"shift {self.shift} must lie within {self._bounds_text()}")
        if self.relative_noise and self.base.minimum != 0:
            raise ValueError("relative_noise needs a function whose least value is 0")
        if self.angle is not None and self.rotate != "salomon":
            raise ValueError("angle needs 'rotate: salomon'")
        if self.condition != 1 and self.rotate != "haar":
            raise ValueError("condition needs 'rotate: haar'")
        return self

    def family(self) -> str:
        return self.function

    def summary(self) -> str:
        settings = self.model_dump(
            mode="json", exclude_defaults=True, exclude={"function", "target"}
        )
        return f"{self.function}: {describe(settings)}"

    def identity(self) -> dict[str, Any]:
        # Defaults are left out, so that a new option does not make stored runs stale.
        settings = self.model_dump(mode="json", exclude_defaults=True)
        scaling = _SCALING_REVISION if self.scale != 1 else 0
        revision = self.base.revision + scaling + _ROTATION_REVISIONS.get(self.rotate, 0)
        return settings | {"target": self.target, "revision": revision}

    def title(self) -> str:
        return self.base.printed_name

    def box(self, dimension: int) -> tuple[Floats, Floats]:
        return box_of(self.bounds, dimension)

    def optimal_value(self, dimension: int) -> float:
        return self.base.minimum_in(dimension) + self.bias

    def value_limits(self) -> ValueLimits | None:
        if callable(self.base.minimum) or self.base.minimum_varies_by_paper:
            return None
        return ValueLimits(self.base.minimum + self.bias, self.base.largest_error)

    def rounding_floor(self, dimension: int) -> float:
        return max(self.base.floor, super().rounding_floor(dimension))

    def own_dimension(self) -> int | None:
        return self.base.dimension or range_count(self.base.bounds)

    def check_dimension(self, dimension: int) -> None:
        if other := self._dimensions() - {dimension}:
            whose = "it is" if self.own_dimension() else "its ranges, one for each variable, are"
            raise ValueError(f"{whose} for {other.pop()} dimensions, not {dimension}")
        if self.base.pairs and dimension % 2:
            raise ValueError(f"the dimension must be even; got {dimension}")
        if self.rotate in cec2005.MATRICES:
            cec2005.matrix(self.rotate, dimension)
        if self.shift in cec2005.SHIFTS:
            shift = cec2005.shift(str(self.shift), dimension)
            if not self._is_within(shift):
                raise ValueError(f"shift {self.shift} lies outside {self._bounds_text()}")

    def caveat(self) -> str | None:
        if self.shift != "none" or self._is_within(self.base.argmin):
            return None
        return (
            "its optimum lies outside its bounds. Errors are still measured from it, "
            "and methods with 'boundary: free' can reach it"
        )

    def build(self, instance: Instance) -> BuiltProblem:
        size = instance.dimension
        weights = padded([self.base.weight(index, size) for index in range(size)])
        objective = self._place(bind(self.base.formula, weights), instance)
        if self.relative_noise:
            stream = instance.stream("relative noise")
            objective = transforms.with_relative_noise(objective, stream, self.relative_noise)
        if self.added_noise:
            stream = instance.stream("added noise")
            objective = transforms.with_added_noise(objective, stream, self.added_noise)
        if self.bias:
            objective = transforms.with_bias(objective, self.bias)
        start = box_of(self.start or self.bounds, size)
        return BuiltProblem(
            objective, *self.box(size), *start, self.optimal_value(size), self.target
        )

    def _dimensions(self) -> set[int]:
        """Those that the function and its ranges call for. They must agree."""
        ranges = (self.base.bounds, self.bounds, self.start)
        return set(filter(None, [self.base.dimension, *map(range_count, ranges)]))

    def _ends(self, ranges: Ranges) -> tuple[Floats, Floats]:
        """For each variable, or just once if the function has no dimension yet."""
        return box_of(ranges, min(self._dimensions(), default=1))

    def _is_within(self, points: ArrayLike) -> bool:
        """For one number as every coordinate, or for points with a coordinate in each column."""
        lower, upper = self._ends(self.bounds)
        coordinates = np.asarray(points, float)
        return bool(np.all((lower <= coordinates) & (coordinates <= upper)))

    def _bounds_text(self) -> str:
        return f"bounds {_listed(self.bounds)}"

    def _place(self, objective: Objective, instance: Instance) -> Objective:
        if (self.shift, self.scale, self.rotate) == ("none", 1, "none"):
            return objective
        size = instance.dimension
        pivot = np.full(size, self.base.argmin if self.pivot is None else self.pivot, float)
        origin = pivot if self.shift == "none" else self._shift(instance)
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
        lower, upper = self.box(instance.dimension)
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


def benchmark(function: str | BaseFunction, **settings: Any) -> Benchmark:
    """A base function with its usual bounds and target, and the settings of a config's entry."""
    base = BASE_FUNCTIONS[function] if isinstance(function, str) else function
    usual = {"function": base.name, "base": base, "bounds": base.bounds, "target": base.target}
    return Benchmark(**usual | settings)


def transform_sources(settings: Mapping[str, Any]) -> list[Reference]:
    """Whose shifts and rotations a function with these settings uses."""
    chosen = (settings.get("shift"), settings.get("rotate"))
    sources = [cec2005.SUGANTHAN_2005] if any(name in _OF_CEC_2005 for name in chosen) else []
    return [*sources, rotations.SALOMON_1996] if "salomon" in chosen else sources


def _listed(ranges: Ranges) -> str:
    return str(np.array(ranges).tolist())
