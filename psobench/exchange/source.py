"""Finds the reader that knows what a path holds, and has it read."""

import logging
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch
from psobench.exchange.formats import FORMATS, reader_of
from psobench.exchange.request import ImportKeys, ImportRequest
from psobench.sheets.file_kinds import refuse_unreadable, unreadable_kind
from psobench.store.manifest import IMPORTED_MARK
from psobench.wording import counted, first_few

log = logging.getLogger(__name__)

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


def read_source(path: Path, typed: str, keys: ImportKeys) -> ImportSource:
    refuse_unreadable(path)
    request = ImportRequest(path, typed, _files_below(path), keys, Counter(), set())
    batches = _batches(request)
    if others := [file for file in request.files if file not in request.opened]:
        names = first_few(str(file.relative_to(path)) for file in others)
        message = "%s: passed over %s of another kind or name: %s"
        log.info(message, path, counted(len(others), "file"), names)
    for batch in batches:
        name = unicodedata.normalize("NFC", " ".join(batch.algorithm.split()))
        batch.algorithm = _OUR_MARKS.sub("", name)
    return ImportSource(path, [batch for batch in batches if batch.runs], request.skipped)


def _batches(request: ImportRequest) -> list[Batch]:
    for name in FORMATS:
        batches: list[Batch] | None = reader_of(name).read(request)
        if batches is not None:
            return batches
    kinds = (f"{file.name} is {kind}" for file in request.files if (kind := unreadable_kind(file)))
    raise InputError(
        f"{request.path} has neither CEC result files, named like jSO_5_10.txt, nor "
        f"IOHprofiler's files. {next(kinds, 'For a table, give the path of its file')}"
    )


def _files_below(folder: Path) -> list[Path]:
    deeper = folder.glob("*/" * (_DEEPEST_FOLDER + 1) + "*")
    if first := next((path for path in deeper if not _is_hidden(path, folder)), None):
        log.warning("%s is not read, nor anything else that lies so deep in %s", first, folder)
    patterns = ("*/" * depth + "*" for depth in range(_DEEPEST_FOLDER + 1))
    found = (path for pattern in patterns for path in folder.glob(pattern))
    return sorted(path for path in found if path.is_file() and not _is_hidden(path, folder))


def _is_hidden(path: Path, folder: Path) -> bool:
    """Such as the `._` files that macOS adds to an archive."""
    return any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
