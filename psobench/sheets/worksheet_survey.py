"""What openpyxl's quick reader does not tell of a worksheet: filled cells, merges and formulas."""

import re
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import IO
from xml.etree import ElementTree
from zipfile import ZipFile

from psobench.sheets.sheet import CellPlace, MergedCells, TooManyRows


@dataclass
class Survey:
    widths: dict[int, int] = field(default_factory=dict)  # of each row, to its last filled cell
    merged: list[MergedCells] = field(default_factory=list)
    uncalculated: set[CellPlace] = field(default_factory=set)


def survey(archive: ZipFile, title: str, row_limit: int) -> Survey:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    # Programs that cannot calculate save 0 for a formula, and ask the spreadsheet to do it.
    asks = any(rule.get("fullCalcOnLoad") in ("1", "true") for rule in book.iterfind("{*}calcPr"))
    with archive.open(_member(archive, book, title)) as source:
        return _survey(source, row_limit, zero_is_stand_in=asks)


def _member(archive: ZipFile, book: ElementTree.Element, title: str) -> str:
    [sheet] = (sheet for sheet in book.iterfind("{*}sheets/{*}sheet") if sheet.get("name") == title)
    [link] = (value for key, value in sheet.attrib.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    [target] = (element.attrib["Target"] for element in links if element.get("Id") == link)
    return str(PurePosixPath("/xl", target)).removeprefix("/")


def _survey(source: IO[bytes], row_limit: int, *, zero_is_stand_in: bool) -> Survey:
    found, line = Survey(), 0
    formulas: dict[CellPlace, str | None] = {}
    for _, element in ElementTree.iterparse(source):
        if element.tag.endswith("}row"):
            line = int(float(element.get("r") or line + 1))
            if width := _survey_row(element, line, formulas):
                found.widths[line] = width
            if len(found.widths) > row_limit:
                raise TooManyRows
            element.clear()
        elif element.tag.endswith("}mergeCell") and ":" in element.attrib["ref"]:
            (top, left), (bottom, right) = map(_place, element.attrib["ref"].split(":"))
            found.merged.append(MergedCells(range(top, bottom + 1), range(left, right + 1)))
    calculated = {column for (_, column), saved in formulas.items() if saved not in (None, "0")}
    for (line, column), saved in formulas.items():
        if saved is None or (zero_is_stand_in and column not in calculated):
            found.uncalculated.add((line, column))
    return found


def _survey_row(row: ElementTree.Element, line: int, formulas: dict[CellPlace, str | None]) -> int:
    """Notes the value that was saved with each formula, and gives the row's width."""
    namespace = row.tag.removesuffix("row")
    column, width = -1, 0
    for cell in row:
        column = _column(name) if (name := cell.get("r")) else column + 1
        if len(cell):
            width = column + 1
        if cell.find(f"{namespace}f") is not None:
            saved = cell.findtext(f"{namespace}v")
            formulas[line, column] = saved if cell.get("t") == "str" else saved or None
    return width


def _place(name: str) -> CellPlace:
    return int(re.sub(r"\D", "", name)), _column(name)


def _column(name: str) -> int:
    """Of a cell such as B7, counted from 0."""
    number = 0
    for letter in name.rstrip("0123456789").upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
