"""What the tests found, in sentences that claim nothing more."""

import math
from collections.abc import Iterator

from psobench.analysis.comparisons import PairwiseTests, Ranking
from psobench.report.tables.numbers import scientific
from psobench.wording import counted, listed


def rank_sentences(ranking: Ranking) -> Iterator[str]:
    leaders = ranking.leaders
    best = ranking.ranks[leaders[0]]
    verb = "has" if len(leaders) == 1 else "share"
    yield (
        f"By the mean result on {ranking.coverage}, "
        f"{listed(leaders)} {verb} the best average rank ({best:.2f})."
    )
    if not math.isnan(ranking.p):
        article = "a" if ranking.is_significant else "no"
        yield (
            f"Friedman's test finds {article} significant difference among the algorithms "
            f"(p = {scientific(ranking.p)})."
        )
        if ranking.has_too_few_functions:
            yield f"{ranking.evidence} it could find none, whatever the order of the algorithms."


def pairwise_sentences(tests: PairwiseTests) -> Iterator[str]:
    for name in tests.by_algorithm:
        record = tests.win_tie_loss(name)  # of the rival, whose loss is the reference's win
        counts = {
            "significantly better": record.losses,
            "significantly worse": record.wins,
            "not significantly different": record.ties,
            "untested, for lack of runs,": record.untested,
        }
        clauses: list[str] = []
        for outcome, count in counts.items():
            if count:
                functions = str(count) if clauses else counted(count, "function")
                clauses.append(f"{outcome} on {functions}")
        yield f"Against {name}, {tests.reference} is {listed(clauses)}."
