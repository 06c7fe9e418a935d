import itertools

import numba
import numpy as np
import pytest
from scipy import stats

from psobench.engine import random as rnd
from psobench.jit.blocks import block_at, blocks


def stream(seed=0):
    return rnd.seeded(np.random.SeedSequence(seed))


def test_each_lane_is_numpys_sfc64():
    @numba.njit
    def fill(random, out):
        for row in range(len(out)):
            out[row][block_at(0)] = rnd.words(random)

    ours = np.zeros((1000, 8), np.uint64)
    fill(stream(7), ours)
    seeds = np.random.SeedSequence(7).generate_state(24, np.uint64).reshape(3, 8)
    for lane in range(8):
        oracle = np.random.SFC64()
        oracle.state |= {"state": {"state": np.append(seeds[:, lane], np.uint64(1))}}
        assert ours[:, lane].tolist() == oracle.random_raw(1012)[12:].tolist()


@numba.njit
def mixed_draws(random, out):
    """Scalars and lanes in turn, as a search draws them."""
    for d in blocks(out.shape[1]):
        out[0][d], out[1][d], out[2][d] = (
            rnd.uniforms(random),
            rnd.normals(random),
            rnd.cauchys(random),
        )
        for k in range(d.start, d.start + 8):
            out[3, k], out[4, k], out[5, k] = (
                rnd.uniform(random),
                rnd.normal(random),
                rnd.cauchy(random),
            )
    return out


def test_draws_have_their_distributions_and_are_independent():
    draws = mixed_draws(stream(), np.zeros((6, 100_000)))
    for values, distribution in zip(draws, ["uniform", "norm", "cauchy"] * 2, strict=True):
        assert stats.kstest(values, distribution).pvalue > 0.001
        assert len(set(values)) == len(values)
    lagged = np.vstack([draws, np.roll(draws, 1, axis=1), np.roll(draws, 128, axis=1)])
    correlations = stats.spearmanr(lagged, axis=1).statistic - np.identity(18)
    assert np.abs(correlations).max() < 0.015


def test_two_others_are_uniform_over_the_allowed_pairs():
    random, draw = stream(), numba.njit(lambda random: rnd.two_others(random, 4, 2))
    pairs, counts = np.unique([draw(random) for _ in range(3000)], axis=0, return_counts=True)
    assert pairs.tolist() == list(map(list, itertools.permutations([0, 1, 3], 2)))
    assert stats.chisquare(counts).pvalue > 0.001


def test_shuffle_is_uniform_over_orders():
    random, orders = stream(), np.tile(np.arange(3), (3000, 1))
    for order in orders:
        rnd.shuffle(random, order)
    counts = np.unique(orders, axis=0, return_counts=True)[1]
    assert len(counts) == 6
    assert stats.chisquare(counts).pvalue > 0.001


@pytest.mark.parametrize("draw", [rnd.draw_uniform, rnd.draw_normal])
def test_a_seed_fixes_the_draws(draw):
    assert draw(stream(0), 11).tolist() == draw(stream(0), 11).tolist()
    assert not set(draw(stream(0), 11)) & set(draw(stream(1), 11))
