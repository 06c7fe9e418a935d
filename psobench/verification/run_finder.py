"""Finds the runs that a published cell speaks of.

Runs count only if they had the paper's own problem, dimension, budget and parameters, or those of
one of its readings. Labels play no part, unless the paper's entry has one.
"""

from collections.abc import Iterable
from typing import Any

from psobench.analysis.times import Clock, common_clock
from psobench.store.manifest import Choice
from psobench.store.results import Sample
from psobench.verification.paper import Paper, PublishedCell
from psobench.verification.reading import AS_PRINTED, Reading, SampleSpec
from psobench.verification.resampling import Resamples


class RunFinder:
    def __init__(
        self, paper: Paper, samples: Iterable[Sample], reading: Reading = AS_PRINTED
    ) -> None:
        self.paper, self.reading = paper, reading
        self._samples: dict[str, list[Sample]] = {}  # by their problem's name, and by its label
        self._found: dict[tuple[SampleSpec, int], Resamples | None] = {}
        self._clocks: dict[int, Clock] = {}
        for sample in samples:
            problem = sample.cell.problem
            for key in {problem.name.lower(), problem.label.lower(), problem.entry.lower()}:
                self._samples.setdefault(key, []).append(sample)

    def runs_for(self, cell: PublishedCell) -> list[Resamples | None]:
        """Our runs for each of the cell's samples, and at most as many as the paper made."""
        count, specs = self.paper.runs_of(cell), self.paper.sample_specs(cell)
        for spec in specs:
            if (spec, count) not in self._found:
                self._found[spec, count] = self._find(spec, count)
        return [self._found[spec, count] for spec in specs]

    def clock(self, table: int) -> Clock:
        """One for all the times of a table."""
        if table not in self._clocks:
            timed = [cell for cell in self.paper.cells if cell.table == table and cell.is_time]
            found = (runs for cell in timed for runs in self.runs_for(cell))
            self._clocks[table] = common_clock(runs.sample for runs in found if runs)
        return self._clocks[table]

    def candidates(self, spec: SampleSpec) -> list[Sample]:
        """Every sample that could answer for these runs of the paper."""
        reading = self.reading if self.reading.applies_to(spec) else AS_PRINTED
        parameters = dict(spec.parameters) | reading.parameters
        algorithm = self.paper.algorithm_entry(spec.column) | parameters
        problem = self.paper.function_entry(spec.function)
        problem |= reading.functions.get(spec.function, {})
        on_function = self._samples.get(str(problem.get("label", problem["name"])).lower(), [])
        return [
            sample
            for sample in on_function
            if spec.dimension in (None, sample.cell.dimension)
            and (reading.budget or spec.budget) in (None, sample.cell.budget)
            and is_entry(sample.cell.algorithm, algorithm)
            and is_entry(sample.cell.problem, problem)
        ]

    def _find(self, spec: SampleSpec, count: int) -> Resamples | None:
        # Studies are never pooled, and the choice among them does not look at their results.
        found = self.candidates(spec)
        chosen = max(found, key=lambda s: (s.cell.revision, len(s.runs)), default=None)
        cost_unit = self.reading.cost_unit if self.reading.applies_to(spec) else 1
        return Resamples.of(chosen, count, cost_unit) if chosen else None


def is_entry(choice: Choice, entry: dict[str, Any]) -> bool:
    """Whether the choice has the entry's values, and either its label or else the defaults."""
    if "label" in entry:
        label = None if entry["label"] is None else str(entry["label"])
        # The members of a grid share a label, and the entry's values must tell them apart.
        is_grid_member = label == choice.entry and set(choice.grid) <= set(entry)
        is_named = label == choice.label or is_grid_member
    else:
        has_name = choice.name.lower() == str(entry["name"]).lower()
        is_named = has_name and set(choice.changed) <= set(entry)
    settings = (key for key in entry if key not in ("name", "label"))
    return is_named and all(choice.settings.get(key) == entry[key] for key in settings)
