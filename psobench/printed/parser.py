"""Parses a paper's table of results from a file, and says how the table was understood."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from psobench.errors import InputError, unknown
from psobench.printed import vocabulary
from psobench.printed.alignment import lined_up
from psobench.printed.cells import LabelledCell, LabelledPanel, ResultKey, label_panel
from psobench.printed.functions import suites
from psobench.printed.offsets import sign_of_raw_values, suite_named_in
from psobench.printed.options import TableOptions
from psobench.printed.panels import Panel, find_panels
from psobench.printed.table import STATISTICS, PrintedNumber, PrintedResult, PrintedTable
from psobench.printed.values import LabelledValue, check_pairs, labelled_values, with_precision
from psobench.sheets.entries import with_pairs_joined
from psobench.sheets.markup import without_markup
from psobench.sheets.numbers import DecimalMark, decimal_mark, plain_number
from psobench.sheets.reader import read_sheet
from psobench.sheets.sheet import Row, Sheet

BYTE_LIMIT = 1_000_000
CELL_LIMIT = 20_000
_GRID_LIMIT = 10 * CELL_LIMIT  # cells, if every row were as long as the longest
_OTHER_SPREAD = re.compile(r"standard errors?\b|confidence interval", re.IGNORECASE)
_LABEL_COLUMNS = 3  # of the body, whose cells may name a suite or a test
_MOST_NAMES_LISTED = 8


def read_table(path: Path, options: TableOptions) -> PrintedTable:
    if options.suite and options.suite not in suites():
        raise InputError(f"--suite: {unknown('suite', options.suite, suites())}")
    sheet = _aligned_sheet(path, options)
    panels, other_rows = find_panels(sheet.rows)
    labelled = [label_panel(sheet, panel, options.functions) for panel in panels]
    cells = [cell for panel in labelled for cell in panel.cells]
    values = list(labelled_values(sheet, cells, options))
    if all(value.statistic == "mark" for value in values):
        raise InputError(
            f"{path}: found no table of results. It needs a header, and below that a line for each "
            "row, with a label and then numbers"
        )
    decimal = _decimal_mark(sheet, values, options)
    results = _results(sheet, values, decimal, options.zero_below)
    if not (options.statistics or options.spread):
        check_pairs(sheet, values, " ".join(row.text for row in other_rows))

    prose = _prose(panels, other_rows)
    suite = options.suite or suite_named_in(prose, results)
    raw_because = None if options.values else sign_of_raw_values(results, suite, prose)
    table = PrintedTable(
        results,
        values=options.values or ("raw" if raw_because else "errors"),
        values_stated=bool(options.values),
        suite=suite,
        full_rates=_full_rates(values, results, prose),
        prose=prose,
        notes=list(_content_notes(sheet, labelled, results, decimal)),
    )
    assumptions = _assumption_notes(table, options, raw_because)
    return replace(table, notes=[*table.notes, *assumptions])


def _aligned_sheet(path: Path, options: TableOptions) -> Sheet:
    sheet = read_sheet(path, options.sheet, "--sheet", BYTE_LIMIT)
    lengths = [len(row.cells) for row in sheet.rows]
    if sum(lengths) > CELL_LIMIT or len(lengths) * max(lengths, default=0) > _GRID_LIMIT:
        raise InputError(f"{path}: the table has more than the limit of {CELL_LIMIT:,} cells")
    sheet = without_markup(sheet)
    if not sheet.is_aligned:
        return lined_up(sheet, options.columns)
    return replace(sheet, rows=list(map(with_pairs_joined, sheet.rows)))


def _prose(panels: Sequence[Panel], other_rows: Sequence[Row]) -> str:
    body = [row for panel in panels for row in panel.body]
    labels = dict.fromkeys(cell for row in body for cell in row.cells[:_LABEL_COLUMNS])
    return " ".join([*(row.text for row in other_rows), *labels])


def _decimal_mark(
    sheet: Sheet, values: Sequence[LabelledValue], options: TableOptions
) -> DecimalMark:
    if options.decimal:
        return "," if options.decimal == "comma" else "."
    texts = (
        (f"{sheet.place(value.cell.row)}: {value.cell.description}", value.bare_text)
        for value in values
    )
    return decimal_mark(texts, "name the decimal mark with --decimal point or --decimal comma")


def _results(
    sheet: Sheet, values: Sequence[LabelledValue], decimal: DecimalMark, zero_below: float
) -> list[PrintedResult]:
    first_cells: dict[ResultKey, LabelledCell] = {}
    for value in values:
        first_cells.setdefault(value.cell.key, value.cell)
    numbers: dict[ResultKey, dict[str, PrintedNumber]] = defaultdict(dict)
    numeric = [value for value in values if value.statistic != "mark"]
    for value, number in with_precision(sheet, numeric, decimal, zero_below):
        numbers[value.cell.key][value.statistic] = number
    marks = {value.cell.key: value.text for value in values if value.statistic == "mark"}
    return [
        PrintedResult(
            cell.problem,
            cell.algorithm,
            numbers[key],
            marks.get(key, ""),
            dimension=_dimension(cell),
            aliases=cell.aliases,
            optimum=_optimum(cell, decimal),
            runs=_runs(cell),
            line=cell.row.line,
        )
        for key, cell in first_cells.items()
        if key in numbers
    ]


def _dimension(cell: LabelledCell) -> int | None:
    text = cell.facts.get("dimension", "")
    return int(text) if vocabulary.is_whole(text) else vocabulary.dimension_in(text)


def _optimum(cell: LabelledCell, decimal: DecimalMark) -> PrintedNumber | None:
    plain = plain_number(cell.facts.get("optimum", ""), decimal)
    if plain is None:
        return None
    is_exact = float(plain) == 0
    return PrintedNumber.of(plain, step=0 if is_exact else None)


def _runs(cell: LabelledCell) -> int | None:
    text = cell.facts.get("runs", "")
    return int(text) if vocabulary.is_whole(text) and int(text) > 0 else None


def _full_rates(
    values: Sequence[LabelledValue], results: Sequence[PrintedResult], prose: str
) -> tuple[int | None, ...]:
    """A rate is in percent, or a share of 1. Small whole numbers may also count runs."""
    if any("%" in value.text for value in values if value.statistic == "sr"):
        return (100,)
    rates = [result.numbers["sr"].value for result in results if "sr" in result.numbers]
    positive = sum(rate > 0 for rate in rates)
    above_one = sum(rate > 1 for rate in rates)
    if above_one <= positive / 4:  # so few may be misprints
        return (1,)
    may_count = "%" not in prose and all(rate.is_integer() for rate in rates) and 100 not in rates
    return (100, None) if may_count else (100,)


def _content_notes(
    sheet: Sheet,
    panels: Sequence[LabelledPanel],
    results: Sequence[PrintedResult],
    decimal: DecimalMark,
) -> Iterator[str]:
    commas = " with decimal commas" if decimal == "," else ""
    direction = panels[0].function_direction
    way = f", and its functions run {direction}" if direction else ""
    yield f"{sheet.path.name} is read as {sheet.form}{commas}{way}."
    found = {name for result in results for name in result.numbers}
    marks = ["mark"] if any(result.mark for result in results) else []
    lists = {
        "Functions": [result.problem for result in results],
        "Algorithms": [result.algorithm for result in results],
        "Dimensions": [str(result.dimension or "") for result in results],
        "Statistics": [name for name in STATISTICS if name in found] + marks,
        "Left out": [label for panel in panels for label in panel.left_out],
    }
    for title, names in lists.items():
        if any(names):
            yield f"{title} {_listed(names)}"
    is_labelled = any(cell.statistics for panel in panels for cell in panel.cells)
    if found == {"mean"} and not is_labelled:
        yield "No label says that the numbers are means; --statistics says otherwise."


def _assumption_notes(
    table: PrintedTable, options: TableOptions, raw_because: str | None
) -> Iterator[str]:
    if table.suite and not options.suite:
        yield f"The functions are taken to be those of {table.suite}, which the table mentions."
    if options.values is None:
        why = raw_because or "there is no sign of offsets"
        yield f"The values are read as {table.values}, since {why}; --values says otherwise."
    has_sd = any("sd" in result.numbers for result in table.results)
    if has_sd and options.spread is None and _OTHER_SPREAD.search(table.prose):
        yield "The spreads are read as SDs, but the table speaks of another; see --spread."


def _listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(filter(None, names)))
    named = distinct
    if len(distinct) > _MOST_NAMES_LISTED:
        ending = ["...", distinct[-1]]
        named = distinct[: _MOST_NAMES_LISTED - len(ending)] + ending
    return f"({len(distinct)}): {', '.join(named)}"
