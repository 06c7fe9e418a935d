"""A study cut into what may be compared: each dimension and budget apart, never pooled."""

from collections.abc import Callable, Collection, Iterable, Sequence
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
from psobench.grouping import grouped
from psobench.store.results import Sample, StoredStudy


@dataclass(frozen=True)
class Group:
    dimension: int
    budget: int
    samples: list[ReportSample]
    study_warnings: Sequence[str] = ()

    @property
    def size(self) -> str:
        return f"{self.dimension}-D, {self.budget:,} evaluations"

    @property
    def scope(self) -> str:
        """Its size, as names of files and labels give it."""
        return f"{self.dimension}d-{self.budget}"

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

    def finished(self) -> "Group":
        """Without the cells that have no finished run."""
        return self.where(lambda sample: len(sample.runs) > 0)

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
        """What a reader of any table or figure of these runs must be told."""
        return [notes.runs_note(self.samples), *self._conventions, *self._warnings]

    def warnings(self) -> list[str]:
        """Those of the notes that tell of something amiss."""
        if self.is_even():
            return list(self._warnings)
        return [notes.runs_note(self.samples), *self._warnings]

    @cached_property
    def _conventions(self) -> list[str]:
        return list(notes.conventions(self.samples))

    @cached_property
    def _warnings(self) -> list[str]:
        return [*notes.warnings(self.samples), *self.study_warnings]


def groups(study: StoredStudy, display: DisplayOptions) -> list[Group]:
    samples = report_samples(study, display)
    sizes = grouped(samples, lambda sample: (sample.cell.dimension, sample.cell.budget))
    return [
        Group(dimension, budget, members, study.version_notes)
        for (dimension, budget), members in sizes.items()
    ]


def warnings_of(study_groups: Sequence[Group]) -> list[str]:
    """Each warning names the size that it is about, unless it holds for all."""
    by_size = {group.size: group.warnings() for group in study_groups}
    everywhere = set.intersection(*map(set, by_size.values()))
    warnings = []
    for size, texts in by_size.items():
        warnings += [text if text in everywhere else f"{size}: {text}" for text in texts]
    return list(dict.fromkeys(warnings))


def score_name(samples: Iterable[Sample]) -> str:
    """What the runs are scored by: their error, or their value where no optimum is known."""
    return "error" if any(map(has_optimum, samples)) else "value"
