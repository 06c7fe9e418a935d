"""Reads a table of generating units from CSV, as spreadsheets and people save it."""

import csv
import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TypeAlias

from psobench import limits
from psobench.errors import InputError
from psobench.text_files import read_text

_MAX_BYTES = 5_000_000
_MAX_SEGMENTS = 50
_LARGEST = 1e12
_DELIMITERS = ",;\t|"
_REQUIRED = ("unit", "pmin", "pmax", "a", "b", "c")
_IGNORED = ("segment", "fuel", "")
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


class Segment(NamedTuple):
    """From pmin to pmax, output P costs a + b P + c P^2 + |e sin(f (pmin - P))|."""

    pmin: float
    pmax: float
    a: float
    b: float
    c: float
    e: float = 0.0
    f: float = 0.0


Unit: TypeAlias = tuple[Segment, ...]  # in rising order, each starting where the last ends


class _Row(NamedTuple):
    place: str  # file and line
    unit: str
    numbers: dict[str, str]


def read_units(path: Path) -> tuple[Unit, ...]:
    """The units, in the order in which the file first names them."""
    rows = list(_rows(path))
    if not rows:
        raise InputError(f"{path}: there are no units below the header")
    _check_decimal_marks(rows)
    units: dict[str, list[tuple[Segment, str]]] = {}
    for row in rows:
        segment = Segment(**{column: _number(row, column) for column in row.numbers})
        units.setdefault(row.unit.casefold(), []).append((segment, row.place))
    if len(units) > limits.DIMENSION:
        raise InputError(f"{path}: more than the limit of {limits.DIMENSION:,} units")
    return tuple(_joined(name, sorted(segments)) for name, segments in units.items())


def _rows(path: Path) -> Iterator[_Row]:
    lines = read_text(path, _MAX_BYTES).split("\n")
    try:
        start, delimiter, header = _find_header(path, lines)
        reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
        for raw in reader:
            place, fields = f"{path}:{start + reader.line_num}", [field.strip() for field in raw]
            if any(fields):
                yield _row(place, header, fields)
    except csv.Error as error:
        raise InputError(f"{path}: not readable as CSV: {error}") from error


def _find_header(path: Path, lines: Sequence[str]) -> tuple[int, str, list[str]]:
    """The header's line number, delimiter and names. A title may stand above it."""
    for names_wanted in (len(_REQUIRED), len(_REQUIRED) // 2):  # half: to say what is missing
        for (number, line), delimiter in itertools.product(enumerate(lines, 1), _DELIMITERS):
            header = _names(line, delimiter)
            if len(set(header) & set(_REQUIRED)) >= names_wanted:
                _check_header(f"{path}:{number}", header)
                return number, delimiter, header
    raise InputError(f"{path}: no line has the column names {', '.join(_REQUIRED)}")


def _names(line: str, delimiter: str) -> list[str]:
    fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    names = [re.sub(r"[\s_]", "", field).lower() for field in fields]
    while names and not names[-1]:  # or a number that is split at its comma would spill into them
        names.pop()
    return names


def _check_header(place: str, header: Sequence[str]) -> None:
    for name in _REQUIRED:
        if name not in header:
            raise InputError(f"{place}: the column '{name}' is missing")
    if ("e" in header) != ("f" in header):
        raise InputError(f"{place}: valve points need both columns 'e' and 'f'")
    known = ("unit", *Segment._fields, *_IGNORED)
    for name in header:
        # A misspelt valve-point column would otherwise change the costs in silence.
        if name not in known and "e" not in header:
            raise InputError(f"{place}: unknown column '{name}'; valve points go in 'e' and 'f'")
        if name not in _IGNORED and header.count(name) > 1:
            raise InputError(f"{place}: there are two columns '{name}'")


def _row(place: str, header: Sequence[str], fields: Sequence[str]) -> _Row:
    cells = list(itertools.zip_longest(header, fields, fillvalue=""))
    if any(fields[len(header) :]):
        raise InputError(f"{place}: more values than columns; decimal commas need semicolons")
    named = dict(cells)
    if not named["unit"]:
        raise InputError(f"{place}: unit: the name or number is missing")
    numbers = {
        name: text.replace("\N{MINUS SIGN}", "-") for name, text in cells if name in Segment._fields
    }
    return _Row(place, named["unit"], numbers)


def _check_decimal_marks(rows: Sequence[_Row]) -> None:
    """Commas are decimal marks only if no point is one, and they cannot all group thousands."""
    cells = [(row.place, name, text) for row in rows for name, text in row.numbers.items()]
    commas = [cell for cell in cells if "," in cell[2]]
    points = [cell for cell in cells if "." in cell[2]]
    if commas and (points or all(_GROUPED.fullmatch(text) for _, _, text in commas)):
        place, name, text = min(commas, points or commas, key=len)[0]
        raise InputError(
            f"{place}: {name}: '{text}' is ambiguous; "
            "use one decimal mark throughout, and no thousands separator"
        )


def _number(row: _Row, column: str) -> float:
    text = row.numbers[column]
    if not _NUMBER.fullmatch(text) or abs(value := float(text.replace(",", "."))) > _LARGEST:
        got = f"'{text[:40]}'" if text else "nothing"
        raise InputError(f"{row.place}: {column}: expected a number up to {_LARGEST:g}; got {got}")
    return value


def _joined(name: str, segments: Sequence[tuple[Segment, str]]) -> Unit:
    if len(segments) > _MAX_SEGMENTS:
        place = segments[-1][1]
        raise InputError(
            f"{place}: unit {name} has more than the limit of {_MAX_SEGMENTS} segments"
        )
    end = segments[0][0].pmin
    for segment, place in segments:
        if segment.pmin >= segment.pmax:
            raise InputError(f"{place}: pmin {segment.pmin:g} must be below pmax {segment.pmax:g}")
        if segment.pmin != end:
            raise InputError(
                f"{place}: this segment of unit {name} starts at {segment.pmin:g}, "
                f"but the one below it ends at {end:g}"
            )
        end = segment.pmax
    return tuple(segment for segment, _ in segments)
