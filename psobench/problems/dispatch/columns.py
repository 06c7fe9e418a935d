"""Finds the header of a table of units, and says what each of its columns holds."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from psobench.errors import InputError, unknown
from psobench.sheets.entries import is_numeric
from psobench.sheets.markup import from_markdown
from psobench.sheets.sheet import Row, Sheet, quoted

_REQUIRED = ("pmin", "pmax", "a", "b", "c")
_UNUSED = ("segment", "fuel")
_UNIT_OF_MEASURE = re.compile(r"\(.*\)|\[.*\]|[ /,]+(in )?[mk]w$|[ /,]+\$.*")
_SCALE = re.compile(r"10|1e|\b[kg]w|\bp\.?u\b|\bdeg|°|k\$", re.IGNORECASE)
_SPELLINGS = {
    "pmin": r"(pg?i?|power|output)?min(imum)?(i|pg?|power|output|gen|generation)?|lowerlimit",
    "pmax": r"(pg?i?|power|output)?max(imum)?(i|pg?|power|output|gen|generation)?|upperlimit",
    **{letter: rf"{letter}(i|j|ij)?" for letter in "abcef"},
}
# The first of these that a table has tells its units apart.
_UNIT_HEADINGS = (
    r"unit",
    r"(units?|gen|generators?|generatingunits?)(no|nr|number|id|index|i|#)?",
    r"(s|sl|sr)?no|nr|number|id|index|i|g|n|#",
    r"(unit|gen|generator|plant)?name|plant",
)
# Beyond the first column, these are more likely coefficients.
_ONE_LETTER_HEADINGS = ("i", "g", "n")
_WORDS_AMONG_NUMBERS = re.compile(r"\b(mwh?|hr?|min|to|and)\b|(?<=\d)(e|mw)", re.IGNORECASE)


@dataclass(frozen=True)
class UnitColumns:
    header: Row
    unit: int | None  # without this column, each row is a unit
    numbers: dict[str, int]  # by their names in a segment
    body: Sequence[Row]


def find_columns(sheet: Sheet, ignore: Collection[str]) -> UnitColumns:
    header, body = _header_and_body(sheet)
    _check_ignored(sheet, header, ignore)
    ignored = {*map(_column_name, ignore), *_UNUSED}
    names = [_column_name(text) or f"column{number}" for number, text in enumerate(header.cells, 1)]
    kept = {place: name for place, name in enumerate(names) if name not in ignored}
    _check_names(sheet, header, list(kept.values()))
    _check_row_lengths(sheet, header, body)
    numbers = {name: place for place, name in kept.items() if name in _SPELLINGS}
    unit = _unit_column(kept)
    spare = [place for place in kept if place not in (unit, *numbers.values())]
    _check_unused(sheet, header, body, spare)
    if unit is None and "segment" in names:
        raise sheet.error(header, "the column 'unit' is missing; segments need it")
    return UnitColumns(header, unit, numbers, body)


def _unit_column(names: Mapping[int, str]) -> int | None:
    for pattern in _UNIT_HEADINGS:
        for place, name in names.items():
            if re.fullmatch(pattern, name) and (place == 0 or name not in _ONE_LETTER_HEADINGS):
                return place
    return None


def _column_name(heading: str) -> str:
    """Our name for a column, or else its heading in small letters without punctuation."""
    text = unicodedata.normalize("NFKC", heading).casefold()
    text = from_markdown(text) if text.startswith(("$", "*")) else text
    bare = re.sub(r"[^\w#]|_", "", _UNIT_OF_MEASURE.sub("", text))
    return next((name for name, kind in _SPELLINGS.items() if re.fullmatch(kind, bare)), bare)


def _header_and_body(sheet: Sheet) -> tuple[Row, Sequence[Row]]:
    place = _header_place(sheet)
    header, body = sheet.rows[place], sheet.rows[place + 1 :]
    if not sheet.is_aligned:  # where (MW) is a word of its own
        header = header._replace(cells=tuple(filter(_column_name, header.cells)))
    if body and _gives_units_of_measure(body[0]):
        header, body = _with_units_of_measure(header, body[0]), body[1:]
    _check_scales(sheet, header)
    return header, body


def _header_place(sheet: Sheet) -> int:
    """The row that names the most columns. Of equals the last wins, as a title may name some."""
    best = None
    most_named = len(_REQUIRED) // 2 + 1
    for place, row in enumerate(sheet.rows):
        if most_named == len(_REQUIRED) and any(map(is_numeric, row.cells[1:])):
            break
        named = len(set(_REQUIRED).intersection(map(_column_name, row.cells)))
        if named >= most_named:
            best, most_named = place, named
    if best is None:
        raise InputError(f"{sheet.path}: no line has the column names {', '.join(_REQUIRED)}")
    return best


def _gives_units_of_measure(row: Row) -> bool:
    return any("MW" in text for text in row.cells) and not any(map(is_numeric, row.cells))


def _with_units_of_measure(header: Row, below: Row) -> Row:
    cells = (
        f"{text} ({below.cell(place)})" if text and below.cell(place) else text
        for place, text in enumerate(header.cells)
    )
    return header._replace(cells=tuple(cells))


def _check_scales(sheet: Sheet, header: Row) -> None:
    """A heading such as c (x 1e-3) or Pmax (kW) changes what the numbers below it mean."""
    for text in header.cells:
        if _column_name(text) in _SPELLINGS and _SCALE.search(text):
            raise sheet.error(
                header, f"{quoted(text)}: give the column unscaled, in MW and radians"
            )


def _check_ignored(sheet: Sheet, header: Row, ignore: Collection[str]) -> None:
    names = [_column_name(text) for text in header.cells]
    for text in ignore:
        name = _column_name(text)
        if name not in names and not re.fullmatch(r"column\d+", name):
            raise sheet.error(header, f"ignore: {unknown('column', text, header.cells)}")


def _check_row_lengths(sheet: Sheet, header: Row, body: Sequence[Row]) -> None:
    for row in body:
        if len(row.cells) > len(header.cells):
            raise sheet.error(row, "more values than columns; decimal commas need semicolons")
        if not sheet.is_aligned and len(row.cells) < len(header.cells):
            raise sheet.error(row, "fewer values than columns")


def _check_names(sheet: Sheet, header: Row, names: Sequence[str]) -> None:
    for name in _REQUIRED:
        if name not in names:
            raise sheet.error(header, f"the column '{name}' is missing")
    if ("e" in names) != ("f" in names):
        raise sheet.error(header, "valve points need both columns 'e' and 'f'")
    for name in ("unit", *_SPELLINGS):
        if names.count(name) > 1:
            raise sheet.error(header, f"there are two columns '{name}'")


def _check_unused(sheet: Sheet, header: Row, body: Sequence[Row], places: Sequence[int]) -> None:
    lost = ", ".join(
        quoted(header.cells[place] or f"column {place + 1}")
        for place in places
        if _holds_numbers(_column_name(header.cells[place]), [row.cell(place) for row in body])
    )
    if lost:
        raise sheet.error(
            header,
            f"the cost has no place for the columns {lost}, so they would be ignored. "
            f"If you mean that, add ignore: [{lost}] to the entry",
        )


def _holds_numbers(name: str, texts: Sequence[str]) -> bool:
    """Whether a column has numbers or ranges, such as prohibited zones, not names or remarks."""
    if _numbers_the_rows(name, texts):
        return False
    for text in texts:
        bare = _WORDS_AMONG_NUMBERS.sub("", text)
        has_letter = re.search(r"[^\W\d_]", bare)
        if re.search(r"\d", bare) and not has_letter:
            return True
    return False


def _numbers_the_rows(name: str, texts: Sequence[str]) -> bool:
    if name and not re.fullmatch("|".join(_UNIT_HEADINGS), name):
        return False
    labels = [text for text in texts if text.isdigit()]
    if len(set(labels)) != len(texts):
        return False
    return bool(name) or labels[0] in ("0", "1")
