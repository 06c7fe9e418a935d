"""Places a file's runs in the cells of a study, and counts those that belong to none."""

import logging
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from psobench.catalogue.matching import folded
from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignRun
from psobench.exchange.cell import ImportedCell, Slot
from psobench.exchange.conversion import ImportedRun, imported_runs
from psobench.exchange.functions import Distance, Functions
from psobench.exchange.request import ImportKeys
from psobench.exchange.source import ImportSource
from psobench.store.manifest import AlgorithmChoice

log = logging.getLogger(__name__)

_MOST_NAMED = 5
_ON_OTHER_FUNCTIONS = "on other functions"
# Programs that count whole generations end a little before or after their budget.
_BUDGET_SLACK = 0.05


class _BudgetFit(NamedTuple):
    budget: int
    on_trust: bool


class _Placed(NamedTuple):
    """The runs of a batch that belong in one cell."""

    batch: Batch
    runs: Sequence[ForeignRun]
    slot: Slot
    fit: _BudgetFit
    distance: Distance


def imported_cells(
    source: ImportSource,
    algorithms: Mapping[str, AlgorithmChoice],
    slots: Sequence[Slot],
    keys: ImportKeys,
    *,
    budget_given: bool,
) -> list[ImportedCell]:
    """`algorithms` are those to take, by their names in the file."""
    placer = _Placer(source, slots, keys, budget_given)
    by_cell: dict[Hashable, list[_Placed]] = {}
    for batch in source.batches:
        if batch.algorithm not in algorithms:
            placer.skipped["of other algorithms"] += len(batch.runs)
            continue
        for part in placer.places(batch):
            key = batch.algorithm, part.slot.problem.label, batch.dimension, part.fit.budget
            by_cell.setdefault(key, []).append(part)
    cells = [placer.cell(algorithms[parts[0].batch.algorithm], parts) for parts in by_cell.values()]
    if not cells:
        raise InputError(f"{source.path} has no run for this study{placer.skipped_text()}")
    taken = dict.fromkeys(cell.algorithm.label for cell in cells)
    count = sum(cell.runs for cell in cells)
    log.info(
        "%s: found %d runs of %s%s", source.path, count, ", ".join(taken), placer.skipped_text()
    )
    if failed := sum(run.original.failed for cell in cells for run in cell.found):
        log.warning("%s: %d of these runs had failed, which reports will say", source.path, failed)
    for warning in placer.warnings:
        log.warning("%s: %s", source.path, warning)
    return cells


class _Placer:
    def __init__(
        self, source: ImportSource, slots: Sequence[Slot], keys: ImportKeys, budget_given: bool
    ) -> None:
        self._slots = {(slot.problem.label, slot.dimension): slot for slot in slots}
        self._functions = Functions((slot.problem for slot in slots), source.batches, keys)
        self._keys, self._budget_given = keys, budget_given
        self._unmatched: dict[str, None] = {}
        self.skipped = Counter(source.skipped)
        self.warnings: dict[str, None] = {}

    def places(self, batch: Batch) -> Iterator[_Placed]:
        match = self._functions.match(batch)
        if match is None:
            self._unmatched[f"{batch.suite} {batch.function}".strip()] = None
            self.skipped[_ON_OTHER_FUNCTIONS] += len(batch.runs)
            return
        places = ((label, batch.dimension) for label in match.labels)
        slots = [self._slots[place] for place in places if place in self._slots]
        if not slots:
            self.skipped["in other dimensions"] += len(batch.runs)
            return
        if strays := sum(not any(_is_for(run, slot) for slot in slots) for run in batch.runs):
            self.skipped["on other instances ('instance: per-run' takes all)"] += strays
        for slot in slots:
            runs = [run for run in batch.runs if _is_for(run, slot)]
            if len(slots) > 1 and any(run.instance is None for run in runs):
                raise InputError(
                    f"{runs[0].place}: the file does not say which instance of {batch.function} "
                    "this is; choose a function with 'only', or add a column 'instance'"
                )
            if runs and (fit := self._fit(batch, runs, slot)):
                yield _Placed(batch, runs, slot, fit, match.distance)

    def cell(self, algorithm: AlgorithmChoice, parts: Sequence[_Placed]) -> ImportedCell:
        """If a file has both `ackley` and `ackley (shift=random)`, only the label's runs count."""
        nearest = min(part.distance for part in parts)
        if nearest == Distance.OTHER_SPELLING:
            _refuse_two_spellings(parts)
        runs: dict[Hashable, ImportedRun] = {}
        for batch, batch_runs, slot, fit, distance in parts:
            if distance > nearest:
                self._unmatched[batch.function] = None
                self.skipped[_ON_OTHER_FUNCTIONS] += len(batch_runs)
                continue
            for run in imported_runs(batch, batch_runs, slot.problem, fit.budget, self._keys):
                self._add(run, runs)
        found = list(runs.values())
        if all(isinstance(run.original.number, int) for run in found):
            found.sort(key=lambda run: (run.original.instance or 0, run.original.number))
        on_trust = any(part.fit.on_trust for part in parts)
        return ImportedCell(algorithm, parts[0].slot, parts[0].fit.budget, on_trust, found)

    def skipped_text(self) -> str:
        """Of the runs that were skipped, as the end of a sentence."""
        names = ", ".join(list(self._unmatched)[:_MOST_NAMED])
        examples = {_ON_OTHER_FUNCTIONS: f" (such as {names})" if names else ""}
        parts = [f"{count} {why}{examples.get(why, '')}" for why, count in self.skipped.items()]
        return f"; skipped {self.skipped.total()}: {', '.join(parts)}" if parts else ""

    def _fit(self, batch: Batch, runs: Sequence[ForeignRun], slot: Slot) -> _BudgetFit | None:
        solved = batch.values != "raw" and all(
            run.failed or run.result <= slot.problem.target for run in runs
        )
        fit = _fitting_budget(
            batch, runs, slot.budgets, may_stop_early=solved or self._budget_given
        )
        if isinstance(fit, str):
            self.skipped[fit] += len(runs)
            return None
        if (
            fit.on_trust
            and not self._budget_given
            and batch.official_budget not in (None, fit.budget)
        ):
            self.warnings[
                f"the study's budget of {fit.budget:,} in {slot.dimension}-D is taken on trust, "
                f"but the competition's was {batch.official_budget:,}"
            ] = None
        return fit

    def _add(self, run: ImportedRun, runs: dict[Hashable, ImportedRun]) -> None:
        first = runs.setdefault(
            (run.original.instance, run.original.number, run.original.failed), run
        )
        if first is run:
            return
        if not np.array_equal([first.best, first.error], [run.best, run.error], equal_nan=True):
            raise InputError(
                f"{run.original.place}: this run is also at {first.original.place}, with another "
                "result. Give the runs different numbers, choose one study of an export with "
                "'experiment', or let 'path' name one subfolder"
            )
        self.skipped["that repeat others"] += 1


def _refuse_two_spellings(parts: Sequence[_Placed]) -> None:
    """`Penalized 1` and `Penalized1` read alike, but a file that has both may mean two things."""
    first = parts[0].batch
    for other, runs, slot, *_ in parts:
        if folded(other.function) != folded(first.function):
            raise InputError(
                f"{runs[0].place}: both '{first.function}' and '{other.function}' fit "
                f"'{slot.problem.label}'; write that label in the file for the one that is meant"
            )


def _is_for(run: ForeignRun, slot: Slot) -> bool:
    """Only some suites' functions have instances that a study names."""
    wanted = slot.identity.get("instance")
    return run.instance is None or wanted in (None, "per-run", run.instance)


def _fitting_budget(
    batch: Batch, runs: Sequence[ForeignRun], budgets: Sequence[int], *, may_stop_early: bool
) -> _BudgetFit | str:
    """One of `budgets`, or else words that say which runs these are."""
    if not budgets:
        return "whose 'budget' the study does not have"
    if batch.budget is not None:
        if batch.budget in budgets:
            return _BudgetFit(batch.budget, on_trust=False)
        return f"with a budget of {batch.budget:,}"
    spent = max(run.evaluations or 0 for run in runs)
    if spent in budgets:
        return _BudgetFit(spent, on_trust=False)
    reached = max(spent, *(run.first_success or 0 for run in runs))
    possible = [budget for budget in budgets if reached <= budget * (1 + _BUDGET_SLACK)]
    if not possible:
        return "that spent more than the study's budget"
    if spent and not may_stop_early:
        possible = [budget for budget in possible if spent >= budget * (1 - _BUDGET_SLACK)]
    if not possible:
        return "that spent less than the study's budget (if they had it, give it as 'budget')"
    if len(possible) > 1:
        choices = " and ".join(f"{budget:,}" for budget in possible)
        raise InputError(
            f"{runs[0].place}: the file does not state its budget, and the study has "
            f"{choices}; give the file's with the key 'budget'"
        )
    return _BudgetFit(possible[0], on_trust=True)
