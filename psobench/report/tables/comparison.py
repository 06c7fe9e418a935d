"""The table that every paper has: means, marks, wins and ranks in one."""

from collections.abc import Iterator
from dataclasses import replace

from psobench.analysis.comparisons import GroupComparison, PairwiseTests, Ranking
from psobench.analysis.groups import Group, score_name
from psobench.report.tables.numbers import Placed
from psobench.report.tables.pairwise_tests import MARKS, marks_note, method_notes
from psobench.report.tables.rankings import RANK, rank_items, ranking_note
from psobench.report.tables.summaries import best_notes, mean_items, score_notes
from psobench.report.tables.table import Heading, Item, Table, arrange


def comparison_tables(comparison: GroupComparison) -> Iterator[Table]:
    group, tests, ranking = comparison.group, comparison.pairwise, comparison.ranking
    notes = [*score_notes(group), *best_notes(group)]
    if tests:
        notes += [f"{marks_note(tests)} Wins, ties and losses count them."]
        notes += method_notes(group, tests)
    if ranking:
        notes.append(ranking_note(ranking))
    by_kind = any(sample.kind for sample in group.samples)
    yield arrange(
        f"Comparison of the {score_name(group.samples)}: mean ± SD ({group.size})",
        ("Kind", "Function") if by_kind else ("Function",),
        _results(group, tests),
        notes,
        scope=group.scope,
        footer=_totals(tests, ranking, indent=("",) if by_kind else ()),
    )


def _results(group: Group, tests: PairwiseTests | None) -> Placed:
    results = tests.by_algorithm if tests else {}
    for function, rivals in group.by_function.items():
        row = (rivals[0].kind, function) if rivals[0].kind else (function,)
        for name, (mean, sd) in mean_items(rivals).items():
            result = results.get(name, {}).get(function)
            mark = MARKS[result.outcome if result else None]
            spread = None if sd.value is None else sd
            yield row, (name,), replace(mean, mark=mark, spread=spread)


def _totals(tests: PairwiseTests | None, ranking: Ranking | None, indent: Heading) -> Placed:
    if tests:
        for name in tests.by_algorithm:
            record = tests.win_tie_loss(name)
            text = f"{record.wins}/{record.ties}/{record.losses}"
            yield (*indent, "Wins/ties/losses"), (name,), Item(text)
    if ranking:
        for name, item in rank_items(ranking).items():
            yield (*indent, RANK.title), (name,), item
