"""Decides which of a study's budgets some imported runs had."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch, ForeignRun
from psobench.grouping import grouped
from psobench.store.manifest import ProblemChoice
from psobench.wording import first_few

# Programs that count whole generations end a little before or after their budget.
_BUDGET_SLACK = 0.05
_ROUND = 1000  # evaluations
_FAR_SMALLER = 0.1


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
    """Runs may well give up at one count, but not at a budget of the study, or a tiny round one."""
    longest = _longest(runs)
    short = [run for run in not_solved if is_short_of(longest, run)]
    counts = Counter(run.evaluations or 0 for run in short)

    def is_a_budget(count: int) -> bool:
        is_round, is_shared = count % _ROUND == 0, counts[count] > 1
        if _near(count, budgets):
            return is_round or is_shared
        is_tiny = count <= _FAR_SMALLER * longest
        return is_round and is_shared and is_tiny and bool(_near(longest, budgets))

    if short and all(map(is_a_budget, counts)):
        raise InputError(
            f"{short[0].place}: this run and others on its function ended after "
            f"{first_few(map(str, sorted([*counts, longest])))} evaluations, which look like "
            "different budgets. If they are, state them in a column 'budget', or keep them in "
            "separate files; if some runs stopped early, give the key 'budget'"
        )


def longest_runs(batches: Sequence[Batch]) -> dict[tuple[str, int], set[int]]:
    """By algorithm and dimension, the most that a run spent on each function."""
    alike = grouped(batches, lambda batch: (batch.algorithm, batch.dimension))
    return {key: {_longest(batch.runs) for batch in own} for key, own in alike.items()}


def _longest(runs: Sequence[ForeignRun]) -> int:
    return max(run.evaluations or 0 for run in runs)


def _near(count: int, budgets: Sequence[int]) -> list[int]:
    return [budget for budget in budgets if abs(count - budget) <= budget * _BUDGET_SLACK]


def _end_at_one_round_count(runs: Sequence[ForeignRun]) -> bool:
    first, *others = {run.evaluations or 0 for run in runs}
    return not others and first % _ROUND == 0


def fitting_budget(
    batch: Batch,
    runs: Sequence[ForeignRun],
    budgets: Sequence[int],
    spent_elsewhere: Collection[int],
    *,
    may_stop_early: bool,
) -> BudgetFit | str:
    """One of `budgets`, or else words that say which runs these are.

    What the algorithm `spent_elsewhere`, on other functions, may show its budget. To skip just
    the functions on which it gave up early would leave a biased sample.
    """
    if not budgets:
        return "whose 'budget' the study does not have"
    if batch.budget is not None:
        if batch.budget in budgets:
            return BudgetFit(batch.budget, on_trust=False)
        return f"with a budget of {batch.budget:,}"
    spent = _longest(runs)
    if spent in budgets:
        return BudgetFit(spent, on_trust=False)
    reached = max(spent, *(run.first_success or 0 for run in runs))
    possible = [budget for budget in budgets if reached <= budget * (1 + _BUDGET_SLACK)]
    if not possible:
        return "that spent more than the study's budget"
    if spent and not may_stop_early:
        shown = {budget for count in spent_elsewhere for budget in _near(count, possible)}
        may_have_given_up = not _end_at_one_round_count(runs)
        possible = _near(spent, possible) or (sorted(shown) if may_have_given_up else [])
    if not possible:
        return "that spent less than the study's budget (if they had it, give it as 'budget')"
    if len(possible) > 1:
        choices = " and ".join(f"{budget:,}" for budget in possible)
        raise InputError(
            f"{runs[0].place}: the file does not state its budget, and the study has "
            f"{choices}; give the file's with the key 'budget'"
        )
    return BudgetFit(possible[0], on_trust=True)
