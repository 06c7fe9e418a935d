import math

import numpy as np
import pytest

from psobench.problems.suite import ScoredRuns
from psobench.problems.suites import cec2017
from psobench.problems.suites.cec2022 import pairwise_wins


def scores_of_2017(means):
    results = {
        place: {name: ScoredRuns(np.array([mean], float), np.ones(1)) for name, mean in own.items()}
        for place, own in means.items()
    }
    return cec2017.SUITE.score(results).table


def test_the_score_of_2017_by_hand():
    means = {(10, 1): {"a": 10, "b": 30}, (30, 1): {"a": 5, "b": 5}, (100, 1): {"a": 20, "b": 10}}
    scores = scores_of_2017(means)
    assert scores.loc["a"].tolist() == pytest.approx([10, 1.2, 40, 37.5, 77.5])
    assert scores.loc["b"].tolist() == pytest.approx([8, 0.9, 50, 50, 100])


def test_a_sum_of_errors_may_be_zero_or_infinite():
    scores = scores_of_2017({(50, 1): {"a": 0, "b": 1, "c": math.inf}})
    assert scores["Score 1"].tolist() == [50, 0, 0]


def test_the_example_in_the_report_of_2022():
    runs = {name: [] for name in "PQR"}
    for place, name in enumerate("PRQQRPQPRQPR"):
        runs[name].append((0, 100 * place) if place < 5 else (place, 1000))
    assert pairwise_wins(runs).to_dict() == {"P": 16, "Q": 18, "R": 14}


def test_a_tied_pair_of_runs_counts_a_half():
    runs = {"a": [(0, 10), (math.inf, 99)], "b": [(0, 10), (2, 99)]}
    assert pairwise_wins(runs).to_dict() == {"a": 1.5, "b": 2.5}
