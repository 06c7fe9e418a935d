"""Places a file's runs in the cells of a study, and counts those that belong to none."""

import logging
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from psobench.catalogue.matching import folded
from psobench.errors import InputError
from psobench.exchange import budgets
from psobench.exchange.batch import Batch, Doubt, ForeignRun
from psobench.exchange.budgets import BudgetFit
from psobench.exchange.cell import ImportedCell, Slot
from psobench.exchange.conversion import ImportedRun, imported_runs
from psobench.exchange.doubts import doubts_of_algorithm, doubts_of_file, remarks
from psobench.exchange.functions import Distance, Functions
from psobench.exchange.pooling import pooling_doubts, two_results
from psobench.exchange.request import ImportKeys
from psobench.exchange.source import ImportSource
from psobench.grouping import grouped
from psobench.store.manifest import AlgorithmChoice
from psobench.wording import counted, each_once, first_few

log = logging.getLogger(__name__)

_MOST_NAMED = 5
_ON_OTHER_FUNCTIONS = "on other functions"
_OF_UNKNOWN_SUITE = (
    "on functions whose number has a title or a year, as in the package opfunu (if they are the "
    "study's functions, give 'suite')"
)


class _Placed(NamedTuple):
    """The runs of a batch that belong in one cell."""

    batch: Batch
    runs: Sequence[ForeignRun]
    slot: Slot
    fit: BudgetFit
    distance: Distance


class _Account:
    """What became of each run. One that is offered to several cells still counts once."""

    def __init__(self, source: ImportSource) -> None:
        self._skipped_by_reader = source.skipped
        self._reasons: dict[int, str] = {}  # by the id of the run, which the source keeps alive
        self._functions: dict[str, None] = {}
        self.taken: set[int] = set()
        self.warnings: dict[str, str] = {}  # the first on each topic
        self.off_budget: dict[str, ForeignRun] = {}  # an example for each algorithm

    def take(self, run: ForeignRun) -> None:
        self.taken.add(id(run))

    def skip(self, runs: Iterable[ForeignRun], why: str) -> None:
        self._reasons |= {id(run): why for run in runs}

    def skip_function(self, batch: Batch, runs: Iterable[ForeignRun]) -> None:
        self._functions[f"{batch.suite} {batch.function}".strip()] = None
        self.skip(runs, _ON_OTHER_FUNCTIONS)

    def warn(self, topic: str, message: str) -> None:
        self.warnings.setdefault(topic, message)

    def skipped_text(self) -> str:
        """Of the runs that were skipped, as the end of a sentence."""
        reasons = (why for run, why in self._reasons.items() if run not in self.taken)
        skipped = self._skipped_by_reader + Counter(reasons)
        examples = {
            _ON_OTHER_FUNCTIONS: f" (such as {each_once([*self._functions][:_MOST_NAMED])})"
        }
        parts = [f"{count} {why}{examples.get(why, '')}" for why, count in skipped.items()]
        return f"; skipped {skipped.total()}: {', '.join(parts)}" if parts else ""


def imported_cells(
    source: ImportSource,
    algorithms: Mapping[str, AlgorithmChoice],
    slots: Sequence[Slot],
    keys: ImportKeys,
    *,
    budget_given: bool,
) -> list[ImportedCell]:
    """`algorithms` are those to take, by their names in the file."""
    account = _Account(source)
    placer = _Placer(source, slots, keys, budget_given, account)
    by_cell: dict[Hashable, list[_Placed]] = {}
    for batch in source.batches:
        if batch.algorithm not in algorithms:
            account.skip(batch.runs, "of other algorithms")
            continue
        for part in placer.places(batch):
            key = batch.algorithm, part.slot.problem.label, batch.dimension, part.fit.budget
            by_cell.setdefault(key, []).append(part)
    cells = [placer.cell(algorithms[parts[0].batch.algorithm], parts) for parts in by_cell.values()]
    if not cells:
        raise InputError(f"{source.path} has no run for this study{account.skipped_text()}")
    taken = dict.fromkeys(cell.algorithm.label for cell in cells)
    found = f"found {counted(len(account.taken), 'run')} of {each_once(taken)}"
    log.info("%s: %s%s", source.path, found, account.skipped_text())
    if failed := sum(run.original.failed for cell in cells for run in cell.found):
        account.warn("failed", f"{failed} of these runs had failed, which reports will say")
    if absent := [choice.label for choice in algorithms.values() if choice.label not in taken]:
        account.warn("absent", f"all runs of {first_few(absent)} are among those skipped")
    if example := next(iter(account.off_budget.values()), None):
        account.warn(
            "off budget",
            f"some runs of {first_few(account.off_budget)} count for a budget that is far from "
            f"what they spent, such as the {example.evaluations:,} evaluations at {example.place}",
        )
    _add_common_doubts(cells)
    for doubt in (doubt for cell in cells for doubt in cell.doubts):
        account.warn(doubt.statement, doubt.message)
    for warning in (*account.warnings.values(), *remarks(cells)):
        log.warning("%s: %s", source.path, warning)
    return cells


def _add_common_doubts(cells: Sequence[ImportedCell]) -> None:
    of_file = list(doubts_of_file(cells))
    for own in grouped(cells, lambda cell: cell.algorithm.label).values():
        common = [*of_file, *doubts_of_algorithm(own)]
        for cell in own:
            cell.doubts.extend(common)


class _Placer:
    def __init__(
        self,
        source: ImportSource,
        slots: Sequence[Slot],
        keys: ImportKeys,
        budget_given: bool,
        account: _Account,
    ) -> None:
        self._slots = {(slot.problem.label, slot.dimension): slot for slot in slots}
        self._functions = Functions((slot.problem for slot in slots), source.batches, keys)
        self._keys, self._budget_given, self._account = keys, budget_given, account
        self._longest_runs = budgets.longest_runs(source.batches)

    def places(self, batch: Batch) -> Iterator[_Placed]:
        match = self._functions.match(batch)
        if match is None:
            if self._functions.needs_suite(batch):
                self._account.skip(batch.runs, _OF_UNKNOWN_SUITE)
            else:
                self._account.skip_function(batch, batch.runs)
            return
        places = ((label, batch.dimension) for label in match.labels)
        slots = [self._slots[place] for place in places if place in self._slots]
        if not slots:
            self._account.skip(batch.runs, "in other dimensions")
            return
        if batch.fault:
            raise InputError(batch.fault)
        strays = (run for run in batch.runs if not any(_is_for(run, slot) for slot in slots))
        self._account.skip(strays, "on other instances ('instance: per-run' takes all)")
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
        for part in parts:
            if part.distance > nearest:
                self._account.skip_function(part.batch, part.runs)
        on_trust = any(part.fit.on_trust for part in parts)
        parts = [part for part in parts if part.distance == nearest]
        found = self._each_once(parts)
        doubts = [*_pooling_doubts(parts), *self._budget_doubts(parts)]
        if all(isinstance(run.original.number, int) for run in found):
            found.sort(key=lambda run: (run.original.instance or 0, run.original.number))
        resolution = max(part.batch.resolution for part in parts)
        slot, budget = parts[0].slot, parts[0].fit.budget
        return ImportedCell(algorithm, slot, budget, on_trust, found, resolution, doubts)

    def _each_once(self, parts: Sequence[_Placed]) -> list[ImportedRun]:
        found: dict[Hashable, ImportedRun] = {}
        for batch, runs, slot, fit, _ in parts:
            converted = imported_runs(batch, runs, slot.problem, fit.budget, self._keys)
            for foreign, run in zip(runs, converted, strict=True):
                key = foreign.instance, foreign.number, foreign.failed
                first = found.setdefault(id(foreign) if foreign.number is None else key, run)
                if first is run:
                    self._account.take(foreign)
                    self._tell_of_losses(foreign, run.original, slot)
                elif np.array_equal(first[:2], run[:2], equal_nan=True):
                    self._account.skip([foreign], "that repeat others")
                else:
                    sample = [run for part in parts for run in part.runs]
                    raise two_results(first.original, foreign, sample)
        return list(found.values())

    def _tell_of_losses(self, given: ForeignRun, kept: ForeignRun, slot: Slot) -> None:
        if given.first_success and given.first_success != kept.first_success:
            cause = "since they cannot be for the study's target"
            self._account.warn(
                "success", f"the times of success on {slot.problem.label} are left out, {cause}"
            )
        if given.point and len(given.point) != slot.dimension:
            message = f"points of another dimension are left out, such as that at {given.place}"
            self._account.warn("point", message)

    def _budget_doubts(self, parts: Sequence[_Placed]) -> Iterator[Doubt]:
        for batch, runs, slot, fit, _ in parts:
            unsolved = budgets.unsolved(batch, runs, slot.problem)
            is_short = any(budgets.is_short_of(fit.budget, run) for run in unsolved)
            if is_short and batch.budget is None and not self._budget_given:
                yield Doubt(
                    "Imported runs ended unsolved far short of the budget, and may have had a "
                    "smaller one",
                    "reports will say that runs which ended far short may have had a smaller "
                    "budget; if they only stopped early, give the key 'budget'",
                )

    def _fit(self, batch: Batch, runs: Sequence[ForeignRun], slot: Slot) -> BudgetFit | None:
        unsolved = budgets.unsolved(batch, runs, slot.problem)
        is_stated = self._budget_given or batch.budget is not None
        if not is_stated:
            budgets.refuse_two_budgets(runs, unsolved, slot.budgets)
        elsewhere = self._longest_runs[batch.algorithm, batch.dimension]
        fit = budgets.fitting_budget(
            batch, runs, slot.budgets, elsewhere, may_stop_early=not unsolved or self._budget_given
        )
        if isinstance(fit, str):
            self._account.skip(runs, fit)
            return None
        if fit.on_trust and not is_stated and batch.official_budget not in (None, fit.budget):
            self._account.warn(
                f"{fit.budget} in {slot.dimension}-D",
                f"the study's budget of {fit.budget:,} in {slot.dimension}-D is taken on trust, "
                f"but the competition's was {batch.official_budget:,}",
            )
        # A file that states its budget leaves no doubt that a shorter run stopped early.
        short = [run for run in unsolved if budgets.is_short_of(fit.budget, run)]
        odd = [run for run in runs if budgets.is_beyond(fit.budget, run)]
        if odd := odd + (short if batch.budget is None else []):
            self._account.off_budget.setdefault(batch.algorithm, odd[0])
        return fit


def _pooling_doubts(parts: Sequence[_Placed]) -> Iterator[Doubt]:
    batch, slot = parts[0].batch, parts[0].slot
    whose = f"{batch.algorithm} on {slot.problem.label}"
    runs = [run for part in parts for run in part.runs if not run.failed]
    yield from (doubt for part in parts for doubt in part.batch.doubts)
    all_solved = not budgets.unsolved(batch, runs, slot.problem)
    yield from pooling_doubts(runs, whose, all_solved=all_solved)
    if len(names := dict.fromkeys(f"'{part.batch.function}'" for part in parts)) > 1:
        yield Doubt(
            "Imported runs are pooled, although their file names the function in several ways",
            f"the runs on {first_few(names)} are pooled as {slot.problem.label}",
        )
    if "instance" not in slot.identity and len({run.instance for run in runs}) > 1:
        yield Doubt(
            "Imported runs are pooled, although they are on different instances",
            f"the runs of {whose} are pooled over their instances",
        )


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
