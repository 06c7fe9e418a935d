"""Reads the worksheets of an xlsx file."""

import io
import re
import warnings
from typing import Any
from zipfile import ZipFile

from psobench.errors import InputError
from psobench.sheets.sheet import Table, TableFile, Tables, TooManyRows, Traces, clean_row
from psobench.sheets.worksheet_survey import Survey, survey

_MOST_GROWTH = 20  # how many times its limit a file may grow when it is unzipped
_MOST_CELLS = 20_000_000
_LAST_ROW = 1_048_576  # of Excel
_PERCENT_NOISE = 1e-12  # left by multiplying a double by 100
_NUMBER_FORMAT = re.compile(r"[#,]*0(?:\.(0+))?(E\+0+|%)?", re.IGNORECASE)


def read_tables(file: TableFile) -> Tables:
    """Each worksheet by its name. A formula gives the value that was saved with it."""
    import openpyxl

    unzipped_limit = _MOST_GROWTH * file.byte_limit
    try:
        # The warnings are about styles that openpyxl does not know.
        with ZipFile(io.BytesIO(file.content)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(part.file_size for part in archive.infolist()) > unzipped_limit:
                raise ValueError(f"it unzips to more than the limit of {unzipped_limit:,} bytes")
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
            return {
                sheet.title: _table(sheet, survey(archive, sheet.title, file.row_limit), file)
                for sheet in book.worksheets
            }
    except TooManyRows:
        raise
    except Exception as error:  # a damaged file can fail in any part of the library
        raise InputError(
            f"{file.path}: not readable as xlsx ({error}); save it as xlsx or CSV"
        ) from error


def _table(sheet: Any, found: Survey, file: TableFile) -> Table:
    cell_limit, last = min(file.byte_limit, _MOST_CELLS), max(found.widths, default=0)
    if sum(found.widths.values()) > cell_limit or last > _LAST_ROW:
        raise ValueError(f"a worksheet spans more than the limit of {cell_limit:,} cells")
    if not found.widths:
        return Table([])
    # Some programs state the size wrongly, and an empty cell far to the right would pad its row.
    lines = sheet.iter_rows(max_row=last, max_col=max(found.widths.values()))
    rows = []
    for line, cells in enumerate(lines, 1):
        filled = enumerate(cells[: found.widths.get(line, 0)])
        texts = ("" if (line, at) in found.uncalculated else _text(cell) for at, cell in filled)
        rows.append(clean_row(line, texts))
    return Table(rows, Traces(merged=found.merged, uncalculated=found.uncalculated))


def _text(cell: Any) -> str:
    """A number has the digits that its format shows, unless that would hide some."""
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value)
    number_format = _NUMBER_FORMAT.fullmatch(cell.number_format or "")
    if not number_format:
        return repr(cell.value)
    zeros, suffix = number_format.groups(default="")
    notation = suffix[0] if suffix else "f"
    text = format(cell.value, f".{len(zeros)}{notation}")
    if notation == "%":
        percent = 100 * cell.value
        hides_nothing = abs(float(text.removesuffix("%")) - percent) < _PERCENT_NOISE
        return text if hides_nothing else f"{percent:.15g}%"
    return text if float(text) == cell.value else repr(cell.value)
