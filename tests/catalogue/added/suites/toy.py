"""A suite in one file, with each thing that the five papers' functions lack."""

from psobench.problems.base_functions import BaseFunction
from psobench.problems.benchmark import benchmark
from psobench.problems.suite import Protocol, Suite
from psobench.references import Reference


def lopsided(z, n, _):
    return (z[0] - 3) ** 2 + (z[1] - 150) ** 2 + 7


def sunken(z, n, _):
    total = 0.0
    for i in range(n):
        total += z[i] ** 2 - 10
    return total


LOPSIDED = BaseFunction("lopsided", lopsided, ((0, 5), (100, 200)), argmin=(3, 150), minimum=7)
SUNKEN = BaseFunction("sunken", sunken, (-5, 5), title="Sunken bowl", minimum=lambda n: -10.0 * n)

SUITE = Suite(
    name="toy",
    title="Toy box",
    sources=[Reference("toy2000", "misc", author="Anonymous", title="Two toys", year=2000)],
    functions={"f1": benchmark(LOPSIDED), "f2": benchmark(SUNKEN)},
    protocol=Protocol("as a test", runs=3, budgets={3: 9000, 5: 9000}, rivals=["de"]),
    zero_below=1e-3,
)
