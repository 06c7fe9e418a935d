"""Reads a paper's table of results from a file, and says how it understood it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from psobench.errors import InputError, unknown
from psobench.printed import vocabulary
from psobench.printed.alignment import lined_up
from psobench.printed.functions import suites
from psobench.printed.layout import Layout, Spot, lay_out
from psobench.printed.offsets import sign_of_raw_values, suite_named_in
from psobench.printed.options import TableOptions
from psobench.printed.panels import find_panels
from psobench.printed.table import STATISTICS, Printed, PrintedTable, Result
from psobench.printed.values import Number, bare, check_pairs, key_of, named, numbers_in, printed
from psobench.sheets.entries import with_pairs_joined
from psobench.sheets.markup import without_markup
from psobench.sheets.numbers import DecimalMark, decimal_mark, plain_number
from psobench.sheets.reader import read_sheet
from psobench.sheets.sheet import Sheet

BYTE_LIMIT = 1_000_000
CELL_LIMIT = 20_000
_OTHER_SPREAD = re.compile(r"standard errors?\b|confidence interval", re.IGNORECASE)
_LISTED = 8  # names in a remark


def read_table(path: Path, options: TableOptions) -> PrintedTable:
    if options.suite and options.suite not in suites():
        raise InputError(f"--suite: {unknown('suite', options.suite, suites())}")
    sheet = _prepared(read_sheet(path, options.sheet, "--sheet", BYTE_LIMIT), options)
    panels, other_rows = find_panels(sheet.rows)
    layouts = [lay_out(sheet, panel, options.functions) for panel in panels]
    numbers = list(numbers_in(sheet, [own for lay in layouts for own in lay.spots], options))
    if all(number.statistic == "mark" for number in numbers):
        raise InputError(
            f"{path}: found no table of results. It needs a header, and below that a line for each "
            "row, with a label and then numbers"
        )
    mark = _decimal_mark(sheet, numbers, options)
    results = _results(sheet, numbers, mark, options.zero_below)
    labels = (cell for panel in panels for row in panel.body for cell in row.cells[:3])
    prose = " ".join([*(cell for row in other_rows for cell in row.cells), *dict.fromkeys(labels)])

    if not (options.statistics or options.spread):
        check_pairs(sheet, numbers, " ".join(cell for row in other_rows for cell in row.cells))

    suite = options.suite or suite_named_in(prose, results)
    sign = None if options.values else sign_of_raw_values(results, suite, prose)
    values = options.values or ("raw" if sign else "errors")
    remarks = list(_remarks(sheet, layouts, results, mark))
    if suite and not options.suite:
        remarks.append(f"The functions are taken to be those of {suite}, which the table mentions.")
    if options.values is None:
        why = sign or "there is no sign of offsets"
        remarks.append(f"The values are read as {values}, since {why}; --values says otherwise.")
    has_sd = any("sd" in result.figures for result in results)
    if has_sd and options.spread is None and _OTHER_SPREAD.search(prose):
        remarks.append(
            "The spreads are read as SDs, but the table speaks of another; see --spread."
        )
    full_rates = _full_rates(numbers, results, prose)
    return PrintedTable(results, values, bool(options.values), suite, full_rates, prose, remarks)


def _prepared(sheet: Sheet, options: TableOptions) -> Sheet:
    if sum(len(row.cells) for row in sheet.rows) > CELL_LIMIT or (
        len(sheet.rows) * max((len(row.cells) for row in sheet.rows), default=0) > 10 * CELL_LIMIT
    ):
        raise InputError(f"{sheet.path}: the table has more than the limit of {CELL_LIMIT:,} cells")
    sheet = without_markup(sheet)
    if not sheet.is_aligned:
        return lined_up(sheet, options.columns)
    return replace(sheet, rows=list(map(with_pairs_joined, sheet.rows)))


def _decimal_mark(sheet: Sheet, numbers: Sequence[Number], options: TableOptions) -> DecimalMark:
    if options.decimal:
        return "," if options.decimal == "comma" else "."
    cells = ((f"{sheet.place(own.spot.row)}: {named(own.spot)}", bare(own.text)) for own in numbers)
    return decimal_mark(cells, "name the decimal mark with --decimal point or --decimal comma")


def _results(
    sheet: Sheet, numbers: Sequence[Number], mark: DecimalMark, zero_below: float
) -> list[Result]:
    spots: dict[tuple[str, str, str], Spot] = {}
    for number in numbers:
        spots.setdefault(key_of(number.spot), number.spot)
    figures: dict[tuple[str, str, str], dict[str, Printed]] = defaultdict(dict)
    unmarked = [number for number in numbers if number.statistic != "mark"]
    for number, figure in printed(sheet, unmarked, mark, zero_below):
        figures[key_of(number.spot)][number.statistic] = figure
    marks = {key_of(own.spot): own.text for own in numbers if own.statistic == "mark"}
    return [
        _result(spot, figures[key], marks.get(key, ""), mark)
        for key, spot in spots.items()
        if key in figures
    ]


def _result(spot: Spot, figures: dict[str, Printed], mark: str, decimal: DecimalMark) -> Result:
    dimension, runs = (spot.facts.get(name, "") for name in ("dimension", "runs"))
    optimum = plain_number(spot.facts.get("optimum", ""), decimal)
    return Result(
        spot.problem,
        spot.algorithm,
        figures,
        mark,
        dimension=int(dimension)
        if vocabulary.is_whole(dimension)
        else vocabulary.dimension_in(dimension),
        aliases=spot.aliases,
        optimum=Printed.of(optimum, step=None if float(optimum) else 0) if optimum else None,
        runs=int(runs) or None if vocabulary.is_whole(runs) else None,
        line=spot.row.line,
    )


def _full_rates(
    numbers: Sequence[Number], results: Sequence[Result], prose: str
) -> tuple[int | None, ...]:
    """A rate is in percent, or a share of 1. Small whole numbers may also count runs."""
    rates = [result.figures["sr"].value for result in results if "sr" in result.figures]
    above_one = [rate for rate in rates if rate > 1]
    if any("%" in number.text for number in numbers if number.statistic == "sr"):
        return (100,)
    if 4 * len(above_one) <= sum(rate > 0 for rate in rates):
        return (1,)
    may_count = "%" not in prose and all(rate.is_integer() for rate in rates) and 100 not in rates
    return (100, None) if may_count else (100,)


def _remarks(
    sheet: Sheet, layouts: Sequence[Layout], results: Sequence[Result], mark: DecimalMark
) -> Iterator[str]:
    commas = " with decimal commas" if mark == "," else ""
    way = f", and its functions run {layouts[0].functions_run}" if layouts[0].functions_run else ""
    yield f"{sheet.path.name} is read as {sheet.form}{commas}{way}."
    statistics = [name for name in STATISTICS if any(name in own.figures for own in results)]
    lists = {
        "Functions": [result.problem for result in results],
        "Algorithms": [result.algorithm for result in results],
        "Dimensions": [str(result.dimension or "") for result in results],
        "Statistics": statistics + ["mark"] * any(result.mark for result in results),
        "Left out": [label for layout in layouts for label in layout.left_out],
    }
    for title, names in lists.items():
        if any(names):
            yield f"{title} {_listed(names)}"
    spots = [spot for layout in layouts for spot in layout.spots]
    if statistics == ["mean"] and not any(spot.statistics for spot in spots):
        yield "No label says that the numbers are means; --statistics says otherwise."


def _listed(names: Iterable[str]) -> str:
    own = list(dict.fromkeys(filter(None, names)))
    shown = own if len(own) <= _LISTED else [*own[: _LISTED - 2], "...", own[-1]]
    return f"({len(own)}): {', '.join(shown)}"
