"""Runs that finished, but whose results are not what they seem."""

from collections.abc import Iterator, Sequence

import numpy as np

from psobench.analysis.samples import ReportSample, algorithm_name, function_name, is_noisy
from psobench.analysis.warnings.faults import RunFault, fault_warnings
from psobench.analysis.warnings.warning import Claim, StudyWarning, folders_of
from psobench.wording import each_once

# An optimum may be stated only to the accuracy of its target, but a loose target excuses no more.
_ROUGHEST_OPTIMUM = 0.01


def _runs_below_optimum(sample: ReportSample) -> int:
    problem = sample.cell.problem
    slack = max(min(problem.target, _ROUGHEST_OPTIMUM), problem.floor)
    return int((sample.runs["error"].to_numpy() < -slack).sum())


_FAULTS = [
    RunFault(
        "results below the optimum",
        _runs_below_optimum,
        "Results on {functions} lie below the stated optimum, so both it and they need checking: "
        "{cells}.",
    ),
    RunFault(
        "runs with no finite value",
        lambda sample: sample.measured.count(np.inf),
        "Some runs found no finite value, and count as the worst result: {cells}.",
    ),
    RunFault(
        "points outside the box",
        lambda sample: int((~sample.runs["inside"]).sum()),
        "The best point of some runs lies outside the box: {cells}.",
        Claim.RESULTS,  # a method may leave the box by design, which only rivals can find unfair
    ),
]


def result_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    """Of the cells of one dimension and budget."""
    return fault_warnings(_FAULTS, samples)


def noise_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    if cells := list(filter(is_noisy, samples)):
        text = (
            f"There is noise in {each_once(map(function_name, cells))}. A run's result there is "
            "the lowest noisy value that it saw, and not the true value of its best point. "
            "That favours an algorithm that draws the noise many times near one point."
        )
        yield StudyWarning("noise", text, folders_of(cells))


def compiled_code_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    algorithms = [sample for sample in samples if sample.cell.algorithm.differs_from_python]
    functions = [sample for sample in samples if sample.cell.problem.differs_from_python]
    if names := each_once([*map(algorithm_name, algorithms), *map(function_name, functions)]):
        text = (
            f"The compiled code of {names} does not do what its Python does, and was run "
            "regardless."
        )
        yield StudyWarning("compiled code", text, folders_of(algorithms + functions))
