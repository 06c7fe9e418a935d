"""The tables that test each algorithm against the reference, one function at a time."""

from collections.abc import Iterator

from psobench.analysis.comparisons import GroupComparison, PairwiseTests
from psobench.analysis.groups import Group
from psobench.report.tables.numbers import MISSING, STYLES, NumberStyle, Placed, fixed
from psobench.report.tables.table import Item, Table, arrange
from psobench.stats.pairwise import PairwiseResult
from psobench.stats.significance import LEVEL

MARKS = {1: "+", 0: "=", -1: "-", None: ""}

_EFFECTS = {
    "t": "d is Cohen's effect size. A positive t or d favours the column.",
    "wilcoxon": "Delta is Cliff's effect size, from -1 to 1. A positive one favours the column.",
}


def pairwise_tables(comparison: GroupComparison) -> Iterator[Table]:
    group, tests = comparison.group, comparison.pairwise
    if tests is None:
        return
    effects = [note for test, note in _EFFECTS.items() if test in tests.tests_used]
    legend = [marks_note(tests), *method_notes(group, tests)]
    notes = [*group.notes(), *legend, " ".join(["p is the corrected one.", *effects])]
    title = f"{tests.test_title} against {tests.reference} ({group.size})"
    yield arrange(title, ("Function", ""), _test_cells(group, tests), notes, scope=group.scope)


def win_tie_loss_tables(comparison: GroupComparison) -> Iterator[Table]:
    group, tests = comparison.group, comparison.pairwise
    if tests is None:
        return
    notes = [*group.notes(), "A win is the row's.", *method_notes(group, tests)]
    title = f"Wins, ties and losses against {tests.reference} ({group.size})"
    yield arrange(title, ("Algorithm",), win_tie_loss_cells(tests), notes, scope=group.scope)


def win_tie_loss_cells(tests: PairwiseTests) -> Placed:
    """A row for each algorithm. The column `Untested` appears only if some function is."""
    records = {name: tests.win_tie_loss(name) for name in tests.by_algorithm}
    any_untested = any(record.untested for record in records.values())
    for name, record in records.items():
        counts = {"Wins": record.wins, "Ties": record.ties, "Losses": record.losses}
        if any_untested:
            counts["Untested"] = record.untested
        for column, count in counts.items():
            yield (name,), (column,), Item(str(count), count)


def marks_note(tests: PairwiseTests) -> str:
    return (
        f"Marks: the column is better than {tests.reference} (+), worse (-), "
        "or not shown to differ (=)."
    )


def method_notes(group: Group, tests: PairwiseTests) -> Iterator[str]:
    yield (
        f"{tests.test_title}, two-sided, at {LEVEL}, "
        "with Holm's correction over each algorithm's functions."
    )
    if fallbacks := tests.fallback_functions:
        functions = ", ".join(name for name in group.by_function if name in fallbacks)
        yield (
            "The exact rank-sum test decides where the t-test is undefined, between two constant "
            f"samples or where a run has no finite value: on {functions}."
        )


def _test_cells(group: Group, tests: PairwiseTests) -> Placed:
    for function in group.by_function:
        for name, by_function in tests.by_algorithm.items():
            if result := by_function.get(function):
                for statistic, item in _statistics(result, tests.test).items():
                    yield (function, statistic), (name,), item


def _statistics(result: PairwiseResult, test: str) -> dict[str, Item]:
    marked_p = STYLES["p"].cell(result.p, mark=MARKS[result.outcome])
    effect = NumberStyle("", fixed(2)).cell(result.effect)
    if test == "wilcoxon":
        return {"p": marked_p, "Delta": effect}
    if not result.by_ranks:
        return {"t": STYLES["t"].cell(result.statistic), "p": marked_p, "d": effect}
    undefined = {"t": Item(MISSING), "p": marked_p, "d": Item(MISSING)}
    return undefined if result.outcome is None else undefined | {"Delta": effect}
