"""A study cut into what may be compared: each dimension and budget apart, never pooled."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from psobench.analysis import notes
from psobench.analysis.samples import (
    DisplayOptions,
    ReportSample,
    algorithm_name,
    function_name,
    has_optimum,
    report_samples,
)
from psobench.analysis.warnings.warning import folders_of
from psobench.grouping import grouped
from psobench.store.results import Sample, StoredStudy


@dataclass(frozen=True)
class Group:
    dimension: int
    budget: int
    samples: list[ReportSample]

    @property
    def size(self) -> str:
        return f"{self.dimension}-D, {self.budget:,} evaluations"

    @property
    def scope(self) -> str:
        """Its size, as names of files and labels give it."""
        return f"{self.dimension}d-{self.budget}"

    @cached_property
    def folders(self) -> frozenset[str]:
        return folders_of(self.samples)

    @cached_property
    def by_function(self) -> dict[str, list[ReportSample]]:
        return grouped(self.samples, function_name)

    @cached_property
    def by_algorithm(self) -> dict[str, list[ReportSample]]:
        return grouped(self.samples, algorithm_name)

    def where(self, keep: Callable[[ReportSample], bool]) -> "Group":
        return replace(self, samples=list(filter(keep, self.samples)))

    def among(self, name: Callable[[ReportSample], str], wanted: Collection[str]) -> "Group":
        return self.where(lambda sample: name(sample) in wanted)

    def on_functions(self, labels: Collection[str]) -> "Group":
        """By the labels of the results folder. With none, it is the whole group."""
        return self.where(lambda sample: not labels or function_name(sample.stored) in labels)

    def finished(self) -> "Group":
        """Without the cells that have no finished run."""
        return self.where(lambda sample: len(sample.runs) > 0)

    def lost(self) -> "Group":
        """The cells that have no finished run, and so decide what `shared` leaves out."""
        return self.where(lambda sample: len(sample.runs) == 0)

    def shared(self) -> "Group":
        """A part with no gaps: the functions that every algorithm has runs on.

        If there is none, it is the algorithms that have runs on every function.
        """
        finished = self.finished()
        functions, algorithms = finished.by_function, finished.by_algorithm
        common = finished.where(
            lambda sample: len(functions[function_name(sample)]) == len(algorithms)
        )
        if common.samples:
            return common
        return finished.where(
            lambda sample: len(algorithms[algorithm_name(sample)]) == len(functions)
        )

    def coverage(self) -> str:
        """In words, what `shared` keeps."""
        shared, total = self.shared(), len(self.by_function)
        functions = f"{total} functions" if total > 1 else "1 function"
        if len(shared.by_function) < total:
            functions = f"the {len(shared.by_function)} of {functions} that all have runs on"
        if absent := len(self.by_algorithm) - len(shared.by_algorithm):
            return f"{functions} (without {absent} of the algorithms, for lack of runs)"
        return functions

    def is_even(self) -> bool:
        """Whether every cell has the same number of runs, and lacks none."""
        finished = {len(sample.runs) for sample in self.samples}
        planned = {sample.cell.runs for sample in self.samples}
        return len(finished | planned) == 1

    def notes(self) -> list[str]:
        """How to read any table or figure of these runs."""
        return [notes.runs_note(self.samples), *self._conventions]

    @cached_property
    def _conventions(self) -> list[str]:
        return list(notes.conventions(self.samples))


def groups(study: StoredStudy, display: DisplayOptions) -> list[Group]:
    samples = report_samples(study, display)
    sizes = grouped(samples, lambda sample: (sample.cell.dimension, sample.cell.budget))
    return [Group(dimension, budget, members) for (dimension, budget), members in sizes.items()]


def score_name(samples: Iterable[Sample]) -> str:
    """What the runs are scored by: their error, or their value where no optimum is known."""
    return "error" if any(map(has_optimum, samples)) else "value"
