"""A function of a CEC suite, as a config names it."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, Self

from pydantic import Field, InstanceOf

from psobench.engine.problem import BuiltProblem
from psobench.jit.arrays import Floats
from psobench.problems.cec.data import placements
from psobench.problems.cec.objective import new_objective
from psobench.problems.cec.packing import packed
from psobench.problems.cec.recipes import CecFunction, Recipe
from psobench.problems.ranges import box_of
from psobench.problems.spec import Instance, ProblemSpec, ValueLimits
from psobench.problems.suite import Checkpoints
from psobench.problems.zero import USUAL_ZERO
from psobench.wording import listed

BOUNDS = (-100.0, 100.0)  # a search starts anywhere within them
# Raise it when the values change, as they do with the formulas shared with `base_functions.py`.
_REVISION = 0
_MOST_BASES_NAMED = 6


class Cec(ProblemSpec):
    function: str = Field(frozen=True)
    definition: InstanceOf[CecFunction] = Field(frozen=True, exclude=True)

    def changed(self, /, **changes: Any) -> Self:
        return super().changed(definition=self.definition, **changes)

    def family(self) -> str:
        return self.function.replace("/", "-")

    def summary(self) -> str:
        definition = self.definition
        bases = dict.fromkeys(base for part in definition.recipe for base in part.tenths)
        made_of = ", ".join(bases) if len(bases) <= _MOST_BASES_NAMED else "three hybrids"
        return f"{definition.suite_title} {definition.kind}: {made_of} (needs the cec extra)"

    def identity(self) -> dict[str, Any]:
        return {"function": self.function, "target": self.target, "revision": _REVISION}

    def box(self, dimension: int) -> tuple[Floats, Floats]:
        return box_of(BOUNDS, dimension)

    def optimal_value(self, dimension: int) -> float:
        return self.definition.optimum

    def value_limits(self) -> ValueLimits:
        return ValueLimits(self.definition.optimum)

    def rounding_floor(self, dimension: int) -> float:
        return USUAL_ZERO

    def reference_passes(self) -> int | None:
        return self.definition.reference_passes

    def check_dimension(self, dimension: int) -> None:
        if dimension not in (dimensions := self.definition.checksums):
            raise ValueError(
                f"{self.definition.suite_title} has its shifts and matrices in "
                f"{listed(map(str, dimensions))} dimensions only; got {dimension}"
            )

    def check_data(self, dimension: int) -> None:
        placements(self.definition, dimension)

    def build(self, instance: Instance) -> BuiltProblem:
        size, definition = instance.dimension, self.definition
        self.check_dimension(size)
        objective, box = new_objective(packed(definition, size)), self.box(size)
        checkpoints = partial(definition.checkpoints, size)
        return BuiltProblem(
            objective, *box, *box, definition.optimum, self.target, checkpoints=checkpoints
        )


def cec_functions(
    suite: str,
    title: str,
    *,
    kinds: Mapping[str, Sequence[int]],
    optima: Mapping[int, float],
    recipes: Mapping[int, Recipe],
    dimensions: Sequence[int],
    checksums: Mapping[int, Sequence[str]],
    checkpoints: Checkpoints,
    reference_passes: Mapping[int, int],
) -> dict[str, Cec]:
    """A suite's functions by label, from its tables, which go by the functions' numbers."""
    functions = {}
    for kind, numbers in kinds.items():
        for number in numbers:
            definition = CecFunction(
                suite=suite,
                number=number,
                suite_title=title,
                kind=kind,
                optimum=float(optima[number]),
                recipe=recipes[number],
                checksums=dict(zip(dimensions, checksums[number], strict=True)),
                checkpoints=checkpoints,
                reference_passes=reference_passes.get(number),
            )
            functions[f"f{number}"] = Cec(function=f"{suite}/f{number}", definition=definition)
    return functions
