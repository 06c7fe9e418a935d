"""A study's samples as a report shows them: under their display names, with ties settled."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from psobench.analysis.titles import algorithm_titles, function_titles, only_suite
from psobench.catalogue.registry import competition_of, members, problems, suite_of, zero_limit
from psobench.grouping import grouped
from psobench.jit.arrays import Floats
from psobench.problems.zero import zeroed
from psobench.stats.ties import Ties
from psobench.store.manifest import AlgorithmChoice, Choice, ProblemChoice, StoredCell
from psobench.store.results import Sample, StoredStudy

_Titles: TypeAlias = dict[str, str]  # what replaces a choice's `label` and its `entry`
_NOISE_SETTINGS = ("added_noise", "relative_noise")


class DisplayOptions(NamedTuple):
    """How the user wants results and names displayed."""

    zero_below: float | None = None  # by default what the function's suite lays down, if anything
    titles: bool = True  # False keeps the labels, which programs rely on


@dataclass(frozen=True)
class ReportSample(Sample):
    """Its cell has the display names as labels, and its `scores` are equal where they tie."""

    stored: Sample  # with the labels and the numbers of the results folder
    root: Path
    failed: int
    suite: str  # the title of the study's one suite, if the function's name leaves it out
    kind: str  # such as "Hybrid", if the study's functions are grouped by kind
    display: DisplayOptions
    ties: Ties  # among the results of all algorithms on its function

    @property
    def missing(self) -> int:
        """The runs that have not been made, or whose files are damaged."""
        return self.cell.runs - len(self.runs) - self.failed

    @property
    def zero_below(self) -> float:
        """0 if no error is taken for zero."""
        return _zero_below(self.cell.problem, self.display)

    @cached_property
    def measured(self) -> list[float]:
        """The results to summarise in print: all their digits, but 0 below `zero_below`."""
        return list(map(float, zeroed(self.stored.scores, self.zero_below)))

    @cached_property
    def scores(self) -> "pd.Series[float]":
        """The results to test, rank and draw."""
        stored = self.stored.scores
        return pd.Series(self.settle(stored), stored.index, name=stored.name)

    def settle(self, results: ArrayLike) -> Floats:
        """Treat other results of these runs, such as their curves, as the final ones were."""
        return self.ties.settle(zeroed(results, self.zero_below))


def report_samples(study: StoredStudy, display: DisplayOptions) -> list[ReportSample]:
    """In the study's order, but with a competition's functions in the order of their kinds."""
    choices = [cell.problem for cell in study.manifest.cells]
    algorithms = _algorithm_titles([cell.algorithm for cell in study.manifest.cells])
    functions = _titled(choices, function_titles)
    suite = only_suite(choices)
    by_kind = any(competition_of(choice.name) for choice in choices)
    failures = _count_failures(study)
    ties = {
        key: _ties(rivals, display)
        for key, rivals in grouped(study.samples, _function_and_size).items()
    }
    return [
        ReportSample(
            cell=_renamed(sample.cell, algorithms, functions) if display.titles else sample.cell,
            runs=sample.runs,
            stored=sample,
            root=study.root,
            failed=failures[sample.cell.algorithm.label, *_function_and_size(sample)],
            suite=suite.title if suite and display.titles else "",
            kind=_kind(sample) if by_kind and display.titles else "",
            display=display,
            ties=ties[_function_and_size(sample)],
        )
        for sample in _in_order_of_competitions(study.samples)
    ]


def as_pair(a: ReportSample, b: ReportSample) -> tuple[ReportSample, ReportSample]:
    """For a test between two rivals, which a third one's coarse source must not blunt."""
    if a.ties.resolution == max(a.cell.resolution, b.cell.resolution):
        return a, b
    ties = _ties([a.stored, b.stored], a.display)
    return replace(a, ties=ties), replace(b, ties=ties)


def offset(problem: ProblemChoice) -> float:
    """The size of what was taken off the function's values to give its errors."""
    suite = suite_of(problem.name)
    if suite and suite.largest_instance_optimum and problem.settings.get("instance") == "per-run":
        return suite.largest_instance_optimum  # each run's own was taken off before it was stored
    return abs(problem.optimum or 0.0)


def algorithm_name(sample: Sample) -> str:
    return marked(sample.cell.algorithm.label, sample)


def marked(text: str, sample: Sample) -> str:
    return sample.cell.algorithm.marked(text)


def function_name(sample: Sample) -> str:
    return sample.cell.problem.label


def has_optimum(sample: Sample) -> bool:
    return sample.cell.problem.optimum is not None


def is_noisy(sample: Sample) -> bool:
    """Nothing tells whether a user's own objective is."""
    problem = sample.cell.problem
    return problem.name in problems() and any(map(problem.settings.get, _NOISE_SETTINGS))


def _count_failures(study: StoredStudy) -> Counter[tuple[str, str, int, int]]:
    failed = study.runs[study.runs["status"] == "failed"]
    return Counter(map(tuple, failed[["algorithm", "function", "dimension", "budget"]].values))


def _function_and_size(sample: Sample) -> tuple[str, int, int]:
    return function_name(sample), sample.cell.dimension, sample.cell.budget


def _ties(rivals: list[Sample], display: DisplayOptions) -> Ties:
    problem = rivals[0].cell.problem
    pooled = np.concatenate([sample.scores for sample in rivals])
    results = zeroed(pooled, _zero_below(problem, display))
    resolution = max(sample.cell.resolution for sample in rivals)
    return Ties.among(results, offset=offset(problem), floor=problem.floor, resolution=resolution)


def _zero_below(problem: ProblemChoice, display: DisplayOptions) -> float:
    if problem.optimum is None:  # a small value is then no small error
        return 0.0
    if display.zero_below is None:
        return zero_limit(problem.name)
    return display.zero_below


def _in_order_of_competitions(samples: Iterable[Sample]) -> list[Sample]:
    """Those on other functions come last, in the order that they had."""
    places = {name: place for place, name in enumerate(filter(competition_of, members()))}
    return sorted(samples, key=lambda sample: places.get(sample.cell.problem.name, len(places)))


def _kind(sample: Sample) -> str:
    name = sample.cell.problem.name
    competition = competition_of(name)
    return competition.kind_of(members()[name].number).capitalize() if competition else "Other"


def _algorithm_titles(choices: Sequence[AlgorithmChoice]) -> dict[str, _Titles]:
    titles: dict[str, _Titles] = {}
    # The mark already tells an imported jSO from ours.
    for alike in grouped(choices, lambda choice: choice.imported).values():
        titles |= _titled(alike, algorithm_titles)
    # But a label may read like another's title with its mark, and would then hide that column.
    printed = {choice.label: choice.marked(titles[choice.label]["label"]) for choice in choices}
    uses = Counter(printed.values())
    return {
        label: own if uses[printed[label]] == 1 else own | {"label": label}
        for label, own in titles.items()
    }


def _titled(
    choices: Sequence[Choice], titles: Callable[[Iterable[Choice]], Mapping[str, str]]
) -> dict[str, _Titles]:
    """By label, the printed names of each choice and of its entry."""
    by_label = {choice.label: choice for choice in choices}
    labels = titles(by_label.values())
    entries = titles(
        choice.model_copy(update={"label": choice.entry}) for choice in by_label.values()
    )
    return {
        label: {"label": labels[label], "entry": entries[choice.entry]}
        for label, choice in by_label.items()
    }


def _renamed(
    cell: StoredCell, algorithms: Mapping[str, _Titles], functions: Mapping[str, _Titles]
) -> StoredCell:
    algorithm = cell.algorithm.model_copy(update=algorithms[cell.algorithm.label])
    problem = cell.problem.model_copy(update=functions[cell.problem.label])
    return cell.model_copy(update={"algorithm": algorithm, "problem": problem})
