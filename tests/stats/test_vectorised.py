"""The statistics of many samples at once equal the exact ones of each."""

import numpy as np
import pytest

from psobench.stats import significance, vectorised
from psobench.stats.summary import Moments
from psobench.stats.vectorised import BatchMoments

RNG = np.random.default_rng(3)


def rows(size):
    varied = [RNG.lognormal(0, 2, size) * scale for scale in (1, 1e-200, 1e200)]
    return np.array([*varied, [0.1] * size, [size / 7] * size, [np.inf] * size])


def same(found, expected):
    np.testing.assert_allclose(np.transpose(found), expected, rtol=1e-9)


@pytest.mark.parametrize("size", [1, 2, 25])
def test_moments(size):
    samples = rows(size)
    expected = [Moments.of(own) for own in samples.tolist()]
    same(BatchMoments.of(samples)[:2], [(own.mean, own.sd) for own in expected])


@pytest.mark.parametrize("size", [1, 12])
def test_tests(size):
    a, b = rows(size), rows(25)
    pairs = list(zip(a.tolist(), b.tolist(), strict=True))
    same(vectorised.rank_sum_test(a, b), [significance.rank_sum_test(*pair) for pair in pairs])
    for pooled in (True, False):
        expected = [significance.t_test(*map(Moments.of, pair), pooled=pooled) for pair in pairs]
        same(vectorised.t_test(BatchMoments.of(a), BatchMoments.of(b), pooled=pooled), expected)
