"""Pickles a function with all of the user's code and data that it reaches, and takes a checksum."""

import dis
import functools
import hashlib
import importlib
import importlib.util
import io
import marshal
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle

from psobench.usercode.loading.installed import is_installed, is_users_module
from psobench.usercode.loading.numba_copies import reduce_compiled, type_name
from psobench.usercode.problem import Problem

# The user's functions and classes by their module and name, and whole modules under the name "".
Definitions = dict[tuple[str, str], Any]

_Memoised = type(functools.cache(len))
_Lock, _ReentrantLock = type(threading.Lock()), type(threading.RLock())

# A pickle names the module of each helper of ours, and of `psobench.Problem`. Stored runs are found
# by its checksum, so that keeps the names which these modules had when they were first released.
_RELEASED_MODULES = {
    __name__: "psobench.plugins.by_value",
    reduce_compiled.__module__: "psobench.compiler.copies",
    Problem.__module__: "psobench.plugins.counted",
}


def checksum(value: object) -> str:
    _Canonical(content := io.BytesIO()).dump_all(value)
    return hashlib.sha256(content.getbuffer()).hexdigest()[:16]


def load_all(content: bytes) -> tuple[Any, Definitions]:
    reader = pickle.Unpickler(io.BytesIO(content))
    value = reader.load()
    definitions: Definitions = {}
    while more := reader.load():
        definitions |= more
    return value, definitions


class ByValue(cloudpickle.Pickler):  # type: ignore[misc]
    """Pickles the user's code itself, never its name, which may later stand for something else."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.packages: set[str] = set()
        self._definitions: Definitions = {}

    def dump_all(self, value: object) -> None:
        """The value, then batches of the definitions that it reaches, the last of them empty."""
        self.dump(value)
        done: set[tuple[str, str]] = set()
        while more := {key: item for key, item in self._definitions.items() if key not in done}:
            done |= more.keys()
            self.dump(more)
        self.dump({})

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):
            self._note_imports(value)
            return self._reduce_code(value)
        if isinstance(value, ModuleType):
            return self._reduce_module(value)
        if isinstance(value, _Lock | _ReentrantLock):  # as `functools.cached_property` has
            return _new_lock, (isinstance(value, _ReentrantLock),)
        if not callable(value):
            return reduce_compiled(value) or NotImplemented
        module, name = (str(getattr(value, key, "")) for key in ("__module__", "__qualname__"))
        is_named = getattr(sys.modules.get(module), "__dict__", {}).get(name) is value
        if not is_users_module(module):
            self.packages.add(module.partition(".")[0])
            if is_named and reduce_compiled(value):
                return name
        elif is_named:
            self._definitions[module, name] = value
        return reduce_compiled(value) or self._reduce_callable(value, module)

    def _reduce_code(self, code: CodeType) -> Any:
        return marshal.loads, (marshal.dumps(code),)  # with its file's name, for tracebacks

    def _reduce_module(self, module: ModuleType) -> Any:
        if not is_users_module(module.__name__):
            self.packages.add(module.__name__.partition(".")[0])
            return NotImplemented
        content = {key: value for key, value in vars(module).items() if not key.startswith("__")}
        places = {key: getattr(module, key, None) for key in ("__file__", "__package__")}
        return _new_module, (module.__name__,), content | places

    def _reduce_callable(self, value: Any, module: str) -> Any:
        if not is_users_module(module):
            return self._reduce_definition(value)
        if isinstance(value, _Memoised):
            return _memoised, (value.__wrapped__, value.cache_parameters())
        if not isinstance(value, FunctionType | type):
            if type(value) not in self.dispatch_table and isinstance(value.__reduce_ex__(5), str):
                raise pickle.PicklingError(f"{value!r:.60} is pickled by its name alone")
            return NotImplemented
        with _by_value(sys.modules[module]):
            return self._reduce_definition(value)

    def _reduce_definition(self, value: Any) -> Any:
        reduced = super().reducer_override(value)
        if isinstance(value, type) and reduced is not NotImplemented and len(reduced) > 2:
            # Given its tracking id, cloudpickle would overwrite the user's class with the copy.
            make, (*arguments, _, extra), *rest = reduced
            return make, (*arguments, None, extra), *rest
        return reduced

    def _note_imports(self, code: CodeType) -> None:
        """Take along the user's modules that the code imports only when it runs."""
        for name in _imports(code):
            if _is_users_package(top := name.partition(".")[0]):
                with suppress(ImportError):
                    self._definitions[name, ""] = importlib.import_module(name)
            else:
                self.packages.add(top)


class _Canonical(ByValue):
    """Leaves out what differs between two definitions of the same thing. It is never read."""

    def persistent_id(self, value: Any) -> Any:
        if type(value) is str:  # whether two equal strings are one object is a matter of chance
            return _RELEASED_MODULES.get(value, value).encode("utf-8", "surrogatepass") + b" text"
        if type(value) in (set, frozenset):
            return [type(value), *sorted(map(checksum, value))]
        return type_name(value)

    def _reduce_code(self, code: CodeType) -> Any:
        steps = code.co_code, code.co_exceptiontable, code.co_flags, _unshared(code.co_consts)
        arguments = code.co_argcount, code.co_posonlyargcount, code.co_kwonlyargcount
        names = [code.co_names, code.co_varnames, code.co_freevars, code.co_cellvars]
        return list, ([*steps, *arguments, *map(list, names)],)

    def _reduce_definition(self, value: Any) -> Any:
        reduced = super()._reduce_definition(value)
        if reduced is not NotImplemented and len(reduced) > 2:
            for state in reduced[2]:
                state.pop("_cloudpickle_submodules", None)  # whichever happen to be loaded
                state.pop("__firstlineno__", None)
        return reduced


def _unshared(constant: Any) -> Any:
    """Python merges equal constants that are compiled together, which a pickle would show."""
    if isinstance(constant, tuple):
        return list(map(_unshared, constant))
    return repr(constant) + " bytes" if isinstance(constant, bytes) else constant


def _new_lock(reentrant: bool) -> object:
    return threading.RLock() if reentrant else threading.Lock()


def _new_module(name: str) -> ModuleType:
    return ModuleType(name)


def _memoised(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    return functools.lru_cache(**options)(function)


@contextmanager
def _by_value(module: ModuleType) -> Iterator[None]:
    if module.__name__ in cloudpickle.list_registry_pickle_by_value():
        yield
        return
    cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        cloudpickle.unregister_pickle_by_value(module)


def _imports(code: CodeType) -> Iterator[str]:
    """Every name that the code's import statements may mean as a module, parents first."""
    module = ""
    for instruction in dis.get_instructions(code):
        if instruction.opname == "IMPORT_NAME":
            parts = (module := instruction.argval).split(".")
            yield from (".".join(parts[: count + 1]) for count in range(len(parts)))
        elif instruction.opname == "IMPORT_FROM":
            yield f"{module}.{instruction.argval}"


def _is_users_package(name: str) -> bool:
    """As `is_users_module`, but it need not be loaded."""
    if name in sys.modules or not name or (spec := importlib.util.find_spec(name)) is None:
        return is_users_module(name)
    files = [spec.origin] if spec.origin and spec.origin.endswith(".py") else []
    return not all(map(is_installed, [*files, *(spec.submodule_search_locations or ())]))
