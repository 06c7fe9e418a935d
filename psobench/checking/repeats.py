"""Finds a mean and a spread that are printed twice, as after a slip in copying."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from psobench.checking.rules import sd_range
from psobench.printed.table import SPREADS, Result

_ONE_OPTIMUM = 1e-3  # an SD below this share of its mean shows runs that all end in one place
_MOST_STRAYS = 5


def repeats(results: Sequence[Result], runs: int) -> Iterator[tuple[Result, Result, str]]:
    """Each result whose figures another has too, with that other and the name of the spread."""
    groups: dict[tuple[float, float, str], list[Result]] = defaultdict(list)
    for result in results:
        name = next((own for own in SPREADS if own in result.figures), None)
        if name and "mean" in result.figures and result.figures[name].value > 0:
            groups[result.figures["mean"].value, result.figures[name].value, name].append(result)
    for (*_, name), group in groups.items():
        first = group[0]
        if len(group) == 1 or _is_chance(first, name, len(results)):
            continue
        if not _is_natural(group, name, max(first.runs or runs, 2)):
            yield from ((own, group[own is first], name) for own in group)


def _is_chance(result: Result, name: str, count: int) -> bool:
    """Figures of few digits coincide in a large table, and so do figures that stand for a range."""
    mean, spread = result.figures["mean"], result.figures[name]
    digits = mean.digits + spread.digits
    return "<" in mean.text + spread.text or digits < (3 if count <= 50 else 5)


def _is_natural(group: Sequence[Result], name: str, runs: int) -> bool:
    """Whether the runs plainly end in one local optimum: all of them, or all that fail."""
    figures = group[0].figures
    mean, (least, most) = figures["mean"], sd_range(figures, name, runs)
    if least <= _ONE_OPTIMUM * abs(mean.value) or _is_rounding(mean.value, least):
        return True
    if len({result.problem for result in group}) > 1 or mean.low <= 0:
        return False
    # If k runs share one value and the others are 0, the ratio of SD to mean depends on k alone.
    ratios = (math.sqrt((runs - k) / k) for k in range(1, min(_MOST_STRAYS, runs - 1) + 1))
    return any(
        least / mean.high <= ratio * convention <= most / mean.low
        for ratio in ratios
        for convention in (1, math.sqrt(runs / (runs - 1)))
    )


def _is_rounding(mean: float, sd: float) -> bool:
    """Solved runs end on a few multiples of the gap between doubles, so their figures recur."""
    return 1e-17 < sd < 1e-12 and abs(mean) < 1e-12
