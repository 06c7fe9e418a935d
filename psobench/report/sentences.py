"""What the tests found, in sentences that claim nothing more, and in one small table."""

import math
from collections.abc import Iterable, Iterator

from psobench.analysis.comparisons import PairwiseTests, Ranking
from psobench.report.tables.numbers import Placed, scientific
from psobench.report.tables.rankings import RANK, rank_items
from psobench.report.tables.table import Item, Table, arrange
from psobench.stats.significance import LEVEL


def rank_sentences(ranking: Ranking) -> Iterator[str]:
    best = min(ranking.ranks.values())
    leaders = [name for name, rank in ranking.ranks.items() if rank == best]
    verb = "has" if len(leaders) == 1 else "share"
    yield (
        f"By the mean result on {ranking.coverage}, "
        f"{listed(leaders)} {verb} the best average rank ({best:.2f})."
    )
    if not math.isnan(p := ranking.p):
        finding = "a significant difference" if p < LEVEL else "no significant difference"
        yield f"Friedman's test finds {finding} among the algorithms (p = {scientific(p)})."


def duel_sentences(duels: PairwiseTests) -> Iterator[str]:
    for name in duels.by_algorithm:
        wins, ties, losses, untested = duels.tally(name)
        counts = {
            "significantly better": losses,
            "significantly worse": wins,
            "not significantly different": ties,
            "untested, for lack of runs,": untested,
        }
        (first, count), *others = ((outcome, n) for outcome, n in counts.items() if n)
        clauses = [f"{first} on {counted(count, 'function')}", *(f"{o} on {n}" for o, n in others)]
        yield f"Against {name}, {duels.reference} is {listed(clauses)}."


def standings_table(title: str, ranking: Ranking | None, duels: PairwiseTests | None) -> Table:
    notes = []
    if duels:
        notes.append(
            f"On how many functions each algorithm beats {duels.reference}, ties with it and loses "
            f"to it, by {duels.test_title} at {LEVEL} with Holm's correction."
        )
    return arrange(title, ("Algorithm",), _standings(ranking, duels), notes, name="standings")


def listed(words: Iterable[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def _standings(ranking: Ranking | None, duels: PairwiseTests | None) -> Placed:
    if ranking:
        items = rank_items(ranking)
        yield from (((name,), (RANK.title,), items[name]) for name in ranking.ranks)
    if duels:
        tallies = {name: duels.tally(name)._asdict() for name in duels.by_algorithm}
        untested = any(tally["untested"] for tally in tallies.values())
        for name, tally in tallies.items():
            for outcome, count in tally.items():
                if untested or outcome != "untested":
                    yield (name,), (outcome.capitalize(),), Item(str(count), count)
