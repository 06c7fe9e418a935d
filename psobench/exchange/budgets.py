"""Decides which of a study's budgets some runs had, if any. Budgets are never pooled."""

from collections.abc import Sequence
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignRun

# Programs that count whole generations end a little before or after their budget.
_SLACK = 0.05


class Fit(NamedTuple):
    budget: int
    on_trust: bool


def fitting_budget(
    batch: Batch, runs: Sequence[ForeignRun], budgets: Sequence[int], *, may_stop_early: bool
) -> Fit | str:
    """One of `budgets`, or else words that say which runs these are."""
    if not budgets:
        return "whose 'budget' the study does not have"
    if batch.budget is not None:
        if batch.budget in budgets:
            return Fit(batch.budget, on_trust=False)
        return f"with a budget of {batch.budget:,}"
    spent = max(run.evaluations or 0 for run in runs)
    if spent in budgets:
        return Fit(spent, on_trust=False)
    reached = max(spent, *(run.first_success or 0 for run in runs))
    possible = [budget for budget in budgets if reached <= budget * (1 + _SLACK)]
    if not possible:
        return "that spent more than the study's budget"
    if spent and not may_stop_early:
        possible = [budget for budget in possible if spent >= budget * (1 - _SLACK)]
    if not possible:
        return "that spent less than the study's budget (if they had it, give it as 'budget')"
    if len(possible) > 1:
        raise InputError(
            f"{runs[0].place}: the file does not state its budget, and the study has "
            f"{' and '.join(f'{own:,}' for own in possible)}; give the file's with the key 'budget'"
        )
    return Fit(possible[0], on_trust=True)
