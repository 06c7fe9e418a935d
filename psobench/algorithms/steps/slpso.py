"""SLPSO's two moves that forget the old velocity. Equation numbers are Wang et al.'s (2011)."""

import math
from typing import Literal, NamedTuple

import numpy as np

from psobench.algorithms.steps.ordering import sort_by
from psobench.algorithms.steps.swarm import Swarm, advance, limited
from psobench.engine.random import (
    Random,
    below,
    cauchy,
    cauchys,
    normal,
    normals,
    uniform,
    uniforms,
)
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks, take
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, Words, floor, full, sqrt, where
from psobench.jit.maths import whole
from psobench.settings import Coefficient, Settings, Share

Draw = Literal["dimension", "move"]  # how often a random choice is made
Source = Literal["positions", "bests"]


class StrategyParameters(Settings):
    dbv_mean: Coefficient = 0.5
    dbv_sd: Coefficient = 0.2
    dbv_peers: Draw = "dimension"
    dbv_source: Source = "positions"
    ebv_coefficient: Draw = "dimension"
    ebv_source: Source = "bests"
    elite_share: Share = 0.2


class Strategies(NamedTuple):
    dimension: int
    elite_mean: Floats
    order: Integers
    peers: Integers  # scratch: two rows of particle numbers


def new_strategies(size: int, dimension: int) -> Strategies:
    peers = zeros(2, dimension, dtype=np.uint64)
    return Strategies(dimension, zeros(dimension), np.arange(size), peers)


@step
def difference_move(
    strategies: Strategies, p: StrategyParameters, swarm: Swarm, random: Random, i: int
) -> None:
    """DbV, Eq. 6 to 8."""
    c, source = (
        p.dbv_mean + p.dbv_sd * normal(random),
        swarm.best if p.dbv_source == "bests" else swarm.x,
    )
    k, j = strategies.peers[0], strategies.peers[1]
    first, second = full(uniform(random)), full(uniform(random))
    for d in blocks(strategies.dimension):
        if p.dbv_peers == "dimension":
            first, second = uniforms(random), uniforms(random)
        k[d], j[d] = two_peers(swarm.size, i, first, second)
        difference = take(source, k, d) - take(source, j, d)
        advance(
            swarm, i, d, limited(swarm, d, c * difference + c * (swarm.best[i][d] - swarm.x[i][d]))
        )


@step
def two_peers(size: int, i: int, first: Lanes, second: Lanes) -> tuple[Words, Words]:
    """From two uniform draws a lane, two different particles, neither of them i."""
    k, j = floor(first * (size - 1)), floor(second * (size - 2))
    j = where(j >= k, j + 1.0, j)
    return whole(where(k >= i, k + 1.0, k)), whole(where(j >= i, j + 1.0, j))


@step
def estimation_move(
    strategies: Strategies, p: StrategyParameters, swarm: Swarm, random: Random, i: int
) -> None:
    """EbV, Eq. 9 to 11."""
    size, k = strategies.dimension, below(random, swarm.size)
    peer = swarm.best[k] if p.ebv_source == "bests" else swarm.x[k]
    c = full(((size - 1) * normal(random) + cauchy(random)) / size)
    for d in blocks(size):
        if p.ebv_coefficient == "dimension":
            c = ((size - 1) * normals(random) + cauchys(random)) / size
        mean, x = strategies.elite_mean[d], swarm.x[i][d]
        spread = distance_from(mean, swarm.best[i][d], x, peer[d])
        advance(swarm, i, d, limited(swarm, d, (mean - x) + c / math.sqrt(3) * spread))


@step
def distance_from(mean: Lanes, best: Lanes, x: Lanes, peer: Lanes) -> Lanes:
    """The root in Eq. 10."""
    a, b, c = best - mean, x - mean, peer - mean
    return sqrt(a * a + b * b + c * c)


@step
def update_elite_mean(strategies: Strategies, p: StrategyParameters, swarm: Swarm) -> None:
    of_bests = p.ebv_source == "bests"
    points, values = (swarm.best, swarm.best_value) if of_bests else (swarm.x, swarm.value)
    sort_by(values, strategies.order)
    count = max(round(p.elite_share * swarm.size), 1)
    for d in blocks(strategies.dimension):
        added = full(0.0)
        for i in strategies.order[:count]:
            added += points[i][d]
        strategies.elite_mean[d] = added / count
