"""Reads result files as the entrants of the CEC competitions saved them."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from psobench.exchange.batch import Batch, Curve, ForeignRun
from psobench.exchange.cec.file_names import FileName, functions_and_dimensions
from psobench.exchange.cec.matrix import FileLayout, Matrix, read_matrix
from psobench.exchange.keys import ImportKeys
from psobench.exchange.numbering import is_consecutive, program_number
from psobench.problems.cec.protocols import CEC2017, ZERO_BELOW

_OUR_FOLDER = re.compile(r"cec\d+-budget-(\d{1,12})")  # in the export of a study with several


def cec_batches(names: Sequence[FileName], keys: ImportKeys) -> list[Batch]:
    entrants: dict[tuple[str, FileLayout], list[tuple[FileName, Matrix]]] = {}
    for name in names:
        matrix = read_matrix(name.path)
        entrants.setdefault((name.algorithm, matrix.layout), []).append((name, matrix))
    return [batch for files in entrants.values() for batch in _of_entrant(files, keys)]


def _of_entrant(files: Sequence[tuple[FileName, Matrix]], keys: ImportKeys) -> Iterator[Batch]:
    names, layout = [name for name, _ in files], files[0][1].layout
    places = functions_and_dimensions(names, layout.protocol.dimensions, keys)
    consecutive = layout.protocol is CEC2017 and is_consecutive(
        {function for function, _ in places},
        f"{names[0].path.parent}: {names[0].algorithm}",
        keys,
        "files of 2017" if layout.year == 2017 else "files of 2024",
    )
    batches = [
        _batch(name, matrix, program_number(function) if consecutive else function, dimension)
        for (name, matrix), (function, dimension) in zip(files, places, strict=True)
    ]
    for batch in batches:
        # A file whose runs all succeeded does not show the budget, but its neighbours may.
        stated = {own.budget for own in batches if own.dimension == batch.dimension} - {None}
        if len(stated) == 1:
            [batch.budget] = stated
        yield batch


def _batch(name: FileName, matrix: Matrix, function: int, dimension: int) -> Batch:
    protocol = matrix.layout.protocol
    # Entrants write a solved run as 0, as 1e-8, or with its true error.
    errors = np.where(np.abs(matrix.errors) <= ZERO_BELOW, 0.0, matrix.errors)
    official = protocol.budgets.get(dimension)
    folder = _OUR_FOLDER.fullmatch(name.path.parent.name)
    batch = Batch(
        algorithm=name.algorithm,
        function=f"{protocol.suite}/f{function}",
        dimension=dimension,
        values="errors",
        budget=int(folder[1]) if folder else matrix.budget or _counted_budget(matrix, official),
        target=ZERO_BELOW,
        checkpoints=matrix.layout.checkpoints,
        official_budget=official,
    )
    for index, curve in enumerate(errors):
        count = 0 if matrix.counts is None or curve[-1] != 0 else matrix.counts[index]
        success = int(count) if 1 <= count < np.inf else None
        place = f"{name.path}, run {index + 1}"
        run = ForeignRun(place, index, float(curve[-1]), curve=Curve(curve), first_success=success)
        batch.runs.append(run)
    return batch


def _counted_budget(matrix: Matrix, official: int | None) -> int | None:
    """The rules give an unsolved run its budget as its count, but some entrants got that wrong."""
    if matrix.counts is None:
        return None
    counts = set(matrix.counts[matrix.errors[:, -1] > ZERO_BELOW].tolist())
    most = max(counts, default=0)
    is_round = len(counts) == 1 and most > 0 and most % 100 == 0
    return int(most) if (most == official or is_round) and most >= matrix.counts.max() else None
