import math

import pandas as pd
import pytest

from psobench.stats.scores import pairwise_wins, scores_of_2017


def test_the_score_of_2017_by_hand():
    means = {(10, 1): {"a": 10, "b": 30}, (30, 1): {"a": 5, "b": 5}, (100, 1): {"a": 20, "b": 10}}
    scores = scores_of_2017(pd.DataFrame(means).T)
    assert scores.loc["a"].tolist() == pytest.approx([10, 1.2, 40, 37.5, 77.5])
    assert scores.loc["b"].tolist() == pytest.approx([8, 0.9, 50, 50, 100])


def test_a_sum_of_errors_may_be_zero_or_infinite():
    scores = scores_of_2017(pd.DataFrame({(50, 1): {"a": 0, "b": 1, "c": math.inf}}).T)
    assert scores["Score 1"].tolist() == [50, 0, 0]


def test_the_example_in_the_report_of_2022():
    runs = {name: [] for name in "PQR"}
    for place, name in enumerate("PRQQRPQPRQPR"):
        runs[name].append((0, 100 * place) if place < 5 else (place, 1000))
    assert pairwise_wins(runs).to_dict() == {"P": 16, "Q": 18, "R": 14}


def test_a_tied_pair_of_runs_counts_a_half():
    runs = {"a": [(0, 10), (math.inf, 99)], "b": [(0, 10), (2, 99)]}
    assert pairwise_wins(runs).to_dict() == {"a": 1.5, "b": 2.5}
