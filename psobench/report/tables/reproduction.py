"""The summary: on one page, whether each paper's conclusion holds and how its cells fare."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from psobench.report.tables.numbers import MISSING
from psobench.report.tables.table import Heading, Item, Section, Table
from psobench.store.results import StoredStudy
from psobench.verification.causes import Cause
from psobench.verification.conclusion import MethodRank
from psobench.verification.scorecard import OUTCOMES, Scorecard, shipped_scorecards
from psobench.verification.verdict import Verdict

_CONCLUSION_NOTE = (
    "W/T/L: the method's wins, ties and losses against the rivals' means. It holds if we rank "
    "the method no lower than published, and nearly if one place lower."
)
_OUTCOME_NOTE = (
    "A method's cells include its variants and tests. Empty cells match only because neither "
    "side has a success or a count. Provisional ones had too few runs."
)


def summary_section(cards: Sequence[Scorecard]) -> Section:
    counts: dict[Heading, Counter[str]] = {}
    for card in cards:
        counts |= _count_rows(card)
    outcomes = _count_table("Cells", OUTCOMES, counts, [_OUTCOME_NOTE], name="outcomes")
    causes = _count_table("Missed cells, by cause", list(Cause), counts, [], name="causes")
    conclusions = [_conclusions(cards)] if any(card.paper.method for card in cards) else []
    return Section("Summary", [], [*conclusions, outcomes, causes])


def studies_summary(studies: Iterable[StoredStudy]) -> list[Table]:
    """The summary of the papers that these studies have runs for; nothing if there is none."""
    cards = shipped_scorecards(studies)
    return summary_section(cards).tables if cards else []


def _conclusions(cards: Sequence[Scorecard]) -> Table:
    sides = [(side, what) for side in ("Published", "Our") for what in ("rank", "W/T/L")]
    return Table(
        "Does the paper's conclusion hold?",
        ("Paper", "Method"),
        [(card.paper.key, card.paper.method or MISSING) for card in cards],
        [*sides, ("", "Holds")],
        [list(map(Item, _conclusion_texts(card))) for card in cards],
        [_CONCLUSION_NOTE],
        name="conclusions",
    )


def _conclusion_texts(card: Scorecard) -> list[str]:
    found = card.conclusion
    if found is None:
        holds: str = Verdict.NOT_RUN if card.paper.method else MISSING
        return [MISSING, MISSING, MISSING, MISSING, holds]
    holds = f"{found.holds}, provisional" if found.provisional else found.holds
    return [*_rank_texts(found.published), *_rank_texts(found.ours), holds]


def _rank_texts(place: MethodRank) -> tuple[str, str]:
    return f"{place.rank} of {place.out_of}", f"{place.wins}/{place.ties}/{place.losses}"


def _count_rows(card: Scorecard) -> dict[Heading, Counter[str]]:
    key, method = card.paper.key, card.paper.method
    others = card.count_outcomes(of_method=False)
    if not method:
        return {(key, "all"): others}
    return {(key, method): card.count_outcomes(of_method=True), (key, "rivals"): others}


def _count_table(
    title: str,
    kinds: Iterable[str],
    counts: Mapping[Heading, Counter[str]],
    notes: list[str],
    name: str,
) -> Table:
    rows = {**counts, ("all", ""): sum(counts.values(), Counter())}
    columns = list(kinds)
    body = [[Item(str(row[kind]), row[kind]) for kind in columns] for row in rows.values()]
    headings: list[Heading] = [(kind,) for kind in columns]
    return Table(title, ("Paper", "Of"), list(rows), headings, body, notes, name, footer=1)
