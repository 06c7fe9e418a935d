"""A user's code as one text, for people to read."""

import inspect
from collections.abc import Callable, Iterable
from contextlib import suppress
from types import ModuleType
from typing import Any

from psobench.usercode.copies import Copier, is_from_library
from psobench.usercode.loading.sources import SourceFile


class _Helpers(Copier):
    def takes(self, function: Any) -> bool:
        return self.is_users(function) and not is_from_library(function)


def listing_of_files(sources: Iterable[SourceFile]) -> str:
    return "\n".join(f"# ==> {source.file} <==\n{source.text}" for source in sources if source.text)


def listing_of_module(module: ModuleType) -> str:
    return f"# ==> {module.__name__}, without the rest of its package <==\n{_source_of(module)}"


def listing_of_objects(function: Callable[..., Any], others: Iterable[Any]) -> str:
    """Of a function without a file of its own, and the helpers, classes and modules it uses."""
    texts = dict.fromkeys(map(_source_of, [function, *_Helpers(function).copies, *others]))
    return "\n".join(["# ==> without the values of its variables <==", *texts])


def _source_of(value: Any) -> str:
    value = getattr(value, "py_func", value)
    is_definition = inspect.isroutine(value) or inspect.isclass(value) or inspect.ismodule(value)
    definition = value if is_definition else type(value)
    with suppress(OSError, TypeError, SyntaxError):
        return inspect.getsource(definition)
    # A class does not know the notebook cell that it came from, but its methods do.
    methods = vars(definition).values() if inspect.isclass(definition) else ()
    found = "\n".join(map(_source_of, filter(inspect.isfunction, methods)))
    return (
        f"class {definition.__name__}:\n{found}"
        if found
        else f"# {definition.__name__}: no source\n"
    )
