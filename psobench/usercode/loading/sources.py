"""A snapshot of a user's Python file and of the files beside it that it imports."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib.util import decode_source, resolve_name
from pathlib import Path
from typing import NamedTuple


class SourceFile(NamedTuple):
    module: str
    file: str  # relative to the folder
    text: str

    @property
    def is_package(self) -> bool:
        return self.file.endswith("/__init__.py")


def find_source(folder: Path, module: str) -> SourceFile | None:
    stem = module.replace(".", "/")
    for file in (f"{stem}/__init__.py", f"{stem}.py"):
        if (folder / file).is_file():
            return read_source(folder, file, module)
    return None


def read_source(folder: Path, file: str, module: str) -> SourceFile:
    # Decoding also evens out line ends, so a file is the same one on every system.
    return SourceFile(module, file, decode_source((folder / file).read_bytes()))


def with_imports(folder: Path, first: SourceFile) -> tuple[SourceFile, ...]:
    """The source, and every file in the folder that it imports, directly or not."""
    found, pending = {first.module: first}, [first]
    while pending:
        source = pending.pop()
        for name in {*_parents(source.module), *_imported(source, folder)} - found.keys():
            other = find_source(folder, name)
            if other is None and source.module.startswith(f"{name}."):
                other = SourceFile(name, f"{name.replace('.', '/')}/__init__.py", "")
            if other and name.partition(".")[0] != "psobench":
                found[name] = other
                pending.append(other)
    return tuple(sorted(found.values()))


def packages_of(folder: Path, sources: Sequence[SourceFile]) -> tuple[str, ...]:
    """The top-level names that the sources import from elsewhere."""
    names = {name.partition(".")[0] for source in sources for name in _imported(source, folder)}
    return tuple(sorted(names - {source.module for source in sources}))


def _parents(module: str) -> Iterator[str]:
    while module := module.rpartition(".")[0]:
        yield module


def _imported(source: SourceFile, folder: Path) -> Iterator[str]:
    """Every name that an import statement may mean as a module, in functions too."""
    package = source.module if source.is_package else source.module.rpartition(".")[0]
    for node in ast.walk(ast.parse(source.text, folder / source.file)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            with suppress(ImportError):  # it reaches above the folder
                relative = "." * node.level + (node.module or "")
                # With a name for the folder itself, `from . import x` resolves there too.
                base = resolve_name(relative, f"/.{package}".rstrip("."))
                names = (base, *(f"{base}.{alias.name}" for alias in node.names))
                yield from (name.removeprefix("/.") for name in names if name != "/")
