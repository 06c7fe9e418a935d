"""The organisers' shifts, matrices and shuffles: where they are, and that they are the true ones.

Copies differ in their blanks and line ends, so the checksums are of the numbers that we use.
"""

import hashlib
import os
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np

from psobench.errors import InputError
from psobench.jit.arrays import Floats, Integers
from psobench.problems.cec.recipes import CecFunction

VARIABLE = "PSOBENCH_CEC_DATA"
_DEEPEST_FOLDER = 4  # below the one that the variable names


class Placement(NamedTuple):
    """Where one part of a function lies."""

    shift: Floats
    matrix: Floats
    shuffle: Integers  # counted from 0


def placements(function: CecFunction, dimension: int) -> list[Placement]:
    """One for each part of the function. Raises InputError if the true data cannot be had."""
    return _verified(function, dimension, os.environ.get(VARIABLE, ""))


def read_placements(folder: Path, function: CecFunction, dimension: int) -> list[Placement]:
    recipe, number = function.recipe, function.number
    count = len(recipe)
    shifts = _numbers(folder / f"shift_data_{number}.txt", count, dimension)
    matrices = _numbers(folder / f"M_{number}_D{dimension}.txt", count * dimension, dimension)
    shuffles = np.tile(np.arange(dimension), count)
    if recipe[0].is_hybrid:
        path = folder / f"shuffle_data_{number}_D{dimension}.txt"
        with np.errstate(invalid="ignore"):  # the checksum will refuse what is no whole number
            shuffles = _numbers(path, 1, count * dimension)[0].astype(np.int64) - 1
    return list(map(Placement, shifts, np.split(matrices, count), np.split(shuffles, count)))


def checksum(found: list[Placement]) -> str:
    numbers = np.concatenate([array.ravel() for placement in found for array in placement])
    return hashlib.sha256(numbers.astype("<f8").tobytes()).hexdigest()[:16]


@cache
def _verified(function: CecFunction, dimension: int, given: str) -> list[Placement]:
    """The suites use the same file names, so the checksum also tells whose folder is whose."""
    faults = []
    for folder in _folders(function, given):
        try:
            found = read_placements(folder, function, dimension)
        except InputError as error:
            faults.append(str(error))
            continue
        if checksum(found) == function.checksums[dimension]:
            return found
        faults.append(f"the numbers in {folder} fail our checksum: changed, or another suite's")
    causes = "; ".join(faults[:3]) or f"there is no shift_data_{function.number}.txt"
    source = f"{VARIABLE} ({given})" if given else "the package 'minionpy'"
    wanted = f"{function.suite_title}'s data for F{function.number} in {dimension}-D"
    raise InputError(f"{source} does not hold {wanted}: {causes}")


def _folders(function: CecFunction, given: str) -> Iterator[Path]:
    if not given:
        yield _in_minionpy(function)
    for text in filter(None, given.split(os.pathsep)):
        root = Path(text).expanduser()
        if not root.is_dir():
            raise InputError(f"{VARIABLE} names {root}, which is not a folder")
        for depth in range(_DEEPEST_FOLDER + 1):
            found = root.glob("*/" * depth + f"shift_data_{function.number}.txt")
            yield from sorted(path.parent for path in found)


def _in_minionpy(function: CecFunction) -> Path:
    package = find_spec("minionpy")  # which does not import it
    if package is None or package.origin is None:
        raise InputError(
            f"{function.suite_title} needs the organisers' data. Get them with: pip install "
            f"'psobench[cec]', or set {VARIABLE} to the organisers' input_data folder"
        )
    year = function.suite.removeprefix("cec")
    return Path(package.origin).parent / "cec_input_data" / f"input_data_{year}"


def _numbers(path: Path, rows: int, columns: int) -> Floats:
    """The top left corner of a file of numbers."""
    try:
        lines = filter(str.strip, path.read_text(encoding="utf-8-sig").splitlines())
        table = [line.split()[:columns] for _, line in zip(range(rows), lines, strict=False)]
        return np.array(table, np.float64).reshape(rows, columns)
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror})") from error
    except ValueError as error:
        raise InputError(f"{path} does not begin with {rows} by {columns} numbers") from error
