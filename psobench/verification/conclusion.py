"""Whether a paper's method stands among its rivals where the paper puts it.

One rule serves both sides: on each function, the lower mean wins.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from psobench.verification.comparison import Comparison
from psobench.verification.paper import Paper, PublishedCell

Function: TypeAlias = tuple[str, int | None]  # with its dimension
Place: TypeAlias = tuple[Function, str]  # and an algorithm


class MethodRank(NamedTuple):
    rank: int
    out_of: int  # how many algorithms are ranked
    wins: int
    ties: int
    losses: int


class Conclusion(NamedTuple):
    published: MethodRank
    ours: MethodRank
    provisional: bool  # some of the means have no runs, or fewer than the paper made

    @property
    def holds(self) -> str:
        drop = self.ours.rank - self.published.rank
        if drop <= 0:
            return "yes"
        return "nearly" if drop == 1 else "no"


def conclude(paper: Paper, comparisons: Iterable[Comparison]) -> Conclusion | None:
    """From the means that both sides have. None unless the method meets a rival in them."""
    wanted: dict[Place, Comparison] = {}
    for c in comparisons:
        if _takes_part(paper, c.cell):
            function = c.cell.problem, c.cell.options.get("dimension")
            wanted.setdefault((function, c.cell.algorithm), c)
    means = {place: c for place, c in wanted.items() if c.case}
    digits = printed_digits([c.cell for c in means.values()])
    published = _method_rank(paper.method, {place: c.published_error for place, c in means.items()})
    ours = _method_rank(paper.method, {place: _rounded(c, digits) for place, c in means.items()})
    if published is None or ours is None:
        return None
    provisional = any(c.provisional or not c.runs for c in wanted.values())
    return Conclusion(published, ours, provisional)


def _takes_part(paper: Paper, cell: PublishedCell) -> bool:
    """Of several settings of one algorithm, only the one that the paper's entry for it has."""
    entry = paper.algorithms.get(cell.algorithm, {})
    return (
        cell.statistic == "mean"
        and bool(cell.value)
        and cell.table in (paper.main_tables or paper.tables)
        and cell.algorithm not in paper.variants
        and all(entry.get(key, value) == value for key, value in cell.options.items())
    )


def printed_digits(cells: Sequence[PublishedCell]) -> int:
    """The number of significant digits that most of these means have."""
    counts = Counter(len(Decimal(cell.value).as_tuple().digits) for cell in cells if cell.number)
    return max(counts, key=counts.__getitem__, default=3)


def _rounded(mean: Comparison, digits: int) -> float:
    """Our error as the paper would have printed it, so that both sides tie as easily."""
    assert mean.case is not None
    return mean.case.distance(float(f"{mean.ours:.{digits}g}"))


def _method_rank(method: str | None, errors: Mapping[Place, float]) -> MethodRank | None:
    """Algorithms rank by their share of wins, a tie being half a win.

    That is the order of Friedman's ranks, but it can also use functions that some have not run.
    """
    by_function: dict[Function, dict[str, float]] = defaultdict(dict)
    for (function, algorithm), error in errors.items():
        by_function[function][algorithm] = error
    points: dict[str, list[int]] = defaultdict(list)
    for row in by_function.values():
        for (algorithm, own), (_, rival) in itertools.permutations(row.items(), 2):
            points[algorithm].append(_outcome(own, rival))
    if method not in points:
        return None
    shares = {algorithm: sum(won) / len(won) for algorithm, won in points.items()}
    rank = 1 + sum(share > shares[method] for share in shares.values())
    outcomes = Counter(points[method])
    return MethodRank(rank, len(shares), wins=outcomes[1], ties=outcomes[0], losses=outcomes[-1])


def _outcome(own: float, rival: float) -> int:
    """1 for a win, 0 for a tie and -1 for a loss."""
    if own < rival:
        return 1
    if own > rival:
        return -1
    return 0
