"""Tells the rows of runs from titles, notes and summaries, and refuses rows that are damaged."""

import logging
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile
from typing import NamedTuple

from psobench.catalogue.matching import base_function_named
from psobench.exchange.csv.delimiters import refuse_other_delimiter
from psobench.exchange.csv.header import Header, as_header
from psobench.exchange.functions import function_label
from psobench.exchange.request import ImportKeys
from psobench.exchange.vocabulary import is_summary
from psobench.sheets.entries import is_missing, is_numeric
from psobench.sheets.sheet import Row, Sheet, clean_row
from psobench.wording import counted, first_few

log = logging.getLogger(__name__)

_LABELS = ("algorithm", "function", "dimension", "run")
_COMMENT = re.compile(r"[#%]+ ?[^\W\d]|[#%]+ ")
_QUOTED = re.compile(r'^"(.*)"$')  # as R writes names

_CUT_SHORT = (
    "this last row has fewer cells than the header, so the file seems to be cut short; complete "
    "the row, or remove it"
)


class RunRow(NamedTuple):
    row: Row
    heading: str  # the last note above it, which may name a setting


def run_rows(sheet: Sheet, header: Header, keys: ImportKeys) -> list[RunRow]:
    """All the other rows are counted in a message."""
    rows: list[RunRow] = []
    left_out: dict[str, list[int]] = {}
    heading, without_result = "", _lines_without_result(sheet, header)
    for row in sheet.rows:
        if row.line == header.row.line:
            continue
        refuse_other_delimiter(sheet, header, row)
        if rows and _is_stump(sheet, row, rows[-1].row):
            raise sheet.error(row, _CUT_SHORT)
        if row.line not in without_result and (why := _why_no_run(sheet, header, row, keys)):
            left_out.setdefault(why, []).append(row.line)
            heading = row.text.strip() if _is_note(header, row) else heading
        else:
            rows.append(RunRow(row, heading))
    _check_lengths(sheet, header, [row for row, _ in rows])
    if left_out:
        total = counted(sum(map(len, left_out.values())), "row")
        parts = (
            f"{len(lines):,} {why} (line {first_few(map(str, lines))})"
            for why, lines in left_out.items()
        )
        log.info("%s: left out %s with no run: %s", sheet.path, total, ", ".join(parts))
    return rows


def with_merged_cells_filled(sheet: Sheet, header: Header) -> Sheet:
    """A label that is merged over several rows holds for each. A result does not."""
    if not sheet.traces.merged:
        return sheet
    cells = {row.line: list(row.cells) for row in sheet.rows}
    results = {*header.results.places, header.columns.get("best")}
    for lines, columns in sheet.traces.merged:
        column, top = columns[0], cells.get(lines[0], [])
        if lines[0] <= header.row.line or column in results or column >= len(top):
            continue
        for line in range(lines[0] + 1, min(lines[-1], sheet.rows[-1].line) + 1):
            if row := cells.get(line):
                row += [""] * (column + 1 - len(row))
                row[column] = top[column]
    return replace(sheet, rows=[clean_row(line, row) for line, row in cells.items()])


def without_row_names(sheet: Sheet, header: Header) -> Sheet:
    """R and pandas print a number before each row, with no cell above it in the header."""
    below = [row for row in sheet.rows if row.line > header.row.line]
    numbers = {row.cells[0] for row in below if row.cells[0].isdecimal()}
    # A decimal comma also makes one cell more.
    if sheet.traces.delimiter == "," or header.columns.get("run") == 0 or len(numbers) < len(below):
        return sheet
    if {len(row.cells) for row in below} != {len(header.row.cells) + 1}:
        return sheet
    log.info("%s: left out the first column, which numbers the rows", sheet.path)
    above = sheet.rows[: len(sheet.rows) - len(below)]
    return replace(sheet, rows=[*above, *(Row(row.line, row.cells[1:]) for row in below)])


def with_words_as_cells(sheet: Sheet) -> Sheet:
    """Mends what programs print where only blanks part the cells."""
    if sheet.is_aligned or not sheet.rows:
        return sheet
    rows = list(sheet.rows)
    for index, (row, below) in enumerate(pairwise(sheet.rows)):
        if (
            row.cells[0] == "#" and len(row.cells) == len(below.cells) + 1
        ):  # as NumPy marks a header
            rows[index] = Row(row.line, row.cells[1:])
    # A name that fills its column leaves one blank to the next, as if the two were one name.
    count = len(rows[-1].text.split())
    table = list(takewhile(lambda row: len(row.text.split()) == count, reversed(rows)))
    if len({len(row.cells) for row in table}) > 1:
        rows[-len(table) :] = [Row(row.line, tuple(row.text.split())) for row in reversed(table)]
    rows = [clean_row(line, (_QUOTED.sub(r"\1", cell) for cell in cells)) for line, cells in rows]
    return replace(sheet, rows=[row for row in rows if row.cells])


def _why_no_run(sheet: Sheet, header: Header, row: Row, keys: ImportKeys) -> str | None:
    if row.line < header.row.line:
        if _looks_like_run(header, row.cells):
            raise sheet.error(row, "this row looks like a run, but stands above the header")
        return "above the header"
    if _is_note(header, row):
        return "with a note"
    if _sums_up(header, row):
        return "with a summary of runs"
    if not _has_result(header, row.cells) or row.cells == header.row.cells:
        # Files that were joined repeat their header.
        if header.is_repeated_by(row.cells):
            return "with the header again"
        if as_header(sheet, row, keys):
            raise sheet.error(
                row,
                f"this header differs from that in line {header.row.line}; put each table in a "
                "file of its own",
            )
    return None


def _is_stump(sheet: Sheet, row: Row, above: Row) -> bool:
    """A row that was cut within its first cell would pass for a note."""
    is_last = row.line == sheet.traces.unended_line
    return is_last and len(row.cells) == 1 < len(above.cells) and above.text.startswith(row.text)


def _lines_without_result(sheet: Sheet, header: Header) -> set[int]:
    """Where one cell labels a run, a run with no result, such as `sphere,`, looks like a note."""
    places = [header.columns[name] for name in _LABELS if name in header.columns]
    if len(places) != 1:
        return set()
    labels = {row: row.cell(places[0]) for row in sheet.rows if row.line > header.row.line}
    of_runs = {text for row, text in labels.items() if _has_result(header, row.cells)}

    def is_label(text: str) -> bool:
        number = function_label(text)
        is_known = text in of_runs or base_function_named(text) or (number and not number.rest)
        return bool(text and is_known) and not is_summary(text)

    return {row.line for row, text in labels.items() if row.filled_count == 1 and is_label(text)}


def _is_note(header: Header, row: Row) -> bool:
    if _COMMENT.match(row.cells[0]):
        return not _looks_like_run(header, list(map(row.cell, range(len(header.row.cells)))))
    text, place = row.cells[-1], len(row.cells) - 1
    # Notes usually stand in the first column, so there only a number passes for a result.
    is_result_like = place > 0 or is_numeric(text) or is_missing(text)
    may_be_result = place in header.results.places and is_result_like
    return row.filled_count == 1 < len(header.row.cells) and not may_be_result


def _sums_up(header: Header, row: Row) -> bool:
    """An algorithm may be called Best or SD, but then its rows have all that a run has."""
    names = (name for name in ("function", "dimension", "run") if name in header.columns)
    labels = {name: row.cell(header.columns[name]) for name in names}
    if is_summary(labels.get("run", "")) or is_summary(labels.get("dimension", "")):
        return True
    if not is_summary(next(filter(None, row.cells))):
        return False
    has_names = "function" in header.columns or "algorithm" in header.columns
    return not (has_names and all(labels.values()))


def _has_result(header: Header, cells: Sequence[str]) -> bool:
    place = header.results.places[0]
    return place < len(cells) and bool(re.match(r"[-+\u2212]?[.,]?\d", cells[place]))


def _looks_like_run(header: Header, cells: Sequence[str]) -> bool:
    if len(cells) != len(header.row.cells) or len(cells) == 1:
        return False
    counts = [
        cells[header.columns[name]] for name in ("dimension", "run") if name in header.columns
    ]
    results = [cells[place] for place in header.results.places]
    # A title such as `Table 3` has a whole number too, and so has a row that numbers the columns.
    if all(map(str.isdecimal, cells if counts else results)):
        return False
    return all(map(is_numeric, counts + results))


def _check_lengths(sheet: Sheet, header: Header, rows: Sequence[Row]) -> None:
    width, short = len(header.row.cells), []
    for row in rows:
        # Both make the cells of a row slip into the wrong columns.
        if len(row.cells) > width:
            raise sheet.error(
                row, "this row has more cells than the header; quote any that hold a comma"
            )
        if not sheet.is_aligned and len(row.cells) < width:
            raise sheet.error(row, "this row has fewer cells than the header")
        if sheet.traces.field_counts.get(row.line, width) < width:
            short.append(row.line)
    if not rows:
        return
    last = rows[-1]
    is_unended = last.line == sheet.traces.unended_line
    # Some programs write no delimiter before the empty cells at the end of a row.
    needed = [*header.results.places, *(header.columns.values() if is_unended else ())]
    ends_in_used_cell = is_unended and len(last.cells) - 1 not in header.others
    if short == [last.line]:
        fields = sheet.traces.field_counts[last.line]
        if max(needed) >= fields or (ends_in_used_cell and fields == len(last.cells)):
            raise sheet.error(last, _CUT_SHORT)
    if short:
        message = "%s: rows have fewer cells than the header, and may be cut short (line %s)"
        log.warning(message, sheet.path, first_few(map(str, short)))
    elif ends_in_used_cell:
        message = "%s: no line end follows '%s'; check that the file was not cut short there"
        log.warning(message, sheet.place(last), last.cells[-1])
