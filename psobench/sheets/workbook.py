"""Reads the worksheets of an xlsx file."""

import io
import re
import warnings
import zipfile
from typing import Any

from psobench.errors import InputError
from psobench.sheets.sheet import Row, TableFile, Tables, clean_row

_MOST_GROWTH = 20  # how many times its limit a file may grow when it is unzipped
_LAST_ROW = 1_048_576  # of Excel
_PERCENT_NOISE = 1e-12  # left by multiplying a double by 100
_NUMBER_FORMAT = re.compile(r"[#,]*0(?:\.(0+))?(E\+0+|%)?", re.IGNORECASE)


def read_tables(file: TableFile) -> Tables:
    """The rows of each worksheet by its name. A formula gives the value that was saved with it."""
    import openpyxl

    unzipped_limit = _MOST_GROWTH * file.byte_limit
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > unzipped_limit:
                raise ValueError(f"it unzips to more than {unzipped_limit:,} bytes")
        with warnings.catch_warnings(action="ignore"):  # about styles that openpyxl does not know
            book = openpyxl.load_workbook(io.BytesIO(file.content), read_only=True, data_only=True)
            return {sheet.title: _rows(sheet, file.byte_limit) for sheet in book.worksheets}
    except Exception as error:  # a damaged file can fail in any part of the library
        raise InputError(
            f"{file.path}: not readable as xlsx ({error}); save it as xlsx or CSV"
        ) from error


def _rows(sheet: Any, cell_limit: int) -> list[Row]:
    sheet.reset_dimensions()  # some programs state the size wrongly
    rows, count = [], 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        if count > cell_limit or number > _LAST_ROW:
            raise ValueError(f"a worksheet has more than {cell_limit:,} cells")
        if cells:
            rows.append(clean_row(number, map(_text, cells)))
    return rows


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
