"""The proofs. Each takes the figures of one result, and gives them every benefit of the doubt.

A figure stands for any value that rounds to it, an SD may divide by N or by N - 1, and arithmetic
in doubles is not exact. A proof is given only if no choice among these fits.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from psobench.printed.table import LOCATIONS, SPREADS, Figures, Printed

_RELATIVE_NOISE = 1e-13  # of a mean of doubles, with room to spare
_OFFSET_NOISE = 2e-12  # left in a figure by an offset of some thousands that was taken off again
_SMALLEST_GAP = 1e-14  # between doubles near an offset of 100, so no smaller figure had one
_SOLVED = 1e-8  # rounding in the function itself may take a value this far below its optimum
_UNDERFLOW = 1e-150  # the squares of smaller deviations lose their digits, and then become 0
_SMALLEST_SD = 1e-162  # the root of the smallest double
_NAMES = {"sd": "an SD", "se": "a standard error", "ci95": "a 95% half-width"}


class Bound(NamedTuple):
    """A limit on the value of any run."""

    value: float
    reason: str  # a clause, such as "errors cannot be negative"


class Proof(NamedTuple):
    statistic: str
    why: str


def impossibilities(
    figures: Figures, runs: int, lower: Bound | None = None, upper: Bound | None = None
) -> list[Proof]:
    """Why no `runs` values between these bounds have these figures, if none do."""
    proofs = [*_out_of_bounds(figures, lower, upper), *_out_of_order(figures)]
    for name in SPREADS:
        if name in figures and figures[name].high < 0:
            proofs.append(Proof(name, "a spread cannot be negative"))
        elif name in figures and runs > 1 and not proofs:  # it would be measured against a slip
            why = _too_wide(figures, name, runs, lower, upper) or _too_narrow(figures, name, runs)
            proofs += [Proof(name, why)] if why else []
    if "p" in figures and not (figures["p"].high >= 0 and figures["p"].low <= 1):
        proofs.append(Proof("p", "a p value lies between 0 and 1"))
    first_reasons = {proof.statistic: proof for proof in reversed(proofs)}
    return [proof for proof in proofs if first_reasons[proof.statistic] is proof]


def impossible_rate(rate: Printed, runs: int, wholes: Sequence[float] = (100,)) -> str | None:
    """Why no number of successes gives this rate, which is out of one of `wholes`."""
    for whole in wholes:
        fewest = math.ceil(min(max(rate.low / whole, 0), 2) * runs - 1e-9)
        if fewest <= runs and fewest <= rate.high / whole * runs + 1e-9:
            return None
    whole = wholes[0]
    if not 0 <= rate.value <= whole:
        return f"it must lie between 0 and {whole:g}"
    below = math.floor(rate.value / whole * runs)
    return (
        f"{below} successes in {runs} runs give {below / runs * whole:.4g}, "
        f"and {below + 1} give {(below + 1) / runs * whole:.4g}"
    )


def sd_range(figures: Figures, name: str, runs: int) -> tuple[float, float]:
    """The least and the greatest SD that a spread may have been computed from."""
    least, greatest = _multiples_of_sd(name, runs)
    return max(figures[name].low, 0) / greatest, figures[name].high / least


def _multiples_of_sd(name: str, runs: int) -> tuple[float, float]:
    if name == "ci95":
        from scipy.special import stdtrit

        # Authors take the normal quantile or Student's, and round either.
        student = float(stdtrit(runs - 1, 0.975))
        return 1.959 / math.sqrt(runs), max(student + 0.005, 2) / math.sqrt(runs)
    return (1, 1) if name == "sd" else (1 / math.sqrt(runs),) * 2


def _noise(value: float) -> float:
    return _RELATIVE_NOISE * abs(value) + (_OFFSET_NOISE if abs(value) >= _SMALLEST_GAP else 1e-320)


def _widened(figure: Printed) -> Printed:
    noise = _noise(figure.value)
    return figure._replace(low=figure.low - noise, high=figure.high + noise)


def _out_of_bounds(figures: Figures, lower: Bound | None, upper: Bound | None) -> Iterator[Proof]:
    for name in LOCATIONS:
        if name not in figures:
            continue
        figure = _widened(figures[name])
        if lower and figure.high < lower.value - _SOLVED:
            yield Proof(name, f"it is too low, since {lower.reason}")
        if upper and figure.low > upper.value + _SOLVED:
            yield Proof(name, f"it is too high, since {upper.reason}")


def _out_of_order(figures: Figures) -> Iterator[Proof]:
    for low, high in combinations(LOCATIONS, 2):
        if (low, high) == ("median", "mean") or low not in figures or high not in figures:
            continue
        if _widened(figures[low]).low <= _widened(figures[high]).high:
            continue
        if low != "best":
            yield Proof("worst", f"the worst run cannot be below the {low}, {figures[low].text}")
        elif high != "worst" or not {"mean", "median"} & set(figures):
            yield Proof("best", f"the best run cannot be above the {high}, {figures[high].text}")


def _too_wide(
    figures: Figures, name: str, runs: int, lower: Bound | None, upper: Bound | None
) -> str | None:
    """Tries the printed best and worst first, since a proof from them assumes nothing."""
    best, worst = (_widened(figures[end]) if end in figures else None for end in ("best", "worst"))
    low = Bound(best.low, f"the best is {best.text}") if best else None
    high = Bound(worst.high, f"the worst is {worst.text}") if worst else None
    mean = figures.get("mean")
    least = sd_range(figures, name, runs)[0]
    noise = _RELATIVE_NOISE * abs(mean.value if mean else 0) + 1e-160 * (least > _SMALLEST_SD)
    for ends in product((low, low or lower), (high, high or upper)):
        most = _widest(mean, runs, *ends)
        if least > most * (1 + 1e-9) + noise:
            facts = " and ".join(end.reason for end in ends if end)
            about = f" with mean {mean.text}" if mean else ""
            limit = most * _multiples_of_sd(name, runs)[1]
            return f"{facts}, so {runs} runs{about} have {_NAMES[name]} of at most {limit:.4g}"
    return None


def _widest(mean: Printed | None, runs: int, low: Bound | None, high: Bound | None) -> float:
    """The largest SD, with N - 1, of values between two bounds."""
    bottom, top = low.value if low else -math.inf, high.value if high else math.inf
    correction = math.sqrt(runs / (runs - 1))
    if mean is None:
        return (top - bottom) / 2 * correction
    slack = _RELATIVE_NOISE * abs(mean.value)
    smallest, largest = max(mean.low - slack, bottom), min(mean.high + slack, top)
    if smallest > largest:  # only noise parts the mean from a bound, and leaves nothing to prove
        return math.inf
    # The spread is greatest when one run holds all of the distance from a bound.
    most = min(largest - bottom, top - smallest) * math.sqrt(runs)
    if low and high:  # the inequality of Bhatia and Davis
        middle = min(max(bottom / 2 + top / 2, smallest), largest)
        most = min(most, math.sqrt(top - middle) * math.sqrt(middle - bottom) * correction)
    return most


def _too_narrow(figures: Figures, name: str, runs: int) -> str | None:
    """With N as the divisor, two runs that lie d apart give an SD of d / sqrt(2 N) at least.

    One run that lies d from the mean gives d / sqrt(N - 1), which is Samuelson's inequality.
    """
    pairs = [("best", "worst", 2 * runs), ("mean", "worst", runs - 1), ("best", "mean", runs - 1)]
    for low, high, divisor in pairs:
        if low in figures and high in figures:
            gap = _widened(figures[high]).low - _widened(figures[low]).high
            least = gap / math.sqrt(divisor)
            if least > _UNDERFLOW and sd_range(figures, name, runs)[1] < least * (1 - 1e-9):
                limit = least * _multiples_of_sd(name, runs)[0]
                return (
                    f"the {low} is {figures[low].text} and the {high} is {figures[high].text}, "
                    f"so {runs} runs have {_NAMES[name]} of at least {limit:.4g}"
                )
    return None
