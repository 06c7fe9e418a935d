"""The steps of CMA-ES, with the names of Hansen's tutorial (2016).

The covariance C is factored by Cholesky's method and not into eigenvectors, as Krause, Arbones and
Igel (2016) proposed. Points have the same distribution, and no BLAS is needed.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from psobench.algorithms.steps.cma_parameters import Rates, StrategyParameters, rates_and_weights
from psobench.algorithms.steps.ordering import sort_by
from psobench.engine.evaluator import Evaluator, evaluate
from psobench.engine.random import Random, draw_uniform, normals
from psobench.jit import scalar
from psobench.jit.arrays import BLOCK, Floats, Integers, padded, zeros
from psobench.jit.blocks import Block, blocks, indices
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import Lanes, floor, fma, full, minimum, where
from psobench.jit.maths import beyond, clip, dot, within
from psobench.jit.records import as_record

_MARGIN = 1 / 40  # the share of the range, on each side of a wall, in which `into_box` bends
_WIDEST = 1 / 3  # a coordinate's largest standard deviation, as a share of its range
_LEAST_PIVOT = 1e-14  # as a share of its variance; below it, C is singular to rounding


@dataclass
class Course:
    sigma: float
    generation: int = 0
    path_weight: float = 0.0  # the variance that p_sigma would have by now without selection


class Strategy(NamedTuple):
    """Points are mean + sigma * scale * y, where y = U'z, C = U'U and z is standard normal."""

    rates: Rates
    course: Course
    weights: Floats  # by rank
    mean: Floats
    scale: Floats
    p_sigma: Floats
    p_c: Floats
    c: Floats
    u: Floats
    z: Floats  # one row for each point of the generation
    y: Floats
    value: Floats
    order: Integers
    given: Floats  # the weight that each point has in the sum at hand
    column: Floats  # scratch
    point: Floats


def new_strategy(
    evaluator: Evaluator, random: Random, p: StrategyParameters, size: int
) -> Strategy:
    """It starts from a uniform point of the start range."""
    n, start = evaluator.dimension, evaluator.start_lower
    rates, weights = rates_and_weights(n, size, p.active)
    return Strategy(
        as_record(rates),
        as_record(Course(p.sigma)),
        weights,
        mean=padded(start + (evaluator.start_upper - start) * padded(draw_uniform(random, n))),
        scale=padded(evaluator.upper - evaluator.lower),
        p_sigma=zeros(n),
        p_c=zeros(n),
        c=padded(np.identity(n)),
        u=padded(np.identity(n)),
        z=zeros(size, n),
        y=zeros(size, n),
        value=np.zeros(size),
        order=np.arange(size),
        given=np.zeros(size),
        column=np.zeros(max(size, n)),
        point=zeros(n),
    )


@kernel
def sample(evaluator: Evaluator, random: Random, s: Strategy) -> None:
    """Draw a generation, evaluate it and sort it."""
    n = evaluator.dimension
    for k in range(len(s.value)):
        for d in blocks(n):
            s.z[k][d] = where(within(d, n), normals(random), 0.0)
        for d in blocks(n):
            s.y[k][d] = _weighted_sum(s.z[k][: min(d.start + BLOCK, n)], s.u, d)
            x = s.mean[d] + s.course.sigma * s.scale[d] * s.y[k][d]
            s.point[d] = into_box(x, evaluator.lower[d], evaluator.upper[d])
        s.value[k] = evaluate(evaluator, s.point)
    sort_by(s.value, s.order)


@step
def into_box(x: Lanes, lower: Lanes, upper: Lanes) -> Lanes:
    """x itself, but near a wall a parabola that touches it, and beyond that a mirror image."""
    margin = _MARGIN * (upper - lower)
    low, high = lower - margin, upper + margin
    period = 2.0 * (high - low)
    phase = (x - low) - period * floor((x - low) / period)
    x = where(beyond(x, low, high), low + minimum(phase, period - phase), x)
    near_lower = lower + (x - low) * ((x - low) / (4.0 * margin))
    near_upper = upper - (high - x) * ((high - x) / (4.0 * margin))
    bent = where(x < lower + margin, near_lower, where(x > upper - margin, near_upper, x))
    return clip(bent, lower, upper)


@kernel
def adapt(evaluator: Evaluator, s: Strategy) -> bool:
    """Learn from the generation. Returns whether the distribution is still numerically sound."""
    r, course = s.rates, s.course
    for rank in range(len(s.order)):
        s.given[s.order[rank]] = max(s.weights[rank], 0.0)
    gain = math.sqrt(r.c_sigma * (2 - r.c_sigma) * r.mu_eff)
    for d in blocks(evaluator.dimension):
        s.p_sigma[d] = (1 - r.c_sigma) * s.p_sigma[d] + gain * _weighted_sum(s.given, s.z, d)
    course.path_weight += r.c_sigma * (2 - r.c_sigma) * (1 - course.path_weight)
    length = math.sqrt(dot(s.p_sigma, s.p_sigma))
    h_sigma = length / math.sqrt(course.path_weight) < r.longest_path
    gain = h_sigma * math.sqrt(r.c_c * (2 - r.c_c) * r.mu_eff)
    for d in blocks(evaluator.dimension):
        y_w = _weighted_sum(s.given, s.y, d)
        s.mean[d] += course.sigma * s.scale[d] * y_w
        s.p_c[d] = (1 - r.c_c) * s.p_c[d] + gain * y_w
    _update_covariance(s, h_sigma)
    course.sigma *= scalar.exp(min(r.c_sigma / r.d_sigma * (length / r.expected_length - 1), 1.0))
    course.generation += 1
    if course.generation % r.factoring_gap == 0 and not factor(s.c, s.u, s.column):
        return False
    return _limit_spread(evaluator, s)


@step
def _update_covariance(s: Strategy, h_sigma: bool) -> None:
    r, n = s.rates, len(s.c)
    decay = 1 - r.c_1 * (1 - (1 - h_sigma) * r.c_c * (2 - r.c_c))
    for rank in range(len(s.order)):
        k, weight = s.order[rank], r.c_mu * s.weights[rank]
        s.given[k] = weight * n / dot(s.z[k], s.z[k]) if weight < 0 else weight
        decay -= weight
    weights = s.column[: len(s.given)]
    for j in range(n):
        for k in range(len(weights)):
            weights[k] = s.given[k] * s.y[k, j]
        for d in blocks(n):
            if d.start + BLOCK > j:  # only the upper triangle is ever read
                rank_one = r.c_1 * s.p_c[j] * s.p_c[d]
                s.c[j][d] = decay * s.c[j][d] + rank_one + _weighted_sum(weights, s.y, d)


@step
def factor(c: Floats, u: Floats, column: Floats) -> bool:
    """Find the upper triangle with U'U = C, unless C is singular."""
    for j in range(len(c)):
        pivot = c[j, j]
        for k in range(j):
            column[k] = u[k, j]
            pivot -= u[k, j] * u[k, j]
        if not pivot > _LEAST_PIVOT * abs(c[j, j]):
            return False
        for d in blocks(len(c)):
            if d.start + BLOCK > j:
                rest = c[j][d] - _weighted_sum(column[:j], u, d)
                u[j][d] = where(indices(d) >= j, rest / math.sqrt(pivot), 0.0)
    return True


@step
def deviation(s: Strategy, j: int) -> float:
    """The standard deviation of coordinate j."""
    return float(s.course.sigma * s.scale[j] * math.sqrt(s.c[j, j]))


@step
def _limit_spread(evaluator: Evaluator, s: Strategy) -> bool:
    """Returns whether a fifth of a standard deviation still moves every coordinate."""
    moves = True
    for j in range(evaluator.dimension):
        spread, widest = deviation(s, j), _WIDEST * (evaluator.upper[j] - evaluator.lower[j])
        if spread > widest:
            s.scale[j] *= widest / spread
        moves &= s.mean[j] + 0.2 * spread > s.mean[j] or widest == 0
    return moves


@step
def _weighted_sum(weights: Floats, rows: Floats, d: Block) -> Lanes:
    result = full(0.0)
    for k in range(len(weights)):
        result = fma(weights[k], rows[k][d], result)
    return result
