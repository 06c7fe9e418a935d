"""Reads a paper's `published.csv`, and refuses any cell that could not be judged."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from psobench.errors import InputError, unknown
from psobench.printed.table import LOCATIONS, SPREADS
from psobench.sheets.delimited import rows_from_header
from psobench.sheets.numbers import (
    LONGEST_NUMBER,
    DecimalMark,
    decimal_mark,
    finite_number,
    normalised,
)
from psobench.sheets.sheet import quoted
from psobench.text_files import read_text
from psobench.verification.paper import SIZE_KEYS, Paper, PublishedCell
from psobench.verification.statistics import STATISTICS, band

BYTE_LIMIT = 5_000_000
_REQUIRED = ("table", "problem", "algorithm", "statistic", "value")
_COLUMNS = (*_REQUIRED, "setting", "printed", "flag", "note")
_FLAGS = ("impossible", "misprint", "inconsistent", "extraction")
_TESTS = ("t", "p", "mark")
_COSTS = ("nfe", "sp")  # infinite where no run succeeds
_MAY_BE_BLANK = (*LOCATIONS, *SPREADS, *_COSTS, "p")
_LONGEST_TABLE_NUMBER = 9  # digits


def read_cells(path: Path) -> dict[PublishedCell, str]:
    """Each cell with its place in the file."""
    typed = {place: _cell(place, fields) for place, fields in _records(path)}
    if not typed:
        raise InputError(f"{path}: there are no cells below the header")
    values = ((place, cell.value) for place, cell in typed.items())
    mark = decimal_mark(values, "write numbers with a decimal point, and without commas")
    first_places: dict[tuple[object, ...], str] = {}
    for place, cell in typed.items():
        first = first_places.setdefault(cell.key, place)
        if first != place:
            raise InputError(f"{place}: this repeats the cell of {first}; a setting can part them")
    return {replace(cell, value=_value(place, cell, mark)): place for place, cell in typed.items()}


def check_cells(paper: Paper, places: Mapping[PublishedCell, str]) -> None:
    for cell, place in places.items():
        if fault := _fault_in_setting(cell) or _fault_in_paper(paper, cell):
            raise InputError(f"{place}: {fault}")


def _records(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row's place in the file, and its fields by column."""
    header_line, delimiter, rows = rows_from_header(path, read_text(path, BYTE_LIMIT), "statistic")
    first = next(rows, None)
    header = [name.lower() for name in first.cells] if first else []
    _check_header(f"{path}:{header_line}", header)
    for row in rows:
        place = f"{path}:{row.line}"
        if len(row.cells) > len(header):
            raise InputError(f"{place}: more fields than columns; quote any that has '{delimiter}'")
        yield place, dict.fromkeys(_COLUMNS, "") | dict(zip(header, row.cells, strict=False))


def _check_header(place: str, header: list[str]) -> None:
    for name in header:
        if name not in _COLUMNS:
            raise InputError(f"{place}: {unknown('column', name, _COLUMNS)}")
        if header.count(name) > 1:
            raise InputError(f"{place}: there are two columns '{name}'")
    if missing := [name for name in _REQUIRED if name not in header]:
        raise InputError(f"{place}: the header lacks {', '.join(missing)}")


def _cell(place: str, fields: dict[str, str]) -> PublishedCell:
    table, statistic, flag = fields["table"], fields["statistic"].lower(), fields["flag"].lower()
    if not (table.isdecimal() and len(table) <= _LONGEST_TABLE_NUMBER):
        raise InputError(f"{place}: table: expected its number; got {quoted(table)}")
    if statistic not in STATISTICS:
        raise InputError(f"{place}: {unknown('statistic', statistic, STATISTICS)}")
    if flag and flag not in _FLAGS:
        raise InputError(f"{place}: {unknown('flag', flag, _FLAGS)}")
    needed = ("algorithm",) if statistic == "rank" else ("problem", "algorithm")
    for name in needed:
        if not fields[name]:
            raise InputError(f"{place}: the {name} is blank")
    labels = fields["problem"], fields["algorithm"], fields["setting"]
    return PublishedCell(int(table), *labels, statistic, fields["value"], flag, fields["note"])


def _value(place: str, cell: PublishedCell, mark: DecimalMark) -> str:
    text = cell.value
    if cell.statistic == "mark":
        return normalised(text) if text == "\N{MINUS SIGN}" else text
    if not text and cell.statistic in _MAY_BE_BLANK:
        return text
    if text.lower() == "inf" and cell.statistic in _COSTS:
        return "inf"
    plain = finite_number(text, mark) if len(text) <= LONGEST_NUMBER else None
    if plain is None:
        raise InputError(f"{place}: value: expected one number; got {quoted(text)}")
    return plain


def _fault_in_setting(cell: PublishedCell) -> str | None:
    options = cell.options
    if any(not key or value in (None, "") for key, value in options.items()):
        return f"setting: expected pairs as in 'w=0.5;c=2'; got {quoted(cell.setting)}"
    for key in SIZE_KEYS:
        if key in options and (type(options[key]) is not int or options[key] < 1):
            return f"setting: {key} must be a whole number above 0; got {options[key]}"
    if (cell.statistic in _TESTS) != ("versus" in options):
        return "a t, p or mark needs a setting such as 'versus=PSO', and nothing else has one"
    if cell.statistic == "rank" and options.get("ranking") not in ("average", "final"):
        return "a rank needs the setting 'ranking=average' or 'ranking=final'"
    if cell.statistic == "frequency":
        try:
            band(cell)
        except ValueError:
            return "a frequency needs a setting such as 'bin=1.5-2.5'"
    return None


def _fault_in_paper(paper: Paper, cell: PublishedCell) -> str | None:
    if cell.table not in paper.tables:
        return f"table {cell.table} is not among the tables of paper.yaml"
    if cell.statistic == "mark":
        if paper.marks is None:
            return "a mark needs the key 'marks' in paper.yaml"
        if cell.value not in paper.marks.scale:
            return f"{quoted(cell.value)} is not among the marks of paper.yaml"
    if cell.statistic == "p" and not all(paper.compared_means(cell)):
        return "a p needs the published means of both algorithms, which give its direction"
    if cell.statistic == "rank":
        return _fault_in_ranking(paper.ranked_means(cell), cell.algorithm)
    return None


def _fault_in_ranking(means: list[PublishedCell], algorithm: str) -> str | None:
    algorithms = {mean.algorithm for mean in means}
    if algorithm in algorithms:
        for problem in {mean.problem for mean in means}:
            row = [mean.algorithm for mean in means if mean.problem == problem]
            if sorted(row) == sorted(algorithms):
                return None
    return "a rank needs one mean of each algorithm on a function, in its table or in 'ranks_from'"
