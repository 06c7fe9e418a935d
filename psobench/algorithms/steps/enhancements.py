"""ECLPSO's two enhancements, which ACLPSO inherits: perturbation and ranked probabilities.

Equation numbers are those of Yu and Zhang (2014).
"""

import math
from typing import Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from psobench.algorithms.steps.exemplars import LearningParameters, learning_curve
from psobench.algorithms.steps.swarm import Swarm, sort_by
from psobench.engine.arrays import Floats, Integers
from psobench.engine.jit import step
from psobench.engine.lanes import Lanes
from psobench.engine.maths import clip
from psobench.settings import Coefficient, Positive, Share


class EnhancedParameters(LearningParameters):
    w_pbe: Coefficient | Literal["linear"] = 0.5
    c_pbe: Coefficient = 1.5
    eta_mean: float = Field(1, ge=-100, le=100)
    eta_sd: Coefficient = 0.65
    eta_clamp: Positive = 10
    l_gap: Share = 0.25
    l_growth: Share = 0.45

    @model_validator(mode="after")
    def _check_probability(self) -> Self:
        if self.l_min + self.l_gap + self.l_growth > 1:
            raise ValueError("l_min + l_gap + l_growth is a probability and must be at most 1")
        return self

    @property
    def w_pbe_start(self) -> float:
        return self.w_start if self.w_pbe == "linear" else self.w_pbe

    @property
    def w_pbe_end(self) -> float:
        return self.w_end if self.w_pbe == "linear" else self.w_pbe


class Ranking(NamedTuple):
    order: Integers  # particles from the best to the worst
    rank: Integers  # each particle's place in that order
    curve: Floats  # the fraction in Eq. 7 for each place


def new_ranking(size: int, steepness: float) -> Ranking:
    """A ranking that follows the particles' numbers until it is updated."""
    return Ranking(np.arange(size), np.arange(size), learning_curve(size, steepness))


@step
def update_ranking(ranking: Ranking, swarm: Swarm) -> None:
    sort_by(swarm.best_value, ranking.order)
    for place in range(swarm.size):
        ranking.rank[ranking.order[place]] = place


@step
def ranked_probability(ranking: Ranking, i: int, l_min: float, l_max: float) -> float:
    """Eq. 7, or Eq. 4 if the ranking was never updated."""
    return l_min + (l_max - l_min) * float(ranking.curve[ranking.rank[i]])


@step
def adaptive_l_max(p: EnhancedParameters, evds: float, dimension: int) -> float:
    """Eq. 8."""
    return p.l_min + p.l_gap + p.l_growth * math.log(evds + 1) / math.log(dimension + 1)


@step
def perturbed_guide(p: EnhancedParameters, z: Lanes, guide: Lanes, centre: Lanes) -> Lanes:
    """The point that Eq. 6 pulls towards, for standard normal z."""
    eta = p.eta_mean + p.eta_sd * clip(z, -p.eta_clamp, p.eta_clamp)
    return guide + eta * (centre - guide)
