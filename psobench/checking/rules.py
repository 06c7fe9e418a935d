"""The proofs. Each takes the numbers of one result, and gives them every benefit of the doubt.

A number stands for any value that rounds to it, an SD may divide by N or by N - 1, and arithmetic
in doubles is not exact. A proof is given only if no choice among these fits.
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from psobench.printed.table import LOCATIONS, SPREADS, Numbers, PrintedNumber

_RELATIVE_NOISE = 1e-13  # of a mean of doubles, with room to spare
_OFFSET_NOISE = 2e-12  # left in a number by an offset of some thousands that was taken off again
_SMALLEST_GAP = 1e-14  # between doubles near an offset of 100, so no smaller number had one
BOUND_TOLERANCE = 1e-8  # rounding in a function itself may take a value this far past a bound
_UNDERFLOW = 1e-150  # the squares of smaller deviations lose their digits, and then become 0
_SMALLEST_SD = 1e-162  # the root of the smallest double
_UNDERFLOW_NOISE = 1e-160  # in an SD whose squares have lost their digits
_SUBNORMAL_NOISE = 1e-320  # the smallest doubles have hardly any digits
_TOLERANCE = 1e-9  # for the rounding in our own arithmetic
_NORMAL_QUANTILE = 1.959  # for 95%, rounded down
_OPPOSITES = {"best": "worst", "worst": "best"}
_SPREAD_NAMES = {"sd": "an SD", "se": "a standard error", "ci95": "a 95% half-width"}


class Bound(NamedTuple):
    """A limit on the value of any run."""

    value: float
    reason: str  # a clause, such as "errors cannot be negative"


class Proof(NamedTuple):
    statistic: str
    why: str


class Interval(NamedTuple):
    least: float
    most: float

    @property
    def middle(self) -> float:
        return self.least / 2 + self.most / 2  # the sum could overflow


def impossibilities(
    numbers: Numbers, runs: int, lower: Bound | None = None, upper: Bound | None = None
) -> list[Proof]:
    """Why no `runs` values between these bounds have these numbers, if none do."""
    proofs = [*_out_of_bounds(numbers, lower, upper), *_out_of_order(numbers)]
    for name in SPREADS:
        if name not in numbers:
            continue
        if numbers[name].high < 0:
            proofs.append(Proof(name, "a spread cannot be negative"))
        elif runs > 1 and not proofs:  # or the spread would be measured against a wrong number
            why = _too_wide(numbers, name, runs, lower, upper) or _too_narrow(numbers, name, runs)
            if why:
                proofs.append(Proof(name, why))
    if "p" in numbers and not (numbers["p"].high >= 0 and numbers["p"].low <= 1):
        proofs.append(Proof("p", "a p value lies between 0 and 1"))
    first_proofs: dict[str, Proof] = {}
    for proof in proofs:
        first_proofs.setdefault(proof.statistic, proof)
    return list(first_proofs.values())


def maximised_impossibilities(
    numbers: Numbers, runs: int, lower: Bound | None, upper: Bound | None
) -> list[Proof]:
    """As `impossibilities`, for a score whose best value is the highest."""
    swapped = {_swap_best_and_worst(name): number for name, number in numbers.items()}
    return [
        Proof(_swap_best_and_worst(proof.statistic), _swap_best_and_worst(proof.why))
        for proof in impossibilities(swapped, runs, lower, upper)
    ]


def _swap_best_and_worst(text: str) -> str:
    return re.sub("best|worst", lambda word: _OPPOSITES[word[0]], text)


def impossible_rate(rate: PrintedNumber, runs: int, wholes: Sequence[float] = (100,)) -> str | None:
    """Why no number of successes gives this rate, which is out of one of `wholes`."""
    for whole in wholes:
        least_share = min(max(rate.low / whole, 0), 2)  # capped, so that no product overflows
        fewest = math.ceil(least_share * runs - _TOLERANCE)
        most = rate.high / whole * runs + _TOLERANCE
        if fewest <= min(runs, most):
            return None
    whole = wholes[0]
    if not 0 <= rate.value <= whole:
        return f"it must lie between 0 and {whole:g}"
    below = math.floor(rate.value / whole * runs)
    return (
        f"{below} successes in {runs} runs give {below / runs * whole:.4g}, "
        f"and {below + 1} give {(below + 1) / runs * whole:.4g}"
    )


def sd_range(numbers: Numbers, name: str, runs: int) -> Interval:
    """The SDs that a spread may have been computed from."""
    spread, multiples = numbers[name], _multiples_of_sd(name, runs)
    return Interval(max(spread.low, 0) / multiples.most, spread.high / multiples.least)


def _multiples_of_sd(name: str, runs: int) -> Interval:
    if name == "sd":
        return Interval(1, 1)
    root = math.sqrt(runs)
    if name == "se":
        return Interval(1 / root, 1 / root)

    from scipy.special import stdtrit

    # Authors take the normal quantile or Student's, and round either: to two decimals, or to 2.
    student = float(stdtrit(runs - 1, 0.975))
    return Interval(_NORMAL_QUANTILE / root, max(student + 0.005, 2) / root)


def _noise(value: float) -> float:
    absolute = _OFFSET_NOISE if abs(value) >= _SMALLEST_GAP else _SUBNORMAL_NOISE
    return _RELATIVE_NOISE * abs(value) + absolute


def _widened(number: PrintedNumber) -> PrintedNumber:
    noise = _noise(number.value)
    return number._replace(low=number.low - noise, high=number.high + noise)


def _out_of_bounds(numbers: Numbers, lower: Bound | None, upper: Bound | None) -> Iterator[Proof]:
    for name in LOCATIONS:
        if name not in numbers:
            continue
        number = _widened(numbers[name])
        if lower and number.high < lower.value - BOUND_TOLERANCE:
            yield Proof(name, f"it is too low, since {lower.reason}")
        if upper and number.low > upper.value + BOUND_TOLERANCE:
            yield Proof(name, f"it is too high, since {upper.reason}")


def _out_of_order(numbers: Numbers) -> Iterator[Proof]:
    for low, high in combinations(LOCATIONS, 2):
        if (low, high) == ("median", "mean") or low not in numbers or high not in numbers:
            continue
        if _widened(numbers[low]).low <= _widened(numbers[high]).high:
            continue
        if low != "best":
            yield Proof("worst", f"the worst run cannot be below the {low}, {numbers[low].text}")
        elif high != "worst" or not {"mean", "median"} & set(numbers):
            yield Proof("best", f"the best run cannot be above the {high}, {numbers[high].text}")


def _too_wide(
    numbers: Numbers, name: str, runs: int, lower: Bound | None, upper: Bound | None
) -> str | None:
    """Tries the printed best and worst first, since a proof from them assumes nothing."""
    best, mean, worst = numbers.get("best"), numbers.get("mean"), numbers.get("worst")
    low = Bound(_widened(best).low, f"the best is {best.text}") if best else None
    high = Bound(_widened(worst).high, f"the worst is {worst.text}") if worst else None
    least = sd_range(numbers, name, runs).least
    noise = _RELATIVE_NOISE * abs(mean.value) if mean else 0.0
    if least > _SMALLEST_SD:
        noise += _UNDERFLOW_NOISE
    for ends in product((low, low or lower), (high, high or upper)):
        most = _largest_sd(mean, runs, *ends)
        if least > most * (1 + _TOLERANCE) + noise:
            facts = " and ".join(end.reason for end in ends if end)
            about = f" with mean {mean.text}" if mean else ""
            limit = most * _multiples_of_sd(name, runs).most
            return (
                f"{facts}, so {runs} runs{about} have {_SPREAD_NAMES[name]} of at most {limit:.4g}"
            )
    return None


def _largest_sd(
    mean: PrintedNumber | None, runs: int, low: Bound | None, high: Bound | None
) -> float:
    """The largest SD, with N - 1, of values between two bounds."""
    bottom = low.value if low else -math.inf
    top = high.value if high else math.inf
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


def _too_narrow(numbers: Numbers, name: str, runs: int) -> str | None:
    """With N as the divisor, two runs that lie d apart give an SD of d / sqrt(2 N) at least.

    One run that lies d from the mean gives d / sqrt(N - 1), which is Samuelson's inequality.
    """
    pairs = [("best", "worst", 2 * runs), ("mean", "worst", runs - 1), ("best", "mean", runs - 1)]
    for low, high, divisor in pairs:
        if low in numbers and high in numbers:
            gap = _widened(numbers[high]).low - _widened(numbers[low]).high
            least = gap / math.sqrt(divisor)
            if least > _UNDERFLOW and sd_range(numbers, name, runs).most < least * (1 - _TOLERANCE):
                limit = least * _multiples_of_sd(name, runs).least
                return (
                    f"the {low} is {numbers[low].text} and the {high} is {numbers[high].text}, "
                    f"so {runs} runs have {_SPREAD_NAMES[name]} of at least {limit:.4g}"
                )
    return None
