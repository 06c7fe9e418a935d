"""Guards against the files of other years of CEC, which have our layouts but other functions."""

import logging
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from psobench.catalogue.labels import competition_named_in
from psobench.errors import InputError
from psobench.exchange.cec.file_names import FileName
from psobench.exchange.cec.matrix import Matrix
from psobench.grouping import grouped
from psobench.wording import first_few

log = logging.getLogger(__name__)


class _OtherYears(NamedTuple):
    title: str
    functions: int


# By the year of the layout that they share. None of them has a row of evaluations.
_OTHER_YEARS = {2017: _OtherYears("CEC 2014", 30), 2022: _OtherYears("CEC 2020 and 2021", 10)}


def check_years(
    path: Path, files: Sequence[tuple[FileName, Matrix]], functions: Mapping[Path, int]
) -> None:
    """For an entry without the key `suite`. `functions` has the number of each file's function."""
    for layout, alike in grouped(files, lambda file: file[1].layout).items():
        if not (others := _OTHER_YEARS.get(layout.year)):
            continue
        suite = alike[0][1].suite
        remedy = f"if they are of {suite.title}, give 'suite: {suite.name}'"
        shown = {
            name.algorithm
            for name, matrix in alike
            if matrix.has_counts
            or functions[name.path] > others.functions
            or _year_in(name.path, path) == suite.name
        }
        unshown = [name for name, _ in alike if name.algorithm not in shown]
        whose = f"the files of {first_few(name.algorithm for name in unshown)}"
        if unshown and layout.has_counts and not shown:
            raise InputError(
                f"{path}: {whose} lack the last row of {suite.title}'s, with the evaluations "
                f"spent. So they look like those of {others.title}, whose functions differ; "
                f"{remedy}"
            )
        for name in unshown:
            if year := _year_in(name.path, path):
                raise InputError(
                    f"{name.path}: by its path this is of {year}, but psobench reads files of this "
                    f"shape as {suite.title}'s, whose functions differ; {remedy}"
                )
        if unshown:
            message = "%s: %s are read as %s's, but those of %s look the same; %s"
            log.warning(message, path, whose, suite.title, others.title, remedy)


def _year_in(file: Path, imported: Path) -> str | None:
    """The suite that the file's name mentions, or else the nearest folder within the import."""
    names = reversed((imported.name, *file.relative_to(imported).parts))
    years = (competition_named_in(name.replace("_", " ")) for name in names)
    return next(filter(None, years), None)
