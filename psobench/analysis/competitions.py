"""Runs as a competition sees them: which solved their function, and which broke its rules."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from psobench.analysis.notes import span
from psobench.analysis.samples import algorithm_name
from psobench.catalogue.registry import competition_of
from psobench.grouping import grouped
from psobench.jit.arrays import Floats
from psobench.problems.suite import Competition
from psobench.problems.zero import zeroed
from psobench.store.results import Sample
from psobench.wording import first_few

AnySample = TypeVar("AnySample", bound=Sample)


def by_competition(samples: Iterable[AnySample]) -> dict[Competition, list[AnySample]]:
    """Those that are on a competition's function."""
    by_suite = grouped(samples, lambda sample: competition_of(sample.cell.problem.name))
    return {suite: entered for suite, entered in by_suite.items() if suite}


def errors_by_rule(suite: Competition, sample: Sample) -> Floats:
    """By the competition's own limit for zero, whatever the other tables were told."""
    return zeroed(sample.runs["error"], suite.zero_below)


def evaluations_to_solve(suite: Competition, sample: Sample) -> Floats:
    """For each run; its budget if it never solved the function, and NaN if it is not on record."""
    recorded = sample.runs["first_success"].to_numpy(float, na_value=np.nan)
    known = recorded if sample.cell.problem.target == suite.zero_below else np.nan
    return np.where(errors_by_rule(suite, sample) <= 0, known, sample.cell.budget)


def departures(suite: Competition, samples: Sequence[Sample]) -> Iterator[str]:
    """How these cells differ from what the protocol lays down for a cell, each as a clause."""
    protocol = suite.protocol
    if odd := [sample for sample in samples if len(sample.runs) != protocol.runs]:
        counts = span(len(sample.runs) for sample in odd)
        yield f"the number of runs is {counts} for {algorithms_of(odd)}, not {protocol.runs}"
    for size, budget in dict.fromkeys((s.cell.dimension, s.cell.budget) for s in samples):
        if budget != protocol.budgets[size]:
            yield f"the budget in {size}-D is {budget:,}, not {protocol.budgets[size]:,}"
    if outside := [sample for sample in samples if not sample.runs["inside"].all()]:
        yield f"runs of {algorithms_of(outside)} have their best point outside the box"
    if below := [sample for sample in samples if (errors_by_rule(suite, sample) < 0).any()]:
        names = algorithms_of(below)
        yield f"runs of {names} lie below the optimum, which a score counts as solved"


def algorithms_of(samples: Iterable[Sample]) -> str:
    return first_few(map(algorithm_name, samples))
