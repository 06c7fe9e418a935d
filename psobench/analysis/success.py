"""The successes of a study's runs: their rate and cost, and the targets reached over time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from psobench.analysis.curves import CurveCache, latest_checkpoints
from psobench.analysis.groups import Group
from psobench.analysis.samples import ReportSample, algorithm_name
from psobench.jit.arrays import Floats
from psobench.stats import summary
from psobench.stats.success import Success, normalised_performances, share_of_targets
from psobench.store.results import Sample


class SolvedFunction(NamedTuple):
    name: str  # as in a config
    ratios: dict[str, float]  # each algorithm's SP, divided by the best


def success_of(sample: Sample) -> Success:
    runs = sample.runs
    reached = runs["first_success"].notna() | (runs["error"] <= sample.cell.problem.target)
    costs = runs["first_success"][reached].to_numpy(float, na_value=math.nan).tolist()
    return Success(len(costs), len(runs), summary.mean(costs))


def untimed_algorithms(group: Group) -> list[str]:
    """Those with a run that succeeded without saying when, as an imported one may."""
    untimed = group.finished().where(lambda sample: math.isnan(success_of(sample).performance))
    return list(untimed.by_algorithm)


def solved_functions(group: Group) -> list[SolvedFunction]:
    """The functions on which some run succeeded."""
    solved = []
    for samples in group.by_function.values():
        successes = {algorithm_name(sample): success_of(sample) for sample in samples}
        if ratios := normalised_performances(successes):
            solved.append(SolvedFunction(samples[0].cell.problem.name, ratios))
    return solved


def runtime_distribution(
    samples: Sequence[ReportSample], curves: CurveCache
) -> tuple[Floats, Floats]:
    """Evaluations, and the share of targets reached by then. Every function weighs the same."""
    aligned = [curves.scores(sample) for sample in samples]
    grid = np.unique(np.concatenate([curve.evaluations for curve in aligned]))
    grid = grid[grid >= max(curve.evaluations[0] for curve in aligned)]
    shares = []
    for sample, (evaluations, errors) in zip(samples, aligned, strict=True):
        problem = sample.cell.problem
        at_checkpoints = share_of_targets(errors, problem.target or problem.floor).mean(axis=0)
        shares.append(at_checkpoints[latest_checkpoints(evaluations, grid)])
    return grid, np.mean(shares, axis=0)
