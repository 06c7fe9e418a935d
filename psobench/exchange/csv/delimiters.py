"""Finds the rows of a table whose cells were not parted, as when unlike files were joined."""

import re
from collections.abc import Iterator, Sequence

from psobench.errors import InputError
from psobench.exchange.csv.header import Header
from psobench.sheets.entries import is_missing, is_numeric
from psobench.sheets.sheet import Row, Sheet

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "blanks or tabs"}


def refuse_other_delimiter(sheet: Sheet, header: Header, row: Row) -> None:
    """Such a row comes as one cell, or as a few if its numbers have commas."""
    if len(row.cells) >= len(header.row.cells):
        return
    for delimiter, cells in other_splits(sheet, row):
        if _holds_a_run(header, cells, delimiter) or header.is_repeated_by(cells):
            raise unparted(sheet, row, delimiter)


def other_splits(sheet: Sheet, row: Row) -> Iterator[tuple[str, list[str]]]:
    """Each delimiter that the row may have been written with, and the cells that it gives."""
    own = sheet.traces.delimiter or ("" if sheet.is_aligned else " ")
    is_one_cell = len(row.cells) == 1
    for delimiter in _DELIMITERS:
        if is_one_cell or own not in ("", delimiter):
            cells = [cell.strip('" ') for cell in own.join(row.cells).split(delimiter)]
            if len(cells) > 1:
                yield delimiter, cells


def unparted(sheet: Sheet, row: Row, delimiter: str) -> InputError:
    if delimiter == sheet.traces.delimiter:
        return sheet.error(row, "quotes make one cell of this whole row; remove them")
    if sheet.is_aligned and not sheet.traces.delimiter:
        return sheet.error(row, "one cell holds this whole row; spread it over the columns")
    return sheet.error(
        row,
        f"{_DELIMITERS[delimiter]} part the cells of this row, unlike those of other rows; give "
        "all rows the same delimiter, or put each table in a file of its own",
    )


def _holds_a_run(header: Header, cells: Sequence[str], delimiter: str) -> bool:
    counts = [header.columns[name] for name in ("dimension", "run") if name in header.columns]
    if not max(*counts, *header.results.places, 0) < len(cells) <= len(header.row.cells):
        return False
    results = [cells[place] for place in header.results.places]
    if delimiter == " " and not counts and all(map(str.isdecimal, results)):
        return False  # a title such as `Table 3`
    has_counts = all(re.search(r"\d", cells[place]) for place in counts)
    return has_counts and all(is_numeric(text) or is_missing(text) for text in results)
