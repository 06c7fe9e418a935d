"""Gives each number in a table's body its statistic and its precision."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.layout import Spot
from psobench.printed.options import TableOptions
from psobench.printed.rounding import Rounding
from psobench.printed.table import LOCATIONS, SPREADS, Printed
from psobench.sheets.entries import CellValue, is_missing, parse_cell, parse_mark
from psobench.sheets.numbers import DecimalMark, normalised, plain_number
from psobench.sheets.sheet import Sheet, quoted

_LONGEST_NUMBER = 400  # characters
_TALLY = re.compile(r"[0-9]+ ?/ ?[0-9]+ ?/ ?[0-9]+")  # wins, ties and losses, under any label
_OTHER_PAIR = re.compile(
    r"(?<!analysis of )\b(variance|iqr|inter-?quartile|median|brackets|parenthes[ei]s)"
    r"|\(p.?values?\)",
    re.IGNORECASE,
)
_USUAL_PAIR = re.compile(r"\b(s\.?d|std\w*|standard dev\w*)\b", re.IGNORECASE)
_ASK = "say what the numbers are, in their order, as with --statistics mean,sd"


class Number(NamedTuple):
    spot: Spot
    statistic: str  # or "mark"
    text: str


def key_of(spot: Spot) -> tuple[str, str, str]:
    return spot.problem, spot.algorithm, spot.facts.get("dimension", "")


def named(spot: Spot) -> str:
    """The cell, for a message."""
    names = ", ".join(filter(None, (spot.problem, spot.algorithm)))
    return f"{quoted(spot.text)} ({names})" if names else quoted(spot.text)


def numbers_in(sheet: Sheet, spots: Sequence[Spot], options: TableOptions) -> Iterator[Number]:
    """Every number and mark. A cell with two numbers gives two."""
    entries = [None if spot.statistics == ("mark",) else parse_cell(spot.text) for spot in spots]
    if not options.statistics:
        _check_brackets(sheet, spots, entries)
    taken: dict[tuple[str, str, str], dict[str, Spot]] = defaultdict(dict)
    for spot, entry in zip(spots, entries, strict=True):
        own = taken[key_of(spot)]
        mark = entry.mark if entry else parse_mark(spot.text)
        is_mark = spot.statistics == ("mark",) or not is_missing(spot.text)
        if mark and is_mark:
            yield Number(spot, "mark", mark)
        if entry is None:
            if not (mark or is_missing(spot.text) or spot.statistics == ("mark",)):
                raise sheet.error(spot.row, f"{named(spot)} is no number; correct it or write N/A")
            order = _order(spot, options)
            if not (mark and is_mark) and len(order) > 1:  # it keeps its turn
                own[next((name for name in order if name not in own), "other")] = spot
            continue
        statistics = _statistics(spot, entry, options, list(own))
        if statistics is None and _TALLY.fullmatch(spot.text):
            continue
        if statistics is None:
            raise sheet.error(spot.row, f"{named(spot)} has {len(entry.numbers)} numbers; {_ASK}")
        for statistic, text in zip(statistics, entry.numbers, strict=True):
            if statistic in own and statistic != "other":
                _refuse_repeat(sheet, spot, own[statistic], statistic)
            own[statistic] = spot
            if statistic != "other":
                spread = options.spread if statistic in SPREADS else None
                yield Number(spot, spread or statistic, text)


def _order(spot: Spot, options: TableOptions) -> tuple[str, ...]:
    """What the numbers under a cell's labels are. The flag speaks for those without a label."""
    labelled = tuple("other" if name == "mark" else name for name in spot.statistics)
    goes_on = options.statistics[: len(labelled)] == labelled
    return options.statistics if options.statistics and goes_on else labelled


def _statistics(
    spot: Spot, entry: CellValue, options: TableOptions, taken: Sequence[str]
) -> Sequence[str] | None:
    count, order = len(entry.numbers), _order(spot, options)
    if len(order) > 1 and len(order) >= count:
        free = [name for name in order if name == "other" or name not in taken]
        if "other" in taken and free[0] == "other" and len(free) > count:
            del free[0]
        return free[:count] if len(free) >= count else order[:count]
    first = order[0] if order else "sr" if "%" in entry.numbers[0] else "mean"
    if count == 1:
        return ["sd" if entry.separators[0] and first == "mean" else first]
    if first in ("sr", "successes") and entry.separators == ("", "/"):
        return ["successes", "other"]
    if first in (*SPREADS, "p") and entry.separators[1] == "±":
        return None
    has_rank = entry.separators[-1] == "(" and vocabulary.is_whole(entry.numbers[-1])
    if entry.separators[1] in ("±", "(") and (count == 2 or (count == 3 and has_rank)):
        second = order[1] if len(order) > 1 else "sd" if first == "mean" else "other"
        if len(order) < 2 and entry.separators[1] == "(" and "%" in entry.numbers[1]:
            second = "other"  # a rate or a gap
        return [first, second, "other"][:count]
    return None


def _check_brackets(
    sheet: Sheet, spots: Sequence[Spot], entries: Sequence[CellValue | None]
) -> None:
    """Small whole numbers in brackets may be ranks, and not SDs."""
    bracketed = [
        (spot, entry.numbers[-1])
        for spot, entry in zip(spots, entries, strict=True)
        if entry and entry.separators in (("", "("), ("(",)) and spot.statistics in ((), ("mean",))
    ]
    ranks = {f"{halves / 2:g}" for halves in range(2, 2 * len({s.algorithm for s in spots}) + 1)}
    if len(bracketed) > 1 and all(text in ranks for _, text in bracketed):
        spot = bracketed[0][0]
        raise sheet.error(
            spot.row,
            f"the brackets in {named(spot)} may hold an SD or a rank; "
            "say which with --statistics mean,sd or --statistics mean,rank",
        )


def check_pairs(sheet: Sheet, numbers: Sequence[Number], prose: str) -> None:
    """Without a label, a (b) is a mean and an SD, unless the title names only other things."""
    other = _OTHER_PAIR.search(prose)
    spots = (own.spot for own in numbers if own.statistic == "sd" and not own.spot.statistics)
    unlabelled = [spot for spot in spots if "±" not in normalised(spot.text)]
    if other and unlabelled and not _USUAL_PAIR.search(prose):
        raise sheet.error(
            unlabelled[0].row,
            f"{named(unlabelled[0])} may be no mean and SD, as the table says {quoted(other[0])}; "
            "say what it is, as with --statistics mean,sd or --statistics median,other",
        )


def _refuse_repeat(sheet: Sheet, spot: Spot, earlier: Spot, statistic: str) -> None:
    remedy = "give one of them another label" if spot.statistics else _ASK
    raise sheet.error(
        spot.row,
        f"{named(spot)} would be a second {statistic}, after {quoted(earlier.text)} "
        f"in line {earlier.row.line}; {remedy}",
    )


def bare(text: str) -> str:
    return text.strip("<% ")


def printed(
    sheet: Sheet, numbers: Sequence[Number], mark: DecimalMark, zero_below: float
) -> Iterator[tuple[Number, Printed]]:
    plains = [_plain(sheet, number, mark) for number in numbers]
    by_statistic: dict[str, list[str]] = defaultdict(list)
    for number, plain in zip(numbers, plains, strict=True):
        by_statistic[number.statistic].append(plain)
    alike = [plain for name in (*LOCATIONS, *SPREADS) for plain in by_statistic.get(name, [])]
    roundings = {name: Rounding.of(own, alike) for name, own in by_statistic.items()}
    for number, plain in zip(numbers, plains, strict=True):
        figure = Printed.of(plain, zero_below, roundings[number.statistic].step(plain))
        is_limit = number.text.startswith("<")
        yield number, figure._replace(text=f"<{plain}", low=0) if is_limit else figure


def _plain(sheet: Sheet, number: Number, mark: DecimalMark) -> str:
    plain = plain_number(bare(number.text), mark)
    if plain is None or len(plain) > _LONGEST_NUMBER or not math.isfinite(float(plain)):
        message = f"{named(number.spot)} is no double with the decimal mark '{mark}'"
        raise sheet.error(number.spot.row, f"{message}; correct it or write N/A")
    return plain
