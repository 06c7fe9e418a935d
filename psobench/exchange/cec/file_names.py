"""What the names of CEC result files say: the algorithm, the function and the dimension."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from psobench.catalogue.labels import parse_label
from psobench.errors import InputError
from psobench.exchange.request import ImportKeys

_ENDINGS = (".txt", ".csv", ".dat", ".mat", ".tsv", ".out")
_NUMBER = r"_((?:[a-z]{1,4}#?)?[0-9]{1,3}D?)"
_STEM = re.compile(rf"(.+){_NUMBER}{_NUMBER}", re.IGNORECASE)
_DIMENSION = re.compile(r"(d|dim)#?\d+|\d+d", re.IGNORECASE)
_ALL_DIMENSIONS = (2, 5, 10, 15, 20, 30, 50, 100)  # that some competition has had
_MOST_FUNCTIONS = 30


class FileName(NamedTuple):
    path: Path
    algorithm: str
    numbers: tuple[int, int]
    dimension_first: bool | None  # if a letter tells


def parse_name(path: Path) -> FileName | None:
    """`jSO_5_10.txt`, `L-SRTDE_F4_D10.txt`, `jSOa_D30_S5.txt` or `mLSHADE_F#5_D#30.mat`."""
    match = _STEM.fullmatch(path.stem)
    if not match or path.suffix.lower() not in _ENDINGS:
        return None
    algorithm, first, second = match.groups()
    forward = bool(_is_function(first) or _DIMENSION.fullmatch(second))
    backward = bool(_DIMENSION.fullmatch(first) or _is_function(second))
    numbers = int(re.sub(r"\D", "", first)), int(re.sub(r"\D", "", second))
    return FileName(path, algorithm, numbers, None if forward == backward else backward)


def functions_and_dimensions(
    names: Sequence[FileName], dimensions: Collection[int], keys: ImportKeys
) -> list[tuple[int, int]]:
    """For each of one entrant's files. They decide together, since `_10_30` is valid both ways."""
    bare = [name for name in names if name.dimension_first is None]
    usual = _is_dimension_first(bare, dimensions, keys)
    turned = (usual if name.dimension_first is None else name.dimension_first for name in names)
    return [_ordered(name, first) for name, first in zip(names, turned, strict=True)]


def _is_dimension_first(
    names: Sequence[FileName], dimensions: Collection[int], keys: ImportKeys
) -> bool:
    telling = [name for name in names if len(set(name.numbers)) == 2]
    if keys.order or not telling:
        return keys.order == "dimension-function"
    for allowed in (dimensions, _ALL_DIMENSIONS):
        possible = [
            first
            for first in (False, True)
            if all(_is_valid(*_ordered(name, first), allowed) for name in names)
        ]
        if len(possible) == 1:
            return possible[0]
    raise InputError(
        f"{telling[0].path}: the names of {telling[0].algorithm}'s files do not show which number "
        "is the dimension; give 'order: function-dimension' or 'order: dimension-function'"
    )


def _ordered(name: FileName, dimension_first: bool) -> tuple[int, int]:
    first, second = name.numbers
    return (second, first) if dimension_first else (first, second)


def _is_valid(function: int, dimension: int, dimensions: Collection[int]) -> bool:
    return 1 <= function <= _MOST_FUNCTIONS and dimension in dimensions


def _is_function(part: str) -> bool:
    label = parse_label(part)
    return label is not None and bool(label.word) and not label.rest
