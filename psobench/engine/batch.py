"""The evaluator for a search from outside, which knows only an address and pads no point."""

import math
from typing import NamedTuple

import numba

from psobench.engine.evaluator import Evaluator, evaluate, running
from psobench.engine.objective import Objective, Pointer, keep_alive
from psobench.jit.addresses import compile_objective
from psobench.jit.arrays import Floats, zeros
from psobench.jit.blocks import blocks
from psobench.jit.holding import held, hold
from psobench.jit.unpadded import load_within


class _Counter(NamedTuple):
    evaluator: Evaluator
    row: Floats


def counted_objective(evaluator: Evaluator) -> Objective:
    """It gives NaN once the run has stopped."""
    counter = _Counter(evaluator, zeros(evaluator.dimension))
    keep_alive(memory := hold(counter), counter)
    return Objective(compile_objective(_counted, numba.typeof(counter)).address, memory)


def _counted(x: Floats, n: int, context: Pointer[_Counter]) -> float:
    evaluator, row = held(context)
    for d in blocks(n):  # single stores would hold up the objective's wide loads
        row[d] = load_within(x, d.start, n)
    return evaluate(evaluator, row) if running(evaluator) else math.nan
