"""Reads a user's table of generating units."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from pydantic import field_validator

from psobench import limits
from psobench.errors import InputError
from psobench.problems.dispatch.columns import UnitColumns, find_columns
from psobench.problems.dispatch.validation import a_looks_quadratic, find_total, names_a_summary
from psobench.settings import Settings
from psobench.sheets.numbers import DecimalMark, decimal_mark, last_place, plain_number
from psobench.sheets.reader import read_sheet
from psobench.sheets.sheet import Row, Sheet, quoted

_MAX_SEGMENTS = 50
_MAX_ROWS = 10_000
_LARGEST_NUMBER = 1e12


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


class TableKeys(Settings):
    """The keys of a config's entry that say how to read its table."""

    quadratic: Literal["a", "c"] | None = None  # the column that multiplies P^2
    ignore: tuple[str, ...] = ()
    sheet: str | int | None = None

    @field_validator("ignore", mode="before")
    @classmethod
    def _one_or_more(cls, value: Any) -> list[str]:
        return list(map(str, value if isinstance(value, list | tuple) else [value]))


def read_units(path: Path, keys: TableKeys | None = None) -> tuple[Unit, ...]:
    """The units, in the order in which the file first names them."""
    keys = keys or TableKeys()
    sheet = read_sheet(path, None if keys.sheet is None else str(keys.sheet))
    columns = find_columns(sheet, keys.ignore)
    if not columns.body:
        raise InputError(f"{path}: there are no units below the header")
    if len(columns.body) > _MAX_ROWS:
        raise InputError(f"{path}: more than the limit of {_MAX_ROWS:,} rows")
    _check_comments(sheet, columns.body)
    segments = _with_c_quadratic(sheet, columns.header, _segments(sheet, columns), keys.quadratic)
    if columns.unit is None:
        _check_separate(sheet, columns, segments)
    units: dict[str, list[tuple[Segment, Row]]] = {}
    for number, (segment, row) in enumerate(zip(segments, columns.body, strict=True), 1):
        name = str(number) if columns.unit is None else row.cell(columns.unit)
        if not name:
            raise sheet.error(row, "unit: the name or number is missing")
        if names_a_summary(name):
            raise sheet.error(
                row, f"{quoted(name)} looks like a summary and no unit; delete the row or rename it"
            )
        units.setdefault(name.casefold(), []).append((segment, row))
    if len(units) > limits.DIMENSION:
        raise InputError(f"{path}: more than the limit of {limits.DIMENSION:,} units")
    return tuple(_joined_unit(sheet, name, sorted(rows)) for name, rows in units.items())


def _check_comments(sheet: Sheet, rows: Sequence[Row]) -> None:
    for sign in ("#", "%", "//"):
        marked = [row for row in rows if row.cells[0].startswith(sign)]
        if 0 < len(marked) < len(rows):
            raise sheet.error(
                marked[0],
                f"only some rows start with '{sign}', so this may be a comment or a unit; "
                f"delete the row or its '{sign}'",
            )


def _check_separate(sheet: Sheet, columns: UnitColumns, segments: Sequence[Segment]) -> None:
    """Without names, a row that starts where the last one ends could be its next segment."""
    for (below, above), row in zip(pairwise(segments), columns.body[1:], strict=True):
        if below.pmin < below.pmax == above.pmin < above.pmax:
            raise sheet.error(
                row, "this may be a unit, or a segment of the one above; add a column 'unit'"
            )


def _segments(sheet: Sheet, columns: UnitColumns) -> list[Segment]:
    cells = (
        (f"{sheet.place(row)}: {name}", row.cell(place))
        for row in columns.body
        for name, place in columns.numbers.items()
    )
    mark = decimal_mark(cells, "use one decimal mark throughout, and no thousands separator")
    names = [name for name in Segment._fields if name in columns.numbers]
    printed = [
        [_number(sheet, row, name, columns.numbers[name], mark) for name in names]
        for row in columns.body
    ]
    numbers = np.array([list(map(float, row)) for row in printed])
    rounding = np.array([list(map(last_place, row)) for row in printed]) / 2
    if (total := find_total(numbers, rounding)) is not None:
        raise sheet.error(
            columns.body[total], "this row is the sum of other rows, and so no unit; delete it"
        )
    return [Segment(*row) for row in numbers.tolist()]


def _number(sheet: Sheet, row: Row, name: str, place: int, mark: DecimalMark) -> str:
    plain = plain_number(row.cell(place), mark)
    if plain is None or abs(float(plain)) > _LARGEST_NUMBER:
        got = quoted(row.cell(place))
        raise sheet.error(row, f"{name}: expected a number up to {_LARGEST_NUMBER:g}; got {got}")
    return plain


def _with_c_quadratic(
    sheet: Sheet, header: Row, segments: list[Segment], quadratic: str | None
) -> list[Segment]:
    columns = dict(zip(Segment._fields, np.array(segments).T, strict=True))
    if quadratic is None and a_looks_quadratic(columns["a"], columns["c"], columns["pmax"]):
        raise sheet.error(
            header,
            "this looks like a table for a P^2 + b P + c, but the usual cost is a + b P + c P^2. "
            "Add 'quadratic: a' to the entry if a multiplies P^2, or 'quadratic: c' if c does",
        )
    if quadratic == "a":
        return [segment._replace(a=segment.c, c=segment.a) for segment in segments]
    return segments


def _joined_unit(sheet: Sheet, name: str, segments: Sequence[tuple[Segment, Row]]) -> Unit:
    if len(segments) > _MAX_SEGMENTS:
        message = f"unit {name} has more than the limit of {_MAX_SEGMENTS} segments"
        _, last_row = segments[-1]
        raise sheet.error(last_row, message)
    lowest, _ = segments[0]
    end = lowest.pmin
    for segment, row in segments:
        is_fixed_unit = segment.pmin == segment.pmax and len(segments) == 1
        if segment.pmin >= segment.pmax and not is_fixed_unit:
            raise sheet.error(row, f"pmin {segment.pmin:g} must be below pmax {segment.pmax:g}")
        if segment.pmin != end:
            raise sheet.error(
                row,
                f"this segment of unit {name} starts at {segment.pmin:g}, "
                f"but the one below it ends at {end:g}",
            )
        end = segment.pmax
    return tuple(segment for segment, _ in segments)
