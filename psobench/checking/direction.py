"""Lets the rules, which take lower values as better, judge a table of a maximised score."""

import re
from collections.abc import Sequence

from psobench.checking.rules import Bound, Proof, impossibilities
from psobench.printed.table import Figures, Result

_OPPOSITES = {"best": "worst", "worst": "best"}
_FEWEST = 4  # results; fewer could all be slips


def is_maximised(results: Sequence[Result]) -> bool:
    """Whether the best lies above the other figures throughout, as an accuracy's does."""
    gaps = [
        own.figures["best"].value - own.figures[other].value
        for own in results
        if "best" in own.figures
        and (other := next(filter(own.figures.get, ("worst", "mean", "median")), None))
    ]
    above, below = sum(gap > 0 for gap in gaps), sum(gap < 0 for gap in gaps)
    return above >= _FEWEST * (below + 1)


def maximised_impossibilities(
    figures: Figures, runs: int, lower: Bound | None, upper: Bound | None
) -> list[Proof]:
    turned = {_turned(name): figure for name, figure in figures.items()}
    return [Proof(*map(_turned, own)) for own in impossibilities(turned, runs, lower, upper)]


def _turned(text: str) -> str:
    return re.sub("best|worst", lambda word: _OPPOSITES[word[0]], text)
