"""What becomes of a particle that has left the box."""

from typing import Literal, TypeAlias

from psobench.algorithms.steps.swarm import Swarm, visit
from psobench.engine.evaluator import Evaluator, admit
from psobench.engine.random import Random, uniforms
from psobench.jit.arrays import Floats
from psobench.jit.blocks import blocks
from psobench.jit.decorators import step
from psobench.jit.lanes import any_lane, where
from psobench.jit.maths import beyond, clip

# skip: it is not evaluated, and flies on.    free: it is evaluated where it is.
# clamp: it stops at the wall.                absorb: the same, and loses that velocity.
# reflect: it bounces off the wall.           redraw: it lands in the nearest quarter of the range.
Boundary: TypeAlias = Literal["skip", "free", "clamp", "absorb", "reflect", "redraw"]
Wall: TypeAlias = Literal["free", "clamp", "absorb", "reflect", "redraw"]


@step
def land(evaluator: Evaluator, random: Random, swarm: Swarm, i: int, rule: Boundary) -> bool:
    """End particle i's move: confine and evaluate it. Returns whether its best improved."""
    return confine(evaluator, random, swarm, i, rule) and visit(evaluator, swarm, i)


@step
def confine(evaluator: Evaluator, random: Random, swarm: Swarm, i: int, rule: Boundary) -> bool:
    """Apply the rule to particle i. Returns whether it may be evaluated."""
    if rule == "skip":
        return admit(evaluator, swarm.x[i])
    bring_back(random, swarm.x[i], swarm.v[i], evaluator.lower, evaluator.upper, rule)
    return True


@step
def bring_back(
    random: Random, x: Floats, v: Floats, lowest: Floats, highest: Floats, rule: Boundary
) -> None:
    """Apply a rule other than `skip` to the walls of any box."""
    if rule == "free":
        return
    for d in blocks(x.size):
        lower, upper = lowest[d], highest[d]
        outside = beyond(x[d], lower, upper)
        if not any_lane(outside):
            continue
        inside = clip(x[d], lower, upper)
        if rule == "absorb":
            v[d] = where(outside, 0.0, v[d])
        elif rule == "reflect":
            v[d] = where(outside, -v[d], v[d])
            inside = clip(inside + (inside - x[d]), lower, upper)
        elif rule == "redraw":
            depth = 0.25 * (upper - lower) * uniforms(random)
            inside = where(x[d] < lower, lower + depth, upper - depth)
        x[d] = where(outside, inside, x[d])


@step
def clamped(evaluator: Evaluator, d: int, coordinate: float) -> float:
    return float(min(max(coordinate, evaluator.lower[d]), evaluator.upper[d]))
