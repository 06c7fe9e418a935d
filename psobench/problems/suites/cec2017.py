"""CEC 2017, as its organisers' program computes it. The competition of 2024 used it again."""

from typing import TYPE_CHECKING

from psobench.problems.cec.recipes import composition, hybrid, plain
from psobench.problems.cec.spec import cec_functions
from psobench.problems.suite import Competition, FileLayout, Protocol, Results, Score
from psobench.references import Reference
from psobench.stats.summary import mean

if TYPE_CHECKING:  # only a report needs it
    import pandas as pd

_NAME, _TITLE = "cec2017", "CEC 2017"
_BUDGETS = {dimension: 10_000 * dimension for dimension in (10, 30, 50, 100)}
_WEIGHTS = {10: 0.1, 30: 0.2, 50: 0.3, 100: 0.4}  # of the dimensions in the score
_KINDS = {
    "unimodal": (1, 3),
    "simple multimodal": range(4, 11),
    "hybrid": range(11, 21),
    "composition": range(21, 31),
}

_F15 = hybrid(cigar=2, hgbat=2, rastrigin=3, rosenbrock=3)
_F16 = hybrid(schaffer_f6=2, hgbat=2, rosenbrock=3, schwefel=3)
_F17 = hybrid(katsuura=1, ackley=2, griewank_rosenbrock=2, schwefel=2, rastrigin=3)
_F18 = hybrid(elliptic=2, ackley=2, rastrigin=2, hgbat=2, discus=2)
_F19 = hybrid(cigar=2, rastrigin=2, griewank_rosenbrock=2, weierstrass=2, schaffer_f6=2)

_RECIPES = {
    1: plain("cigar"),
    3: plain("zakharov"),
    4: plain("rosenbrock"),
    5: plain("rastrigin"),
    6: plain("schaffer_f7", rotated=False),
    7: plain("lunacek", rotated=False),
    8: plain("rastrigin"),  # the program rounds a copy that it then overwrites
    9: plain("levy"),
    10: plain("schwefel"),
    11: hybrid(zakharov=2, rosenbrock=4, rastrigin=4),
    12: hybrid(elliptic=3, schwefel=3, cigar=4),
    13: hybrid(cigar=3, rosenbrock=3, lunacek=4),
    14: hybrid(elliptic=2, ackley=2, schaffer_f7=2, rastrigin=4),
    15: _F15,
    16: _F16,
    17: _F17,
    18: _F18,
    19: _F19,
    20: hybrid(hgbat=1, katsuura=1, ackley=2, rastrigin=2, schwefel=2, schaffer_f7=2),
    21: composition(
        ("rosenbrock", 10, 1, 0),
        ("elliptic", 20, 1e-6, 100),
        ("rastrigin", 30, 1, 200),
    ),
    22: composition(
        ("rastrigin", 10, 1, 0),
        ("griewank", 20, 10, 100),
        ("schwefel", 30, 1, 200),
    ),
    23: composition(
        ("rosenbrock", 10, 1, 0),
        ("ackley", 20, 10, 100),
        ("schwefel", 30, 1, 200),
        ("rastrigin", 40, 1, 300),
    ),
    24: composition(
        ("ackley", 10, 10, 0),
        ("elliptic", 20, 1e-6, 100),
        ("griewank", 30, 10, 200),
        ("rastrigin", 40, 1, 300),
    ),
    25: composition(
        ("rastrigin", 10, 10, 0),
        ("happycat", 20, 1, 100),
        ("ackley", 30, 10, 200),
        ("discus", 40, 1e-6, 300),
        ("rosenbrock", 50, 1, 400),
    ),
    26: composition(
        ("schaffer_f6", 10, 5e-4, 0),
        ("schwefel", 20, 1, 100),
        ("griewank", 20, 10, 200),
        ("rosenbrock", 30, 1, 300),
        ("rastrigin", 40, 10, 400),
    ),
    27: composition(
        ("hgbat", 10, 10, 0),
        ("rastrigin", 20, 10, 100),
        ("schwefel", 30, 2.5, 200),
        ("cigar", 40, 1e-26, 300),
        ("elliptic", 50, 1e-6, 400),
        ("schaffer_f6", 60, 5e-4, 500),
    ),
    28: composition(
        ("ackley", 10, 10, 0),
        ("griewank", 20, 10, 100),
        ("discus", 30, 1e-6, 200),
        ("rosenbrock", 40, 1, 300),
        ("happycat", 50, 1, 400),
        ("schaffer_f6", 60, 5e-4, 500),
    ),
    29: composition((_F15, 10, 1, 0), (_F16, 30, 1, 100), (_F17, 50, 1, 200)),
    30: composition((_F15, 10, 1, 0), (_F18, 30, 1, 100), (_F19, 50, 1, 200)),
}

# Of the numbers in the organisers' data, for each of the dimensions.
_CHECKSUMS = {
    1: ("df144f3c42e9805c", "d1589fe2b934a250", "acc193129485fc97", "de20adb1ee06db9d"),
    3: ("15d8130ee00e5cc6", "5f3125525833d2f5", "a3d6165715107693", "1aa4e8180eef2fc0"),
    4: ("de596af0ca72e7a8", "403114f687fa2812", "e6f0d5350cd6b76e", "a1eff68178f4da34"),
    5: ("b7c321978f7a5745", "b9344d51aa74a872", "30d72978e29521ed", "956d0af9a6e9471d"),
    6: ("c794bf40e44bf0e4", "53717fdb327e3a66", "051db7cbe68a1d62", "a2557dfeb2af6fb9"),
    7: ("5d7c5f96af4e5ac6", "dd7f1c2208b6317f", "bf61034e1226b382", "e2f733d7254f0edb"),
    8: ("3eb78ebd54a4c644", "bf10fc008baf572d", "ac3a6e659d2796c7", "d8f89942f8b89fd7"),
    9: ("a8be678227cba9d6", "ae89b6793951beb1", "6be072c1cc78624a", "7098e08919d5e80f"),
    10: ("43287fd4f18eba1c", "da8ed960c86033d3", "57766dd054857419", "0c07f31749bdb454"),
    11: ("ff5e3b7b0a28d4a1", "7b0fba23670bd345", "535b4b6b42da45e9", "b20ce16310d22a6c"),
    12: ("1e185f56ebc2660f", "434f3cd543f87240", "432c70dcd5d8b1d9", "a087fa1728557293"),
    13: ("614b1b9046f68478", "e78187c66944a455", "8bef40bd102c1eea", "62b0394155f13c79"),
    14: ("7b28ebb5484e4aec", "3a53d22730c026d8", "005e9de8ccbf5130", "11481255900f030f"),
    15: ("4f1c633911665af7", "521428d1f6001e39", "02b5e0faefa9e227", "e00c7798af002781"),
    16: ("3aac67cbe99ec678", "67c9636a9b28313c", "df211888510020d6", "ada4463051997856"),
    17: ("d74d989afa324769", "11861c26f830c8dd", "28355954d36f263e", "8f66624487ac056d"),
    18: ("a0dfd5fb4ff2c7f5", "67fcbd5be003cbe0", "fe0fd6f65e781673", "844585b4d7246d0a"),
    19: ("1478870b58317e06", "8c789bc4d78dd66a", "f37aa03bacdc102b", "fd851c6f0f4efe11"),
    20: ("346d299dbcdd15d3", "6948b17d8c76284e", "83180b5b1d5b838d", "a1974c5340bae399"),
    21: ("4e47012b6cd0315c", "8acb085b06cd4ac8", "f9ecf9d5d6df1e98", "e2d4851d05a73ff9"),
    22: ("fe91ab3acb3af65b", "11b1433c7a0c0ac9", "6b2f75115a9a5649", "95eb39a51a67ebe3"),
    23: ("06835fdcf06a807b", "1e00739c82896a7a", "1effee9ba1eb3667", "429e411611f96451"),
    24: ("ccff52e1d6b938e9", "66d4c004c856cec4", "e338d23f2c0d19f4", "5c09547c566f4000"),
    25: ("36b13e205dd80f1a", "87de83def694d8d3", "2b7cdaef1ae53ff7", "c8551c66b0a40779"),
    26: ("58df871bdad64eff", "fd6b83aae7ab19af", "c14f5fdf0f5e125e", "b9dcafea692fb3b3"),
    27: ("168f2d5223dff2b0", "72b0a0965b7bfa7f", "8fe0ee6794944f82", "6068bb0196595128"),
    28: ("cf6b1189fdc9e80d", "5aaae4aa0ab2ac02", "50d602fd30d49804", "b54e2cd30ac160de"),
    29: ("e9b8a604f89fa599", "185fbbe309b40018", "fef1160843081b58", "9e79cb0fd7abf8ed"),
    30: ("0370a03605a322b0", "634254db6be7a5a6", "8f132d30dc9abb89", "41c50b804688a284"),
}


def _shares_of_budget(dimension: int, budget: int) -> list[int]:
    return [-(-budget * percent // 100) for percent in (1, 2, 3, 5, *range(10, 101, 10))]


def _thousandths(dimension: int, budget: int) -> list[int]:
    return [-(-budget * step // 1000) for step in range(1, 1001)]


def _score(results: Results) -> Score:
    import pandas as pd

    means = {
        place: {name: mean(runs.errors.tolist()) for name, runs in rivals.items()}
        for place, rivals in results.items()
    }
    mean_errors = pd.DataFrame(means).T
    weights = [_WEIGHTS[dimension] for dimension, _ in results]
    errors = mean_errors.mul(weights, axis="index").sum()
    # Added in whole tenths, so that equal sums of ranks stay equal.
    tenths = [round(10 * weight) for weight in weights]
    ranks = mean_errors.rank(axis="columns").mul(tenths, axis="index").sum() / 10
    first, second = _out_of_fifty(errors), _out_of_fifty(ranks)
    table = {
        "SE": errors,
        "SR": ranks,
        "Score 1": first,
        "Score 2": second,
        "Score": first + second,
    }
    method = (
        "SE adds up the mean errors and SR their ranks, with weights of 0.1, 0.2, 0.3 and 0.4 for "
        "10, 30, 50 and 100-D. Score 1 is 50 times the least SE over the row's; Score 2 is the "
        "same for SR."
    )
    return Score(pd.DataFrame(table), decimals=4, method=method)


def _out_of_fifty(sums: "pd.Series[float]") -> "pd.Series[float]":
    """The lowest sum gets 50, also if it is 0."""
    return (50 * sums.min() / sums).where(sums != sums.min(), 50.0)


AWAD_2016 = Reference(
    "awad2016",
    "techreport",
    author="N. H. Awad and M. Z. Ali and P. N. Suganthan and J. J. Liang and B. Y. Qu",
    title="Problem definitions and evaluation criteria for the CEC 2017 special session and "
    "competition on single objective real-parameter numerical optimization",
    institution="Nanyang Technological University",
    year=2016,
)

SUITE = Competition(
    name=_NAME,
    title=_TITLE,
    sources=[AWAD_2016],
    functions=cec_functions(
        _NAME,
        _TITLE,
        kinds=_KINDS,
        optima={number: 100 * number for number in _RECIPES},
        recipes=_RECIPES,
        dimensions=list(_BUDGETS),
        checksums=_CHECKSUMS,
        checkpoints=_shares_of_budget,
        reference_passes={18: 1_000_000},
    ),
    kinds=_KINDS,
    withdrawn=2,
    withdrawn_as="numerically unstable",
    protocol=Protocol(
        "under the competition's protocol", runs=51, budgets=_BUDGETS, rivals=["l-shade", "jso"]
    ),
    files=[
        FileLayout(2017, 14, _shares_of_budget),
        FileLayout(2024, 1000, _thousandths, has_counts=True, has_start=True, mixed_numbering=True),
    ],
    score=_score,
)
