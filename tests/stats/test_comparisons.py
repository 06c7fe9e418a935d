import itertools
import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from psobench.stats.friedman import cliques, critical_difference, friedman_p, rank_gaps
from psobench.stats.pairwise import compare_by_ranks, compare_by_t_test, holm
from psobench.stats.success import Success, normalised_performances
from psobench.stats.ties import settled
from psobench.stats.wilcoxon import exact_rank_sum_test, signed_rank_test


def test_holm_steps_down_and_never_reorders():
    corrected = holm({"a": 0.01, "b": 0.04, "c": 0.03, "d": 0.005})
    assert corrected == pytest.approx({"a": 0.03, "b": 0.06, "c": 0.06, "d": 0.02})
    assert holm({"a": 0.6, "b": 0.7}) == {"a": 1, "b": 1}


def test_holm_does_not_count_what_was_not_tested():
    corrected = holm({"a": math.nan, "b": 0.04})
    assert math.isnan(corrected["a"]) and corrected["b"] == 0.04


@pytest.mark.parametrize("unit", [1, 1e-200, 1e200])
def test_pairwise_tests_do_not_depend_on_the_unit(unit):
    a, b = [4, 5, 9, 6], [1, 2, 4.5, 3]
    scaled = [unit * x for x in a], [unit * x for x in b]
    welch, ranked = compare_by_t_test(*scaled), compare_by_ranks(*scaled)
    assert (welch.statistic, welch.p) == pytest.approx(
        tuple(stats.ttest_ind(a, b, equal_var=False))
    )
    assert welch.effect == pytest.approx(3.375 / math.sqrt((14 / 3 + 107 / 48) / 2))
    assert ranked.p == pytest.approx(4 / 70)
    assert ranked.effect == (15 - 1) / 16


@pytest.mark.parametrize("compare", [compare_by_t_test, compare_by_ranks])
def test_ranks_decide_between_constant_samples(compare):
    equal = compare([0.1] * 9, [0.1] * 7)
    assert (equal.statistic, equal.p, equal.effect) == (0, 1, 0)
    apart = compare([1e-200] * 3, [0.0] * 3)
    assert (apart.p, apart.effect, apart.by_ranks) == (pytest.approx(0.1), 1, True)
    assert compare([1] * 9, [0] * 9).outcome == 1


def test_ranks_decide_where_a_run_has_no_finite_value():
    result = compare_by_t_test([1, 2, 3, 4], [5, 6, math.inf, math.inf])
    assert (result.p, result.outcome) == (pytest.approx(2 / 70), -1)


def test_rank_sum_p_of_mostly_tied_samples():
    p = exact_rank_sum_test([0] * 25, [0] * 21 + [1, 2, 3, 4]).p
    assert p == pytest.approx(2 * math.comb(25, 4) / math.comb(50, 4))


@pytest.mark.parametrize("seed", range(20))
def test_rank_sum_p_equals_that_of_listing_every_split(seed):
    random = np.random.default_rng(seed)
    a, b = (random.integers(0, 2 + seed // 2, random.integers(2, 7)).tolist() for _ in "ab")
    ranks = stats.rankdata(a + b)
    sums = np.array([sum(own) for own in itertools.combinations(ranks, len(a))])
    observed = ranks[: len(a)].sum()
    expected = min(1, 2 * min((sums <= observed).mean(), (sums >= observed).mean()))
    delta = np.sign(np.subtract.outer(a, b)).mean()
    assert exact_rank_sum_test(a, b) == pytest.approx((delta, expected))


def test_rank_sum_p_is_exact_for_a_competitions_51_runs():
    p = exact_rank_sum_test(range(51), range(100, 151)).p
    assert p == pytest.approx(2 / math.comb(102, 51), rel=1e-9, abs=0)


@pytest.mark.parametrize(("ones", "tolerance"), [((1, 7), 1e-9), ((480, 524), 0.003)])
def test_rank_sum_p_of_large_samples_with_two_values_is_fishers(ones, tolerance):
    a, b = ([1] * count + [0] * (1000 - count) for count in ones)
    expected = stats.fisher_exact([[count, 1000 - count] for count in ones]).pvalue
    assert exact_rank_sum_test(a, b).p == pytest.approx(expected, abs=tolerance)
    assert exact_rank_sum_test(a, b) == exact_rank_sum_test(a[::-1], b)


def test_rank_sum_p_of_large_samples_without_ties_follows_the_normal_curve():
    a, b = np.random.default_rng(1).normal(size=(2, 300)).tolist()
    assert exact_rank_sum_test(a, b).p == pytest.approx(stats.mannwhitneyu(a, b).pvalue)


def every_order(scores):
    """The rank sums of every way to deal out each problem's ranks."""
    orders = (itertools.permutations(row) for row in stats.rankdata(scores, axis=1))
    return np.array(list(itertools.product(*orders))).sum(axis=1)


@pytest.mark.parametrize("shape", [(6, 2), (4, 3), (5, 3), (2, 4)])
def test_friedman_and_its_sequel_equal_a_listing_of_every_order(shape):
    scores = np.random.default_rng(2).integers(0, 3, shape) + np.arange(shape[1])
    frame = pd.DataFrame(scores, columns=list("abcd"[: shape[1]]))
    sums, observed = every_order(scores), stats.rankdata(scores, axis=1).sum(axis=0)
    assert friedman_p(frame) == pytest.approx(((sums**2).sum(1) >= (observed**2).sum()).mean())
    as_far = abs(sums[:, 0] - sums[:, 1]) >= abs(observed[0] - observed[1])
    assert rank_gaps(frame, "a")["b"].exact_p == pytest.approx(as_far.mean())


def test_friedman_of_two_algorithms_is_the_sign_test():
    assert friedman_p(pd.DataFrame({"a": [0] * 4, "b": [1] * 4})) == 0.125
    scores = pd.DataFrame({"a": [0] * 9, "b": [1] * 8 + [-1]})
    assert friedman_p(scores) == pytest.approx(stats.binomtest(8, 9).pvalue)


def test_friedman_of_many_algorithms_is_shuffled_and_ignores_their_order():
    scores = pd.DataFrame(np.ones((2, 12)))
    scores[0] = 0  # the same one wins twice in one of 12 cases, where chi-squared says 0.024
    assert friedman_p(scores) == pytest.approx(1 / 12, abs=0.003)
    assert friedman_p(scores) == friedman_p(scores.iloc[:, ::-1])


def test_friedman_of_a_huge_table_agrees_with_scipy():
    scores = np.random.default_rng(1).integers(0, 4, (400, 8))
    expected = stats.friedmanchisquare(*scores.T).pvalue
    assert friedman_p(pd.DataFrame(scores * 1e-200)) == pytest.approx(expected)


def test_friedman_finds_nothing_among_equals():
    assert friedman_p(pd.DataFrame(np.zeros((5, 3)))) == 1


@pytest.mark.parametrize("count", [5, 12, 29])
def test_signed_ranks_agree_with_scipy(count):
    differences = np.random.default_rng(count).normal(0.5, 1, count)
    expected = stats.wilcoxon(differences, method="exact")
    ours = signed_rank_test(np.append(differences, [0, 0]))
    assert (min(ours.plus, ours.minus), ours.p) == pytest.approx(tuple(expected))
    assert (ours.pairs, ours.plus + ours.minus) == (count, count * (count + 1) / 2)


def test_signed_ranks_with_ties_with_no_difference_and_with_very_many():
    assert signed_rank_test(np.array([1.0] * 8 + [-1])) == (40, 5, 9, 20 / 512)
    assert signed_rank_test(np.zeros(4)) == (0, 0, 0, 1)
    many = np.random.default_rng(1).normal(size=400).round(1)
    assert signed_rank_test(many).p == pytest.approx(stats.wilcoxon(many).pvalue)


def test_ties_are_transitive_and_relative():
    chain = [1, 1 + 0.8e-13, 1 + 1.6e-13]
    values = [*chain, 1 + 1e-12, 1e-95, 1e-16, -math.inf, math.inf]
    assert settled(values).tolist() == [1, 1, 1, *values[3:]]
    assert settled([1e-3, 1e-3 + 2e-11], offset=-450).tolist() == [1e-3, 1e-3]
    assert settled([-5e-15, 9e-15, 2e-14, -3], floor=1e-14).tolist() == [0, 0, 2e-14, -3]
    assert settled([]).size == 0 and settled([math.inf]).tolist() == [math.inf]


def test_critical_difference_of_demsars_example():
    assert critical_difference(algorithms=4, problems=14) == pytest.approx(1.25, abs=0.005)


def test_cliques_are_the_longest_stretches():
    assert cliques([3.5, 1, 1.5, 2, 2.6, 9], 1.1) == [(1, 2), (2, 2.6), (2.6, 3.5)]
    assert cliques([2, 2, 5], 1) == [(2, 2)]


def test_performances_are_divided_by_the_best():
    never = Success(0, 4, math.nan)
    rivals = {"a": Success(4, 4, 100), "b": Success(1, 4, 50), "c": never}
    assert normalised_performances(rivals) == {"a": 1, "b": 2, "c": math.inf}
    assert normalised_performances({"c": never}) == {}
