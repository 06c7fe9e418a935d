"""The cost of a dispatch, after a repair that makes it meet the demand."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from psobench.engine.objective import Pointer
from psobench.jit.arrays import Floats, padded, zeros
from psobench.jit.blocks import blocks
from psobench.jit.decorators import kernel, step
from psobench.jit.lanes import full, total, where
from psobench.jit.maths import clip, sin
from psobench.problems.dispatch.table import Unit


class Plant(NamedTuple):
    lower: Floats
    upper: Floats
    demand: float
    output: Floats  # the last repaired dispatch
    # One row for each segment, one column for each unit.
    start: Floats
    a: Floats
    b: Floats
    c: Floats
    e: Floats
    f: Floats


def new_plant(units: Sequence[Unit], demand: float) -> Plant:
    # A unit with fewer segments than others repeats its last one.
    depth = max(map(len, units))
    segments = np.array([[*unit, *[unit[-1]] * (depth - len(unit))] for unit in units])
    start, end, a, b, c, e, f = map(padded, segments.T)
    return Plant(start[0], end[-1], demand, zeros(len(units)), start, a, b, c, e, f)


def balanced(plant: Plant, point: Floats) -> Floats:
    """The dispatch whose cost the point is given."""
    _repair_once(plant, padded(point))
    return plant.output[: len(point)].copy()


def repaired_cost(x: Floats, n: int, context: Pointer[Plant]) -> float:
    plant = context[0]
    _repair(plant, x)
    costs = full(0.0)
    for d in blocks(n):
        output, start = plant.output[d], plant.start[0][d]
        a, b, c, e, f = plant.a[0][d], plant.b[0][d], plant.c[0][d], plant.e[0][d], plant.f[0][d]
        for segment in range(1, len(plant.start)):
            above = output > plant.start[segment][d]  # a breakpoint belongs to the lower segment
            start = where(above, plant.start[segment][d], start)
            a, b = where(above, plant.a[segment][d], a), where(above, plant.b[segment][d], b)
            c, e = where(above, plant.c[segment][d], c), where(above, plant.e[segment][d], e)
            f = where(above, plant.f[segment][d], f)
        costs += a + (b + c * output) * output + abs(e * sin(f * (start - output)))
    return total(costs)


def surplus(x: Floats, n: int, context: Pointer[Plant]) -> float:
    """By how much the point, before its repair, supplies more than the demand."""
    supply = full(0.0)
    for d in blocks(n):
        supply += x[d]
    return total(supply) - context[0].demand


@step
def _repair(plant: Plant, x: Floats) -> None:
    """Clip to the limits, then share out the shortfall or excess by the room each unit has left."""
    output, supply, room = plant.output, full(0.0), full(0.0)
    for d in blocks(output.size):
        output[d] = clip(x[d], plant.lower[d], plant.upper[d])
        supply += output[d]
    gap = plant.demand - total(supply)
    limit = plant.upper if gap > 0 else plant.lower
    for d in blocks(output.size):
        room += limit[d] - output[d]
    share = gap / total(room) if total(room) != 0 else 0.0
    for d in blocks(output.size):
        moved = output[d] + share * (limit[d] - output[d])
        output[d] = clip(moved, plant.lower[d], plant.upper[d])


@kernel
def _repair_once(plant: Plant, x: Floats) -> None:
    _repair(plant, x)
