"""The steps of L-SHADE and its heirs: a memory of what succeeded, and a population that shrinks.

As in `differential.py`, `swarm.best` holds the members and `swarm.x` their trials. The living
members are the first `census.members` of `history.order`, best first, and are named by their place.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pydantic import Field

from psobench import limits
from psobench.algorithms.steps.differential import cross
from psobench.algorithms.steps.ordering import sort_by
from psobench.algorithms.steps.swarm import Swarm, ramp, settle, start_swarm
from psobench.engine.evaluator import Evaluator, evaluate, progress
from psobench.engine.random import Random, below, cauchy, normal, other
from psobench.jit.arrays import Floats, Integers, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, where
from psobench.jit.maths import beyond, clip, copy
from psobench.jit.records import as_record
from psobench.settings import Coefficient, Settings, Share

# Stands for the mean CR of successes that all had CR = 0. A negative centre gives CR = 0.
TERMINAL = -1.0
# A parent without a finite value gives an infinite gain, which could not serve as a weight.
_LARGEST_GAIN = 1e300


class ShrinkingParameters(Settings):
    swarm_size: int | None = Field(None, ge=4, le=limits.SWARM_SIZE)  # by default it grows with D
    final_size: int = Field(4, ge=4, le=limits.SWARM_SIZE)
    slots: int = Field(5, ge=1, le=limits.SWARM_SIZE)


class HistoryParameters(ShrinkingParameters):
    top_share: Share
    archive_rate: Coefficient
    f_start: Share
    cr_start: Share


@dataclass
class Census:
    members: int
    capacity: int  # of the archive
    archived: int = 0
    slot: int = 0  # the next to be written


class History(NamedTuple):
    census: Census
    order: Integers
    archive: Floats
    mean_f: Floats  # one for each slot
    mean_cr: Floats
    f: Floats  # one for each place's trial
    cr: Floats
    gain: Floats


def start_history(
    evaluator: Evaluator, random: Random, p: HistoryParameters, size: int
) -> tuple[Swarm, History]:
    swarm = start_swarm(evaluator, random, size, v_max=0, accept_ties=True)
    capacity = nearest(p.archive_rate * size)
    return swarm, History(
        as_record(Census(size, capacity)),
        np.argsort(swarm.best_value, kind="stable"),
        zeros(capacity, evaluator.dimension),
        np.full(p.slots, p.f_start),
        np.full(p.slots, p.cr_start),
        *np.zeros((3, size)),
    )


@step
def nearest(number: float) -> int:
    """Halves go up, as in C, where Python's `round` takes them to the even side."""
    return math.floor(number + 0.5)


@step
def draw_cr(random: Random, centre: float, sd: float) -> float:
    return 0.0 if centre < 0 else min(max(centre + sd * normal(random), 0.0), 1.0)


@step
def draw_f(random: Random, centre: float, scale: float) -> float:
    f = 0.0
    while f <= 0:
        f = centre + scale * cauchy(random)
    return min(f, 1.0)


@step
def draw_top(random: Random, share: float, size: int) -> int:
    """One of the best places."""
    return below(random, max(2, nearest(share * size)))


@step
def build_trial(
    evaluator: Evaluator,
    random: Random,
    swarm: Swarm,
    history: History,
    place: int,
    top: int,
    pull: float,
) -> None:
    """Current-to-pbest/1 with an archive, then binomial crossover. `pull` is pbest's weight."""
    order, size, f = history.order, history.census.members, history.f[place]
    r1 = r2 = other(random, size, place)
    while r2 == r1:
        r2 = other(random, size + history.census.archived, place)
    x, leader, a = swarm.best[order[place]], swarm.best[order[top]], swarm.best[order[r1]]
    b = swarm.best[order[r2]] if r2 < size else history.archive[r2 - size]
    trial = swarm.x[order[place]]
    for d in blocks(evaluator.dimension):
        mutant = x[d] + pull * (leader[d] - x[d]) + f * (a[d] - b[d])
        trial[d] = halfway(mutant, x[d], evaluator.lower[d], evaluator.upper[d])
    cross(evaluator, random, trial, x, history.cr[place])


@step
def halfway(mutant: Lanes, parent: Lanes, lower: Lanes, upper: Lanes) -> Lanes:
    """A coordinate beyond a bound goes halfway from its parent's to that bound."""
    return where(beyond(mutant, lower, upper), 0.5 * (parent + clip(mutant, lower, upper)), mutant)


@step
def select(
    evaluator: Evaluator, random: Random, swarm: Swarm, history: History, archive_trials: bool
) -> bool:
    """Let each trial challenge its parent. Returns whether any was strictly better."""
    succeeded = False
    for place in range(history.census.members):
        i = history.order[place]
        value = evaluate(evaluator, swarm.x[i])
        history.gain[place] = 0.0
        if value < swarm.best_value[i]:
            history.gain[place], succeeded = gain(swarm.best_value[i], value), True
            _keep(random, history, swarm.x[i] if archive_trials else swarm.best[i])
        settle(swarm, i, value)
    return succeeded


@step
def gain(before: float, after: float) -> float:
    return 0.0 if before == after else min(abs(before - after), _LARGEST_GAIN)


@step
def _keep(random: Random, history: History, point: Floats) -> None:
    census = history.census
    if census.archived < census.capacity:
        copy(history.archive[census.archived], point)
        census.archived += 1
    elif census.capacity:
        copy(history.archive[below(random, census.capacity)], point)


@step
def lehmer_mean(values: Floats, weights: Floats, otherwise: float) -> float:
    squares = plain = 0.0
    for index in range(len(weights)):
        squares += weights[index] * values[index] * values[index]
        plain += weights[index] * values[index]
    return squares / plain if plain > 0 else otherwise


@step
def remember(history: History, rate: float) -> None:
    """Move the current slot this share of the way to the successes' means, and go to the next."""
    slot, gains = history.census.slot, history.gain[: history.census.members]
    f, cr = history.mean_f[slot], history.mean_cr[slot]
    history.mean_f[slot] = ramp(f, lehmer_mean(history.f, gains, f), rate)
    history.mean_cr[slot] = ramp(cr, lehmer_mean(history.cr, gains, TERMINAL), rate)
    history.census.slot = (slot + 1) % len(history.mean_f)


@step
def shrink(evaluator: Evaluator, p: HistoryParameters, swarm: Swarm, history: History) -> bool:
    """Sort the members, and drop the worst as the budget is spent. Returns whether any went."""
    census = history.census
    sort_by(swarm.best_value, history.order[: census.members])
    size = nearest(ramp(swarm.size, p.final_size, progress(evaluator)))
    if size >= census.members:
        return False
    census.members, census.capacity = size, int(p.archive_rate * size)
    census.archived = min(census.archived, census.capacity)
    return True
