"""Summaries and tests of many samples at once, against exact arithmetic and SciPy."""

import numpy as np
import pytest
from scipy import stats

from psobench.stats import significance, summary, vectorised

RNG = np.random.default_rng(3)
SCALES = (1, 1e-200, 1e200)


def rows(size):
    varied = [RNG.lognormal(0, 2, size) * scale for scale in SCALES]
    return np.array([*varied, [0.1] * size, [size / 7] * size, [np.inf] * size])


def same(found, expected):
    np.testing.assert_allclose(np.transpose(found), expected, rtol=1e-9)


@pytest.mark.parametrize("size", [1, 2, 25])
def test_moments(size):
    samples = rows(size)
    expected = [summary.moments(own) for own in samples.tolist()]
    found = vectorised.moments(samples)
    same([found.mean, found.sd], [(own.mean, own.sd) for own in expected])


@pytest.mark.parametrize("pooled", [True, False])
def test_t_tests_of_rows(pooled):
    a, b = rows(12), rows(25)
    varied = [
        tuple(stats.ttest_ind(a[row] / scale, b[row] / scale, equal_var=pooled))
        for row, scale in enumerate(SCALES)
    ]
    equal, lower, infinite = (0, 1), (-np.inf, 0), (np.nan, np.nan)
    found = significance.t_test(vectorised.moments(a), vectorised.moments(b), pooled=pooled)
    same(found, [*varied, equal, lower, infinite])


def test_rank_sum_tests_of_rows():
    a, b = rows(12), rows(25)
    varied = [
        (np.sign(a[row, :, None] - b[row]).mean(), stats.mannwhitneyu(a[row], b[row]).pvalue)
        for row in range(len(SCALES))
    ]
    equal, lower = (0, 1), (-1, stats.mannwhitneyu([0] * 12, [1] * 25).pvalue)
    same(significance.rank_sum_test(a, b), [*varied, equal, lower, equal])


def test_rows_of_one_run_allow_no_test():
    a, b = rows(1), rows(25)
    undefined = np.full((len(a), 2), np.nan)
    same(significance.rank_sum_test(a, b), undefined)
    for pooled in (True, False):
        found = significance.t_test(vectorised.moments(a), vectorised.moments(b), pooled=pooled)
        same(found, undefined)
