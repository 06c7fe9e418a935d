"""The files of the compile cache. Each ends in a checksum, and a damaged one is made again."""

import hashlib
import io
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from numba.core import caching, sigutils

from psobench.writing import write_atomically

_CHECKSUM_BYTES = hashlib.sha256().digest_size


def write_sealed(path: Path, content: bytes) -> None:
    write_atomically(path, content + _checksum(path, content))


def read_sealed(path: Path) -> bytes | None:
    """None if the file is missing, or is not as it was written."""
    with suppress(OSError):
        whole = path.read_bytes()
        content, checksum = whole[:-_CHECKSUM_BYTES], whole[-_CHECKSUM_BYTES:]
        return content if checksum == _checksum(path, content) else None
    return None


def _checksum(path: Path, content: bytes) -> bytes:
    return hashlib.sha256(path.name.encode(errors="replace") + content).digest()


class CheckedCache(caching.FunctionCache):
    """A damaged file or a full disk costs a compilation. numba's would use the file, or fail."""

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._cache_file.__class__ = _SealedFiles

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            compiled = super().load_overload(signature, context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None
        # Two processes that compile a function for different types may pick the same file name.
        wanted, _ = sigutils.normalize_signature(signature)
        return compiled if compiled and tuple(compiled.signature.args) == tuple(wanted) else None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


class _SealedFiles(caching.IndexDataCacheFile):
    """numba's files are pickles, whose reader never comes to the checksum at their end."""

    def _load_index(self) -> Any:
        return {} if read_sealed(Path(self._index_path)) is None else super()._load_index()

    def _load_data(self, name: str) -> Any:
        is_whole = read_sealed(Path(self._data_path(name))) is not None
        return super()._load_data(name) if is_whole else None

    @contextmanager
    def _open_for_write(self, path: str) -> Iterator[IO[bytes]]:
        yield (content := io.BytesIO())
        write_sealed(Path(path), content.getvalue())
