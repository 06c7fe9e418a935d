"""Tells installed code, which is taken to stay as it is, from code that a user may be editing."""

import sys
import sysconfig
from functools import cache
from pathlib import Path

_OURS = Path(__file__).parents[2]


@cache
def is_installed(file: str) -> bool:
    path = Path(file).absolute()
    homes = (_OURS, *(Path(sysconfig.get_path(kind)) for kind in ("stdlib", "platstdlib")))
    in_packages = any(part in ("site-packages", "dist-packages") for part in path.parts)
    return in_packages or any(map(path.is_relative_to, homes)) or _has_record(path)


def is_users_module(name: str) -> bool:
    """Whether the module is loaded, and is a notebook, a script, or Python files of the user's."""
    if name == "__main__":
        return True
    facts = getattr(sys.modules.get(name), "__dict__", {})
    if isinstance(file := facts.get("__file__"), str):
        return file.endswith(".py") and not is_installed(file)
    return any(not is_installed(folder) for folder in facts.get("__path__", ()))


def _has_record(path: Path) -> bool:
    """Whether pip put the file there, as `pip install --target` does in any folder."""
    return any(path.relative_to(top).as_posix() in _recorded(top) for top in path.parents)


@cache
def _recorded(folder: Path) -> set[str]:
    if str(folder) not in sys.path:
        return set()
    records = (file.read_text("utf-8", "replace") for file in folder.glob("*.dist-info/RECORD"))
    return {line.partition(",")[0] for record in records for line in record.splitlines()}
