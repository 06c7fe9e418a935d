"""Each proof by hand, and the promise that real runs are never called impossible."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import stdtrit

from psobench.checking.findings import review
from psobench.checking.rules import Bound, impossibilities, impossible_rate
from psobench.printed.options import TableOptions
from psobench.printed.parser import read_table
from psobench.printed.table import PrintedNumber
from tests.printed.forms import grid, save

NOT_NEGATIVE = Bound(0, "errors cannot be negative")
ACKLEY = Bound(20 + math.e, "ackley never exceeds 22.72")


def flagged(runs, lower=NOT_NEGATIVE, upper=None, **texts):
    numbers = {name: PrintedNumber.of(text) for name, text in texts.items()}
    return [proof.statistic for proof in impossibilities(numbers, runs, lower, upper)]


@pytest.mark.parametrize(
    ("runs", "others", "statistic", "possible", "impossible"),
    [
        # 1.005 sqrt(25) = 5.025
        (25, {"mean": "1.00"}, "sd", "5.03", "5.04"),
        (25, {"mean": "1.00e-200"}, "sd", "5.02e-200", "5.04e-200"),
        (25, {"mean": "1.00"}, "se", "1.01", "1.02"),
        # Student's quantile for 50 runs is 2.01, and 1.005 * 2.015 = 2.025.
        (50, {"mean": "1.00"}, "ci95", "2.02", "2.04"),
        # A 0 may be anything below 1e-8.
        (25, {"mean": "0.00e+00"}, "sd", "4.9e-8", "5.2e-8"),
        (25, {"mean": "1.00"}, "best", "1.01", "1.02"),
        (25, {"median": "1.00", "mean": "3.00"}, "best", "1.0", "1.1"),
        (25, {"mean": "1.00"}, "worst", "0.99", "0.98"),
        (25, {"worst": "1.00"}, "best", "1.00", "1.02"),
        # sqrt((10 - 2) (2 - 1) 25 / 24) = 2.887
        (25, {"best": "1.0000", "mean": "2.0000", "worst": "10.0000"}, "sd", "2.89", "2.90"),
        # (10 - 2) / sqrt(24) = 1.633
        (25, {"best": "1.0000", "mean": "2.0000", "worst": "10.0000"}, "sd", "1.63", "1.62"),
        # (10 - 1) / sqrt(50) = 1.273, and (10 - 1) / 2 sqrt(25 / 24) = 4.593
        (25, {"best": "1.0000", "worst": "10.0000"}, "sd", "1.27", "1.26"),
        (25, {"best": "1.0000", "worst": "10.0000"}, "sd", "4.59", "4.60"),
        (25, {}, "mean", "-4.4e-16", "-1e-3"),
        (25, {}, "sd", "0", "-0.1"),
    ],
)
def test_a_rule_holds_to_the_last_digit(runs, others, statistic, possible, impossible):
    assert flagged(runs, **others, **{statistic: possible}) == []
    assert flagged(runs, **others, **{statistic: impossible}) == [statistic]


def test_a_maximum_limits_the_mean_and_the_spread():
    assert flagged(50, upper=ACKLEY, mean="5.23e+01") == ["mean"]
    assert flagged(50, upper=ACKLEY, mean="7.33", ci95="8.01") == ["ci95"]
    assert flagged(50, mean="7.33", ci95="8.01") == []


def test_without_a_lower_bound_any_sd_fits_a_mean():
    assert flagged(25, lower=None, mean="1.00", sd="500") == []


def test_honest_doubles_are_no_mistake():
    equal = dict.fromkeys(("best", "median", "worst"), "3.0000000000000000e+02")
    assert flagged(51, **equal, mean="3.0000000000000006e+02", sd="6e-14") == []
    tiny = {"best": "1.0e-190", "mean": "2.0e-170", "worst": "9.0e-170"}
    assert flagged(51, **tiny, sd="0.0e+00") == []


@pytest.mark.parametrize(
    ("rate", "runs", "is_possible"),
    [
        ("56.67", 30, True),
        ("56.00", 30, False),
        ("57", 30, True),
        ("90", 25, False),
        ("104", 25, False),
    ],
)
def test_a_rate_is_a_whole_number_of_runs(rate, runs, is_possible):
    assert (impossible_rate(PrintedNumber.of(rate), runs) is None) == is_possible


def some_runs(rng, count):
    """Errors of the kinds that searches leave."""
    scale = 10.0 ** rng.choice(
        [rng.uniform(-322, 12), rng.uniform(-16, 4), rng.uniform(-165, -150)]
    )
    return [
        scale * rng.lognormal(0, rng.uniform(0, 6), count),
        np.full(count, scale),
        scale * (np.arange(count) < rng.integers(0, count + 1)),
        scale * (np.arange(count) == 0),
        scale * (1 + 2e-16 * rng.integers(0, 4, count)),
        5.684341886080802e-14 * rng.integers(0, 3, count),
        100 + scale * (np.arange(count) > 0),
    ][rng.integers(7)]


def honest_numbers(errors, offset, taken_off, spread, ddof):
    values, count = errors + offset, len(errors)
    ends = {"best": np.min, "median": np.median, "mean": np.mean, "worst": np.max}
    numbers = {name: statistic(values) - taken_off for name, statistic in ends.items()}
    factor = {"sd": 1, "se": 1, "ci95": stdtrit(count - 1, 0.975) if ddof else 1.96}[spread]
    numbers[spread] = factor * values.std(ddof=ddof) / (1 if spread == "sd" else math.sqrt(count))
    return numbers | {"sr": 100 * np.mean(errors < 1e-8)}


@settings(max_examples=250, deadline=None, derandomize=True, database=None)
@given(
    seed=st.integers(0, 2**32),
    count=st.sampled_from([2, 3, 5, 25, 30, 51, 100]),
    digits=st.integers(0, 18),
    style=st.sampled_from(["e", "E", "f", "g", "rounded e", "rounded f"]),
    values=st.sampled_from(["errors", "raw", "offset taken off", "small as 0"]),
    spread=st.sampled_from(["sd", "se", "ci95"]),
    ddof=st.integers(0, 1),
    is_stated=st.booleans(),
    dropped=st.sets(st.sampled_from(["best", "median", "worst", "sr"])),
)
def test_no_table_of_real_runs_is_impossible(
    tmp_path_factory, seed, count, digits, style, values, spread, ddof, is_stated, dropped
):
    def shown(number):
        number = 0.0 if values == "small as 0" and number < 1e-8 else number
        text = f"{number:.{digits}{style[-1]}}"
        return repr(float(text)) if style.startswith("rounded") else text

    rng, results = np.random.default_rng(seed), {}
    for number in rng.choice(range(3, 31), rng.integers(1, 8), replace=False):
        offset = 100 * number if values in ("raw", "offset taken off") else 0
        for algorithm in ("A", "B"):
            errors = some_runs(rng, count)
            numbers = honest_numbers(errors, offset, offset * (values != "raw"), spread, ddof)
            kept = (name for name in numbers if name not in dropped)
            results[f"F{number}", algorithm] = {name: shown(numbers[name]) for name in kept}
    path = save(tmp_path_factory.getbasetemp() / "honest.csv", grid(results, "rows"), ",")
    stated = ("raw" if values == "raw" else "errors") if is_stated else None
    table = read_table(path, TableOptions(values=stated, suite="cec2017" if is_stated else None))
    assert len(table.results) == len(results)
    assert [own for own in review(table, count).findings if own.flag == "impossible"] == []
