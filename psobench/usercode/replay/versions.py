"""The versions of a user's code that a replay runs. Each is a copy, made for one run."""

import copy
import random
from collections.abc import Callable
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
from numba.extending import is_jitted

from psobench.usercode.copies import Copier, has_overload, is_from_library, package_of
from psobench.usercode.loading.installed import is_users_module
from psobench.usercode.replay.following import logging_probe
from psobench.usercode.replay.probes import PROBE, Site, with_probes

_GENERATORS = (np.random.Generator, np.random.RandomState, random.Random)


class PlainPython(Copier):
    """Without numba's decorators. Containers and generators are copied too: runs change them."""

    def __init__(self, entry: Any) -> None:
        # Python code may use any package, whereas all that compiled code calls is compiled with it.
        self.is_compiled = is_jitted(entry)
        self._containers: dict[int, Any] = {}
        super().__init__(entry)

    def takes(self, function: Any) -> bool:
        return self.is_users(function) or (self.is_compiled and not is_from_library(function))

    def enters(self, module: ModuleType) -> bool:
        is_users = is_users_module(module.__name__) or package_of(module) == self.home
        return super().enters(module) and (is_users or self.is_compiled)

    def kept(self, value: Any) -> Any:
        if type(value) not in (list, dict, set, np.ndarray, *_GENERATORS):
            return value
        if id(value) not in self._containers:
            self._containers[id(value)] = container = (
                copy.deepcopy if type(value) in _GENERATORS else copy.copy
            )(value)
            if type(value) is list:
                container[:] = map(self.copy_of, value)
            elif type(value) is dict:
                container.update({key: self.copy_of(item) for key, item in value.items()})
        return self._containers[id(value)]


class AsWritten(PlainPython):
    """The compiled functions themselves, and copies of the Python that calls them."""

    def takes(self, function: Any) -> bool:
        return not is_jitted(function) and super().takes(function)


class ProbedCodes:
    """The code of each function with its probes, which both sides of a replay share."""

    def __init__(self) -> None:
        self.sites: list[Site] = []
        self._codes: dict[Any, CodeType] = {}

    def insert(self, original: Any, copy: FunctionType, probe: Callable[[int, Any], Any]) -> None:
        if original not in self._codes:
            self._codes[original] = with_probes(original, self.sites)
        copy.__code__, copy.__globals__[PROBE] = self._codes[original], probe


class ProbedPython(PlainPython):
    def __init__(self, entry: Any, codes: ProbedCodes, probe: Callable[[int, Any], Any]) -> None:
        self._codes, self._probe = codes, probe
        super().__init__(entry)

    def takes(self, function: Any) -> bool:
        return super().takes(function) and not has_overload(function)

    def finished(self, original: Any, copy: FunctionType) -> Any:
        self._codes.insert(original, copy, self._probe)
        return copy


class ProbedAsWritten(ProbedPython):
    def __init__(self, entry: Any, codes: ProbedCodes) -> None:
        super().__init__(entry, codes, logging_probe)
        self.declare_signatures()

    def finished(self, original: Any, copy: FunctionType) -> Any:
        super().finished(original, copy)
        if not is_jitted(original):
            return copy
        return numba.jit(locals=original.locals, **original.targetoptions)(copy)
