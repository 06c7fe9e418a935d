"""Reads the text files that users write, as their editors and spreadsheets save them."""

import codecs
import logging
import os
from pathlib import Path

from psobench.errors import InputError

log = logging.getLogger(__name__)

# UTF-32 comes first because its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def typed_path(folder: Path, typed: str) -> Path:
    """A path from a config. Backslashes part its folders, as on Windows, unless a file has them."""
    return folder / (typed if os.path.lexists(folder / typed) else typed.replace("\\", "/"))


def read_text(path: Path, byte_limit: int) -> str:
    return decoded(read_bytes(path, byte_limit), path)


def read_bytes(path: Path, byte_limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            # A pipe states no size.
            is_too_large = os.fstat(file.fileno()).st_size > byte_limit
            content = b"" if is_too_large else file.read(byte_limit + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if is_too_large or len(content) > byte_limit:
        raise InputError(f"{path}: the file is larger than the limit of {byte_limit:,} bytes")
    return content


def decoded(content: bytes, path: Path) -> str:
    """The file's text, with every kind of line end as a newline."""
    try:
        text = _decode(content, path)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}:{line}: not readable as text; save the file as UTF-8") from error
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _decode(content: bytes, path: Path) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return content.decode(encoding)
    if 0 in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    try:
        return content.decode()
    except UnicodeDecodeError:
        if not content.decode(errors="ignore").isascii():
            raise  # partly UTF-8, so no code page would read it right
        text = content.decode("cp1252")
    log.warning("%s is not UTF-8, so it was read as Windows-1252; check its accented letters", path)
    return text
