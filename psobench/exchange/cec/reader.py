"""Reads result files as the entrants of the CEC competitions saved them."""

import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from psobench.errors import InputError
from psobench.exchange.batch import Batch, Doubt, ForeignCurve, ForeignRun
from psobench.exchange.cec.file_names import FileName, functions_and_dimensions, parse_name
from psobench.exchange.cec.matrix import Matrix, read_matrix
from psobench.exchange.cec.summaries import check_for_summary
from psobench.exchange.cec.years import check_years
from psobench.exchange.numbering import numbering_of
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.grouping import grouped
from psobench.problems.zero import zeroed
from psobench.wording import first_few, listed

log = logging.getLogger(__name__)

_OUR_FOLDER = re.compile(r"cec\d+-budget-(\d{1,12})")  # in the export of a study with several


def read(request: ImportRequest) -> list[Batch] | None:
    files = request.files if request.path.is_dir() else [request.path]
    names = [name for path in files if (name := parse_name(path))]
    if not names:
        return None
    if request.keys.columns or request.keys.where:
        raise InputError(f"{request.path}: CEC result files have no use for 'columns' or 'where'")
    request.opened.update(name.path for name in names)
    matrices = [(name, read_matrix(name.path, request.keys.suite)) for name in names]
    entrants = grouped(matrices, lambda file: (file[0].algorithm, file[1].suite, file[1].layout))
    places = {
        name.path: place
        for own in entrants.values()
        for name, place in _places(own, request.keys).items()
    }
    functions = {path: place[0] for path, place in places.items()}
    doubts = {} if request.keys.suite else check_years(request, matrices, functions)
    _tell_of_files(request.path, matrices)
    return [
        batch
        for own in entrants.values()
        for batch in _of_entrant(own, places, doubts, request.keys)
    ]


def _places(
    files: Sequence[tuple[FileName, Matrix]], keys: ImportKeys
) -> dict[FileName, tuple[int, int]]:
    """The function and the dimension of each of an entrant's files."""
    names, dimensions = [name for name, _ in files], files[0][1].suite.protocol.dimensions
    return dict(zip(names, functions_and_dimensions(names, dimensions, keys), strict=True))


def _tell_of_files(path: Path, files: Sequence[tuple[FileName, Matrix]]) -> None:
    """One message for all the files that have the same thing."""
    if parts := dict.fromkeys(part for _, matrix in files for part in matrix.left_out):
        names = first_few(name.path.name for name, matrix in files if matrix.left_out)
        log.info("%s: left out %s%s", path, listed(parts), f" in {names}" if path.is_dir() else "")
    if cut := [name.path.name for name, matrix in files if matrix.may_be_cut]:
        message = "%s: no line end follows the last number of %s; check that it was not cut short"
        log.warning(message, path, first_few(cut))


def _of_entrant(
    files: Sequence[tuple[FileName, Matrix]],
    by_path: Mapping[Path, tuple[int, int]],
    doubts: Mapping[Path, Doubt],
    keys: ImportKeys,
) -> Iterator[Batch]:
    first_name, first_matrix = files[0]
    suite, whose = first_matrix.suite, f"{first_name.path.parent}: {first_name.algorithm}"
    places = [by_path[name.path] for name, _ in files]
    numbers = {number for number, _ in places}
    numbering = numbering_of(suite, numbers, whose, keys, first_matrix.layout)
    batches = [
        _batch(name, matrix, numbering.official(number), dimension)
        for (name, matrix), (number, dimension) in zip(files, places, strict=True)
    ]
    for (name, _), batch in zip(files, batches, strict=True):
        batch.doubts += numbering.doubts(by_path[name.path][0])
        if name.path in doubts:
            batch.doubts.append(doubts[name.path])
        # A file whose runs all succeeded does not show the budget, but its neighbours may.
        stated = {other.budget for other in batches if other.dimension == batch.dimension} - {None}
        if len(stated) == 1:
            [batch.budget] = stated
        yield batch


def _batch(name: FileName, matrix: Matrix, function: int, dimension: int) -> Batch:
    suite = matrix.suite
    # Entrants write a solved run as 0, as 1e-8, or with its true error.
    errors = zeroed(matrix.errors, suite.zero_below)
    official = suite.protocol.budgets.get(dimension)
    folder = _OUR_FOLDER.fullmatch(name.path.parent.name)
    batch = Batch(
        algorithm=name.algorithm,
        function=f"{suite.name}/f{function}",
        dimension=dimension,
        values="errors",
        budget=int(folder[1]) if folder else matrix.budget or _counted_budget(matrix, official),
        target=suite.zero_below,
        checkpoints=matrix.layout.checkpoints,
        official_budget=official,
    )
    for index, curve in enumerate(errors):
        count = 0 if matrix.counts is None or curve[-1] != 0 else matrix.counts[index]
        success = int(count) if 1 <= count < np.inf else None
        place = f"{name.path}, run {index + 1}"
        run = ForeignRun(
            place, index, float(curve[-1]), curve=ForeignCurve(curve), first_success=success
        )
        batch.runs.append(run)
    check_for_summary(name.path, matrix.errors, batch)
    return batch


def _counted_budget(matrix: Matrix, official: int | None) -> int | None:
    """The rules give an unsolved run its budget as its count, but some entrants got that wrong."""
    if matrix.counts is None:
        return None
    unsolved = zeroed(matrix.errors[:, -1], matrix.suite.zero_below) > 0
    counts = set(matrix.counts[unsolved].tolist())
    most = max(counts, default=0)
    is_round = len(counts) == 1 and most > 0 and most % 100 == 0
    return int(most) if (most == official or is_round) and most >= matrix.counts.max() else None
