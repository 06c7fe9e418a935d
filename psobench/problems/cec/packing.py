"""Packs a function's recipe and data into arrays for `objective.py`.

Every base function sees a linear map of x - shift. So the rotation, the shuffle, the base's rate
and the programs' quirks are all folded into one matrix for each part, once.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from psobench.engine.objective import keep_alive
from psobench.jit.arrays import Floats, padded, zeros
from psobench.problems.cec.bases import BASES, base_objective
from psobench.problems.cec.data import Placement, placements
from psobench.problems.cec.objective import PANEL, PackedFunction
from psobench.problems.cec.recipes import CecFunction, Part


class _Term(NamedTuple):
    base: str
    rows: Floats  # of the matrix that takes x - shift to the base's argument, before its rate


@cache
def packed(function: CecFunction, dimension: int) -> PackedFunction:
    recipe, placed = function.recipe, placements(function, dimension)
    parts = [list(_terms(*pair)) for pair in zip(recipe, placed, strict=True)]
    sizes = [[len(term.rows) for term in terms] for terms in parts]
    bases = [base_objective(term.base, len(term.rows)) for terms in parts for term in terms]
    contexts = np.array([base.context for base in bases])
    keep_alive(contexts, bases)
    panels, pivots = _panels(parts, -(-max(map(sum, sizes)) // PANEL), dimension)
    return PackedFunction(
        shifts=padded([placement.shift for placement in placed]),
        panels=panels,
        pivots=pivots,
        first_terms=np.cumsum([0, *map(len, parts)], dtype=np.int64),
        sizes=np.concatenate(sizes, dtype=np.int64),
        addresses=np.array([base.address for base in bases], np.int64),
        contexts=contexts,
        decays=padded([1 / (2 * dimension * part.reach * part.reach) for part in recipe]),
        factors=padded([part.factor for part in recipe]),
        biases=padded([part.bias for part in recipe]),
        optimum=function.optimum,
    )


def _terms(part: Part, placement: Placement) -> Iterator[_Term]:
    shift, matrix, shuffle = placement
    shuffled = (matrix if part.rotated else np.eye(len(shift)))[shuffle]
    start = 0
    for base, tenths in part.tenths.items():
        size = tenths * len(shift) // 10
        rows = shuffled[start : start + size]
        start += size
        if base == "schaffer_f7":  # reads the first coordinates, in place of its own
            yield _Term(base, shuffled[:size])
        elif base == "lunacek":  # takes its signs from the start of the shift, unshuffled
            signs = np.where(shift[:size] < 0, -1.0, 1.0)
            mirrored = signs[:, None] * rows
            yield _Term("lunacek_funnels", mirrored)
            yield _Term("lunacek_ripples", mirrored if part.is_hybrid else matrix * signs)
        else:
            yield _Term(base, rows)


def _panels(parts: list[list[_Term]], count: int, dimension: int) -> tuple[Floats, Floats]:
    """Each part's rows in `count` panels, and the pivot that each row gets added."""
    panels, pivots = zeros(len(parts), count, dimension, PANEL), zeros(len(parts), count * PANEL)
    for part, terms in enumerate(parts):
        rows = ((BASES[term.base], row) for term in terms for row in term.rows)
        for index, (base, row) in enumerate(rows):
            panels[part, index // PANEL, :, index % PANEL] = base.rate * row
            pivots[part, index] = base.pivot
    return panels, pivots
