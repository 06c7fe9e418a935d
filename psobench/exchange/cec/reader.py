"""Reads result files as the entrants of the CEC competitions saved them."""

import logging
import re
from collections.abc import Iterator, Sequence

import numpy as np

from psobench.exchange.batch import Batch, ForeignCurve, ForeignRun
from psobench.exchange.cec.file_names import FileName, functions_and_dimensions, parse_name
from psobench.exchange.cec.matrix import Matrix, read_matrix
from psobench.exchange.numbering import is_consecutive
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.problems.suite import FileLayout
from psobench.problems.zero import zeroed

log = logging.getLogger(__name__)

_OUR_FOLDER = re.compile(r"cec\d+-budget-(\d{1,12})")  # in the export of a study with several


def read(request: ImportRequest) -> list[Batch] | None:
    files = request.files if request.path.is_dir() else [request.path]
    names = [name for path in files if (name := parse_name(path))]
    if not names:
        return None
    if others := sorted(set(files) - {name.path for name in names}):
        message = "%s: passed over %d files that are not named like CEC results, such as %s"
        log.info(message, request.path, len(others), others[0].name)
    entrants: dict[tuple[str, str, FileLayout], list[tuple[FileName, Matrix]]] = {}
    for name in names:
        matrix = read_matrix(name.path, request.keys.suite)
        entrant = name.algorithm, matrix.suite.name, matrix.layout
        entrants.setdefault(entrant, []).append((name, matrix))
    return [batch for files in entrants.values() for batch in _of_entrant(files, request.keys)]


def _of_entrant(files: Sequence[tuple[FileName, Matrix]], keys: ImportKeys) -> Iterator[Batch]:
    names = [name for name, _ in files]
    first_name, first_matrix = files[0]
    suite, whose = first_matrix.suite, f"{first_name.path.parent}: {first_name.algorithm}"
    places = functions_and_dimensions(names, suite.protocol.dimensions, keys)
    numbers = {number for number, _ in places}
    consecutive = is_consecutive(suite, numbers, whose, keys, first_matrix.layout)
    batches = [
        _batch(name, matrix, suite.official_number(number) if consecutive else number, dimension)
        for (name, matrix), (number, dimension) in zip(files, places, strict=True)
    ]
    for batch in batches:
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
