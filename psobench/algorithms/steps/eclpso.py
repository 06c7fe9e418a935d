"""ECLPSO's two enhancements, which ACLPSO inherits: perturbation and ranked probabilities.

Equation numbers are those of Yu and Zhang (2014).
"""

from abc import abstractmethod
from typing import Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from psobench.algorithms.steps.exemplars import (
    Exemplars,
    LearningParameters,
    exemplar,
    learning_curve,
    learning_velocity,
    new_exemplars,
)
from psobench.algorithms.steps.intervals import (
    IntervalParameters,
    Intervals,
    is_small,
    new_intervals,
)
from psobench.algorithms.steps.ordering import rank_by
from psobench.algorithms.steps.swarm import Swarm, limited
from psobench.engine.evaluator import Evaluator
from psobench.engine.random import Random, normals, uniforms
from psobench.jit import scalar
from psobench.jit.arrays import Floats, Integers
from psobench.jit.blocks import Block
from psobench.jit.decorators import step
from psobench.jit.lanes import Lanes, Operand, any_lane, where
from psobench.jit.maths import clip
from psobench.settings import Coefficient, Positive, Share


class EnhancedParameters(IntervalParameters, LearningParameters):
    perturbation: bool = True
    w_pbe: Coefficient | Literal["linear"] = 0.5
    c_pbe: Coefficient = 1.5
    eta_mean: float = Field(1, ge=-100, le=100)
    eta_sd: Coefficient = 0.65
    eta_clamp: Positive = 10
    l_gap: Share = 0.25
    l_growth: Share = 0.45

    @abstractmethod
    def uses_adaptive_l_max(self) -> bool: ...

    @model_validator(mode="after")
    def _check_probability(self) -> Self:
        if self.uses_adaptive_l_max() and self.l_min + self.l_gap + self.l_growth > 1:
            raise ValueError("l_min + l_gap + l_growth is a probability and must be at most 1")
        return self

    @property
    def w_pbe_start(self) -> float:
        return self.w_start if self.w_pbe == "linear" else self.w_pbe

    @property
    def w_pbe_end(self) -> float:
        return self.w_end if self.w_pbe == "linear" else self.w_pbe


class Knowledge(NamedTuple):
    exemplars: Exemplars
    intervals: Intervals
    order: Integers  # particles from the best to the worst
    rank: Integers  # each particle's place in that order
    curve: Floats  # the fraction in Eq. 7 for each place


class Forces(NamedTuple):
    w: Operand
    c: Operand
    w_pbe: float


def new_knowledge(evaluator: Evaluator, p: EnhancedParameters, steepness: float) -> Knowledge:
    """Its ranks follow the particles' numbers until they are updated."""
    size = p.swarm_size
    return Knowledge(
        new_exemplars(size, evaluator.dimension),
        new_intervals(evaluator, p),
        np.arange(size),
        np.arange(size),
        learning_curve(size, steepness),
    )


@step
def update_ranks(knowledge: Knowledge, swarm: Swarm) -> None:
    rank_by(swarm.best_value, knowledge.order, knowledge.rank)


@step
def ranked_probability(knowledge: Knowledge, i: int, l_min: float, l_max: float) -> float:
    """Eq. 7, or Eq. 4 if the ranks were never updated."""
    return l_min + (l_max - l_min) * float(knowledge.curve[knowledge.rank[i]])


@step
def adaptive_l_max(p: EnhancedParameters, evds: float, dimension: int) -> float:
    """Eq. 8."""
    return p.l_min + p.l_gap + p.l_growth * scalar.log(evds + 1) / scalar.log(dimension + 1)


@step
def enhanced_velocity(
    knowledge: Knowledge,
    p: EnhancedParameters,
    swarm: Swarm,
    random: Random,
    i: int,
    d: Block,
    forces: Forces,
) -> Lanes:
    """Step 11: Eq. 6, with no velocity limit, where the interval is small, and Eq. 1 elsewhere."""
    x, v, small = swarm.x[i][d], swarm.v[i][d], is_small(knowledge.intervals, d)
    guide, r = exemplar(knowledge.exemplars, swarm, i, d), uniforms(random)
    exploring = limited(swarm, d, learning_velocity(forces.w, v, forces.c, r, guide, x))
    if not (p.perturbation and any_lane(small)):
        return exploring
    guide = perturbed_guide(p, normals(random), guide, knowledge.intervals.centre[d])
    return where(small, learning_velocity(forces.w_pbe, v, p.c_pbe, r, guide, x), exploring)


@step
def perturbed_guide(p: EnhancedParameters, z: Lanes, guide: Lanes, centre: Lanes) -> Lanes:
    """The point that Eq. 6 pulls towards, for standard normal z."""
    eta = p.eta_mean + p.eta_sd * clip(z, -p.eta_clamp, p.eta_clamp)
    return guide + eta * (centre - guide)
