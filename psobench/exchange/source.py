"""Finds the reader that knows what a path holds, and has it read."""

import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch
from psobench.exchange.formats import FORMATS, reader_of
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.store.manifest import IMPORTED_MARK

_DEEPEST_FOLDER = 4
# Our exports mark what was imported, and it will be marked again.
_OUR_MARKS = re.compile(rf"(?<=.)( {re.escape(IMPORTED_MARK)}|\.imported)$")


class ImportSource(NamedTuple):
    path: Path
    batches: list[Batch]
    skipped: Counter[str]  # runs, by the words that say which they were

    @property
    def algorithms(self) -> list[str]:
        return list(dict.fromkeys(batch.algorithm for batch in self.batches))


def read_source(path: Path, keys: ImportKeys) -> ImportSource:
    request = ImportRequest(path, _files_below(path), keys, Counter())
    batches = _batches(request)
    for batch in batches:
        name = unicodedata.normalize("NFC", " ".join(batch.algorithm.split()))
        batch.algorithm = _OUR_MARKS.sub("", name)
    return ImportSource(path, [batch for batch in batches if batch.runs], request.skipped)


def _batches(request: ImportRequest) -> list[Batch]:
    for name in FORMATS:
        batches: list[Batch] | None = reader_of(name).read(request)
        if batches is not None:
            return batches
    if request.path.is_dir():
        raise InputError(
            f"{request.path} has neither CEC result files, named like jSO_5_10.txt, nor "
            "IOHprofiler's files. For a table, give the path of its file"
        )
    raise InputError(
        f"{request.path}: expected a header with the columns algorithm, function, dimension, run, "
        "and error or best"
    )


def _files_below(folder: Path) -> list[Path]:
    patterns = ("*/" * depth + "*" for depth in range(_DEEPEST_FOLDER + 1))
    found = (path for pattern in patterns for path in folder.glob(pattern))
    return sorted(path for path in found if path.is_file() and not _is_hidden(path, folder))


def _is_hidden(path: Path, folder: Path) -> bool:
    """Such as the `._` files that macOS adds to an archive."""
    return any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
