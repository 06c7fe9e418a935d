"""Guards against the files of other years of CEC, which have our layouts but other functions."""

import logging
from collections.abc import Mapping, Sequence
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from psobench.catalogue.labels import competition_named_in
from psobench.errors import InputError
from psobench.exchange.batch import Doubt
from psobench.exchange.cec.file_names import FileName
from psobench.exchange.cec.matrix import Matrix
from psobench.exchange.request import ImportRequest
from psobench.grouping import grouped
from psobench.problems.suite import FileLayout
from psobench.wording import first_few

log = logging.getLogger(__name__)


class _OtherYears(NamedTuple):
    title: str
    functions: int


# By the year of the layout that they share. None of them has a row of evaluations.
_OTHER_YEARS = {2017: _OtherYears("CEC 2014", 30), 2022: _OtherYears("CEC 2020 and 2021", 10)}
# Competitions that took over the functions of an earlier one.
_SAME_FUNCTIONS = {"cec2018": "cec2017", "cec2024": "cec2017"}


def check_years(
    request: ImportRequest, files: Sequence[tuple[FileName, Matrix]], functions: Mapping[Path, int]
) -> dict[Path, Doubt]:
    """For an entry without the key `suite`. `functions` has the number of each file's function."""
    path, doubts = request.path, {}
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
            or (_year_of_folder(name, request) or _year_in(name.algorithm)) == suite.name
        }
        unshown = [name for name, _ in alike if name.algorithm not in shown]
        whose = f"the files of {first_few(name.algorithm for name in unshown)}"
        is_hinted = any(_year_above(name, request) == suite.name for name in unshown)
        if unshown and layout.has_counts and not shown and not is_hinted:
            raise InputError(
                f"{path}: {whose} lack the last row of {suite.title}'s, with the evaluations "
                f"spent. So they look like those of {others.title}, whose functions differ; "
                f"{remedy}"
            )
        for name in unshown:
            if year := _year_of_folder(name, request):
                raise InputError(
                    f"{name.path}: by its path this is of {year}, but psobench reads files of this "
                    f"shape as {suite.title}'s, whose functions differ; {remedy}"
                )
            if sign := _sign_of_other_year(name, request, suite.name, layout):
                doubts[name.path] = Doubt(
                    f"Imported runs are read as {suite.title}'s, but may be on the functions of "
                    "another year",
                    f"the files of {name.algorithm} are read as {suite.title}'s, but {sign}, and "
                    f"those of {others.title} look the same; {remedy}",
                )
        if rest := [name.algorithm for name in unshown if name.path not in doubts]:
            message = "%s: the files of %s are read as %s's, but those of %s look the same; %s"
            log.warning(message, path, first_few(rest), suite.title, others.title, remedy)
    return doubts


def _sign_of_other_year(
    name: FileName, request: ImportRequest, suite: str, layout: FileLayout
) -> str | None:
    """That another year has the same layout is none."""
    if layout.has_counts:
        return "they lack the row of evaluations spent"
    years = (_year_in(name.algorithm), _year_above(name, request))
    return next((f"their path names {year}" for year in years if year not in (None, suite)), None)


def _year_of_folder(name: FileName, request: ImportRequest) -> str | None:
    """By the folder that the entry names, and those below it."""
    *folders, _ = (request.path.name, *name.path.relative_to(request.path).parts)
    return _nearest_year(folders, name)


def _year_above(name: FileName, request: ImportRequest) -> str | None:
    """By the rest of the entry's path, which may be named after the user's own project."""
    depth = len(PureWindowsPath(request.typed).parts) or 1
    return _nearest_year(request.path.parts[-depth:-1], name)


def _nearest_year(folders: Sequence[str], name: FileName) -> str | None:
    # An algorithm may be named after the year in which it first took part.
    own = name.algorithm if _year_in(name.algorithm) else ""
    years = (_year_in(folder.replace(own, "")) for folder in reversed(folders))
    return next(filter(None, years), None)


def _year_in(text: str) -> str | None:
    year = competition_named_in(text.replace("_", " "))
    return _SAME_FUNCTIONS.get(year or "", year)
