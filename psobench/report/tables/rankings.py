"""The tables that compare algorithms across all the functions at once."""

import math
from collections.abc import Iterator, Mapping

from psobench.analysis.comparisons import (
    GroupComparison,
    Ranking,
    post_hoc_tests,
    signed_rank_tests,
)
from psobench.analysis.notes import origins
from psobench.report.tables.numbers import STYLES, NumberStyle, Placed, fixed, scientific
from psobench.report.tables.pairwise_tests import MARKS, win_tie_loss_cells
from psobench.report.tables.table import Item, Table, arrange
from psobench.stats.significance import LEVEL
from psobench.wording import first_few

RANK = NumberStyle("Average rank", fixed(2))
_RANK_SUM = NumberStyle("", fixed(1, trim=True))
_P = STYLES["p"]


def rank_items(ranking: Ranking) -> dict[str, Item]:
    winners = set(RANK.winners(ranking.ranks))
    return {name: RANK.cell(rank, bold=name in winners) for name, rank in ranking.ranks.items()}


def ranking_note(ranking: Ranking) -> str:
    note = f"Ranks of the mean result on {ranking.coverage}; 1 is best."
    if math.isnan(ranking.p):
        return note
    note += f" Friedman's test: p = {scientific(ranking.p)}."
    if ranking.has_too_few_functions:
        note += f" {ranking.evidence} it cannot reach {LEVEL}."
    return note


def rank_tables(comparison: GroupComparison) -> Iterator[Table]:
    ranking = comparison.ranking
    if ranking is None or len(ranking.places) < 2:
        return
    group = ranking.group
    title, notes = f"Friedman ranks ({group.size})", [*group.notes(), ranking_note(ranking)]
    cells, folders = _rank_cells(ranking), group.folders | comparison.group.lost().folders
    yield arrange(title, ("Algorithm",), cells, notes, scope=group.scope, folders=folders)


def signed_rank_tables(comparison: GroupComparison) -> Iterator[Table]:
    group, reference = comparison.group, comparison.reference
    if reference is None:
        return
    tests = signed_rank_tests(group, reference)
    if not tests:
        return
    rows = {
        name: {
            "n": Item(str(test.ranks.pairs), test.ranks.pairs),
            "R+": _RANK_SUM.cell(test.ranks.plus),
            "R-": _RANK_SUM.cell(test.ranks.minus),
            "p": _P.cell(test.ranks.p),
            "Holm's p": _P.cell(test.holm_p, mark=MARKS[test.outcome]),
        }
        for name, test in tests.items()
    }
    notes = [
        *group.notes(),
        "Wilcoxon's signed-rank test, two-sided, on the mean results of the n functions where they "
        f"differ. R+ sums the ranks of those on which the row is better than {reference}, and R- "
        "the others. Holm's p is corrected for the number of rows.",
        _marks_note(reference),
    ]
    if names := [name for name, test in tests.items() if test.least_holm_p >= LEVEL]:
        whose = "" if len(names) == len(tests) else f" for {first_few(names)}"
        notes.append(
            f"Holm's p cannot reach {LEVEL}{whose} without more functions where the two differ."
        )
    title = f"Signed-rank test across functions against {reference} ({group.size})"
    yield arrange(title, ("Algorithm",), _placed(rows), notes, scope=group.scope)


def post_hoc_tables(comparison: GroupComparison) -> Iterator[Table]:
    ranking, reference = comparison.ranking, comparison.reference or ""
    if ranking is None or len(ranking.places) < 2 or reference not in ranking.ranks:
        return
    group = ranking.group
    rows = {
        name: {
            RANK.title: RANK.cell(ranking.ranks[name]),
            "z": STYLES["t"].cell(test.gap.z),
            "p": _P.cell(test.gap.p),
            "Holm's p": _P.cell(test.holm_p),
            "Exact Holm's p": _P.cell(test.exact_holm_p, mark=MARKS[test.outcome]),
        }
        for name, test in post_hoc_tests(ranking, reference).items()
    }
    caveat = "" if ranking.is_significant else " None differs unless Friedman's test says so."
    notes = [
        *group.notes(),
        f"{ranking_note(ranking)} {reference} has an average rank of "
        f"{ranking.ranks[reference]:.2f}.",
        "A positive z favours the row. p is two-sided, from the normal curve, and Holm's p is "
        "corrected for the number of rows. The exact one counts the orders of the ranks instead.",
        _marks_note(reference) + caveat,
    ]
    title = f"Holm's post-hoc test against {reference} ({group.size})"
    folders = group.folders | comparison.group.lost().folders
    yield arrange(title, ("Algorithm",), _placed(rows), notes, scope=group.scope, folders=folders)


def overview_table(comparison: GroupComparison) -> Table:
    """Average ranks beside wins, ties and losses, for the head of the HTML page."""
    group, ranking, tests = comparison.group, comparison.ranking, comparison.pairwise
    cells = list(_rank_cells(ranking)) if ranking else []
    notes = []
    if tests:
        cells += win_tie_loss_cells(tests)
        notes.append(
            f"On how many functions each algorithm beats {tests.reference}, ties with it and loses "
            f"to it, by {tests.test_title} at {LEVEL} with Holm's correction."
        )
    notes += origins(group.samples)
    return arrange(group.size, ("Algorithm",), cells, notes, name="standings")


def _rank_cells(ranking: Ranking) -> Placed:
    for name, item in rank_items(ranking).items():
        yield (name,), (RANK.title,), item


def _marks_note(reference: str) -> str:
    return (
        f"Marks: at {LEVEL}, the row is better than {reference} (+), worse (-), "
        "or not shown to differ (=)."
    )


def _placed(rows: Mapping[str, Mapping[str, Item]]) -> Placed:
    for row, items in rows.items():
        for column, item in items.items():
            yield (row,), (column,), item
