"""The tables that test each algorithm against the reference, one function at a time."""

from collections.abc import Iterator

from psobench.analysis.comparisons import PairwiseTests, Standings
from psobench.analysis.groups import Group
from psobench.report.tables.numbers import MISSING, STYLES, Placed, Style, fixed
from psobench.report.tables.table import Item, Table, arrange
from psobench.stats.pairwise import PairwiseResult
from psobench.stats.significance import LEVEL, least_rank_sum_p

MARKS = {1: "+", 0: "=", -1: "-", None: ""}

_EFFECTS = {
    "t": "d is Cohen's effect size. A positive t or d favours the column.",
    "wilcoxon": "Delta is Cliff's effect size, from -1 to 1. A positive one favours the column.",
}


def duel_tables(standings: Standings) -> Iterator[Table]:
    group, duels = standings.group, standings.duels
    if duels is None:
        return
    effects = [note for test, note in _EFFECTS.items() if test in duels.tests_used]
    legend = [marks_note(duels), *method_notes(group, duels)]
    notes = [*group.notes(), *legend, " ".join(["p is the corrected one.", *effects])]
    title = f"{duels.test_title} against {duels.reference} ({group.size})"
    yield arrange(title, ("Function", ""), _tests(group, duels), notes, scope=group.scope)


def tally_tables(standings: Standings) -> Iterator[Table]:
    group, duels = standings.group, standings.duels
    if duels is None:
        return
    notes = [*group.notes(), "A win is the row's.", *method_notes(group, duels)]
    title = f"Wins, ties and losses against {duels.reference} ({group.size})"
    yield arrange(title, ("Algorithm",), _tallies(duels), notes, scope=group.scope)


def marks_note(duels: PairwiseTests) -> str:
    return (
        f"Marks: the column is better than {duels.reference} (+), worse (-), "
        "or not shown to differ (=)."
    )


def method_notes(group: Group, duels: PairwiseTests) -> Iterator[str]:
    yield (
        f"{duels.test_title}, two-sided, at {LEVEL}, "
        "with Holm's correction over each algorithm's functions."
    )
    if stand_ins := duels.stand_ins:
        functions = ", ".join(name for name in group.by_function if name in stand_ins)
        yield (
            "The exact rank-sum test decides where the t-test is undefined, between two constant "
            f"samples or where a run has no finite value: on {functions}."
        )
    most = max(len(sample.runs) for sample in group.samples)
    too_few = least_rank_sum_p(min(most, 100)) * len(group.by_function) >= LEVEL
    if too_few and "wilcoxon" in duels.tests_used:
        yield "So few runs can hardly show a difference in ranks: a tie says little."


def _tests(group: Group, duels: PairwiseTests) -> Placed:
    for function in group.by_function:
        for name, own in duels.by_algorithm.items():
            if duel := own.get(function):
                for statistic, item in _statistics(duel, duels.test).items():
                    yield (function, statistic), (name,), item


def _statistics(duel: PairwiseResult, test: str) -> dict[str, Item]:
    marked_p = STYLES["p"].cell(duel.p, mark=MARKS[duel.outcome])
    effect = Style("", fixed(2)).cell(duel.effect)
    if test == "wilcoxon":
        return {"p": marked_p, "Delta": effect}
    if not duel.by_ranks:
        return {"t": STYLES["t"].cell(duel.statistic), "p": marked_p, "d": effect}
    undefined = {"t": Item(MISSING), "p": marked_p, "d": Item(MISSING)}
    return undefined if duel.outcome is None else undefined | {"Delta": effect}


def _tallies(duels: PairwiseTests) -> Placed:
    tallies = {name: duels.tally(name) for name in duels.by_algorithm}
    all_tested = not any(tally.untested for tally in tallies.values())
    for name, tally in tallies.items():
        for outcome, count in tally._asdict().items():
            if outcome != "untested" or not all_tested:
                yield (name,), (outcome.capitalize(),), Item(str(count), count)
