"""CMA-ES (Hansen and Ostermeier, 2001), without restarts or tolerances.

As in the algorithm of 2007 that Shen et al. (2016) compare with, the update is not active. Their
step size of 0.25 is read as a share of the range. Once the distribution has collapsed numerically,
or values have long been equal, it stops learning and draws points to the end of the budget.
"""

from psobench.algorithms.algorithm import Algorithm
from psobench.algorithms.steps.cma_parameters import StrategyParameters
from psobench.algorithms.steps.covariance import Strategy, adapt, new_strategy, sample
from psobench.engine.evaluator import Evaluator, running
from psobench.engine.random import Random
from psobench.jit.decorators import kernel
from psobench.references import Reference

_MOST_FLAT_GENERATIONS = 100


def search(evaluator: Evaluator, random: Random, p: StrategyParameters) -> None:
    _evolve(
        evaluator, random, new_strategy(evaluator, random, p, p.first_size(evaluator.dimension))
    )


@kernel
def _evolve(evaluator: Evaluator, random: Random, s: Strategy) -> None:
    learns, flat = True, 0
    while running(evaluator):
        sample(evaluator, random, s)
        flat = flat + 1 if s.value[s.order[0]] == s.value[s.order[-1]] else 0
        learns = learns and flat < _MOST_FLAT_GENERATIONS and adapt(evaluator, s)


HANSEN_2001 = Reference(
    "hansen2001",
    "article",
    author="N. Hansen and A. Ostermeier",
    title="Completely derandomized self-adaptation in evolution strategies",
    journal="Evolutionary Computation",
    volume=9,
    number=2,
    pages="159--195",
    year=2001,
)
KRAUSE_2016 = Reference(
    "krause2016",
    "inproceedings",
    author=r"O. Krause and D. R. Arbon{\`e}s and C. Igel",
    title="CMA-ES with optimal covariance update and storage complexity",
    booktitle="Advances in Neural Information Processing Systems 29",
    pages="370--378",
    year=2016,
)

ALGORITHMS = [
    Algorithm(
        "cma-es",
        "Covariance matrix adaptation",
        search,
        StrategyParameters(),
        sources=[HANSEN_2001, KRAUSE_2016],
        revision=2,
    )
]
