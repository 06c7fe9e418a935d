"""Decides which of a study's budgets some imported runs had."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignRun
from psobench.store.manifest import ProblemChoice
from psobench.wording import first_few

# Programs that count whole generations end a little before or after their budget.
_BUDGET_SLACK = 0.05
_ROUND = 1000  # evaluations


class BudgetFit(NamedTuple):
    budget: int
    on_trust: bool


def unsolved(batch: Batch, runs: Sequence[ForeignRun], problem: ProblemChoice) -> list[ForeignRun]:
    """Those that did not reach the target, and so had no cause to stop early."""
    optimum = problem.optimum if batch.values == "raw" else 0
    finished = (run for run in runs if not run.failed)
    return [
        run for run in finished if optimum is None or not run.result - optimum <= problem.target
    ]


def is_short_of(budget: int, run: ForeignRun) -> bool:
    return (run.evaluations or budget) < budget * (1 - _BUDGET_SLACK)


def is_beyond(budget: int, run: ForeignRun) -> bool:
    return (run.evaluations or 0) > budget * (1 + _BUDGET_SLACK)


def refuse_two_budgets(
    runs: Sequence[ForeignRun], not_solved: Sequence[ForeignRun], budgets: Sequence[int]
) -> None:
    """Runs that give up do so at odd counts. Round or shared ones look like a smaller budget."""
    longest = max(run.evaluations or 0 for run in runs)
    short = [run for run in not_solved if is_short_of(longest, run)]
    counts = Counter(run.evaluations or 0 for run in short)
    if not short or not all(runs > 1 or count % _ROUND == 0 for count, runs in counts.items()):
        return
    levels = sorted([*counts, longest])
    if any(abs(level - budget) <= budget * _BUDGET_SLACK for level in levels for budget in budgets):
        raise InputError(
            f"{short[0].place}: this run and others on its function ended after "
            f"{first_few(map(str, levels))} evaluations, which look like different budgets. If "
            "they are, state them in a column 'budget', or keep them in separate files; if some "
            "runs stopped early, give the key 'budget'"
        )


def fitting_budget(
    batch: Batch, runs: Sequence[ForeignRun], budgets: Sequence[int], *, may_stop_early: bool
) -> BudgetFit | str:
    """One of `budgets`, or else words that say which runs these are."""
    if not budgets:
        return "whose 'budget' the study does not have"
    if batch.budget is not None:
        if batch.budget in budgets:
            return BudgetFit(batch.budget, on_trust=False)
        return f"with a budget of {batch.budget:,}"
    spent = max(run.evaluations or 0 for run in runs)
    if spent in budgets:
        return BudgetFit(spent, on_trust=False)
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
    return BudgetFit(possible[0], on_trust=True)
