"""Finds out what kind of results a path holds, and reads them."""

import logging
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from psobench.errors import InputError
from psobench.exchange.batch import Batch
from psobench.exchange.cec.file_names import parse_name
from psobench.exchange.cec.reader import cec_batches
from psobench.exchange.csv.columns import find_header
from psobench.exchange.csv.reader import table_batches
from psobench.exchange.ioh.reader import ioh_batches
from psobench.exchange.keys import ImportKeys
from psobench.sheets.reader import read_sheet
from psobench.store.manifest import IMPORTED_MARK

log = logging.getLogger(__name__)

_TABLE_BYTES = 200_000_000
_DEEPEST_FOLDER = 4
_INDEX = re.compile(r"IOHprofiler_.*\.json")
_DATA = re.compile(r"IOHprofiler_f\d+_DIM\d+\.dat")
_NO_INDEX = "no JSON file of IOHprofiler lists these runs; the logger writes one when it is closed"
# Our exports mark what was imported, and it will be marked again.
_OUR_MARKS = re.compile(rf"(?<=.)( {re.escape(IMPORTED_MARK)}|\.imported)$")


class Source(NamedTuple):
    path: Path
    batches: list[Batch]
    skipped: Counter[str]  # runs, by the words that say which they were

    @property
    def algorithms(self) -> list[str]:
        return list(dict.fromkeys(batch.algorithm for batch in self.batches))


def read_source(path: Path, keys: ImportKeys) -> Source:
    skipped: Counter[str] = Counter()
    batches = (_of_folder if path.is_dir() else _of_file)(path, keys, skipped)
    for batch in batches:
        name = unicodedata.normalize("NFC", " ".join(batch.algorithm.split()))
        batch.algorithm = _OUR_MARKS.sub("", name)
    return Source(path, [batch for batch in batches if batch.runs], skipped)


def _of_folder(folder: Path, keys: ImportKeys, skipped: Counter[str]) -> list[Batch]:
    found = (
        path for depth in range(_DEEPEST_FOLDER + 1) for path in folder.glob("*/" * depth + "*")
    )
    files = sorted(path for path in found if path.is_file() and not _is_hidden(path, folder))
    indexes = [path for path in files if _INDEX.fullmatch(path.name)]
    if indexes:
        for path in _without_index(files, indexes):
            log.warning("%s is left out: %s", path, _NO_INDEX)
        return list(ioh_batches(indexes, skipped))
    if any(path.suffix == ".info" for path in files):
        raise InputError(
            f"{folder} has .info files, which COCO and IOHprofiler before 0.3.3 write and psobench "
            "does not read; bring the results as a table with a row for each run"
        )
    if orphans := _without_index(files, indexes):
        raise InputError(f"{orphans[0]}: {_NO_INDEX}")
    names = [name for path in files if (name := parse_name(path))]
    if not names:
        raise InputError(
            f"{folder} has neither CEC result files, named like jSO_5_10.txt, nor IOHprofiler's "
            "files. For a table, give the path of its file"
        )
    if others := sorted(set(files) - {name.path for name in names}):
        message = "%s: passed over %d files that are not named like CEC results, such as %s"
        log.info(message, folder, len(others), others[0].name)
    return cec_batches(names, keys)


def _of_file(path: Path, keys: ImportKeys, skipped: Counter[str]) -> list[Batch]:
    if path.suffix.lower() == ".json":
        return list(ioh_batches([path], skipped))
    name = parse_name(path)
    if name is None or path.suffix.lower() != ".mat":
        sheet = read_sheet(path, keys.sheet, byte_limit=_TABLE_BYTES)
        if header := find_header(sheet):
            return table_batches(sheet, header, keys, skipped)
    if name is None:
        raise InputError(
            f"{path}: expected a header with the columns algorithm, function, dimension, run, and "
            "error or best"
        )
    return cec_batches([name], keys)


def _without_index(files: Sequence[Path], indexes: Sequence[Path]) -> list[Path]:
    """The runs of `IOHprofiler_f1_Sphere.json` are in the folder `data_f1_Sphere`."""
    named = {own.with_name(own.stem.replace("IOHprofiler", "data", 1)) for own in indexes}
    return [path for path in files if _DATA.fullmatch(path.name) and path.parent not in named]


def _is_hidden(path: Path, folder: Path) -> bool:
    """Such as the `._` files that macOS adds to an archive."""
    return any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
