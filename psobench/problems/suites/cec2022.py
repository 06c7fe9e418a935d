"""CEC 2022, as its organisers' program computes it."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from psobench.problems.cec.recipes import composition, hybrid, plain
from psobench.problems.cec.spec import cec_functions
from psobench.problems.suite import Competition, FileLayout, Protocol, Results, Score
from psobench.references import Reference
from psobench.wording import first_few

if TYPE_CHECKING:  # only a report needs it
    import pandas as pd

_NAME, _TITLE = "cec2022", "CEC 2022"
_BUDGETS = {10: 200_000, 20: 1_000_000}
_KINDS = {
    "unimodal": (1,),
    "basic": range(2, 6),
    "hybrid": range(6, 9),
    "composition": range(9, 13),
}
_OPTIMA = (300, 400, 600, 800, 900, 1800, 2000, 2200, 2300, 2400, 2600, 2700)

_RECIPES = {
    1: plain("zakharov"),
    2: plain("rosenbrock"),
    3: plain("schaffer_f7", rotated=False),
    4: plain("rastrigin"),
    5: plain("centred_levy"),
    6: hybrid(cigar=4, hgbat=4, rastrigin=2),
    7: hybrid(hgbat=1, katsuura=2, ackley=2, rastrigin=2, schwefel=1, schaffer_f7=2),
    8: hybrid(katsuura=3, happycat=2, griewank_rosenbrock=2, schwefel=1, ackley=2),
    9: composition(
        ("rosenbrock", 10, 1, 0),
        ("elliptic", 20, 1e-6, 200),
        ("cigar", 30, 1e-26, 300),
        ("discus", 40, 1e-6, 100),
        (plain("elliptic", rotated=False), 50, 1e-6, 400),
    ),
    10: composition(
        (plain("schwefel", rotated=False), 20, 1, 0),
        ("rastrigin", 10, 1, 200),
        ("hgbat", 10, 1, 100),
    ),
    11: composition(
        ("schaffer_f6", 20, 5e-4, 0),
        ("schwefel", 20, 1, 200),
        ("griewank", 30, 10, 300),
        ("rosenbrock", 30, 1, 400),
        ("rastrigin", 20, 10, 200),
    ),
    12: composition(
        ("hgbat", 10, 10, 0),
        ("rastrigin", 20, 10, 300),
        ("schwefel", 30, 2.5, 500),
        ("cigar", 40, 1e-26, 100),
        ("elliptic", 50, 1e-6, 400),
        ("schaffer_f6", 60, 5e-4, 200),
    ),
}

# Of the numbers in the organisers' data, for each of the dimensions.
_CHECKSUMS = {
    1: ("8d6ef753ce7fd59b", "bf245ad000ea3f02"),
    2: ("7dd089003d7efc76", "5261adaac0a9edc5"),
    3: ("1f9fba9658a07e3e", "a631dbc17dc1fc11"),
    4: ("f290e15acefc8cb6", "acc8941dbe0295d4"),
    5: ("b25092c3d38e24dc", "260a4b64a64f41ec"),
    6: ("d9156e5daa794ea6", "1a70bd825eec401c"),
    7: ("346d299dbcdd15d3", "aaa852b1535d224f"),
    8: ("baf127b1e05c9c8d", "f74512b5210132a6"),
    9: ("5ade347c953edcfc", "f59358c269f88f19"),
    10: ("40493e3b1fb4766f", "e575dd978fc43765"),
    11: ("58df871bdad64eff", "f8f0b00509a84e9f"),
    12: ("168f2d5223dff2b0", "930cc3074c373032"),
}


def _powers_of_dimension(dimension: int, budget: int) -> list[int]:
    """floor(D^(j/5 - 3) budget), in whole numbers: floats fall short where the product is whole."""
    counts = range(1, budget + 1)
    fifth_powers = (budget**5 // pow(dimension, 15 - j) for j in range(16))
    return [max(1, bisect_right(counts, most, key=lambda n: n**5)) for most in fifth_powers]


def _score(results: Results) -> Score:
    import pandas as pd

    wins: dict[str, list[pd.Series[float]]] = {}
    untimed, uneven = [], False
    for (dimension, _), rivals in results.items():
        lacking = [name for name, runs in rivals.items() if np.isnan(runs.costs).any()]
        untimed += lacking
        counts = {len(runs.errors) for runs in rivals.values()}
        uneven |= len(counts) > 1
        entered = {}
        for name, (errors, costs) in rivals.items():
            pairs = zip(errors, np.zeros_like(costs) if lacking else costs, strict=True)
            entered[name] = list(pairs)[: min(counts)]  # more runs would have more to win
        wins.setdefault(f"{dimension}-D", []).append(pairwise_wins(entered))

    departures = []
    if uneven:
        departures.append("on each function all have only as many runs as the one with fewest")
    if untimed:
        departures.append(
            f"runs of {first_few(untimed)} lack the evaluation at which the error fell below "
            "1e-8, so on those functions all runs that got there tie"
        )
    method = (
        "A score counts how often one of an algorithm's runs beats one of the others', a tie as "
        "a half. The run whose error falls below 1e-8 sooner wins, or else the one with less error."
    )
    table = pd.DataFrame({size: pd.DataFrame(points).sum() for size, points in wins.items()})
    return Score(table.assign(Score=table.sum(axis="columns")), 1, method, departures)


def pairwise_wins(runs: Mapping[str, Sequence[tuple[float, float]]]) -> "pd.Series[float]":
    """On one function, each algorithm's wins when every run meets every other algorithm's.

    A run is its error and its cost. The lower pair wins, and a tie counts a half.
    """
    import pandas as pd

    pooled = [(name, run) for name, entered in runs.items() for run in entered]
    order = {run: place for place, run in enumerate(sorted({run for _, run in pooled}))}
    places = pd.Series([order[run] for _, run in pooled], [name for name, _ in pooled])
    ranks = places.rank(ascending=False).groupby(level=0, sort=False)
    return ranks.sum() - ranks.size() * (ranks.size() + 1) / 2


KUMAR_2021 = Reference(
    "kumar2021",
    "techreport",
    author="A. Kumar and K. V. Price and A. W. Mohamed and A. A. Hadi and P. N. Suganthan",
    title="Problem definitions and evaluation criteria for the CEC 2022 special session and "
    "competition on single objective bound constrained numerical optimization",
    institution="Nanyang Technological University",
    year=2021,
)

SUITE = Competition(
    name=_NAME,
    title=_TITLE,
    sources=[KUMAR_2021],
    functions=cec_functions(
        _NAME,
        _TITLE,
        kinds=_KINDS,
        optima=dict(enumerate(_OPTIMA, 1)),
        recipes=_RECIPES,
        dimensions=list(_BUDGETS),
        checksums=_CHECKSUMS,
        checkpoints=_powers_of_dimension,
        reference_passes={1: 200_000},
    ),
    kinds=_KINDS,
    protocol=Protocol(
        "under the competition's protocol", runs=30, budgets=_BUDGETS, rivals=["l-shade", "jso"]
    ),
    files=[FileLayout(2022, 16, _powers_of_dimension, has_counts=True)],
    score=_score,
)
