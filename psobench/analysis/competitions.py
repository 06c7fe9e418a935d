"""Runs as a CEC competition sees them: which solved their function, and which broke its rules."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from psobench.analysis.phrases import first_few
from psobench.analysis.samples import algorithm_name, grouped
from psobench.jit.arrays import Floats
from psobench.problems.cec.protocols import MEMBERS, ZERO_BELOW, Protocol
from psobench.store.results import Sample

AnySample = TypeVar("AnySample", bound=Sample)


def by_protocol(samples: Iterable[AnySample]) -> dict[Protocol, list[AnySample]]:
    """Those that are on a competition's function."""
    entered = (sample for sample in samples if sample.cell.problem.name in MEMBERS)
    return grouped(entered, lambda sample: MEMBERS[sample.cell.problem.name].protocol)


def zeroed(errors: ArrayLike) -> Floats:
    """The limit itself counts as solved too, since CEC 2022's files write it for all below it."""
    return np.where(np.less_equal(errors, ZERO_BELOW), 0.0, errors)


def evaluations_to_solve(sample: Sample) -> Floats:
    """For each run; its budget if it never solved the function, and NaN if it is not on record."""
    recorded = sample.runs["first_success"].to_numpy(float, na_value=np.nan)
    known = recorded if sample.cell.problem.target == ZERO_BELOW else np.nan
    return np.where(zeroed(sample.runs["error"]) == 0, known, sample.cell.budget)


def departures(protocol: Protocol, samples: Sequence[Sample]) -> Iterator[str]:
    """How these cells differ from what the protocol lays down for a cell, each as a clause."""
    if odd := [sample for sample in samples if len(sample.runs) != protocol.runs]:
        counts = sorted({len(sample.runs) for sample in odd})
        span = " to ".join(map(str, dict.fromkeys([counts[0], counts[-1]])))
        yield f"the number of runs is {span} for {algorithms_of(odd)}, not {protocol.runs}"
    for size, budget in dict.fromkeys((s.cell.dimension, s.cell.budget) for s in samples):
        if budget != protocol.budgets[size]:
            yield f"the budget in {size}-D is {budget:,}, not {protocol.budgets[size]:,}"
    if outside := [sample for sample in samples if not sample.runs["inside"].all()]:
        yield f"runs of {algorithms_of(outside)} have their best point outside the box"


def algorithms_of(samples: Iterable[Sample]) -> str:
    return first_few(map(algorithm_name, samples))
