"""A snapshot of a function that exists only in memory, as in a notebook.

The function is pickled with all that it reaches: the values that it closes over, the globals that
it names, and the user's helpers, classes and modules. Every run uses a copy made from that pickle,
and the checksum is taken from the same objects, so nothing can affect a run without changing it.
"""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple, Self

from psobench.usercode.compiler.on_demand import changes_on_demand
from psobench.usercode.loading.by_value import ByValue, Definitions, checksum, load_all


class Copy(NamedTuple):
    function: Callable[..., Any]
    definitions: Definitions

    @contextmanager
    def in_place(self) -> Iterator[None]:
        """Let the copies stand for the originals, as `import` and `pickle` find them by name."""
        with ExitStack() as stack:
            for (module, name), copy in self.definitions.items():
                if not name:
                    stack.enter_context(_replaced(sys.modules, module, copy))
                elif module in sys.modules:
                    stack.enter_context(_replaced(vars(sys.modules[module]), name, copy))
            yield


@dataclass(frozen=True)
class PickledFunction:
    checksum: str
    packages: tuple[str, ...] = field(compare=False)
    content: bytes = field(compare=False, repr=False)

    @classmethod
    def of(cls, function: Callable[..., Any]) -> Self:
        writer = ByValue(content := io.BytesIO())
        writer.dump_all(function)
        # Second, because the first pickling of an object leaves a note on its class.
        return cls(checksum(function), tuple(sorted(writer.packages)), content.getvalue())


@lru_cache(maxsize=64)
def unpickled(pickled: PickledFunction) -> Copy:
    with changes_on_demand():  # numba compiles a function that declares its types at once
        return Copy(*load_all(pickled.content))


@contextmanager
def _replaced(names: dict[str, Any], name: str, value: Any) -> Iterator[None]:
    original = {name: names[name]} if name in names else {}
    names[name] = value
    try:
        yield
    finally:
        names.pop(name, None)
        names.update(original)
