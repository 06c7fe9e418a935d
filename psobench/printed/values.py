"""Gives each number in a table's body its statistic and its precision."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from psobench.printed import vocabulary
from psobench.printed.cells import LabelledCell, ResultKey
from psobench.printed.options import TableOptions
from psobench.printed.rounding import printed_numbers
from psobench.printed.table import SPREADS, PrintedNumber
from psobench.sheets.entries import CellValue, is_missing, parse_cell, parse_mark
from psobench.sheets.numbers import LONGEST_NUMBER, DecimalMark, finite_number, normalised
from psobench.sheets.sheet import Sheet, quoted

_WIN_TIE_LOSS = re.compile(r"[0-9]+ ?/ ?[0-9]+ ?/ ?[0-9]+")  # under any label
_OTHER_PAIR = re.compile(
    r"(?<!analysis of )\b(variance|iqr|inter-?quartile|median|brackets|parenthes[ei]s)"
    r"|\(p.?values?\)",
    re.IGNORECASE,
)
_USUAL_PAIR = re.compile(r"\b(s\.?d|std\w*|standard dev\w*)\b", re.IGNORECASE)
_ASK = "say what the numbers are, in their order, as with --statistics mean,sd"


class LabelledValue(NamedTuple):
    """One number or mark of a cell."""

    cell: LabelledCell
    statistic: str  # or "mark"
    text: str

    @property
    def bare_text(self) -> str:
        return self.text.strip("<% ")


def labelled_values(
    sheet: Sheet, cells: Sequence[LabelledCell], options: TableOptions
) -> Iterator[LabelledValue]:
    """Every number and mark. A cell with two numbers gives two."""
    contents = [None if cell.is_mark else parse_cell(cell.text) for cell in cells]
    if not options.statistics:
        _check_brackets(sheet, cells, contents)
    # For each result, the cell that gave each statistic so far.
    taken: dict[ResultKey, dict[str, LabelledCell]] = defaultdict(dict)
    for cell, content in zip(cells, contents, strict=True):
        mark = _mark(cell, content)
        if mark:
            yield LabelledValue(cell, "mark", mark)
        if content:
            yield from _numbers(sheet, cell, content, options, taken[cell.key])
        elif not mark:
            _skip_missing(sheet, cell, options, taken[cell.key])


def _mark(cell: LabelledCell, content: CellValue | None) -> str:
    """A dash is a mark only under a label for marks, and elsewhere a missing value."""
    if is_missing(cell.text) and not cell.is_mark:
        return ""
    return content.mark if content else parse_mark(cell.text)


def _skip_missing(
    sheet: Sheet, cell: LabelledCell, options: TableOptions, taken: dict[str, LabelledCell]
) -> None:
    """A missing number uses up its turn, so that an SD after it is not taken for the mean."""
    if not (is_missing(cell.text) or cell.is_mark):
        raise sheet.error(cell.row, f"{cell.description} is no number; correct it or write N/A")
    order = _stated_order(cell, options)
    if len(order) > 1:
        skipped = next((name for name in order if name not in taken), "other")
        taken[skipped] = cell


def _numbers(
    sheet: Sheet,
    cell: LabelledCell,
    content: CellValue,
    options: TableOptions,
    taken: dict[str, LabelledCell],
) -> Iterator[LabelledValue]:
    count, order = len(content.numbers), _stated_order(cell, options)
    statistics: Sequence[str] | None
    if len(order) > 1 and len(order) >= count:
        statistics = _next_in_order(order, count, taken)
    else:
        statistics = _inferred_statistics(content, order)
    if statistics is None:
        if _WIN_TIE_LOSS.fullmatch(cell.text):
            return
        raise sheet.error(cell.row, f"{cell.description} has {count} numbers; {_ASK}")
    for statistic, text in zip(statistics, content.numbers, strict=True):
        if statistic in taken and statistic != "other":
            _refuse_repeat(sheet, cell, taken[statistic], statistic)
        taken[statistic] = cell
        if statistic in SPREADS:
            yield LabelledValue(cell, options.spread or statistic, text)
        elif statistic != "other":
            yield LabelledValue(cell, statistic, text)


def _stated_order(cell: LabelledCell, options: TableOptions) -> tuple[str, ...]:
    """What the numbers under a cell's labels are. The flag speaks for numbers without a label."""
    labelled = tuple("other" if name == "mark" else name for name in cell.statistics)
    flag_extends_labels = options.statistics[: len(labelled)] == labelled
    return options.statistics if flag_extends_labels else labelled


def _next_in_order(order: Sequence[str], count: int, taken: Collection[str]) -> Sequence[str]:
    """The numbers of one result may be spread over several cells, each going on from the last."""
    free = [name for name in order if name == "other" or name not in taken]
    if "other" in taken and free[0] == "other" and len(free) > count:
        del free[0]
    return free[:count] if len(free) >= count else order[:count]


def _inferred_statistics(content: CellValue, order: Sequence[str]) -> list[str] | None:
    """What a cell's own form says that its numbers are, if it does say."""
    numbers, separators = content.numbers, content.separators
    default = "sr" if "%" in numbers[0] else "mean"
    first = order[0] if order else default
    if len(numbers) == 1:
        is_below_its_mean = first == "mean" and separators[0] != ""  # as (0.5) or ± 0.5
        return ["sd" if is_below_its_mean else first]
    if first in ("sr", "successes") and separators == ("", "/"):
        return ["successes", "other"]
    if separators[1] not in ("±", "("):
        return None
    if first in (*SPREADS, "p") and separators[1] == "±":
        return None

    if len(order) > 1:
        second = order[1]
    else:
        is_percentage = separators[1] == "(" and "%" in numbers[1]  # a rate or a gap
        second = "sd" if first == "mean" and not is_percentage else "other"
    if len(numbers) == 2:
        return [first, second]
    ends_in_rank = separators[-1] == "(" and vocabulary.is_whole(numbers[-1])
    if len(numbers) == 3 and ends_in_rank:
        return [first, second, "other"]
    return None


def _check_brackets(
    sheet: Sheet, cells: Sequence[LabelledCell], contents: Sequence[CellValue | None]
) -> None:
    """Small whole numbers in brackets may be ranks, and not SDs."""
    algorithm_count = len({cell.algorithm for cell in cells})
    ranks = {f"{halves / 2:g}" for halves in range(2, 2 * algorithm_count + 1)}  # ties give halves
    bracketed = []
    for cell, content in zip(cells, contents, strict=True):
        if not content or cell.statistics not in ((), ("mean",)):
            continue
        if content.separators in (("", "("), ("(",)):
            if content.numbers[-1] not in ranks:
                return
            bracketed.append(cell)
    if len(bracketed) > 1:
        raise sheet.error(
            bracketed[0].row,
            f"the brackets in {bracketed[0].description} may hold an SD or a rank; "
            "say which with --statistics mean,sd or --statistics mean,rank",
        )


def check_pairs(sheet: Sheet, values: Sequence[LabelledValue], prose: str) -> None:
    """Without a label, a (b) is a mean and an SD, unless the title names only other things."""
    other = _OTHER_PAIR.search(prose)
    if not other or _USUAL_PAIR.search(prose):
        return
    for value in values:
        cell = value.cell
        if value.statistic == "sd" and not cell.statistics and "±" not in normalised(cell.text):
            raise sheet.error(
                cell.row,
                f"{cell.description} may be no mean and SD, as the table says {quoted(other[0])}; "
                "say what it is, as with --statistics mean,sd or --statistics median,other",
            )


def _refuse_repeat(sheet: Sheet, cell: LabelledCell, earlier: LabelledCell, statistic: str) -> None:
    remedy = "give one of them another label" if cell.statistics else _ASK
    raise sheet.error(
        cell.row,
        f"{cell.description} would be a second {statistic}, after {quoted(earlier.text)} "
        f"in line {earlier.row.line}; {remedy}",
    )


def with_precision(
    sheet: Sheet, values: Sequence[LabelledValue], mark: DecimalMark, zero_below: float
) -> Iterator[tuple[LabelledValue, PrintedNumber]]:
    """Each value, with the range that it may have been rounded from."""
    texts = [(value.statistic, _plain(sheet, value, mark)) for value in values]
    for value, number in zip(values, printed_numbers(texts, zero_below), strict=True):
        if value.text.startswith("<"):
            number = number._replace(text=f"<{number.text}", low=0)
        yield value, number


def _plain(sheet: Sheet, value: LabelledValue, mark: DecimalMark) -> str:
    plain = finite_number(value.bare_text, mark)
    if plain is None or len(plain) > LONGEST_NUMBER:
        message = f"{value.cell.description} is no double with the decimal mark '{mark}'"
        raise sheet.error(value.cell.row, f"{message}; correct it or write N/A")
    return plain
