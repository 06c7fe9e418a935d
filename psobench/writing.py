"""Writes files whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_STREAMS = (Path("/dev"), Path("/dev/fd"))  # /dev/stdout may lead to an ordinary file


def write_atomically(path: Path, content: bytes) -> None:
    """Readers see the old file or the new one, never a part."""
    write_together([(path, content)])


def write_together(files: Iterable[tuple[Path, bytes]]) -> list[Path]:
    """No file is replaced until all are written, so a full disk cannot mix old and new."""
    drafts: dict[Path, Path] = {}
    paths = []
    try:
        for path, content in files:
            paths.append(path)
            _draft(path, content, drafts)
        for draft, target in drafts.items():
            draft.replace(target)
    except BaseException:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()
        raise
    return paths


def _draft(path: Path, content: bytes, drafts: dict[Path, Path]) -> None:
    try:
        if path.parent in _STREAMS or (path.exists() and not path.is_file()):  # such as a pipe
            path.write_bytes(content)
            return
        target = Path(os.path.realpath(path))  # a link stays one
        if not target.parent.exists():  # if that is a file, the next error says so
            target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
        drafts[draft] = target
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
    except OSError as error:
        error.filename = str(path)  # a full disk names no file, and other faults the draft
        raise
