"""Finds the header of a table of runs, and what its columns hold."""

import re
from typing import NamedTuple

from psobench.sheets.sheet import Row, Sheet, quoted

# Each column, and the other names that it goes by. Letter case and punctuation do not count.
_COLUMNS = {
    "algorithm": "alg algo algorithmname method optimizer optimiser solver",
    "function": "f fid fn func functionid functionname problem",
    "dimension": "d dim dims dimensions",
    "run": "rep repetition runid trial",
    "error": "besterror err finalerror",
    "best": "bestf bestfitness bestvalue fbest fitness value",
    "budget": "maxevals maxevaluations maxfe maxfes",
    "evaluations": "evals fes nfev",
    "experiment": "",
    "suite": "",
    "instance": "iid",
    "status": "",
    "first_success": "",
    "seconds": "",
    "cpu_seconds": "",
    "point": "",
    "inside": "",
}
_LONGEST_TITLE = 30  # rows above the header


class Header(NamedTuple):
    row: Row
    columns: dict[str, int]


def find_header(sheet: Sheet) -> Header | None:
    """The first row that names a function and a result."""
    for row in sheet.rows[:_LONGEST_TITLE]:
        names = list(map(_bare, row.cells))
        found = {column: own for column in _COLUMNS if (own := _places(column, names))}
        if "function" in found and found.keys() & {"error", "best"}:
            for column, (first, *others) in found.items():
                if others:
                    both = f"{quoted(row.cells[first])} and {quoted(row.cells[others[0]])}"
                    raise sheet.error(row, f"{both} could both be '{column}'; name only one so")
            return Header(row, {column: own[0] for column, own in found.items()})
    return None


def _places(column: str, names: list[str]) -> list[int]:
    """Of the cells with the column's own name, or else with one of its other names."""
    own = [place for place, name in enumerate(names) if name == _bare(column)]
    return own or [place for place, name in enumerate(names) if name in _COLUMNS[column].split()]


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())
