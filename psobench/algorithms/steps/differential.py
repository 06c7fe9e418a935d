"""The steps of differential evolution.

The population is a `Swarm`: `best` holds its members, and `x` their trial vectors.
"""

from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random, below, between, other, uniforms
from psobench.jit.arrays import Floats, Integers
from psobench.jit.blocks import blocks, indices
from psobench.jit.decorators import step
from psobench.jit.lanes import any_lane, full, total, where
from psobench.jit.maths import beyond, within


@step
def pick_distinct(random: Random, size: int, i: int, picked: Integers) -> None:
    """Fill `picked` with different members, none of them i."""
    count = 0
    while count < len(picked):
        picked[count] = other(random, size, i)
        is_new = True
        for earlier in range(count):
            is_new &= picked[earlier] != picked[count]
        count += is_new


@step
def add_difference(trial: Floats, base: Floats, weight: float, a: Floats, b: Floats) -> None:
    """trial = base + weight (a - b)."""
    for d in blocks(trial.size):
        trial[d] = base[d] + weight * (a[d] - b[d])


@step
def cross(evaluator: Evaluator, random: Random, trial: Floats, parent: Floats, cr: float) -> float:
    """The trial keeps a coordinate at the rate `cr`, and one for certain. Gives the share kept."""
    certain, kept = below(random, evaluator.dimension), full(0.0)
    for d in blocks(evaluator.dimension):
        keeps = (uniforms(random) < cr) | (indices(d) == certain)
        trial[d] = where(keeps, trial[d], parent[d])
        kept += where(keeps & within(d, evaluator.dimension), 1.0, 0.0)
    return total(kept) / evaluator.dimension


@step
def redraw_outside(evaluator: Evaluator, random: Random, trial: Floats) -> None:
    for d in blocks(evaluator.dimension):
        lower, upper = evaluator.lower[d], evaluator.upper[d]
        outside = beyond(trial[d], lower, upper)
        if any_lane(outside):
            trial[d] = where(outside, between(random, lower, upper), trial[d])
