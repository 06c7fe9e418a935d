"""Writes a results section into a folder, but never over what its author wrote."""

import zlib
from collections.abc import Mapping
from pathlib import Path

from psobench.errors import InputError
from psobench.writing import write_together

_EDITABLE = (".tex", ".bib")


def write_paper(files: Mapping[Path, bytes], folder: Path) -> None:
    for path in (folder / name for name in files if name.suffix in _EDITABLE):
        if path.exists() and not _is_as_written(path.read_bytes()):
            raise InputError(
                f"{path} was edited, or is not from psobench; move it, or name another folder"
            )
    write_together(
        (folder / name, _sealed(content) if name.suffix in _EDITABLE else content)
        for name, content in files.items()
    )


def _sealed(content: bytes) -> bytes:
    seal = b"%% Written by psobench, which will not overwrite it once it is edited (%08x).\n"
    return content + seal % zlib.crc32(content)


def _is_as_written(content: bytes) -> bool:
    lines = content.replace(b"\r\n", b"\n").splitlines(keepends=True)
    return _sealed(b"".join(lines[:-1])) == b"".join(lines)
