"""What a function is made of, in the organisers' programs. `bases.py` has the formulas.

A plain function is one part with one base. A hybrid is one part that shares its coordinates out
among several bases. A composition blends several parts.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from psobench.problems.suite import Checkpoints


class Part(NamedTuple):
    tenths: dict[str, int]  # each base in order, with its share of the coordinates
    rotated: bool = True
    # In a composition: how far the part reaches (sigma), and its factor (lambda) and bias.
    reach: float = 1
    factor: float = 1
    bias: float = 0

    @property
    def is_hybrid(self) -> bool:
        return len(self.tenths) > 1


Recipe: TypeAlias = tuple[Part, ...]


def plain(base: str, rotated: bool = True) -> Recipe:
    return (Part({base: 10}, rotated),)


def hybrid(**tenths: int) -> Recipe:
    return (Part(tenths),)


def composition(*parts: tuple[str | Recipe, float, float, float]) -> Recipe:
    """Each part is a base or a recipe, then sigma, lambda and the bias."""
    blended = []
    for source, reach, factor, bias in parts:
        [part] = plain(source) if isinstance(source, str) else source
        blended.append(part._replace(reach=reach, factor=factor, bias=bias))
    return tuple(blended)


@dataclass(frozen=True)
class CecFunction:
    """One function of a suite. Its suite and number tell it from all others."""

    suite: str
    number: int
    suite_title: str = field(compare=False)
    kind: str = field(compare=False)
    optimum: float = field(compare=False)
    recipe: Recipe = field(compare=False)
    checksums: Mapping[int, str] = field(compare=False)  # of its data, for each dimension
    checkpoints: Checkpoints = field(compare=False)
    reference_passes: int | None = field(compare=False)
