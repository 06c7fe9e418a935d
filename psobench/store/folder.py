"""Where things lie in a results folder, and how they get there whole."""

import os
import re
from pathlib import Path

from psobench.errors import InputError
from psobench.settings import digest

# The version of the manifests and run files. docs/results.md describes it.
FORMAT = 1

_LONGEST_SLUG = 60
_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")  # Windows refuses these, with any extension


def require_known_format(found: int, path: Path) -> None:
    if found > FORMAT:
        raise InputError(
            f"{path} has results format {found}, but this psobench reads up to {FORMAT}; "
            "upgrade psobench to open it"
        )


def slug(text: str) -> str:
    """Text cut down to what is safe in a file name on any system."""
    name = re.sub(r"[^a-z0-9_]+", "-", text.lower())[:_LONGEST_SLUG].strip("-") or "unnamed"
    return f"{name}_" if _DEVICE.fullmatch(name) else name


def file_stem(text: str) -> str:
    """A safe file name that no other text shares."""
    return text if slug(text) == text else f"{slug(text)}.{digest(text)[:8]}"


def manifest_path(root: Path, study: str) -> Path:
    return root / "studies" / f"{file_stem(study)}.json"


def manifest_paths(root: Path) -> list[Path]:
    return sorted(root.glob("studies/[!.]*.json"))


def run_name(cell_folder: str, run: int) -> str:
    return f"{cell_folder}/run-{run:03}"


def run_file_name(name: str) -> str:
    """From the top of the results folder."""
    return f"runs/{name}.csv"


def run_path(root: Path, name: str) -> Path:
    return root / run_file_name(name)


def source_path(root: Path, module: str, checksum: str) -> Path:
    """Not `.py`, so that nothing imports it."""
    return root / "code" / f"{slug(module)}-{checksum}.txt"


def place_of(file: Path, root: Path) -> str:
    """Tells a user's file from its namesakes, and stays the same if it moves with the results.

    It is a hash, since even a relative path may spell out somebody's home folder.
    """
    try:
        way = Path(os.path.relpath(file.resolve(), root.resolve()))
    except ValueError:  # it is on another drive
        way = file.resolve()
    return digest(way.as_posix())
