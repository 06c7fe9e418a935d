"""The tables that compare algorithms across all the functions at once."""

import math
from collections.abc import Iterator, Mapping

from psobench.analysis.comparisons import Ranking, Standings, signed_ranks
from psobench.report.tables.numbers import STYLES, Placed, Style, fixed, scientific
from psobench.report.tables.pairwise_tests import MARKS
from psobench.report.tables.table import Item, Table, arrange
from psobench.stats.friedman import rank_gaps
from psobench.stats.pairwise import holm
from psobench.stats.significance import LEVEL, TestResult

RANK = Style("Average rank", fixed(2))
_RANK_SUM = Style("", fixed(1, trim=True))
_P = STYLES["p"]


def rank_items(ranking: Ranking) -> dict[str, Item]:
    winners = set(RANK.winners(ranking.ranks))
    return {name: RANK.cell(rank, bold=name in winners) for name, rank in ranking.ranks.items()}


def ranking_note(ranking: Ranking) -> str:
    test = "" if math.isnan(ranking.p) else f" Friedman's test: p = {scientific(ranking.p)}."
    return f"Ranks of the mean result on {ranking.coverage}; 1 is best.{test}"


def rank_tables(standings: Standings) -> Iterator[Table]:
    ranking = standings.ranking
    if ranking is None or len(ranking.places) < 2:
        return
    cells = (((name,), (RANK.title,), item) for name, item in rank_items(ranking).items())
    group = ranking.group
    title, notes = f"Friedman ranks ({group.size})", [*group.notes(), ranking_note(ranking)]
    yield arrange(title, ("Algorithm",), cells, notes, scope=group.scope)


def signed_rank_tables(standings: Standings) -> Iterator[Table]:
    group, reference = standings.group, standings.reference
    if reference is None or not (tests := signed_ranks(group, reference)):
        return
    corrected = holm({name: test.p for name, test in tests.items()})
    rows = {
        name: {
            "n": Item(str(test.pairs), test.pairs),
            "R+": _RANK_SUM.cell(test.plus),
            "R-": _RANK_SUM.cell(test.minus),
            "p": _P.cell(test.p),
            "Holm's p": _marked_p(TestResult(test.plus - test.minus, corrected[name]), LEVEL),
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
    title = f"Signed-rank test across functions against {reference} ({group.size})"
    yield arrange(title, ("Algorithm",), _placed(rows), notes, scope=group.scope)


def post_hoc_tables(standings: Standings) -> Iterator[Table]:
    ranking, reference = standings.ranking, standings.reference or ""
    if ranking is None or len(ranking.places) < 2 or reference not in ranking.ranks:
        return
    group, gaps = ranking.group, rank_gaps(ranking.places, reference)
    usual = holm({name: gap.p for name, gap in gaps.items()})
    exact = holm({name: gap.exact_p for name, gap in gaps.items()})
    level = LEVEL if ranking.p < LEVEL else 0.0  # the test only follows up what Friedman's found
    rows = {
        name: {
            RANK.title: RANK.cell(ranking.ranks[name]),
            "z": STYLES["t"].cell(gap.z),
            "p": _P.cell(gap.p),
            "Holm's p": _P.cell(usual[name]),
            "Exact Holm's p": _marked_p(TestResult(gap.z, exact[name]), level),
        }
        for name, gap in sorted(gaps.items(), key=lambda pair: pair[1].p)
    }
    notes = [
        *group.notes(),
        f"{ranking_note(ranking)} {reference} has an average rank of "
        f"{ranking.ranks[reference]:.2f}.",
        "A positive z favours the row. p is two-sided, from the normal curve, and Holm's p is "
        "corrected for the number of rows. The exact one counts the orders of the ranks instead.",
        _marks_note(reference) + ("" if level else " None differs unless Friedman's test says so."),
    ]
    title = f"Holm's post-hoc test against {reference} ({group.size})"
    yield arrange(title, ("Algorithm",), _placed(rows), notes, scope=group.scope)


def _marked_p(contrast: TestResult, level: float) -> Item:
    return _P.cell(contrast.p, mark=MARKS[contrast.conclusion(level)])


def _marks_note(reference: str) -> str:
    return (
        f"Marks: at {LEVEL}, the row is better than {reference} (+), worse (-), "
        "or not shown to differ (=)."
    )


def _placed(rows: Mapping[str, Mapping[str, Item]]) -> Placed:
    return (((row,), (column,), item) for row, own in rows.items() for column, item in own.items())
