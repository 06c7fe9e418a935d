"""The 24 noiseless BBOB functions (Hansen, Finck, Ros and Auger, 2009), from the `ioh` package."""

from typing import Annotated, Any, Literal

from pydantic import Field

from psobench.engine.callback import Guard, python_objective
from psobench.engine.problem import BuiltProblem
from psobench.jit.arrays import Floats
from psobench.problems.ranges import box_of
from psobench.problems.spec import Instance, ProblemSpec
from psobench.problems.suite import Protocol, Suite
from psobench.references import Reference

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

    packages = ("ioh",)

    def family(self) -> str:
        return f"bbob-f{self.number}"

    def summary(self) -> str:
        return f"BBOB {_TITLES[self.number - 1]} (needs the ioh extra)"

    def identity(self) -> dict[str, Any]:
        return {"suite": "bbob"} | self.model_dump(mode="json")

    def box(self, dimension: int) -> tuple[Floats, Floats]:
        return box_of((-_RADIUS, _RADIUS), dimension)

    def optimal_value(self, dimension: int) -> float:
        if self.instance == "per-run":
            return 0.0
        # An instance has the same optimal value in every dimension.
        return float(self._from_ioh(self.instance, dimension=2).optimum.y)

    def rounding_floor(self, dimension: int) -> float:
        return 1e-12

    def build(self, instance: Instance) -> BuiltProblem:
        size, guard = instance.dimension, Guard()
        optimum, box = self.optimal_value(size), self.box(size)
        chosen = instance.run if self.instance == "per-run" else self.instance
        function = self._from_ioh(chosen, size)
        excess = function.optimum.y - optimum

        def value(x: Floats) -> float:
            return float(function(x.tolist()) - excess)

        objective = python_objective(value, size, guard)
        return BuiltProblem(
            objective, *box, *box, optimum, self.target, guard=guard, runs_in_python=True
        )

    def _from_ioh(self, instance: int, dimension: int) -> Any:
        import ioh

        return ioh.get_problem(self.number, instance, dimension, ioh.ProblemClass.BBOB)


HANSEN_2009 = Reference(
    "hansen2009",
    "techreport",
    author="N. Hansen and S. Finck and R. Ros and A. Auger",
    title="Real-parameter black-box optimization benchmarking 2009: Noiseless functions "
    "definitions",
    institution="INRIA",
    number="RR-6829",
    year=2009,
)

SUITE = Suite(
    name="bbob",
    title="BBOB",
    sources=[HANSEN_2009],
    functions={f"f{number}": Bbob(number=number) for number in range(1, len(_TITLES) + 1)},
    protocol=Protocol(
        "where each run meets an instance of its own",
        runs=15,
        budgets={dimension: 10_000 * dimension for dimension in (2, 3, 5, 10, 20)},
        rivals=["l-shade", "ipop-cma-es"],
        settings={"instance": "per-run"},
    ),
    largest_instance_optimum=1000.0,
)
