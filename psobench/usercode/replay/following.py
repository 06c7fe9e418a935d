"""Has Python follow compiled code, value by value, wherever the two may rightly differ.

The compiled side logs what each probe sees. Python then takes over a value that differs only in
its last place, or that is another right answer to the same call. So rounding cannot grow, and ties
and draws come out alike. Any difference that is left is a real one.
"""

import cmath
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numba
import numpy as np
from numba import types
from numba.extending import overload

from psobench.usercode.replay.difference import Tolerance
from psobench.usercode.replay.leeway import Leeway
from psobench.usercode.replay.probes import Site
from psobench.usercode.replay.trace import Trace
from psobench.usercode.stopping import BudgetSpent

_MOST_NUMBERS, _NUMBERS_PER_ENTRY = 30_000_000, 5  # in a log, which keeps it to some 250 MB
_NUMBER = (int, float, complex, np.number, np.bool_)

_listeners: list["Log"] = []


class Parting(NamedTuple):
    """A value that Python could not take over."""

    site: Site
    evaluations: int  # that came before it
    in_python: Any
    compiled: Any

    @property
    def is_cut_off(self) -> bool:
        """Whether compiled code has a whole number for a fraction, which nothing excuses."""
        return bool(self.in_python.dtype.kind == "f" and self.compiled.dtype.kind in "iu")


class Log:
    def __init__(self, trace: Trace) -> None:
        self.values: defaultdict[int, deque[Any]] = defaultdict(deque)
        self._trace, self._size = trace, 0

    @contextmanager
    def listening(self) -> Iterator[None]:
        _listeners.append(self)
        try:
            yield
        finally:
            _listeners.remove(self)

    def add(self, site: int, value: Any) -> None:
        if self._size > _MOST_NUMBERS:
            self._trace.is_cut_short = True
            raise BudgetSpent
        value = value if isinstance(value, _NUMBER) else _snapshot(value)
        self.values[site].append(value)
        self._size += _NUMBERS_PER_ENTRY + getattr(value, "size", 0)


def logging_probe(site: int, value: Any) -> Any:
    for log in _listeners:
        log.add(site, value)
    return value


@overload(logging_probe, strict=False)
def _compiled_probe(site: Any, value: Any) -> Any:
    def data(site: int, value: Any) -> Any:
        with numba.objmode():
            logging_probe(site, value)
        return value

    def items(site: int, value: Any) -> Any:
        logging_probe(site, np.array(value))  # a list would stay tied to its Python copy
        return value

    def other(site: int, value: Any) -> Any:
        logging_probe(site, ())
        return value

    if isinstance(value, types.List) and isinstance(value.dtype, types.Number | types.Boolean):
        return items
    return data if _is_data(value) else other


def _is_data(kind: Any) -> bool:
    if isinstance(kind, types.BaseTuple):
        return all(map(_is_data, kind))
    return isinstance(kind, types.Number | types.Boolean | types.Array)


class Follower:
    """Its `probe` is that of the Python side."""

    def __init__(self, log: Log, sites: Sequence[Site], trace: Trace, tolerance: Tolerance) -> None:
        self.parting: Parting | None = None  # the first
        self.unfollowed: Site | None = None  # the first that may differ, and holds no numbers
        self._taken_over: dict[Site, int] = {}  # with the evaluations before the first time
        self._log, self._sites, self._trace, self._tolerance = log, sites, trace, tolerance
        self._latest: dict[int, Any] = {}  # by site, if both sides had that value

    def probe(self, number: int, mine: Any) -> Any:
        logged = self._log.values[number]
        theirs = logged.popleft() if logged else None
        self._latest[number] = mine
        if isinstance(mine, _NUMBER) and _is_same_number(mine, theirs):
            return mine
        if self._sites[number].leeway >= Leeway.ORDER and _snapshot(mine) is None:
            self.unfollowed = self.unfollowed or self._sites[number]
        return self._follow(number, mine, theirs)

    def taken_over(self, evaluation: int) -> list[Site]:
        """The sites whose values were taken over by then. Those that may differ most come first."""
        sites = (site for site, before in self._taken_over.items() if before <= evaluation)
        causes = [site for site in sites if site.leeway is not Leeway.UNSET]
        return sorted(causes, key=lambda site: site.leeway < Leeway.ORDER)

    def _follow(self, number: int, mine: Any, theirs: Any) -> Any:
        if isinstance(theirs, tuple):
            if not isinstance(mine, tuple) or len(mine) != len(theirs):
                return mine
            items = [self._follow(number, *pair) for pair in zip(mine, theirs, strict=True)]
            return mine._make(items) if hasattr(mine, "_make") else tuple(items)
        ours, theirs = _numbers(mine), _numbers(theirs)
        if ours is None or theirs is None or np.array_equal(ours, theirs, equal_nan=True):
            return mine
        if ours.shape == theirs.shape and self._may_differ(self._sites[number], ours, theirs):
            self._taken_over.setdefault(self._sites[number], len(self._trace.rows))
            return _taken_over(mine, theirs)
        self._latest.pop(number, None)
        if self.parting is None:
            self.parting = Parting(self._sites[number], len(self._trace.rows), ours.copy(), theirs)
        return mine

    def _may_differ(self, site: Site, ours: Any, theirs: Any) -> bool:
        had_same_inputs = all(number in self._latest for number in site.inputs)
        if site.leeway is Leeway.ORDER and had_same_inputs:
            return np.array_equal(np.sort(ours, None), np.sort(theirs, None), equal_nan=True)
        if site.leeway >= Leeway.ANY and had_same_inputs:
            return True
        if not {ours.dtype.kind, theirs.dtype.kind} <= {"f", "c"}:
            return False
        size = 0.0
        if site.leeway is Leeway.SUM and had_same_inputs:
            size = max((_size_of(self._latest[number]) for number in site.inputs), default=0.0)
        return bool(self._tolerance.allows(ours, theirs, max(size, size * size)).all())


def _is_same_number(mine: Any, theirs: Any) -> bool:
    return isinstance(theirs, _NUMBER) and bool(mine == theirs)


def _snapshot(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(_snapshot, value))
    numbers = _numbers(value)
    return None if numbers is None else numbers.copy()


def _numbers(value: Any) -> Any:
    """As an array, or None if it is not made of numbers."""
    is_list = isinstance(value, list) and all(isinstance(item, _NUMBER) for item in value)
    if not is_list and not isinstance(value, (*_NUMBER, np.ndarray)):
        return None
    array = np.asarray(value)
    if isinstance(value, int) and array.dtype == object:  # of more than 64 bits
        return np.asarray(float(value) if value.bit_length() < 1024 else cmath.inf)
    return array if array.dtype.kind in "biufc" else None


def _size_of(value: Any) -> float:
    numbers = _numbers(value)
    return (
        0.0 if numbers is None else float(abs(numbers[np.isfinite(numbers)] * 1.0).max(initial=0))
    )


def _taken_over(mine: Any, theirs: Any) -> Any:
    """In place where that can be, since other names may refer to the same array or list."""
    if isinstance(mine, list):
        mine[:] = theirs.tolist()
    elif not isinstance(mine, np.ndarray):
        return type(mine)(theirs.item())
    elif mine.flags.writeable:
        mine[...] = theirs
    else:
        return theirs
    return mine
