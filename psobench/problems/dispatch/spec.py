"""Load dispatch as a config describes it."""

import math
from functools import cache
from pathlib import Path
from typing import Any, Self

from pydantic import Field, model_validator

from psobench.algorithms.methods.ga_mu import CHIANG_2005
from psobench.engine.objective import bind
from psobench.engine.problem import BuiltProblem
from psobench.jit.arrays import Floats
from psobench.problems.dispatch.cost import Plant, balanced, new_plant, repaired_cost, surplus
from psobench.problems.dispatch.table import Unit, read_units
from psobench.problems.spec import Instance, ProblemSpec
from psobench.settings import Dimension, digest

# Of each copy of the ten built-in units. The cost is both reached and a proved lower bound.
_STANDARD_DEMAND = 2700.0
_STANDARD_OPTIMUM = 623.82656
_REVISION = 1


@cache
def ten_units() -> tuple[Unit, ...]:
    return read_units(Path(__file__).with_name("ten_units.csv"))


class Dispatch(ProblemSpec):
    """The table's units, repeated until there are `units` of them, must supply `demand` MW."""

    table: tuple[Unit, ...] = Field(default_factory=ten_units, frozen=True)
    units: Dimension | None = None
    demand: float | None = None
    optimum: float | None = None
    target: float = Field(0.01, ge=0)

    sources = (CHIANG_2005,)

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        count = self.own_dimension()
        if count < 2:
            raise ValueError("a dispatch needs at least two units")
        if count % len(self.table):
            raise ValueError(
                f"units must be a multiple of the table's {len(self.table)}; got {count}"
            )
        if self.demand is None and self.table != ten_units():
            raise ValueError("a table of your own needs a 'demand', in MW")
        least = math.fsum(unit[0].pmin for unit in self._fleet())
        most = math.fsum(unit[-1].pmax for unit in self._fleet())
        if not least <= self._demand() <= most:
            raise ValueError(
                f"the units can supply {least:g} to {most:g} MW; demand is {self._demand():g}"
            )
        return self

    def family(self) -> str:
        return "dispatch"

    def title(self) -> str:
        return "Dispatch"

    def summary(self) -> str:
        return f"load dispatch: units={self.own_dimension()}, demand={self._demand():g}"

    def identity(self) -> dict[str, Any]:
        fleet = {"dispatch": digest(self._fleet()), "demand": self._demand()}
        # Absent unless it is stated, so that runs stored without it keep their identity.
        stated = {} if self.optimum is None else {"optimum": self.optimum}
        return fleet | stated | {"target": self.target, "revision": _REVISION}

    def optimal_value(self, dimension: int) -> float | None:
        if self.optimum is not None:
            return self.optimum
        is_standard = (
            self.table == ten_units() and self._demand() == _STANDARD_DEMAND * self._copies()
        )
        return _STANDARD_OPTIMUM * self._copies() if is_standard else None

    def own_dimension(self) -> int:
        return self.units or len(self.table)

    def check_dimension(self, dimension: int) -> None:
        if dimension != self.own_dimension():
            raise ValueError(
                f"its dimension is its {self.own_dimension()} units; set 'units' instead"
            )

    def box(self, dimension: int) -> tuple[Floats, Floats]:
        plant = self._plant()
        return plant.lower[:dimension], plant.upper[:dimension]

    def build(self, instance: Instance) -> BuiltProblem:
        plant, size = self._plant(), instance.dimension
        cost, box, optimum = bind(repaired_cost, plant), self.box(size), self.optimal_value(size)
        return BuiltProblem(cost, *box, *box, optimum, self.target, residual=bind(surplus, plant))

    def solution(self, point: Floats) -> Floats:
        return balanced(self._plant(), point)

    def _copies(self) -> int:
        return self.own_dimension() // len(self.table)

    def _fleet(self) -> tuple[Unit, ...]:
        return self.table * self._copies()

    def _demand(self) -> float:
        return _STANDARD_DEMAND * self._copies() if self.demand is None else self.demand

    def _plant(self) -> Plant:
        return new_plant(self._fleet(), self._demand())
