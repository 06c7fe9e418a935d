"""Holds the marks and p values of t-tests against the means and spreads beside them."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from psobench.checking.rules import sd_range
from psobench.printed.table import SPREADS, Result

_TIES = ("=", "~")
_SIGNS = {"+": 1, "-": -1}
_T_TEST = re.compile(r"\bt[\s\W_]{0,3}tests?\b|student|welch", re.IGNORECASE)
_OTHER_TEST = re.compile(r"wilcoxon|whitney|rank[\s\W]?sum|signed[\s\W]rank|kruskal|paired", re.I)
_LEVELS = (0.01, 0.05)  # a mark is doubted only if it is wrong at both
# If the test has no name it may be a rank test, which agrees with a t-test only roughly.
_GLARING = (1e-6, 0.3)
_NEGLIGIBLE = 1e-10  # programs differ on p values below this


class Contrast(NamedTuple):
    """A result against the one that it was tested against."""

    result: Result
    other: Result
    least_p: float  # one-sided
    most_p: float  # two-sided
    t: float  # from the printed figures, above 0 if the result's mean is the larger
    is_skewed: bool  # whether a few bad runs may decide a mean


def named_test(prose: str) -> str | None:
    """The test that a table's title and notes name: `t`, `other`, or none."""
    return "other" if _OTHER_TEST.search(prose) else "t" if _T_TEST.search(prose) else None


def is_tested(result: Result) -> bool:
    return "p" in result.figures or _sign(result) is not None


def contrasts(results: Sequence[Result], versus: str, runs: int) -> list[Contrast]:
    rows: dict[tuple[str, int | None], dict[str, Result]] = defaultdict(dict)
    for result in results:
        if "mean" in result.figures and set(SPREADS) & set(result.figures):
            rows[result.problem, result.dimension][result.algorithm] = result
    found = (
        _contrast(result, row[versus], runs)
        for row in rows.values()
        for result in row.values()
        if versus in row and result.algorithm != versus and is_tested(result)
    )
    return [contrast for contrast in found if contrast]


def contradictions(found: Sequence[Contrast], is_named: bool) -> Iterator[tuple[Result, str, str]]:
    """Each result whose mark or p does not fit, with that statistic and the reason."""
    strict, lenient = _LEVELS if is_named else _GLARING
    # Papers differ on whose side a + takes, so the table's own habit decides.
    votes = [(_sign(own.result) or 0) * own.t > 0 for own in found if _is_clear(own)]
    habit = (
        0 if len(votes) < 4 else (sum(votes) >= 0.75 * len(votes)) - (4 * sum(votes) <= len(votes))
    )
    for own in found:
        test = "a t-test" if is_named else "if the test is a t-test: that"
        gives = (
            f"{test} of the means and spreads against {own.other.algorithm} gives "
            f"t = {abs(own.t):.3g} and a two-sided p of {_shown(2 * own.least_p, own.most_p)}"
        )
        is_weak = own.least_p > lenient and (is_named or not own.is_skewed)
        sign, p = _sign(own.result), own.result.figures.get("p")
        if sign and is_weak:
            yield own.result, "mark", f"it marks a significant difference, but {gives}"
        elif sign == 0 and own.most_p < strict:
            yield own.result, "mark", f"it marks no significant difference, but {gives}"
        elif sign and _is_clear(own) and habit * sign * own.t < 0:
            yield own.result, "mark", f"the table's other marks point the other way, and {gives}"
        if p is not None and (
            not _fits(p.low, p.high, own)
            if is_named
            else (p.high < 0.05 and is_weak) or (p.low > 0.05 and own.most_p < strict)
        ):
            yield own.result, "p", gives


def _sign(result: Result) -> int | None:
    signs = [sign for sign in result.mark if sign in (*_SIGNS, *_TIES)]
    return _SIGNS.get(signs[0], 0) if len(set(signs)) == 1 else None


def _is_clear(contrast: Contrast) -> bool:
    return bool(_sign(contrast.result)) and contrast.most_p < _LEVELS[0]


def _fits(low: float, high: float, contrast: Contrast) -> bool:
    """A one-sided p is half of the two-sided one, or that far from 1."""
    least, most = 0.9 * contrast.least_p, max(1.1 * contrast.most_p, _NEGLIGIBLE)
    return (low <= most and high >= least) or (low <= 1 - least and high >= 1 - most / 2)


def _shown(least: float, most: float) -> str:
    ends = dict.fromkeys(f"{min(p, 1):.2g}" for p in (least, most))
    return " to ".join(ends)


def _contrast(result: Result, other: Result, default_runs: int) -> Contrast | None:
    """The range of p covers the rounding, both kinds of SD, and Student's test and Welch's."""
    from scipy.special import stdtr

    pair = (result, other)
    runs = result.runs or default_runs
    if runs < 2 or (other.runs or default_runs) != runs:
        return None
    first, second = (own.figures["mean"] for own in pair)
    ranges = [
        sd_range(own.figures, next(s for s in SPREADS if s in own.figures), runs) for own in pair
    ]
    narrowest = math.hypot(*(low for low, _ in ranges)) / math.sqrt(runs)
    widest = math.hypot(*(high for _, high in ranges)) / math.sqrt(runs - 1)
    nearest = max(first.low - second.high, second.low - first.high, 0)
    farthest = max(first.high - second.low, second.high - first.low)
    if not 0 < widest < math.inf or not math.isfinite(farthest):
        return None
    least_p = float(stdtr(2 * runs - 2, -farthest / narrowest)) if narrowest else 0.0
    most_p = 2 * float(stdtr(runs - 1, -nearest / widest))
    error = math.hypot(*(low / 2 + high / 2 for low, high in ranges)) / math.sqrt(runs) or widest
    is_skewed = any(
        low > abs(own.value) for (low, _), own in zip(ranges, (first, second), strict=True)
    )
    return Contrast(result, other, least_p, most_p, (first.value - second.value) / error, is_skewed)
