"""Runs that finished, but whose results are not what they seem."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from psobench.analysis.samples import ReportSample, algorithm_name, function_name
from psobench.analysis.warnings.cells import runs_by_cell
from psobench.analysis.warnings.warning import StudyWarning, folders_of
from psobench.catalogue.registry import problems
from psobench.store.run_file import read_curve
from psobench.wording import each_once, first_few

# An optimum may be stated only to the accuracy of its target, but a loose target excuses no more.
_ROUGHEST_OPTIMUM = 0.01
_NOISE_SETTINGS = ("added_noise", "relative_noise")


class _Fault(NamedTuple):
    topic: str
    count: Callable[[ReportSample], int]  # of a cell's runs that have it
    text: str  # which may name the {cells}, or only their {algorithms} or {functions}


def identical_runs(sample: ReportSample) -> int:
    """Independent runs may well end at one point, but not by the same curve."""
    runs, problem = sample.runs, sample.cell.problem
    if len(runs) < 2 or len(set(sample.measured)) > 1 or len(set(runs["point"])) > 1:
        return 0
    if runs["point"].isna().any() or (runs["error"] <= max(problem.target, problem.floor)).all():
        return 0
    first, *others = runs["file"]
    curve = read_curve(sample.root / first)["best"]
    if any(read_curve(sample.root / file)["best"] != curve for file in others):
        return 0
    has_only_final_results = len(curve) <= 1 and sample.cell.algorithm.imported
    return 0 if has_only_final_results else len(runs)


def _runs_below_optimum(sample: ReportSample) -> int:
    problem = sample.cell.problem
    slack = max(min(problem.target, _ROUGHEST_OPTIMUM), problem.floor)
    return int((sample.runs["error"].to_numpy() < -slack).sum())


_FAULTS = [
    _Fault(
        "results below the optimum",
        _runs_below_optimum,
        "Results on {functions} lie below the stated optimum, so both it and they need checking: "
        "{cells}.",
    ),
    _Fault(
        "runs with no finite value",
        lambda sample: sample.measured.count(np.inf),
        "Some runs found no finite value, and count as the worst result: {cells}.",
    ),
    _Fault(
        "points outside the box",
        lambda sample: int((~sample.runs["inside"]).sum()),
        "The best point of some runs lies outside the box: {cells}.",
    ),
    _Fault(
        "identical runs",
        identical_runs,
        "Some runs are identical, so their SDs and p values mean nothing: {cells}. The algorithm "
        "may set a seed of its own, as np.random.seed(42) does, or use no random numbers.",
    ),
    _Fault(
        "unspent budgets",
        lambda sample: int((sample.runs["evaluations"] < sample.cell.budget).sum()),
        "Runs of {algorithms} ended before the budget was spent.",
    ),
    _Fault(
        "overspent budgets",
        lambda sample: int((sample.runs["evaluations"] > sample.cell.budget).sum()),
        "Runs of {algorithms} spent more than the budget.",
    ),
]


def result_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    """Of the cells of one dimension and budget."""
    for fault in _FAULTS:
        if cells := list(filter(fault.count, samples)):
            text = fault.text.format(
                cells=runs_by_cell(cells, fault.count),
                algorithms=each_once(map(algorithm_name, cells)),
                functions=first_few(map(function_name, cells)),
            )
            yield StudyWarning(fault.topic, text, folders_of(cells))


def noise_warnings(samples: Sequence[ReportSample]) -> Iterator[StudyWarning]:
    if cells := list(filter(_is_noisy, samples)):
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


def _is_noisy(sample: ReportSample) -> bool:
    """Nothing tells whether a user's own objective is."""
    problem = sample.cell.problem
    return problem.name in problems() and any(map(problem.settings.get, _NOISE_SETTINGS))
