"""Finds the runs that a published cell speaks of.

Runs count only if they had the paper's own problem, dimension, budget and parameters, or those of
one of its readings. Labels play no part, unless the paper's entry has one.
"""

from collections.abc import Iterable
from typing import Any

from psobench.analysis.times import Clock, common_clock
from psobench.store.manifest import Choice
from psobench.store.results import Sample
from psobench.verification.bootstrap import Resamples
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.reading import AS_PRINTED, Reading, Subject


class Evidence:
    def __init__(
        self, paper: Paper, samples: Iterable[Sample], reading: Reading = AS_PRINTED
    ) -> None:
        self.paper, self.reading = paper, reading
        self._samples: dict[str, list[Sample]] = {}  # by their problem's name, and by its label
        self._found: dict[tuple[Subject, int], Resamples | None] = {}
        self._clocks: dict[int, Clock] = {}
        for sample in samples:
            problem = sample.cell.problem
            for key in {problem.name.lower(), problem.label.lower(), problem.entry.lower()}:
                self._samples.setdefault(key, []).append(sample)

    def runs_for(self, cell: PublishedCell) -> list[Resamples | None]:
        """Our runs of each of the cell's subjects, and at most as many as the paper made."""
        count, subjects = self.paper.runs_of(cell), self.paper.subjects(cell)
        for subject in subjects:
            if (subject, count) not in self._found:
                self._found[subject, count] = self._find(subject, count)
        return [self._found[subject, count] for subject in subjects]

    def clock(self, table: int) -> Clock:
        """One for all the times of a table."""
        if table not in self._clocks:
            timed = [cell for cell in self.paper.cells if cell.table == table and cell.is_time]
            found = (runs for cell in timed for runs in self.runs_for(cell))
            self._clocks[table] = common_clock(runs.sample for runs in found if runs)
        return self._clocks[table]

    def candidates(self, subject: Subject) -> list[Sample]:
        """Every sample that could answer for these runs of the paper."""
        reading = self.reading if self.reading.applies_to(subject) else AS_PRINTED
        parameters = dict(subject.parameters) | reading.parameters
        algorithm = self.paper.algorithm_entry(subject.column) | parameters
        problem = self.paper.function_entry(subject.function)
        problem |= reading.functions.get(subject.function, {})
        return [
            sample
            for sample in self._samples.get(str(problem.get("label", problem["name"])).lower(), [])
            if subject.dimension in (None, sample.cell.dimension)
            and (reading.budget or subject.budget) in (None, sample.cell.budget)
            and is_entry(sample.cell.algorithm, algorithm)
            and is_entry(sample.cell.problem, problem)
        ]

    def _find(self, subject: Subject, count: int) -> Resamples | None:
        # Studies are never pooled, and the choice among them does not look at their results.
        found = self.candidates(subject)
        chosen = max(found, key=lambda s: (s.cell.revision, len(s.runs)), default=None)
        cost_unit = self.reading.cost_unit if self.reading.applies_to(subject) else 1
        return Resamples.of(chosen, count, cost_unit) if chosen else None


def is_entry(choice: Choice, entry: dict[str, Any]) -> bool:
    """Whether it has the entry's values, and otherwise the defaults or the entry's label."""
    if "label" in entry:
        # The members of a grid share a label, and the entry's values must tell them apart.
        label = None if entry["label"] is None else str(entry["label"])
        is_named = label == choice.label or (label == choice.entry and set(choice.grid) <= {*entry})
    else:
        is_named = choice.name.lower() == str(entry["name"]).lower()
        is_named = is_named and set(choice.changed) <= set(entry)
    settings = (key for key in entry if key not in ("name", "label"))
    return is_named and all(choice.settings.get(key) == entry[key] for key in settings)
